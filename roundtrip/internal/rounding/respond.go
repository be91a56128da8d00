package rounding

import (
	"math"
	"slices"
)

// appraise sets each interval's net cost of holding a pair's copy, at the
// springs' present forces.
func (s *search) appraise(index int, costs []float64) {
	s.appraiseReads(index, costs)
	if pr := &s.pairs[index]; len(pr.claims) > 0 {
		for i, held := range s.schedule(index) {
			if pr.column[i] != none {
				costs[i] += s.slotCost(pr, i, held)
			}
		}
	}
}

// appraiseReads is appraise without the slots.
func (s *search) appraiseReads(index int, costs []float64) {
	pr := &s.pairs[index]
	for i := range costs {
		costs[i] = pr.holdingCost(i)
	}
	for _, sv := range pr.services {
		for _, t := range s.runs[sv.run].terms {
			if price := s.price(t.row); price > 0 {
				s.addGains(costs, sv, t, -price)
			}
		}
	}
	s.work += 2 * len(costs)
}

// slotCost is the energy that a pair's copy puts into one interval's slots.
func (s *search) slotCost(pr *pair, interval int, held bool) (cost float64) {
	for _, c := range pr.claims {
		without := s.load[c.firstSlot+interval] - s.limits[c.reserve]
		if held {
			without -= c.load
		}
		cost += s.slotSprings[c.firstSlot+interval].stretch(without, without+c.load)
	}
	return cost
}

// cheapestSchedule finds a pair's best schedule at the given costs, by a
// dynamic program over the intervals with two states: holding or not.
func (s *search) cheapestSchedule(pr *pair, costs []float64, schedule []bool) {
	without, with := 0.0, math.Inf(1)
	if pr.initial {
		with = 0
	}
	// schedule[i] and s.created[i] first note how each state was reached.
	for i, cost := range costs {
		best := without
		schedule[i] = with < without
		if schedule[i] {
			best = with
		}
		s.created[i] = pr.creatable[i] && without+pr.creation < with
		if s.created[i] {
			with = without + pr.creation
		}
		if with += cost; pr.column[i] == none {
			with = math.Inf(1)
		}
		without = best
	}
	holding := with < without
	for i := len(costs) - 1; i >= 0; i-- {
		before := schedule[i]
		if holding {
			before = !s.created[i]
		}
		schedule[i], holding = holding, before
	}
}

// respond gives a pair its best schedule against the rest, and reports whether
// that changed anything.
func (s *search) respond(index int) bool {
	pr := &s.pairs[index]
	if s.closed[pr.node] {
		return false
	}
	s.appraise(index, s.costs)
	copy(s.previous, s.schedule(index))
	for retried := false; ; retried = true {
		s.cheapestSchedule(pr, s.costs, s.proposal)
		if slices.Equal(s.proposal, s.previous) {
			return false
		}
		energy := s.energy
		s.set(index, s.proposal)
		if s.energy < energy-s.negligible {
			return true
		}
		// The forces changed so much along the move that it overshot. Their mean
		// is a better guide.
		if !retried {
			s.appraise(index, s.laterCosts)
			for i, later := range s.laterCosts {
				s.costs[i] = (s.costs[i] + later) / 2
			}
		}
		s.set(index, s.previous)
		if retried {
			return false
		}
	}
}

// settleObject lets an object's pairs respond in turn, from a random one.
func (s *search) settleObject(pairs span) (changed bool) {
	count := pairs.end - pairs.first
	start := s.random.IntN(count)
	for step := range count {
		changed = s.respond(pairs.first+(start+step)%count) || changed
	}
	return changed
}

// redraw rounds one object afresh, settles it, and keeps the outcome if it has
// no more energy. That escapes where no single pair can improve alone.
func (s *search) redraw(pairs span) {
	s.tryOnObject(pairs, func() bool {
		s.draw(pairs)
		if s.settleObject(pairs) {
			s.settleObject(pairs)
		}
		return true
	})
}

// tryOnObject undoes a move on one object, unless it succeeds and does not raise
// the energy.
func (s *search) tryOnObject(pairs span, move func() bool) {
	s.saved = append(s.saved[:0], s.held[pairs.first*s.Intervals:pairs.end*s.Intervals]...)
	if energy := s.energy; move() && s.energy < energy+s.negligible {
		return
	}
	for index := pairs.first; index < pairs.end; index++ {
		s.set(index, s.saved[(index-pairs.first)*s.Intervals:][:s.Intervals])
	}
}

// draw thresholds an object's fractional stores. One level serves all the
// intervals of a pair, which keeps runs of intervals together.
func (s *search) draw(pairs span) {
	for index := pairs.first; index < pairs.end; index++ {
		pr := &s.pairs[index]
		level := 0.5 + s.spread*(s.random.Float64()-0.5)
		for i, column := range pr.column {
			s.proposal[i] = column != none && !s.closed[pr.node] && s.guide.point[column] > level
		}
		pr.legalise(s.proposal)
		s.set(index, s.proposal)
	}
}
