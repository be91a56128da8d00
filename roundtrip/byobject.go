package roundtrip

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"mcperf/compiler"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/internal/byobject"
)

const byObjectName = "by-object"

const (
	// From manyObjects on, solving by object is the quicker, and no one object moves
	// the shared rows enough to spoil their prices.
	manyObjects = 4_000
	// Fewer objects are solved together, by the vector kernels, if their matrix has
	// at most smallMatrix nonzeros. That takes a few seconds and about 500 MB.
	// A per-access matrix has long chains of rows, and takes as long at smallAccessMatrix.
	smallMatrix, smallAccessMatrix = 6_000_000, 200_000
	// In the per-access model with a capacity or a disk, rounding takes time with the square of
	// the requests, and the vector kernels are slow to carry a price along a server's rows.
	manyRequests, manyRequestsInRoom = 100_000, 2_000
)

func hasManyRequests(s *scenario.Scenario, class scenario.Class) bool {
	many := manyRequests
	if class.Capacity != scenario.Unlimited || s.HasDisks() {
		many = manyRequestsInRoom
	}
	return s.Sequence != nil && s.Intervals >= many && !class.Strict
}

// checkByObject refuses options that need a matrix.
func checkByObject(o Options) error {
	switch {
	case o.Solver != byObjectName:
		return nil
	case o.Model.Integer:
		return errors.New("the solver by-object proves no integer optimum; an integer model needs highs, cbc or glpk")
	case o.Model.Literal:
		return errors.New("the solver by-object builds no model, so it cannot use the literal one")
	case o.Keep != "":
		return errors.New("the solver by-object builds no model, so it has no files to keep")
	}
	return nil
}

// solvesByObject reports whether a trip goes without a matrix.
func solvesByObject(s *scenario.Scenario, class scenario.Class, o Options) bool {
	if o.Workers != nil {
		return true
	}
	named := o.Solver == byObjectName
	free := (o.Solver == "" || o.Solver == "auto") && o.Model == compiler.Options{} && o.Keep == ""
	if o.Command != "" || !named && !free {
		return false
	}
	// Only the matrix keeps a strict capacity exactly.
	if len(s.Objects) >= manyObjects && (named || !class.Strict) || hasManyRequests(s, class) {
		return true
	}
	small := smallMatrix
	if s.Sequence != nil && s.Intervals >= manyRequestsInRoom {
		small = smallAccessMatrix
	}
	// No cell of the grid brings more than a few nonzeros for each node.
	nodes := float64(len(s.Nodes))
	if 4*nodes*(float64(s.Intervals)*float64(len(s.Objects))+float64(len(s.Demand)*len(s.Goals))) < float64(small) {
		return false
	}
	size, err := compiler.Measure(s, class, o.Model)
	return errors.Is(err, compiler.ErrTooLarge) || size.Nonzeros > small && !class.Strict
}

// runByObject makes a trip with no matrix.
func runByObject(ctx context.Context, s *scenario.Scenario, class scenario.Class, o Options) (*Result, error) {
	t, cancel := newTrip(ctx, s, class, o)
	defer cancel()
	t.report("checking what the class can reach")
	feasible := t.reachable()
	if feasible {
		if err := t.solveByObject(); err != nil {
			return nil, err
		}
	}
	return t.conclude()
}

func (t *trip) solveByObject() error {
	t.result.Solver = byObjectName
	outcome, err := t.decompose()
	if err != nil || math.IsNaN(outcome.Bound) {
		return err
	}
	// Prices for a goal that is only just out of reach take long to run away.
	if math.IsInf(outcome.Bound, 1) || outcome.Placement == nil && t.quoteCeiling() {
		return t.acceptInfeasible()
	}
	t.bound, t.result.Certified, t.result.Relaxation = outcome.Bound, true, new(outcome.Bound)
	if t.ctx.Err() != nil {
		t.note("The solver stopped before it reached its tolerance.")
	} else { // any prices give a bound, but only good ones say what a goal costs
		t.result.Binding = bindingGoals(t.scenario, outcome.Goals, t.bound)
		t.result.RulePrices = rulePrices(t.scenario, diskPrices(t.scenario, outcome), outcome.Copies)
	}
	if outcome.RoutedBound > t.bound*(1+closeEnough) {
		t.result.RoutedBound = new(outcome.RoutedBound)
		t.note("The bound holds for any router, even one that sends a read to a worse source to save money. " +
			"With reads routed as the verifier does, no placement costs less than " +
			boundText(outcome.RoutedBound) + ".")
	}
	return t.acceptByObject(outcome)
}

