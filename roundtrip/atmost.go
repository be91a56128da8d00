package roundtrip

import (
	"cmp"
	"context"
	"errors"

	"mcperf/dsl/scenario"
)

// AtMost is the first half of Reach: the certified ceiling on one target for all QoS goals, in
// percent, with no search for a placement near it. It is nil if no target can be met.
func AtMost(ctx context.Context, s *scenario.Scenario, class scenario.Class, o Options) (*float64, error) {
	_, err := namedSolver(o)
	if err = cmp.Or(err, s.CheckClass(class)); err != nil {
		return nil, err
	}
	if !s.HasGoal(scenario.QoS) {
		return nil, errors.New("there is no qos goal to raise")
	}
	if o.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, o.TimeLimit)
		defer cancel()
	}
	r := newReacher(ctx, s, class, ReachOptions{Options: o})
	if err := r.findCeiling(); err != nil || r.result.Status == Infeasible {
		return nil, err
	}
	return new(max(r.ceiling, r.achieved)), nil
}
