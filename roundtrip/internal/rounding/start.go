package rounding

import (
	"cmp"
	"math"
	"slices"
)

// plan says how an attempt goes.
type plan struct {
	sweeps int
	// The share for setWeights rises from first to last. Light terms follow the
	// prices faithfully, and heavy ones end nearer to feasible.
	firstWeight, lastWeight float64
	// Servers that the relaxation opens less than closeBelow start closed.
	closeBelow float64
	// spread is the width, around ½, of the thresholds for the stores.
	spread float64
}

var (
	// quickPlan follows the relaxation closely, and on large scenarios is usually enough.
	quickPlan = plan{sweeps: 16, firstWeight: 0.01, lastWeight: 0.3, closeBelow: 0.5, spread: 0.9}
	// slowPlan takes its time, and opens as few servers as it can.
	slowPlan = plan{sweeps: 40, firstWeight: 0.01, lastWeight: 1, closeBelow: 1, spread: 0.9}
	// Random plans lie between these two. Past 1, closeBelow may close any server and
	// a threshold may overrule a whole store, which small scenarios sometimes need.
	mildestPlan = plan{sweeps: 20, firstWeight: 0.01, lastWeight: 0.5, closeBelow: 0, spread: 0.5}
	wildestPlan = plan{firstWeight: 0.3, closeBelow: 1.1, spread: 2}
)

// setUp prepares an attempt. After the first two, they stray at random.
func (s *search) setUp(number int) plan {
	s.resetMultipliers()
	s.setLevels(number)
	p := quickPlan
	switch {
	case number == 1:
		p = slowPlan
	case number > 1:
		p = s.randomPlan()
		for row := range s.goalTerms {
			s.goalTerms[row].multiplier *= math.Exp(s.random.NormFloat64())
		}
	}
	s.spread = p.spread
	s.setWeights(p.firstWeight)
	s.closeServers(p.closeBelow)
	return p
}

func (s *search) randomPlan() plan {
	between := func(low, high float64) float64 { return low + (high-low)*s.random.Float64() }
	p := mildestPlan
	p.closeBelow, p.spread = between(p.closeBelow, wildestPlan.closeBelow), between(p.spread, wildestPlan.spread)
	heavier := math.Pow(wildestPlan.firstWeight/p.firstWeight, s.random.Float64())
	p.firstWeight, p.lastWeight = heavier*p.firstWeight, heavier*p.lastWeight
	return p
}

const (
	// nearlyWhole is how far above a whole number the solver's error may put a level.
	nearlyWhole = 0.02
	// A level is tried up to mostCut under the best placement's, or up to one copy
	// or mostRaise over the relaxation's, which is about the gap that rounding leaves.
	mostCut, mostRaise = 0.3, 0.02
)

// setLevels starts each level from the relaxation's. A whole level that all share
// is rounded up and pinned, since one step of it outweighs all else. Of every three
// later attempts, one tries a level just under the best placement's, and one higher.
func (s *search) setLevels(number int) {
	for at, l := range s.limits {
		if l.kind == diskLimit {
			s.levels[at], s.pinned[at] = s.Nodes[l.owner].Disk.Size, true
			continue
		}
		units := s.guide.levels[at] / l.unit
		s.pinned[at] = l.whole && l.owner == none
		switch {
		case number%3 == 2 && s.found():
			s.pinned[at], units = true, s.bestLevels[at]/l.unit
			if s.random.IntN(len(s.limits)) > 0 {
				break
			}
			if l.whole {
				units = max(0, units-1)
			} else {
				units *= 1 - mostCut*s.random.Float64()
			}
		case number%3 == 0 && number > 0:
			units += s.random.Float64() * max(1, mostRaise*units)
			s.pinned[at] = s.coinToss()
			if l.whole {
				units = math.Ceil(units)
			}
		case s.pinned[at]:
			units = math.Ceil(units - nearlyWhole)
		}
		s.levels[at] = units * l.unit
	}
}

// closeServers closes those that are less open than a value, least open first, as
// far as the goals can do without them.
func (s *search) closeServers(below float64) {
	clear(s.closed)
	var servers []int
	for _, m := range s.Servers {
		if s.guide.open[m] < below && s.Nodes[m].Open > 0 {
			servers = append(servers, m)
		}
	}
	if len(servers) == 0 {
		return
	}
	slices.SortStableFunc(servers, func(a, b int) int { return cmp.Compare(s.guide.open[a], s.guide.open[b]) })
	s.empty()
	for index := range s.pairs {
		s.fill(index, true)
	}
	for _, m := range servers {
		s.fillServer(m, false)
		s.closed[m] = s.meetsGoals()
		if !s.closed[m] {
			s.fillServer(m, true)
		}
	}
}

func (s *search) fillServer(m int, full bool) {
	for index := range s.pairs {
		if s.pairs[index].node == m {
			s.fill(index, full)
		}
	}
}

// fill makes a pair hold whenever it can, or never.
func (s *search) fill(index int, full bool) {
	pr := &s.pairs[index]
	schedule := s.proposal[:len(pr.segments)]
	for at := range schedule {
		schedule[at] = full
	}
	pr.legalise(schedule)
	s.set(index, schedule)
}
