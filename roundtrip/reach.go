package roundtrip

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

// ReachOptions control Reach. The time limit is for the whole search, and Keep gets
// the files of the ceiling's model.
type ReachOptions struct {
	Options
	// Budget is the most that a placement may cost, or 0 for no limit.
	Budget float64
}

// ReachResult says how high one target for all QoS goals can go, in percent. A
// figure that is not known is nil.
type ReachResult struct {
	Class  string `json:"class"`
	Solver string `json:"solver"`
	// Status is Bounded if there is a ceiling but no placement, and Infeasible if
	// not even a target of 0 can be met.
	Status Status   `json:"status"`
	Budget *float64 `json:"budget,omitempty"`

	// AtMost is certified: no placement of the class meets a higher target.
	AtMost   *float64 `json:"at_most"`
	Validity Validity `json:"validity"`

	// Achieved is the target that Placement meets, at Cost.
	Achieved  *float64             `json:"achieved"`
	Cost      *float64             `json:"cost"`
	Breakdown *placement.Breakdown `json:"breakdown"`
	Placement placement.Placement  `json:"-"`
	Verified  *placement.Report    `json:"verified,omitempty"`

	// Reachable and Conflicts hold, if Infeasible, the other goals and rules that fail.
	Reachable []placement.Outcome  `json:"reachable,omitempty"`
	Conflicts []placement.Conflict `json:"conflicts,omitempty"`

	Notes       []string `json:"notes,omitempty"`
	Interrupted bool     `json:"interrupted,omitempty"`
	Seconds     float64  `json:"seconds"`
	// Exchange is set if there were workers.
	Exchange *Exchange `json:"exchange,omitempty"`
}

// Reach finds the highest target that all QoS goals can share, within the disks and
// the budget and while the other goals and rules hold. Like Solve, it returns what
// it has proved if ctx ends or time runs out.
func Reach(ctx context.Context, s *scenario.Scenario, class scenario.Class, o ReachOptions) (*ReachResult, error) {
	_, err := namedSolver(o.Options)
	if err = cmp.Or(err, s.CheckClass(class), o.Workers.check(s, class, o.Options)); err != nil {
		return nil, err
	}
	switch {
	case !s.HasGoal(scenario.QoS):
		return nil, errors.New("there is no qos goal to raise; state one for its threshold, as in: qos 90% within 50ms")
	case !(o.Budget >= 0) || math.IsInf(o.Budget, 1):
		return nil, errors.New("a budget is a finite cost above 0")
	}
	if o.Workers == nil {
		return reach(ctx, s, class, o)
	}
	var result *ReachResult
	exchange, err := o.Workers.during(ctx, func(ctx context.Context) (err error) {
		result, err = reach(ctx, s, class, o)
		return err
	})
	if err != nil {
		return nil, err
	}
	result.Exchange = exchange
	return result, nil
}

func reach(ctx context.Context, s *scenario.Scenario, class scenario.Class, o ReachOptions) (*ReachResult, error) {
	limited, cancel := ctx, context.CancelFunc(func() {})
	if o.TimeLimit > 0 {
		limited, cancel = context.WithTimeout(ctx, o.TimeLimit)
	}
	defer cancel()
	r := newReacher(limited, s, class, o)
	if err := r.findCeiling(); err != nil {
		return nil, err
	}
	if err := r.findPlacement(); err != nil {
		return nil, err
	}
	r.result.Interrupted = ctx.Err() != nil
	return r.conclude()
}

// targetPrecision is the points of QoS at which a search for a target stops. With
// the solver's tolerance, that leaves a ceiling within a tenth of a point.
const targetPrecision = 0.05

// A reacher searches the targets of one scenario and class.
type reacher struct {
	ctx      context.Context
	scenario *scenario.Scenario
	class    scenario.Class
	options  ReachOptions
	started  time.Time

	fullest, ceiling float64 // the first ignores disks and the budget
	achieved         float64 // -1 while there is no placement
	failed           float64 // the lowest target above achieved at which no placement was found, or +Inf
	proven           bool    // that no target can be met
	rough            bool    // the ceiling's solver stopped short of its tolerance
	warm             *Result
	result           ReachResult
}

func newReacher(ctx context.Context, s *scenario.Scenario, class scenario.Class, o ReachOptions) *reacher {
	return &reacher{
		ctx: withoutQuotes(ctx), scenario: s, class: class, options: o, started: time.Now(),
		fullest: 100, ceiling: 100, achieved: -1, failed: math.Inf(1), proven: true,
		result: ReachResult{Class: class.Name, Solver: "none"},
	}
}

func (r *reacher) note(sentence string) { r.result.Notes = append(r.result.Notes, sentence) }

