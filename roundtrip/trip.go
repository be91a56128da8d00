package roundtrip

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"mcperf/compiler"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/internal/pdhg"
	"mcperf/roundtrip/internal/rounding"
	"mcperf/roundtrip/internal/solver"
	"mcperf/roundtrip/placement"
)

// trip is one run from a scenario to a result.
type trip struct {
	scenario *scenario.Scenario
	class    scenario.Class
	options  Options
	started  time.Time
	// ctx ends with the caller's context, or at the time limit.
	ctx, caller context.Context
	cancel      context.CancelFunc

	model   *compiler.Model
	rules   verifier
	builtin pdhg.Solver
	rounder *rounding.Rounder
	reacher *reacher // of the ceiling that is quoted
	// certified is the first half's certificate, if it has made one already.
	certified *float64
	// ranSolver is set if the first half saw an external solver's run from start to end.
	ranSolver bool
	// decomposed is set once a placement has been looked for by object.
	decomposed bool

	result Result
	// bound and cost are in the scenario's units: NaN and +Inf while unknown.
	bound, cost float64
}

func newTrip(
	caller context.Context, s *scenario.Scenario, class scenario.Class, o Options,
) (*trip, context.CancelFunc) {
	t := &trip{
		scenario: s, class: class, options: o, started: time.Now(), caller: caller,
		result: Result{Class: class.Name, Solver: "none", Validity: ValidityOf(s, class)},
		bound:  math.NaN(), cost: math.Inf(1),
	}
	for _, subset := range s.Subsets {
		t.note("This result is about a subset of the workload: " + subset + ".")
	}
	if order := s.Sequence; order != nil && order.Untimed > 0 {
		t.note(fmt.Sprintf("The workload has %d accesses with no time, so each interval's were shuffled with seed %d "+
			"and evenly spaced. This result is about that order, "+
			"which simulate replays too.", order.Untimed, order.Seed))
	}
	t.ctx, t.cancel = context.WithCancel(caller)
	if deadline, set := t.deadline(); set {
		t.endAt(deadline)
	}
	return t, func() { t.cancel() }
}

// endAt replaces the time at which ctx ends.
func (t *trip) endAt(deadline time.Time) {
	t.cancel()
	t.ctx, t.cancel = context.WithDeadline(t.caller, deadline)
}

func (t *trip) deadline() (time.Time, bool) {
	return t.started.Add(t.options.TimeLimit), t.options.TimeLimit > 0
}

func (t *trip) note(sentence string) { t.result.Notes = append(t.result.Notes, sentence) }

func (t *trip) report(stage string) {
	gap := math.NaN()
	if !math.IsInf(t.cost, 1) {
		gap = t.cost/t.bound - 1
	}
	t.reportFigures(stage, t.bound, gap)
}

func (t *trip) reportFigures(stage string, bound, gap float64) {
	if t.options.Progress != nil {
		t.options.Progress(Progress{Stage: stage, Bound: bound, Gap: gap, Elapsed: time.Since(t.started)})
	}
}

func (t *trip) solverProgress(stage string) func(bound, gap float64) {
	return func(bound, gap float64) { t.reportFigures(stage, bound*t.model.Scale, gap) }
}

func (t *trip) secondHalf(solution *solver.Solution) error {
	t.result.Solver = solution.Solver
	switch {
	case solution.Stop == solver.Unbounded:
		return errors.New("the solver calls the model unbounded, which no model of mcperf's is; " +
			"the solution must belong to another")
	case solution.Stop.CallsInfeasible() && !t.mayLackRoom():
		return errFalselyInfeasible
	case solution.Stop.CallsInfeasible() && t.certified != nil:
		return t.acceptInfeasible()
	case solution.Stop.CallsInfeasible() && t.ranSolver:
		return t.confirmInfeasible(solution.Solver)
	case solution.Stop.CallsInfeasible():
		t.note("The file calls the model infeasible, as a solver that is cut off may do, " +
			"so that was not taken on trust.")
	case solution.Stop == solver.Limit:
		t.note("The solver stopped before it reached its tolerance.")
	}

	if t.options.Model.Integer && solution.Primal != nil {
		t.consider(storesOf(t.model, solution.Primal))
	}
	point, err := t.establishBound(solution)
	if err != nil {
		return err
	}
	if math.IsInf(t.bound, 1) {
		return t.acceptInfeasible()
	}
	if solution.Stop == solver.Optimal && point.Dual != nil { // only optimal duals are prices
		t.result.RulePrices = priceRules(t.scenario, t.model, point.Dual)
	}
	if point.Primal == nil || t.cost <= t.bound*(1+sameCost) || t.ctx.Err() != nil {
		return nil
	}
	if hasManyRequests(t.scenario, t.class) {
		err = t.improveByObject()
	} else {
		err = t.search(point)
	}
	if err != nil {
		return err
	}
	if t.result.Verified == nil && t.result.Status != Infeasible && t.quoteCeiling() {
		return t.acceptInfeasible()
	}
	return nil
}

func (t *trip) consider(rows placement.Placement) *placement.Report {
	report := t.rules.Verify(rows)
	if report.Valid && report.Cost < t.cost {
		t.cost, t.result.Placement, t.result.Verified = report.Cost, rows, report
		if !rows.IsNormal() {
			t.result.Placement = rows.Normalize()
		}
	}
	return report
}

// storesOf reads the placement out of an integer point.
func storesOf(m *compiler.Model, point []float64) placement.Placement {
	var rows placement.Placement
	for j, key := range m.ColumnKeys {
		if key.Family == compiler.Store && point[j] > 0.5 {
			first, last := m.Held(j)
			rows = append(rows, scenario.Holding{
				Node: int(key.Node), Object: int(key.Object), First: first, Last: last,
			})
		}
	}
	return rows
}
