package generate

import (
	"math/rand/v2"
	"sort"
)

// lifetimes spreads the accesses of objects that appear at the start of some interval, and
// whose demand then falls exponentially. This is the shot noise model of cache studies.
type lifetimes struct {
	mean  float64       // in intervals
	fade  []float64     // by age in intervals: the demand, as a share of that at first
	left  []float64     // by interval: the demand from then on of an object that has just appeared
	sites []*aliasTable // by interval; nil if it has no demand
	slots *aliasTable
}

// newLifetimes returns nil if objects live for ever.
func (s *Spec) newLifetimes(slots *aliasTable) *lifetimes {
	if s.Lifetime == 0 {
		return nil
	}
	l := &lifetimes{
		mean: float64(s.Lifetime) / float64(s.Interval), slots: slots,
		fade: make([]float64, s.Intervals), left: make([]float64, s.Intervals+1),
		sites: make([]*aliasTable, s.Intervals),
	}
	step := exponential(-1 / l.mean)
	for i := s.Intervals - 1; i >= 0; i-- {
		weights := make([]float64, len(s.Sites))
		for n := range weights {
			weights[n] = slots.weights[n*s.Intervals+i]
		}
		if total(weights) > 0 {
			l.sites[i] = newAliasTable(weights)
		}
		l.fade[i] = exponential(-float64(i) / l.mean)
		l.left[i] = total(weights) + times(step, l.left[i+1])
	}
	return l
}

// birth draws the interval in which an object appears, or 0 if it is older than the workload.
// It goes back by a random age from a random access, which keeps the expected demand of all
// objects together as it is without lifetimes.
func (l *lifetimes) birth(random rand.PCG) int {
	interval := int(l.slots.pick(random.Uint64())) % len(l.fade)
	age := times(-logarithm(1-uniform(&random)), l.mean)
	return interval - int(min(max(age, 0), float64(interval)))
}

// pick draws the slot of one access.
func (l *lifetimes) pick(birth int, random *rand.PCG) int32 {
	intervals, after := len(l.fade), times(uniform(random), l.left[birth])
	interval := birth + sort.Search(intervals-birth-1, func(age int) bool {
		return times(l.fade[age+1], l.left[birth+age+1]) <= after
	})
	for l.sites[interval] == nil { // only rounding leads here, and then there is demand to come
		interval++
	}
	return l.sites[interval].pick(random.Uint64())*int32(intervals) + int32(interval)
}

// weights returns each slot's share of an object's accesses.
func (l *lifetimes) weights(birth int) []float64 {
	weights := make([]float64, len(l.slots.weights))
	for slot, weight := range l.slots.weights {
		if age := slot%len(l.fade) - birth; age >= 0 {
			weights[slot] = times(weight, l.fade[age])
		}
	}
	return weights
}

// uniform draws a number from 0 up to 1.
func uniform(random *rand.PCG) float64 { return float64(random.Uint64()>>11) / (1 << 53) }
