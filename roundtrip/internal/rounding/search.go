package rounding

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// search looks for a cheap valid placement near the relaxation's point.
type search struct {
	*state
	guide  *guide
	random *rand.Rand
	// negligible is a change of energy that may be only a rounding error.
	negligible float64
	objects    []span // those that have pairs

	// What the present attempt was given.
	closed []bool  // by node
	pinned []bool  // by reserve: its limit does not follow the loads
	spread float64 // of the levels that draw uses

	enough    float64 // a cost that needs no bettering
	best      []bool
	bestCost  float64
	bestPeaks []float64

	// Scratch space.
	costs, laterCosts           []float64
	proposal, previous, created []bool
	saved                       []bool
	seen                        []int
	stamp                       int
}

func newSearch(p *problem, g *guide) *search {
	s := &search{
		state: newState(p), guide: g, random: rand.New(rand.NewPCG(1, 2)),
		negligible: 1e-9 * g.typicalCost, bestCost: math.Inf(1),
		closed: make([]bool, len(p.Nodes)), pinned: make([]bool, len(p.reserves)),
		costs: make([]float64, p.Intervals), laterCosts: make([]float64, p.Intervals),
		proposal: make([]bool, p.Intervals), previous: make([]bool, p.Intervals), created: make([]bool, p.Intervals),
		seen: make([]int, len(p.pairs)),
	}
	for _, pairs := range p.byObject {
		if pairs.end > pairs.first {
			s.objects = append(s.objects, pairs)
		}
	}
	return s
}

// cooling says how an attempt stiffens the springs; see stiffen. Soft springs
// follow the prices faithfully, and stiff ones end nearer to feasible.
type cooling struct {
	sweeps      int
	first, last float64
}

// redrawEvery is how many sweeps pass between two that round each object afresh.
const redrawEvery = 4

// attempt rounds the point once and improves the result. Unless the class is
// strict, it ends in a valid placement even if ctx ends first.
func (s *search) attempt(ctx context.Context, c cooling) {
	s.stiffen(c.first)
	s.empty()
	for _, pairs := range s.objects {
		s.draw(pairs)
	}
	for sweep := 0; sweep < c.sweeps && ctx.Err() == nil; sweep++ {
		s.stiffen(c.first * math.Pow(c.last/c.first, float64(sweep)/float64(c.sweeps-1)))
		s.sweep(sweep%redrawEvery == 1 && sweep < c.sweeps*2/3)
	}
	s.evict()
	s.repairWithinLimits()
	if s.meetsGoals() || s.class.Strict || !slices.Contains(s.pinned, true) {
		s.finish()
		return
	}
	withinLimits := slices.Clone(s.held)
	s.finish()
	if s.bestCost > s.enough {
		if s.restore(withinLimits); s.squeeze(ctx) {
			s.finish()
		}
	}
}

// finish meets the goals at any price, and drops what they do not need.
func (s *search) finish() {
	s.repair()
	s.record()
	s.prune()
	s.record()
}

func (s *search) restore(held []bool) {
	for index := range s.pairs {
		s.set(index, held[index*s.Intervals:][:s.Intervals])
	}
}

func (s *search) sweep(redrawing bool) {
	s.random.Shuffle(len(s.objects), func(a, b int) { s.objects[a], s.objects[b] = s.objects[b], s.objects[a] })
	for _, pairs := range s.objects {
		if redrawing {
			s.redraw(pairs)
		} else {
			s.settleObject(pairs)
		}
	}
	s.record()
	s.moveLimits()
	s.moveMultipliers()
}

func (s *search) record() {
	if !s.valid() {
		return
	}
	if cost := s.total(); cost < s.bestCost {
		s.best, s.bestCost, s.bestPeaks = append(s.best[:0], s.held...), cost, s.peaks()
	}
}
