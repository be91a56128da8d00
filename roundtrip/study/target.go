package study

import (
	"fmt"
	"math"
	"slices"

	"mcperf/dsl/scenario"
)

// Sweep is a list of targets, each to be given to every goal of a metric. With
// no values, the goals are taken as they are written.
type Sweep struct {
	Metric scenario.Metric
	Values []float64
}

// Target says which level a result belongs to.
type Target struct {
	// QoS and Average are nil unless the goals of that metric share one target.
	QoS     *float64 `json:"qos"`
	Average *float64 `json:"average,omitempty"`
	// Label is the swept value with its unit: "99%", "120ms".
	Label string `json:"-"`
}

func (w Sweep) validate() error {
	for _, value := range w.Values {
		valid := value >= 0 && value <= 100
		if w.Metric == scenario.Average {
			valid = value >= 0 && !math.IsInf(value, 1)
		}
		if !valid {
			return fmt.Errorf("invalid options: the Sweep's target %g is out of range", value)
		}
	}
	return nil
}

// levels returns an empty level for each distinct value, loosest first.
func (w Sweep) levels(s *scenario.Scenario) []*Level {
	if len(w.Values) == 0 {
		return []*Level{{Scenario: s, Target: TargetOf(s)}}
	}
	values := slices.Compact(slices.Sorted(slices.Values(w.Values)))
	if w.Metric == scenario.Average {
		slices.Reverse(values)
	}
	var levels []*Level
	for _, value := range values {
		changed := s.WithTarget(w.Metric, value)
		target := TargetOf(changed)
		target.Label = label(w.Metric, value)
		levels = append(levels, &Level{Scenario: changed, Target: target, metric: w.Metric, value: &value})
	}
	return levels
}

// TargetOf describes a scenario's goals as they stand.
func TargetOf(s *scenario.Scenario) Target {
	t := Target{QoS: sharedTarget(s, scenario.QoS), Average: sharedTarget(s, scenario.Average)}
	t.Label = "the file's goals"
	switch {
	case t.QoS != nil && !s.HasGoal(scenario.Average):
		t.Label = label(scenario.QoS, *t.QoS)
	case t.Average != nil && !s.HasGoal(scenario.QoS):
		t.Label = label(scenario.Average, *t.Average)
	}
	return t
}

func sharedTarget(s *scenario.Scenario, metric scenario.Metric) *float64 {
	var shared *float64
	for _, goal := range s.Goals {
		if goal.Metric != metric {
			continue
		}
		if shared != nil && *shared != goal.Target {
			return nil
		}
		shared = new(goal.Target)
	}
	return shared
}

func label(metric scenario.Metric, value float64) string {
	if metric == scenario.QoS {
		return fmt.Sprintf("%g%%", value)
	}
	return fmt.Sprintf("%gms", value)
}
