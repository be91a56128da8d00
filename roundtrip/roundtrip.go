// Package roundtrip takes a scenario to a proven bound and a verified placement.
//
// A trip has two halves. The first compiles the model and has it solved. The
// second trusts nothing that the solver says: it derives the bound from the dual
// values, rounds the point into a placement, tightens the bound by branching
// where that closes a real gap, and has package placement, which knows nothing
// of the model, verify and price the result. Round runs the second half alone,
// on a solution from anywhere.
package roundtrip

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"time"

	"mcperf/compiler"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/internal/solver"
)

// Options control a trip. The zero value solves the reduced relaxation with the
// most suitable solver at hand.
type Options struct {
	Model compiler.Options
	// Solver is "auto" (or empty), "builtin", "by-object", "highs", "glpk" or "cbc".
	Solver string
	// Command runs any other solver, without a shell. In it {model} and
	// {solution} stand for the files to read and to write.
	Command string
	// Tolerance is the distance from the optimum, as a fraction, at which a solver
	// may stop. Zero means 0.001, or an exact optimum for an integer model.
	Tolerance float64
	// TimeLimit is 0 for none. An external solver gets most of it, and the rest is
	// kept to certify a bound and to round.
	TimeLimit time.Duration
	Threads   int // 0 for one on each core; it changes no result
	// Keep names a folder in which to leave the model, the solver's command and
	// log, and the solution.
	Keep string
	// Warm is a result for the same scenario and class at another target, for the
	// built-in solver to start from.
	Warm *Result
	// Workers, if set, hold the objects. The solver is then by-object, and a result has no rows.
	Workers *Workers
	// Progress, if set, is called often from the goroutine that called Solve.
	Progress func(Progress)
}

// Solve bounds the cost of a class and finds a placement near the bound. An
// unreachable goal is a Result, not an error. So is the end of ctx or of the time
// limit, which leaves whatever had been proved by then.
func Solve(ctx context.Context, s *scenario.Scenario, class scenario.Class, o Options) (*Result, error) {
	external, err := namedSolver(o)
	if err = cmp.Or(err, s.CheckClass(class), o.Workers.check(s, class, o)); err != nil {
		return nil, err
	}
	if o.Workers.idle() {
		var result *Result
		exchange, err := o.Workers.during(ctx, func(ctx context.Context) (err error) {
			result, err = runByObject(ctx, s, class, o)
			return err
		})
		if err != nil {
			return nil, err
		}
		result.Exchange = exchange
		return result, nil
	}
	if solvesByObject(s, class, o) {
		return runByObject(ctx, s, class, o)
	}
	return run(ctx, s, class, o, func(t *trip) (*solver.Solution, error) {
		if o.Solver == byObjectName && external == nil {
			t.note("The objects are few, so the built-in solver took them all together.")
		} else if external == nil && o.Solver != builtinName {
			if external, err = autoSolver(t.model, o); err != nil {
				return nil, err
			}
		}
		if external == nil {
			return t.solveBuiltin()
		}
		return t.solveExternal(external)
	})
}

// Round is the second half of Solve. The solution is a file from any supported
// solver, for the model that the scenario, the class and o.Model compile to.
func Round(
	ctx context.Context, s *scenario.Scenario, class scenario.Class, solution io.Reader, o Options,
) (*Result, error) {
	return run(ctx, s, class, o, func(t *trip) (*solver.Solution, error) {
		t.report("reading the solution")
		found, err := t.readSolution(solution)
		if err != nil {
			return nil, fmt.Errorf("cannot use the solution: %w", err)
		}
		return found, nil
	})
}

// run makes a trip, with firstHalf to supply the solution.
func run(
	ctx context.Context, s *scenario.Scenario, class scenario.Class, o Options,
	firstHalf func(*trip) (*solver.Solution, error),
) (*Result, error) {
	t, cancel := newTrip(ctx, s, class, o)
	defer cancel()
	// The model's size is checked first, since all else takes time to match.
	t.report("compiling")
	var err error
	if t.model, err = compiler.Compile(s, class, o.Model); err != nil {
		return nil, err
	}
	feasible := t.reachable()
	if !feasible {
		return t.conclude()
	}
	solution, err := firstHalf(t)
	if err != nil {
		return nil, err
	}
	if err := t.secondHalf(solution); err != nil {
		return nil, err
	}
	if err := t.narrowByObject(); err != nil {
		return nil, err
	}
	return t.conclude()
}