// nextOptions gives a trip half the time that is left, so that others can follow.
func (r *reacher) nextOptions(stage string) Options {
	o := r.options.Options
	o.Keep, o.Warm = "", nil
	if deadline, limited := r.ctx.Deadline(); limited {
		o.TimeLimit = max(time.Millisecond, time.Until(deadline)/2)
	}
	if report := o.Progress; report != nil {
		o.Progress = func(p Progress) {
			report(Progress{Stage: stage + ": " + p.Stage, Bound: math.NaN(), Gap: math.NaN(),
				Elapsed: time.Since(r.started)})
		}
	}
	return o
}

// findPlacement steps down from the ceiling, in growing steps because the answer is
// usually near it, and then bisects between a success and a failure.
func (r *reacher) findPlacement() error {
	const growth = 4
	step := targetPrecision
	for r.result.Status != Infeasible && r.ctx.Err() == nil {
		top := min(r.ceiling, r.failed)
		target := top - step
		switch {
		case r.achieved >= 0 && top-r.achieved <= targetPrecision+sameTarget || r.failed == 0:
			return nil
		case top == r.fullest && r.failed > top: // a placement may well meet this exactly
			target = top
		case r.achieved >= 0:
			target = max(target, (r.achieved+top)/2)
			fallthrough
		default:
			step *= growth
		}
		if _, err := r.try(max(target, 0)); err != nil {
			return err
		}
	}
	return nil
}

// try makes a trip at one target, and reports whether it proves that none so high can be met.
func (r *reacher) try(target float64) (refuted bool, err error) {
	o := r.nextOptions(fmt.Sprintf("trying %.2f%%", target))
	o.Warm = r.warm
	found, err := Solve(r.ctx, r.scenario.WithTarget(scenario.QoS, target), r.class, o)
	if err != nil {
		return false, err
	}
	r.result.Solver = found.Solver
	if found.Bound != nil {
		r.warm = found
	}
	if found.Cost != nil && r.affords(*found.Cost) {
		r.keep(found)
		return false, nil
	}
	r.failed = min(r.failed, target)
	tooDear := found.Certified && found.Bound != nil && !r.affords(*found.Bound)
	switch {
	case target > 0:
	case tooDear:
		r.refuteAll("Even at a target of 0, no placement costs less than " + boundText(*found.Bound) + ".")
	case found.Status == Infeasible:
		r.refuteAll(found.basis)
		r.proven = found.proven
	}
	return tooDear || found.Status == Infeasible && found.proven, nil
}

func (r *reacher) affords(cost float64) bool {
	return r.options.Budget == 0 || cost <= r.options.Budget*(1+sameCost)
}

// keep takes a placement that meets its trip's target, and perhaps a higher one.
func (r *reacher) keep(found *Result) {
	if met := lowestQoS(found.Verified.Goals); met > r.achieved {
		r.achieved, r.result.Placement = met, found.Placement
		r.options.Workers.tell(saveRows)
	}
	if r.failed <= r.achieved { // rounding missed there what it found here
		r.failed = math.Inf(1)
	}
}

func (r *reacher) refuteAll(basis string) {
	r.result.Status = Infeasible
	r.note("Whatever the target, the other goals and rules cannot be kept " + r.limits() + ". " + basis)
}

func (r *reacher) limits() string {
	switch limits := limitsOf(r.scenario, r.class); {
	case r.options.Budget == 0:
		return limits
	case limits == "":
		return "within the budget"
	default:
		return limits + ", and within the budget"
	}
}

func (r *reacher) conclude() (*ReachResult, error) {
	result := &r.result
	result.Validity, result.Seconds = ValidityOf(r.scenario, r.class), time.Since(r.started).Seconds()
	if r.options.Budget > 0 {
		result.Budget = new(r.options.Budget)
	}
	if result.Status == Infeasible {
		return result, nil
	}
	if (r.ctx.Err() != nil || r.rough) && r.ceiling-r.achieved > 2*targetPrecision {
		r.note("The search stopped short of its tolerance, so the two figures may be further apart than they need be.")
	}
	if r.achieved < 0 {
		result.Status, result.AtMost = Bounded, new(r.ceiling)
		r.note("No placement was found that keeps the other goals and rules, at any target.")
		return result, nil
	}
	r.options.Workers.tell(restoreRows)
	rules := r.options.Workers.verifier(r.scenario.WithTarget(scenario.QoS, r.achieved), r.class)
	report := rules.Verify(result.Placement)
	if !report.Valid || r.achieved > r.ceiling+sameTarget {
		return nil, fmt.Errorf("internal error: a placement for %g%% is invalid, or passes the ceiling of %g%%",
			r.achieved, r.ceiling)
	}
	result.Status, result.AtMost, result.Achieved = Solved, new(max(r.ceiling, r.achieved)), new(r.achieved)
	result.Verified, result.Cost, result.Breakdown = report, &report.Cost, &report.Breakdown
	return result, nil
}
