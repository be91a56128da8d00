package rounding

import (
	"cmp"
	"math"
	"slices"
)

// setUp prepares an attempt. The first follows the relaxation closely and is
// quick, the second takes its time, and the rest stray at random.
func (s *search) setUp(number int) cooling {
	s.resetSprings()
	s.setLimits(number)
	s.spread = 0.9
	switch number {
	case 0:
		s.closeServers(0.5)
		return cooling{sweeps: 16, first: 0.01, last: 0.3}
	case 1:
		s.closeServers(1)
		return cooling{sweeps: 40, first: 0.01, last: 1}
	}
	s.closeServers(1.1 * s.random.Float64())
	s.spread = 0.5 + 1.5*s.random.Float64()
	for row := range s.goalSprings {
		s.goalSprings[row].multiplier *= math.Exp(s.random.NormFloat64())
	}
	stiffness := math.Pow(30, s.random.Float64())
	return cooling{sweeps: 20, first: 0.01 * stiffness, last: 0.5 * stiffness}
}

// setLimits starts each limit from the relaxation's. A whole limit that all
// share is rounded up and pinned, since one step of it outweighs all else. Later
// attempts also try a limit higher, or just under the best placement's.
func (s *search) setLimits(number int) {
	const nearlyWhole = 0.02
	for at, r := range s.reserves {
		units := s.guide.limits[at] / r.unit
		s.pinned[at] = r.whole && r.key.Node == none && r.key.Object == none
		switch {
		case number%3 == 2 && s.bestPeaks != nil:
			s.pinned[at], units = true, s.bestPeaks[at]/r.unit
			if s.random.IntN(len(s.reserves)) > 0 {
				break
			}
			if r.whole {
				units = max(0, units-1)
			} else {
				units *= 1 - 0.3*s.random.Float64()
			}
		case number%3 == 0 && number > 0:
			units += s.random.Float64() * max(1, 0.02*units)
			if s.pinned[at] = s.random.IntN(2) == 0; r.whole {
				units = math.Ceil(units)
			}
		case s.pinned[at]:
			units = math.Ceil(units - nearlyWhole)
		}
		s.limits[at] = units * r.unit
	}
}

// closeServers closes those whose open value is below the level, least open
// first, as far as the goals can do without them.
func (s *search) closeServers(level float64) {
	clear(s.closed)
	var servers []int
	for m, open := range s.guide.open {
		if open < level && s.Nodes[m].Open > 0 {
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
		if s.closed[m] = s.meetsGoals(); !s.closed[m] {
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
	for i := range s.proposal {
		s.proposal[i] = full
	}
	s.pairs[index].legalise(s.proposal)
	s.set(index, s.proposal)
}
