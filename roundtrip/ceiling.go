package roundtrip

import (
	"context"
	"errors"
	"math"
	"slices"

	"mcperf/compiler"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/internal/byobject"
	"mcperf/roundtrip/internal/certificate"
	"mcperf/roundtrip/internal/solver"
	"mcperf/roundtrip/placement"
)

// ceilingTolerance keeps a ceiling within a twentieth of a point of the
// relaxation's, since the objective is at most 100.
const ceilingTolerance = 5e-4

// findCeiling sets r.ceiling, or finds that no target can be met. Each way is a
// proof: the fullest placement, the duals of a model, or trips that refute targets.
func (r *reacher) findCeiling() error {
	feasible := r.ceilingOfFullest()
	if !feasible {
		return nil
	}
	limited := r.scenario.HasDisks() || r.options.Budget > 0 || r.class.Strict
	if !limited && r.options.Keep == "" {
		return nil
	}
	if !r.scenario.HasDisks() && r.options.Keep == "" {
		// Where the money is ample, this spares a model whose optimum of 0 is slow to confirm.
		_, err := r.try(r.fullest)
		if err != nil || r.achieved >= 0 || r.result.Status == Infeasible {
			return err
		}
	}
	if !solvesByObject(r.scenario, r.class, r.options.Options) {
		// The model of a ceiling is a little larger than that of a cost.
		if err := r.ceilingOfModel(); !errors.Is(err, compiler.ErrTooLarge) {
			return err
		}
	}
	if r.options.Budget == 0 && byobject.CanReach(r.scenario, r.class) {
		return r.reachByObject()
	}
	return r.bisectCeiling()
}

// ceilingOfFullest starts from what the class could reach with room and money for
// everything. It reports whether the other goals and rules can then be kept.
func (r *reacher) ceilingOfFullest() bool {
	t, cancel := newTrip(r.ctx, r.scenario.WithTarget(scenario.QoS, 0), r.class, Options{Workers: r.options.Workers})
	defer cancel()
	feasible := t.reachable()
	r.result.Notes = t.result.Notes
	if !feasible {
		r.result.Status, r.result.Reachable, r.result.Conflicts = Infeasible, t.result.Reachable, t.result.Conflicts
		return false
	}
	r.ceiling = lowestQoS(t.rules.Reachable())
	r.fullest = r.ceiling
	return true
}

func lowestQoS(outcomes []placement.Outcome) float64 {
	lowest := 100.0
	for _, o := range outcomes {
		if o.Metric == scenario.QoS {
			lowest = min(lowest, o.Value)
		}
	}
	return lowest
}

// ceilingOfModel solves the relaxation that minimises the share of late reads.
func (r *reacher) ceilingOfModel() error {
	o := r.nextOptions("finding the ceiling")
	o.Model = compiler.Options{Literal: o.Model.Literal, Reach: true, Budget: r.options.Budget}
	o.Keep = r.options.Keep
	if o.Tolerance == 0 {
		o.Tolerance = ceilingTolerance
	}
	t, cancel := newTrip(r.ctx, r.scenario, r.class, o)
	defer cancel()
	t.report("compiling")
	var err error
	if t.model, err = compiler.Compile(r.scenario, r.class, o.Model); err != nil {
		return err
	}
	missed, finished, err := t.leastMissed()
	if err != nil {
		return err
	}
	if math.IsInf(missed, 1) {
		r.refuteAll(certifiedByDuals)
	}
	r.rough = !finished
	r.ceiling = max(0, min(r.ceiling, 100-missed*t.model.Scale))
	return nil
}

// leastMissed certifies a bound on the objective. The built-in solver makes up for
// an external one that leaves no optimal duals.
func (t *trip) leastMissed() (bound float64, finished bool, err error) {
	external, err := namedSolver(t.options)
	if err != nil {
		return 0, false, err
	}
	var solution *solver.Solution
	if external != nil {
		if solution, err = t.solveExternal(external); err != nil {
			return 0, false, err
		}
		if solution.Dual != nil {
			bound = certificate.Bound(&t.model.Model, solution.Dual)
		}
		if solution.Stop == solver.Optimal && bound >= solution.Objective*(1-ceilingTolerance)-1e-9 {
			return bound, true, nil
		}
		t.options.Keep = "" // the external solver's files stay
	}
	if solution, err = t.solveBuiltin(); err != nil {
		return 0, false, err
	}
	return max(bound, *t.certified), solution.Stop != solver.Limit, nil
}

// bisectCeiling lowers the ceiling to a target that a trip refutes.
func (r *reacher) bisectCeiling() error {
	open, target := -1.0, r.ceiling // open is the highest target that was not refuted
	for r.ceiling-open > targetPrecision && r.result.Status != Infeasible && r.ctx.Err() == nil {
		refuted, err := r.try(target)
		if err != nil {
			return err
		}
		if refuted {
			r.ceiling = target
		} else {
			open = max(target, r.achieved)
		}
		target = (max(open, 0) + r.ceiling) / 2
		if open < 0 && r.ceiling <= r.fullest/lowTargets {
			target = 0
		}
	}
	return nil
}

// After the ceiling has fallen to one in lowTargets, it is likely that no target
// can be met, and one trip at 0 settles that.
const lowTargets = 4

// nested marks the context of the trips that are made in search of a ceiling, so
// that they do not search for one in turn.
type nested struct{}

// quoteCeiling puts in the result how high the disks let the target go, if that is
// below a goal's. It reports whether the ceiling refutes the goals.
func (t *trip) quoteCeiling() bool {
	s := t.scenario
	if t.caller.Value(nested{}) != nil || !s.HasDisks() || !s.HasGoal(scenario.QoS) || t.ctx.Err() != nil {
		return false
	}
	if t.reacher == nil {
		// Whoever solved the model, the figure is the one that Reach gives by default.
		o := Options{Threads: t.options.Threads, Progress: t.options.Progress, Workers: t.options.Workers}
		if t.options.Solver == byObjectName {
			o.Solver = byObjectName
		}
		t.reacher = newReacher(t.ctx, s, t.class, ReachOptions{Options: o})
		if err := t.reacher.findCeiling(); err != nil {
			t.note("How high the disks let the target go could not be found: " + err.Error() + ".")
			t.reacher.ceiling, t.reacher.fullest = 100, 100
		}
	}
	r := t.reacher
	if r.result.Status == Infeasible {
		return r.proven
	}
	above := func(g scenario.Goal) bool { return g.Metric == scenario.QoS && g.Target > r.ceiling+sameTarget }
	if r.ceiling < r.fullest && slices.ContainsFunc(s.Goals, above) {
		t.result.AtMost = new(r.ceiling)
	}
	return !slices.ContainsFunc(s.Goals, func(g scenario.Goal) bool { return g.Metric == scenario.QoS && !above(g) })
}

// sameTarget is the points of QoS by which a ceiling must fall short to refute a
// target: well above the verifier's tolerance.
const sameTarget = 1e-6

func withoutQuotes(ctx context.Context) context.Context {
	return context.WithValue(ctx, nested{}, true)
}
