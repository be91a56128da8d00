package rounding

import "slices"

// appraise returns each segment's net cost of holding a pair's copy, at the
// penalty terms' present slopes. It uses the memory of costs.
func (s *search) appraise(index int, costs []float64) []float64 {
	costs = s.appraiseGoals(index, costs)
	s.addLoadCosts(index, costs)
	return costs
}

// appraiseGoals is appraise without the loads.
func (s *search) appraiseGoals(index int, costs []float64) []float64 {
	pr := &s.pairs[index]
	costs = costs[:len(pr.segments)]
	for at := range costs {
		costs[at] = pr.segments[at].cost
	}
	for _, sv := range pr.services {
		for _, t := range s.demands[sv.demand].terms {
			if price := s.price(t.row); price > 0 {
				s.addSavings(costs, sv, t, -price)
			}
		}
	}
	for at := 0; pr.counted && at < len(costs); at++ {
		if row := int(pr.segments[at].leastCopiesRow); row != none {
			without := s.shortfall(row)
			if s.held[pr.firstSegment+at] {
				without++
			}
			costs[at] += s.goalTerms[row].change(without, without-1)
		}
	}
	s.work += 2 * len(costs)
	return costs
}

// addLoadCosts adds, by segment, what a pair's copy adds to the terms of its load rows.
func (s *search) addLoadCosts(index int, costs []float64) {
	pr, loads, terms := &s.pairs[index], s.load, s.loadTerms
	schedule, segments := s.schedule(index)[:len(costs)], pr.segments[:len(costs)]
	for _, c := range pr.claims {
		level := s.levels[c.limit]
		for at, first := range c.firstRows[:len(costs)] {
			own := 0.0
			if schedule[at] {
				own = c.load
			}
			for row := first; row < first+segments[at].length; row++ {
				without := loads[row] - level - own
				costs[at] += terms[row].change(without, without+c.load)
			}
		}
	}
	s.work += len(pr.claims) * (pr.intervals - len(costs))
}

// cheapest proposes a pair's best schedule at some costs.
func (s *search) cheapest(pr *pair, costs []float64) []bool {
	schedule := s.proposal[:len(costs)]
	pr.cheapestSchedule(costs, schedule, s.created)
	return schedule
}

// respond gives a pair its best schedule against the rest, and reports whether
// that changed anything.
func (s *search) respond(index int) bool {
	pr := &s.pairs[index]
	if s.closed[pr.node] {
		return false
	}
	costs := s.appraise(index, s.costs)
	previous := append(s.previous[:0], s.schedule(index)...)
	for retried := false; ; retried = true {
		schedule := s.cheapest(pr, costs)
		if slices.Equal(schedule, previous) {
			return false
		}
		merit := s.merit
		s.set(index, schedule)
		if s.merit < merit-s.negligible {
			return true
		}
		// The slopes changed so much along the move that it overshot. Their mean
		// is a better guide.
		if !retried {
			for at, later := range s.appraise(index, s.otherCosts) {
				costs[at] = (costs[at] + later) / 2
			}
		}
		s.set(index, previous)
		if retried {
			return false
		}
	}
}

// settle lets an object's pairs respond in turn, from a random one.
func (s *search) settle(pairs span) (changed bool) {
	start := s.random.IntN(pairs.len())
	for step := range pairs.len() {
		changed = s.respond(pairs.first+(start+step)%pairs.len()) || changed
	}
	return changed
}

// redraw rounds one object afresh, settles it, and keeps the outcome if its merit
// is no higher. That escapes where no single pair can improve alone.
func (s *search) redraw(pairs span) {
	s.tryOnObject(pairs, func() bool {
		s.draw(pairs)
		changed := s.settle(pairs)
		if changed {
			s.settle(pairs)
		}
		return true
	})
}

// tryOnObject undoes a move on one object, unless it succeeds and does not raise
// the merit.
func (s *search) tryOnObject(pairs span, move func() bool) {
	first, last := s.pairs[pairs.first].firstSegment, &s.pairs[pairs.end-1]
	s.saved = append(s.saved[:0], s.held[first:last.firstSegment+len(last.segments)]...)
	merit := s.merit
	succeeded := move()
	if succeeded && s.merit < merit+s.negligible {
		return
	}
	for index := pairs.first; index < pairs.end; index++ {
		pr := &s.pairs[index]
		s.set(index, s.saved[pr.firstSegment-first:][:len(pr.segments)])
	}
}

// draw thresholds an object's fractional stores. One threshold serves all the
// segments of a pair, which keeps neighbours together.
func (s *search) draw(pairs span) {
	for index := pairs.first; index < pairs.end; index++ {
		pr := &s.pairs[index]
		threshold, schedule := 0.5+s.spread*(s.random.Float64()-0.5), s.proposal[:len(pr.segments)]
		for at := range schedule {
			schedule[at] = !s.closed[pr.node] && s.guide.point[pr.segments[at].column] > threshold
		}
		pr.legalise(schedule)
		s.set(index, schedule)
	}
}
