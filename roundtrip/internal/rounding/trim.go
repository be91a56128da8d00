package rounding

import (
	"cmp"
	"math"
	"slices"
)

// evict brings every slot within its limit, dropping the least useful copies
// first.
func (s *search) evict() {
	type candidate struct {
		pair int
		loss float64
	}
	var candidates []candidate
	for index := range s.pairs {
		if at := s.overloadedInterval(index); at != none {
			s.appraise(index, s.costs)
			candidates = append(candidates, candidate{index, -s.costs[at] / s.pairs[index].claims[0].load})
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.loss, b.loss) })
	for _, c := range candidates {
		for at := s.overloadedInterval(c.pair); at != none; at = s.overloadedInterval(c.pair) {
			s.set(c.pair, s.without(c.pair, at, at+1))
		}
	}
}

// without proposes a pair's schedule less some intervals, and less any later
// ones that the class can then not reach.
func (s *search) without(index, first, end int) []bool {
	copy(s.proposal, s.schedule(index))
	clear(s.proposal[first:end])
	s.pairs[index].legalise(s.proposal)
	return s.proposal
}

func (s *search) overloadedInterval(index int) int {
	for _, c := range s.pairs[index].claims {
		for i, held := range s.schedule(index) {
			if held && c.load > 0 && s.reserves[c.reserve].exceeds(s.load[c.firstSlot+i], s.limits[c.reserve]) {
				return i
			}
		}
	}
	return none
}

// prune drops the copies that no goal needs, dearest first.
func (s *search) prune() {
	type candidate struct {
		pair int
		cost float64
	}
	var candidates []candidate
	for index := range s.pairs {
		if schedule := s.schedule(index); slices.Contains(schedule, true) {
			candidates = append(candidates, candidate{index, s.pairs[index].cost(schedule)})
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.cost, a.cost) })
	for _, c := range candidates {
		s.prunePair(c.pair)
	}
}

// prunePair tries to drop each run of intervals whole, and then from its ends.
func (s *search) prunePair(index int) {
	schedule := s.schedule(index)
	for first := 0; first < len(schedule); first++ {
		if !schedule[first] {
			continue
		}
		last := first
		for last+1 < len(schedule) && schedule[last+1] {
			last++
		}
		if !s.tryDrop(index, first, last) {
			end := last
			for end > first && s.tryDrop(index, end, end) {
				end--
			}
			for first < end && s.tryDrop(index, first, first) {
				first++
			}
		}
		first = last
	}
}

// tryDrop clears a stretch of a schedule if that costs no more and keeps the
// goals met.
func (s *search) tryDrop(index, first, last int) bool {
	pr := &s.pairs[index]
	copy(s.previous, s.schedule(index))
	copy(s.proposal, s.previous)
	clear(s.proposal[first : last+1])
	if math.IsInf(pr.cost(s.proposal), 1) {
		return false
	}
	cost := s.direct - s.earned[penaltyRow]
	s.set(index, s.proposal)
	if s.direct-s.earned[penaltyRow] <= cost && s.shortRow(pr) == none {
		return true
	}
	s.set(index, s.previous)
	return false
}

// shortRow returns a goal row that the pair serves and that is not met, or none.
func (s *search) shortRow(pr *pair) int {
	for _, sv := range pr.services {
		for _, t := range s.runs[sv.run].terms {
			if s.shortfall(t.row) > 0 {
				return t.row
			}
		}
	}
	return none
}
