// Package rounding turns a fractional point into a placement.
//
// It thresholds the stores, then sweeps over the (server, object) pairs, giving
// each its best schedule against the rest. Goals and limits act on a pair through
// prices, which start from the relaxation's duals and move as in an augmented
// Lagrangian method. A greedy repair then meets any goal that is still short, and
// whatever no goal needs is dropped.
//
// Randomness is seeded and effort is counted in work, not time, so the same point
// always gives the same placement.
package rounding

import (
	"context"

	"mcperf/compiler"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

// Rounder rounds points of one model.
type Rounder struct {
	model   *compiler.Model
	problem *problem
	best    *search // the one that found the cheapest placement
}

// New prepares to round points of the model, which was compiled from the
// scenario and the class.
func New(s *scenario.Scenario, class scenario.Class, rules *placement.Rules, m *compiler.Model) *Rounder {
	return &Rounder{model: m, problem: newProblem(s, class, rules, m)}
}

// Effort limits the attempts after the first.
type Effort struct {
	Attempts int
	// Work is in cells visited, each of which takes a few nanoseconds.
	Work int
	// Enough is a cost that needs no bettering.
	Enough float64
}

// Until returns the same effort, to end at a cost that needs no bettering.
func (e Effort) Until(enough float64) Effort {
	e.Enough = enough
	return e
}

// Round returns the cheapest placement that it finds. The duals may be nil. Only
// under a strict class can it fail to find one.
func (r *Rounder) Round(ctx context.Context, point, duals []float64, effort Effort) (rows placement.Placement, found bool) {
	p := r.problem
	s := newSearch(p, newGuide(p, r.model, point, duals))
	s.enough = effort.Enough
	s.attempt(ctx, s.setUp(0))
	for number := 1; number < effort.Attempts && s.work < effort.Work && s.bestCost > effort.Enough && ctx.Err() == nil; number++ {
		s.attempt(ctx, s.setUp(number))
	}
	if s.bestPeaks == nil {
		// A goal may be met only by the last of the verifier's margin.
		return p.placement(s.held), !p.class.Strict
	}
	if r.best == nil || s.bestCost < r.best.bestCost {
		r.best = s
	}
	return p.placement(s.best), true
}

// Improve searches around the cheapest placement that Round has found. It is
// slower than rounding, and is for when a wide gap remains.
func (r *Rounder) Improve(ctx context.Context, effort Effort) (rows placement.Placement, found bool) {
	s := r.best
	if s == nil {
		return nil, false
	}
	s.work = 0
	for number := 0; number < effort.Attempts && s.work < effort.Work && s.bestCost > effort.Enough && ctx.Err() == nil; number++ {
		s.exchange(ctx, 10<<min(number, 3))
	}
	return r.problem.placement(s.best), true
}

func (p *problem) placement(held []bool) placement.Placement {
	rows := placement.Placement{}
	for at, isHeld := range held {
		pr, i := &p.pairs[at/p.Intervals], at%p.Intervals
		switch {
		case !isHeld:
		case i > 0 && held[at-1]:
			rows[len(rows)-1].Last = i
		default:
			rows = append(rows, scenario.Holding{Node: pr.node, Object: pr.object, First: i, Last: i})
		}
	}
	return rows
}
