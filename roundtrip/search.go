package roundtrip

import (
	"fmt"
	"math"

	"mcperf/roundtrip/internal/branch"
	"mcperf/roundtrip/internal/pdhg"
	"mcperf/roundtrip/internal/rounding"
	"mcperf/roundtrip/placement"
)

// closeEnough is the gap at which rounding makes no further attempt.
const closeEnough = 0.005

// The attempts that each stage may make, and the work, which is some tens of
// milliseconds, after which it starts no more.
var (
	rootEffort    = rounding.Effort{Attempts: 100, Work: 10_000_000}
	branchEffort  = rounding.Effort{Attempts: 6, Work: 10_000_000}
	improveEffort = rounding.Effort{Attempts: 8, Work: 30_000_000}
)

// search narrows the gap from the relaxation's point: by rounding, then by
// branching, and then by a slower search around the best placement.
func (t *trip) search(point pdhg.Point) error {
	if err := t.round(point, rootEffort.Until(t.bound*(1+closeEnough))); err != nil {
		return err
	}
	if t.result.Certified {
		if err := t.branch(point); err != nil {
			return err
		}
	}
	if math.IsInf(t.bound, 1) {
		return t.acceptInfeasible()
	}
	if enough := t.bound * (1 + branch.Gap); t.cost > enough {
		t.report("rounding")
		return t.accept(t.rounder.Improve(t.ctx, improveEffort.Until(enough)))
	}
	return nil
}

func (t *trip) branch(root pdhg.Point) (err error) {
	search := branch.Search{
		Model:     t.model,
		Solver:    t.builtinSolver,
		Incumbent: func() float64 { return t.cost },
		Round:     func(point pdhg.Point, enough float64) error { return t.round(point, branchEffort.Until(enough)) },
		Progress: func(bound float64) {
			t.bound = bound
			t.report("tightening")
		},
	}
	t.bound, err = search.Run(t.ctx, t.bound, root)
	return err
}

// round turns a point into a placement, and keeps it if it is the best so far.
func (t *trip) round(point pdhg.Point, effort rounding.Effort) error {
	t.report("rounding")
	if t.rounder == nil {
		t.rounder = rounding.New(t.scenario, t.class, t.model)
	}
	return t.accept(t.rounder.Round(t.ctx, point.Primal, point.Dual, effort))
}

func (t *trip) accept(rows placement.Placement, valid bool) error {
	if rows == nil {
		return nil
	}
	report := t.consider(rows)
	if valid && !report.Valid {
		return fmt.Errorf("internal error: the verifier rejects the rounded placement: %v", report.Violations[0])
	}
	return nil
}
