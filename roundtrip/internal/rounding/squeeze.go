package rounding

import (
	"context"
	"math"
	"slices"
)

// squeezer meets the goals without raising a limit, since one more replica of
// every object costs far more than any care. Where the slots are full, a copy
// can be added only by displacing another, so each move does both.
type squeezer struct {
	*search
	claimants [][]int // by a claim's first slot: the pairs that make it
	// rents estimate, by slot, what it loses to free a unit of load.
	rents   []float64
	changed []change
}

type change struct {
	pair   int
	before []bool
}

const (
	// A squeeze may do this much work for each percent that it could save, up to
	// mostPercent.
	workPerPercent, mostPercent = 50_000_000, 10
	// It gives up after this many sweeps without a tenth off the shortfall.
	squeezePatience = 8
)

// squeeze starts from a placement within the limits, and reports whether it met
// the goals.
func (s *search) squeeze(ctx context.Context) bool {
	q := &squeezer{search: s, claimants: make([][]int, s.slots), rents: make([]float64, s.slots)}
	for index, pr := range s.pairs {
		for _, c := range pr.claims {
			q.claimants[c.firstSlot] = append(q.claimants[c.firstSlot], index)
		}
	}
	for slot := range s.slotSprings {
		s.slotSprings[slot].multiplier = 0 // within the limits they are then slack
	}
	saving := 100 * (1 - s.total()/s.bestCost) // not positive if even success would not help
	work, least := s.work+int(workPerPercent*min(saving, mostPercent)), math.Inf(1)
	for idle := 0; idle < squeezePatience && s.work < work && ctx.Err() == nil; idle++ {
		// Multipliers only rise, so that a row which has been short keeps a surplus.
		short := 0.0
		for row := servedRow; row < len(s.goals); row++ {
			if s.shortfall(row) > 0 {
				short += s.shortfall(row) / s.goals[row].typicalCredit
				s.goalSprings[row].multiplier += 0.1 * max(s.goalSprings[row].multiplier, s.typicalPrice(row))
			}
		}
		if short < 0.9*least {
			least, idle = short, 0
		}
		s.stiffen(1)
		q.setRents()
		for _, index := range s.random.Perm(len(s.pairs)) {
			q.displace(index)
		}
		if s.repairWithinLimits(); s.meetsGoals() {
			return true
		}
	}
	return false
}

func (q *squeezer) setRents() {
	for slot := range q.rents {
		q.rents[slot] = math.Inf(1)
	}
	for index, pr := range q.pairs {
		if !slices.Contains(q.schedule(index), true) {
			continue
		}
		q.appraiseReads(index, q.costs)
		for i, held := range q.schedule(index) {
			for _, c := range pr.claims {
				if held && c.load > 0 {
					q.rents[c.firstSlot+i] = min(q.rents[c.firstSlot+i], max(0, -q.costs[i])/c.load)
				}
			}
		}
	}
}

// displace gives a pair its best schedule at the rents, evicts others to make
// room, and undoes it all unless the energy falls.
func (q *squeezer) displace(index int) {
	pr, schedule := &q.pairs[index], q.schedule(index)
	if q.closed[pr.node] || q.shortRow(pr) == none {
		return
	}
	q.appraiseReads(index, q.costs)
	for _, c := range pr.claims {
		for i, held := range schedule {
			if slot := c.firstSlot + i; !held && c.load > 0 && q.reserves[c.reserve].exceeds(q.load[slot]+c.load, q.limits[c.reserve]) {
				q.costs[i] += q.rents[slot] * c.load
			}
		}
	}
	if q.cheapestSchedule(pr, q.costs, q.proposal); slices.Equal(q.proposal, schedule) {
		return
	}
	energy := q.energy
	q.changed = q.changed[:0]
	q.change(index, q.proposal)
	if !q.makeRoom(index) || q.energy > energy-q.negligible {
		for _, c := range slices.Backward(q.changed) {
			q.set(c.pair, c.before)
		}
	}
}

func (q *squeezer) change(index int, schedule []bool) {
	q.changed = append(q.changed, change{index, slices.Clone(q.schedule(index))})
	q.set(index, schedule)
}

// makeRoom evicts the least useful other copies from the slots that a pair has
// overloaded, and reports whether that was enough.
func (q *squeezer) makeRoom(index int) bool {
	for _, c := range q.pairs[index].claims {
		for i := range q.Intervals {
			for q.reserves[c.reserve].exceeds(q.load[c.firstSlot+i], q.limits[c.reserve]) {
				victim, least := none, math.Inf(1)
				for _, other := range q.claimants[c.firstSlot] {
					if other != index && q.schedule(other)[i] {
						if q.appraiseReads(other, q.costs); -q.costs[i] < least {
							victim, least = other, -q.costs[i]
						}
					}
				}
				q.work += len(q.claimants[c.firstSlot]) / 4
				if victim == none {
					return false
				}
				q.change(victim, q.without(victim, i, i+1))
			}
		}
	}
	return true
}
