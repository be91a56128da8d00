package scenario

import (
	"fmt"
	"slices"
)

// Metric is what a goal measures.
type Metric uint8

const (
	QoS     Metric = iota // the share of reads served within a threshold
	Average               // the mean latency of reads
)

// Goal is a latency target that must hold in each of its scopes.
type Goal struct {
	Metric Metric
	Target float64 // percent for QoS, milliseconds for Average
	Within float64 // the QoS threshold in milliseconds, inclusive
	// With neither PerNode nor PerObject the goal has one scope, overall.
	PerNode, PerObject bool
	// Nodes and Objects, sorted, limit the reads that count. Nil means all.
	Nodes, Objects []int
	Pos            Pos
}

// String gives the goal as the language writes it, without its lists of nodes
// and objects.
func (g Goal) String() string {
	scope := "overall"
	switch {
	case g.PerNode && g.PerObject:
		scope = "per node and object"
	case g.PerNode:
		scope = "per node"
	case g.PerObject:
		scope = "per object"
	}
	if g.Metric == QoS {
		return fmt.Sprintf("qos %g%% within %gms %s", g.Target, g.Within, scope)
	}
	return fmt.Sprintf("average %gms %s", g.Target, scope)
}

// WithTarget returns a copy of the scenario in which every goal of the metric
// has the given target.
func (s *Scenario) WithTarget(metric Metric, target float64) *Scenario {
	changed := *s
	changed.Goals = slices.Clone(s.Goals)
	for g := range changed.Goals {
		if changed.Goals[g].Metric == metric {
			changed.Goals[g].Target = target
		}
	}
	return &changed
}

// HasGoal reports whether any goal uses the metric.
func (s *Scenario) HasGoal(metric Metric) bool {
	return slices.ContainsFunc(s.Goals, func(g Goal) bool { return g.Metric == metric })
}
