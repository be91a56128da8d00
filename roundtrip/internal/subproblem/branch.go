// Branch and bound under goals per object. Their relaxation may meet a goal of 90%
// with nine tenths of a copy, which no placement can.

package subproblem

import (
	"cmp"
	"math"
	"slices"
)

// branching is the state of one object's branch and bound.
type branching struct {
	costs []stepCosts // as they were before any branch changed them
	open  []branch
	// sides are placements that the present branch's relaxation mixes.
	sides [2][]bool
	// creators must create a copy. Each pays up front for a rebate on its creations,
	// which is the Lagrangian multiplier of that rule.
	creators []creator
	offset   float64
}

type stepCosts struct{ hold, create float64 }

type creator struct {
	holder int32
	rebate float64
}

type branch struct {
	decisions []decision
	own       []ownScope // whose multipliers it starts from
	bound     float64
}

// decision settles whether a holder creates any copy, or else whether a step is taken.
type decision struct {
	holder, step int32
	yes          bool
}

// search returns a bound under the present limits on copies, which add reserved to
// the cost of any placement.
func (s *Solver) search(reserved float64) float64 {
	s.reserved = reserved
	if len(s.own) == 0 {
		return s.solveRelaxation()
	}
	b := &s.branching
	b.open = append(b.open[:0], branch{bound: math.Inf(-1)})
	closed := math.Inf(1) // the lowest bound of the branches that were not split
	for root := true; len(b.open) > 0 && (root || s.sweepsLeft > 0) && !s.settled(b.open[0].bound); root = false {
		lowest := b.open[0]
		b.open = slices.Delete(b.open, 0, 1)
		lowest.bound = max(lowest.bound, s.solveBranch(lowest))
		split, found := s.chooseSplit(lowest)
		if !found {
			closed = min(closed, lowest.bound)
			continue
		}
		own := slices.Clone(s.own)
		for _, split.yes = range []bool{true, false} {
			b.open = append(b.open, branch{append(slices.Clip(lowest.decisions), split), own, lowest.bound})
		}
		slices.SortStableFunc(b.open, func(x, y branch) int { return cmp.Compare(x.bound, y.bound) })
	}
	s.decide(nil)
	if len(b.open) > 0 {
		return min(closed, b.open[0].bound)
	}
	return closed
}

// settled reports whether a bound leaves nothing to look for.
func (s *Solver) settled(bound float64) bool {
	return bound > s.ceiling || s.closeEnough(s.bestValue, bound+s.reserved, s.bestCost)
}

func (s *Solver) solveBranch(b branch) float64 {
	s.decide(b.decisions)
	s.branching.sides[0], s.branching.sides[1] = s.branching.sides[0][:0], s.branching.sides[1][:0]
	if b.own == nil {
		return s.tuneMultipliers(coldAscents, coldFactor)
	}
	copy(s.own, b.own)
	return s.tuneMultipliers(warmAscents, warmFactor)
}

// noteCosts remembers the steps' costs as they are built.
func (s *Solver) noteCosts() {
	b := &s.branching
	b.costs, b.creators, b.offset = b.costs[:0], b.creators[:0], 0
	for _, st := range s.steps {
		b.costs = append(b.costs, stepCosts{st.hold, st.create})
	}
}

// decide changes the steps' costs so that the decisions hold.
func (s *Solver) decide(decisions []decision) {
	b := &s.branching
	for at, costs := range b.costs {
		s.steps[at].hold, s.steps[at].create = costs.hold, costs.create
	}
	b.creators, b.offset = b.creators[:0], 0
	for _, d := range decisions {
		switch {
		case d.holder == none && d.yes:
			s.steps[d.step].hold -= s.penalty
			b.offset += s.penalty
		case d.holder == none:
			s.steps[d.step].hold = math.Inf(1)
		case d.yes:
			b.creators = append(b.creators, creator{holder: d.holder})
		default:
			for at := s.holders[d.holder].first; at != none; at = s.steps[at].next {
				s.steps[at].create = math.Inf(1)
			}
		}
	}
}

// chooseRebates gives each creator the best of a few rebates, and the highest of
// equals, since a copy that is paid for already should look free to the reads.
func (s *Solver) chooseRebates() {
	const choices = 4
	for at := range s.branching.creators {
		c := &s.branching.creators[at]
		creation := s.object.LeastCreationCost(s.object.Holders[c.holder].Node)
		best, highest := 0.0, math.Inf(-1)
		for share := choices; share >= 0; share-- {
			s.setRebate(c, creation*float64(share)/choices)
			value := c.rebate
			for e := s.holders[c.holder].last; e != none; e = s.steps[e].previous {
				value += s.lookOn(&s.steps[e])
			}
			if value > highest+s.task.Tolerance*creation {
				best, highest = c.rebate, value
			}
		}
		s.setRebate(c, best)
	}
}

func (s *Solver) setRebate(c *creator, rebate float64) {
	for at := s.holders[c.holder].first; at != none; at = s.steps[at].next {
		s.steps[at].create = s.branching.costs[at].create - rebate
	}
	s.branching.offset += rebate - c.rebate
	c.rebate = rebate
}

// chooseSplit finds the dearest matter in which the relaxation's placements differ
// from each other, or else from the best one.
func (s *Solver) chooseSplit(b branch) (decision, bool) {
	if s.settled(b.bound) {
		return decision{}, false
	}
	sides := s.branching.sides
	for _, pair := range [][2][]bool{sides, {sides[0], s.best}, {sides[1], s.best}} {
		if len(pair[0]) == 0 || len(pair[1]) == 0 {
			continue
		}
		if split, found := s.dearestDifference(pair, b.decisions); found {
			return split, true
		}
	}
	return decision{}, false
}

func (s *Solver) dearestDifference(pair [2][]bool, decided []decision) (best decision, found bool) {
	dearest := math.Inf(-1)
	offer := func(d decision, cost float64) {
		same := func(other decision) bool { return other.holder == d.holder && other.step == d.step }
		if cost > dearest && !slices.ContainsFunc(decided, same) {
			best, dearest, found = d, cost, true
		}
	}
	for index, h := range s.holders {
		var holds [2]bool
		for at := h.first; at != none; at = s.steps[at].next {
			holds[0], holds[1] = holds[0] || pair[0][at], holds[1] || pair[1][at]
			if costs := s.branching.costs[at]; pair[0][at] != pair[1][at] {
				offer(decision{holder: none, step: at}, costs.hold+min(s.steps[at].keep, costs.create)/2)
			}
		}
		if holds[0] != holds[1] {
			offer(decision{holder: int32(index), step: none}, s.object.LeastCreationCost(s.object.Holders[index].Node))
		}
	}
	return best, found
}
