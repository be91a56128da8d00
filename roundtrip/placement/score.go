package placement

import (
	"iter"
	"math"

	"mcperf/dsl/scenario"
)

// tolerance is how far a goal may fall short of its target, in points of QoS
// or milliseconds, so that the order of a sum decides nothing.
const tolerance = 1e-9

// Scorecard judges reads against a scenario's goals and its penalty. Verify
// fills one from a placement; a simulation of a heuristic that acts within
// intervals can fill one read by read.
type Scorecard struct {
	scenario *scenario.Scenario
	goals    []goalScore
	lateness float64 // milliseconds past the penalty's threshold, over all served reads
	unserved []bool  // by node
}

type goalScore struct {
	scenario.Goal
	nodes, objects []bool // nil if all count
	tallies        []tally
	// A goal per node and object has tallies only for the pairs seen.
	pairs     []scope
	pairIndex map[scope]int
}

// A scope is a node and an object, either of which may be all.
type scope struct{ node, object int }

const all = -1

// A tally sums reads and, by the metric, those in time or their latencies.
type tally struct{ reads, sum float64 }

// NewScorecard returns a scorecard with no reads.
func NewScorecard(s *scenario.Scenario) *Scorecard {
	card := &Scorecard{scenario: s, unserved: make([]bool, len(s.Nodes))}
	for _, goal := range s.Goals {
		g := goalScore{Goal: goal, nodes: marks(goal.Nodes, len(s.Nodes)), objects: marks(goal.Objects, len(s.Objects))}
		switch {
		case goal.PerNode && goal.PerObject:
			g.pairIndex = make(map[scope]int)
		case goal.PerNode:
			g.tallies = make([]tally, len(s.Nodes))
		case goal.PerObject:
			g.tallies = make([]tally, len(s.Objects))
		default:
			g.tallies = make([]tally, 1)
		}
		card.goals = append(card.goals, g)
	}
	return card
}

func marks(members []int, size int) []bool {
	if members == nil {
		return nil
	}
	marked := make([]bool, size)
	for _, member := range members {
		marked[member] = true
	}
	return marked
}

// Add counts reads, at least one and none from the warm-up, that waited for
// the latency. It is +Inf for reads that nothing served.
func (c *Scorecard) Add(node, object int, reads int64, latency float64) {
	count := float64(reads)
	if latency > math.MaxFloat64 {
		c.unserved[node] = true
	} else if late := latency - c.scenario.Prices.LateAfter; late > 0 {
		c.lateness += count * late
	}
	for at := range c.goals {
		g := &c.goals[at]
		if g.nodes != nil && !g.nodes[node] || g.objects != nil && !g.objects[object] {
			continue
		}
		t := g.tally(node, object)
		t.reads += count
		if g.Metric == scenario.Average {
			t.sum += count * latency
		} else if latency <= g.Within {
			t.sum += count
		}
	}
}

func (g *goalScore) tally(node, object int) *tally {
	at := 0
	switch {
	case g.pairIndex != nil:
		at = g.pair(scope{node, object})
	case g.PerNode:
		at = node
	case g.PerObject:
		at = object
	}
	return &g.tallies[at]
}

func (g *goalScore) pair(pair scope) int {
	if last := len(g.pairs) - 1; last >= 0 && g.pairs[last] == pair {
		return last
	}
	at, seen := g.pairIndex[pair]
	if !seen {
		at = len(g.pairs)
		g.pairIndex[pair] = at
		g.pairs = append(g.pairs, pair)
		g.tallies = append(g.tallies, tally{})
	}
	return at
}

// values yields what the goal measures in each scope that has reads.
func (g *goalScore) values() iter.Seq2[scope, float64] {
	return func(yield func(scope, float64) bool) {
		for at, t := range g.tallies {
			if t.reads == 0 {
				continue
			}
			where := scope{all, all}
			switch {
			case g.pairIndex != nil:
				where = g.pairs[at]
			case g.PerNode:
				where.node = at
			case g.PerObject:
				where.object = at
			}
			value := t.sum / t.reads
			if g.Metric == scenario.QoS {
				value = 100 * t.sum / t.reads
			}
			if !yield(where, value) {
				return
			}
		}
	}
}

// Outcomes returns each goal's worst scope, in the scenario's order of goals.
// A goal that no read counts towards is met.
func (c *Scorecard) Outcomes() []Outcome {
	outcomes := make([]Outcome, len(c.goals))
	for at := range c.goals {
		g := &c.goals[at]
		worst, worstValue := scope{all, all}, 0.0
		if g.Metric == scenario.QoS {
			worstValue = 100
		}
		for where, value := range g.values() {
			if shortfall(g.Metric, value, worstValue) > 0 {
				worst, worstValue = where, value
			}
		}
		outcomes[at] = c.outcome(g.Goal, worst, worstValue)
	}
	return outcomes
}

func (c *Scorecard) outcome(goal scenario.Goal, where scope, value float64) Outcome {
	o := Outcome{
		Goal: goal.String(), Pos: goal.Pos, Metric: goal.Metric,
		Target: goal.Target, Value: value, Met: meets(goal.Metric, value, goal.Target),
	}
	if where.node != all {
		o.Node = c.scenario.Nodes[where.node].Name
	}
	if where.object != all {
		o.Object = c.scenario.Objects[where.object].Name
	}
	return o
}

// Penalty returns the price of the late reads, and whether it is finite. If it
// is not, the amount leaves out the reads that nothing served.
func (c *Scorecard) Penalty() (amount float64, finite bool) {
	price := c.scenario.Prices.Penalty.Amount
	return price * c.lateness, price == 0 || len(c.unservedNodes()) == 0
}

func (c *Scorecard) unservedNodes() []int {
	var nodes []int
	for n, unserved := range c.unserved {
		if unserved {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

// shortfall is positive when a value is worse than the target.
func shortfall(metric scenario.Metric, value, target float64) float64 {
	if metric == scenario.QoS {
		return target - value
	}
	return value - target
}

func meets(metric scenario.Metric, value, target float64) bool {
	if metric == scenario.QoS {
		return value >= target-tolerance
	}
	return value <= target+tolerance
}
