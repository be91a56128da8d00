package rounding

import (
	"context"
	"math"
	"slices"
)

// exchange improves the best placement by moves that keep every goal met. It
// helps where prices cannot: in a goal row with only a few cells, as a scope of
// one object has, any price buys too little or too much.
func (s *search) exchange(ctx context.Context, sweeps int) {
	s.resetSprings()
	for row := range s.goalSprings {
		s.goalSprings[row].multiplier = 0
	}
	s.stiffen(1)
	s.empty()
	s.restore(s.best)
	copy(s.limits, s.bestPeaks)
	clear(s.pinned)
	for sweep := 0; sweep < sweeps && ctx.Err() == nil; sweep++ {
		s.stiffen(0.1 * math.Pow(10, float64(sweep)/float64(sweeps)))
		s.moveLimits()
		s.moveSlotMultipliers()
		for _, pairs := range s.objects {
			s.tryOnObject(pairs, func() bool { return s.rebuild(pairs) })
		}
		s.record()
	}
}

// rebuild clears a random part of an object's copies, and meets the goals again
// with that object's pairs alone. It reports whether it could.
func (s *search) rebuild(pairs span) bool {
	first, end := 0, s.Intervals
	if s.random.IntN(2) == 0 {
		first = s.random.IntN(s.Intervals)
		end = first + 1 + s.random.IntN(s.Intervals-first)
	}
	for index := pairs.first; index < pairs.end; index++ {
		if s.random.IntN(2) == 0 {
			s.set(index, s.without(index, first, end))
		}
	}
	start := s.random.IntN(pairs.end - pairs.first)
	for step := range pairs.end - pairs.first {
		pr := &s.pairs[pairs.first+(start+step)%(pairs.end-pairs.first)]
		for row := s.shortRow(pr); row != none; row = s.shortRow(pr) {
			if !s.addCheapest(pairs, row) {
				return false
			}
		}
	}
	for step := range pairs.end - pairs.first {
		if index := pairs.first + (start+step)%(pairs.end-pairs.first); slices.Contains(s.schedule(index), true) {
			s.prunePair(index)
		}
	}
	return true
}

// addCheapest blurs the ratios a little, so that rebuilding twice can differ.
func (s *search) addCheapest(pairs span, row int) bool {
	best := addition{first: none}
	for index := pairs.first; index < pairs.end; index++ {
		a := s.bestAddition(index, row, nil)
		if a.ratio *= 1 + 0.5*s.random.Float64(); a.first != none && (best.first == none || a.ratio < best.ratio) {
			best = a
		}
	}
	if best.first != none {
		s.hold(best)
	}
	return best.first != none
}