// diskPrices lists them by node. A disk that takes no copy gets no rent, whatever room on it
// would save, so its price is not known.
func diskPrices(s *scenario.Scenario, outcome byobject.Outcome) []float64 {
	prices := make([]float64, len(s.Nodes))
	for _, disk := range outcome.Disks {
		prices[disk.Node] = disk.Price
		if s.Nodes[disk.Node].Disk.Size < 1 {
			prices[disk.Node] = math.NaN()
		}
	}
	return prices
}

func (t *trip) decompose() (byobject.Outcome, error) {
	t.decomposed = true
	o := byobject.Options{Tolerance: t.options.Tolerance, Threads: t.options.Threads}
	o.Progress = func(stage string, bound, cost float64) {
		if math.IsNaN(bound) || bound < t.bound {
			bound = t.bound
		}
		gap := min(cost, t.cost)/bound - 1
		if math.IsInf(gap, 1) {
			gap = math.NaN()
		}
		t.reportFigures(stage, bound, gap)
	}
	return t.options.Workers.decompose(t.ctx, t.scenario, t.class, o)
}

func (t *trip) acceptByObject(outcome byobject.Outcome) error {
	if outcome.Placement == nil {
		return nil
	}
	t.report("verifying")
	// A strict capacity was relaxed to a ceiling, so the placement may not keep it.
	report := t.consider(outcome.Placement)
	if !report.Valid && !(t.class.Strict && t.class.Capacity != scenario.Unlimited) {
		return fmt.Errorf("internal error: the verifier rejects the placement made by object: %v", report.Violations[0])
	}
	return nil
}

// worthNarrowing is the gap above which a few seconds are spent on goals per object.
const worthNarrowing = 0.02

// narrowByObject improves on the matrix's bound and placement under goals per
// object. Their rows lie inside each object's own problem, where they can be met in
// whole copies.
func (t *trip) narrowByObject() error {
	perObject := slices.ContainsFunc(t.scenario.Goals, func(g scenario.Goal) bool { return g.PerObject })
	wide := t.result.Status != Infeasible && t.result.Certified && t.cost > t.bound*(1+worthNarrowing)
	if !perObject || !wide || hasManyRequests(t.scenario, t.class) || t.ctx.Err() != nil {
		return nil
	}
	return t.improveByObject()
}

// improveByObject adds what solving by object finds to what the matrix gave.
func (t *trip) improveByObject() error {
	outcome, err := t.decompose()
	if err != nil {
		return err
	}
	if math.IsInf(outcome.Bound, 1) {
		return t.acceptInfeasible()
	}
	if outcome.Bound > t.bound && t.result.Certified {
		t.bound = outcome.Bound
	}
	return t.acceptByObject(outcome)
}

// reachByObject finds the ceiling and a placement near it in one solve, where money is no
// limit.
func (r *reacher) reachByObject() error {
	o := r.options.Options
	options := byobject.Options{Tolerance: o.Tolerance, Threads: o.Threads, Reach: true}
	if o.Progress != nil {
		options.Progress = func(stage string, _, _ float64) {
			o.Progress(Progress{Stage: stage, Bound: math.NaN(), Gap: math.NaN(), Elapsed: time.Since(r.started)})
		}
	}
	outcome, err := o.Workers.decompose(r.ctx, r.scenario, r.class, options)
	if err != nil {
		return err
	}
	r.result.Solver = byObjectName
	if math.IsInf(outcome.Bound, 1) {
		r.refuteAll(certifiedByDuals)
	} else if outcome.Bound > 0 {
		r.ceiling = max(0, min(r.ceiling, 100*(1-outcome.Bound)))
	}
	if outcome.Placement != nil {
		report := o.Workers.verifier(r.scenario.WithTarget(scenario.QoS, 0), r.class).Verify(outcome.Placement)
		r.keep(&Result{Placement: outcome.Placement, Verified: report})
		r.failed = r.achieved // a trip at a higher target would do no better
	}
	return nil
}
