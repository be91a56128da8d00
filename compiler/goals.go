// [2]  Σ reads[n,i,k]·covered[n,i,k]              ≥ target·Σ reads
// [7]  Σ reads[n,i,k]·latency[n,m]·route[n,m,i,k] ≤ target·Σ reads
//
// There is one row for each scope that has counted reads.

package compiler

import (
	"math"
	"slices"

	"mcperf/compiler/lp"
	"mcperf/dsl/scenario"
)

var (
	qosFamily = family{
		word:     "qos",
		equation: "[2]  Σ reads·covered ≥ target·Σ reads",
		meaning:  "{scope} meet goal {goal}",
		cause:    goalCause(scenario.QoS),
	}
	averageFamily = family{
		word:     "average",
		equation: "[7]  Σ reads·latency·route ≤ target·Σ reads",
		meaning:  "{scope} meet goal {goal}",
		cause:    goalCause(scenario.Average),
	}
)

// goal is a scenario's goal with the counted reads of each of its scopes.
type goal struct {
	scenario.Goal
	threshold int // its rank in plan.thresholds
	scopes    []scopeID
	reads     map[scopeID]int64
}

// scopeID names a scope. Either part is None if the scope spans all.
type scopeID struct{ node, object int32 }

// goalRows finds the shared row of each of one goal's scopes.
type goalRows map[scopeID]int

// scope is a goal row as one node's reads of one object see it.
type scope struct {
	row       int
	threshold int
}

// scopeOf returns the scope that a node's reads of an object fall in.
func (g *goal) scopeOf(node, object int) (scopeID, bool) {
	id := scopeID{None, None}
	if g.PerNode {
		id.node = int32(node)
	}
	if g.PerObject {
		id.object = int32(object)
	}
	return id, listed(g.Nodes, node) && listed(g.Objects, object)
}

func listed(sorted []int, member int) bool {
	_, found := slices.BinarySearch(sorted, member)
	return found || sorted == nil
}

func (p *plan) planGoals() {
	for _, g := range p.Goals {
		if g.Metric == scenario.QoS {
			p.thresholds = append(p.thresholds, g.Within)
		}
	}
	slices.Sort(p.thresholds)
	p.thresholds = slices.Compact(p.thresholds)
	for _, g := range p.Goals {
		p.goals = append(p.goals, goal{Goal: g, threshold: slices.Index(p.thresholds, g.Within), reads: map[scopeID]int64{}})
	}

	var reads int64
	for at, cell := range p.Demand {
		if p.counted(cell) {
			reads += cell.Reads
		}
		lastOfRun := at+1 == len(p.Demand) || p.Demand[at+1].Node != cell.Node || p.Demand[at+1].Object != cell.Object
		if !lastOfRun || reads == 0 {
			continue
		}
		for g := range p.goals {
			p.goals[g].addReads(int(cell.Node), int(cell.Object), reads)
		}
		reads = 0
	}
}

func (g *goal) addReads(node, object int, reads int64) {
	id, applies := g.scopeOf(node, object)
	if !applies {
		return
	}
	if g.reads[id] == 0 {
		g.scopes = append(g.scopes, id)
	}
	g.reads[id] += reads
}

func (b *builder) addGoalRows() {
	for index, g := range b.goals {
		rows := goalRows{}
		for _, id := range g.scopes {
			reads := float64(g.reads[id])
			row := sharedRow{key: cellKey(QoSRow, int(id.node), None, int(id.object)).with(index), reads: reads}
			if g.Metric == scenario.QoS {
				row.sense, row.rhs = lp.AtLeast, b.readsNeeded(g.Target, reads)
			} else {
				row.key.Family, row.sense, row.rhs = AverageRow, lp.AtMost, g.Target*reads
			}
			rows[id] = b.sharedRow(row)
		}
		b.goalRows = append(b.goalRows, rows)
	}
}

// readsNeeded rounds up, since a placement serves whole reads. The margin keeps
// 99.9% of 1000 from becoming 1000 through a rounding error.
func (p *plan) readsNeeded(percent, reads float64) float64 {
	if p.options.Literal {
		return percent * reads / 100
	}
	return max(0, math.Ceil((percent-1e-9)*reads/100))
}

// findScopes notes the goal rows that each node's reads of the object count in.
func (b *builder) findScopes(o *object) {
	for at := range o.demands {
		d := &o.demands[at]
		for index := range b.goals {
			g := &b.goals[index]
			id, applies := g.scopeOf(d.node, o.index)
			if !applies {
				continue
			}
			found := scope{row: b.goalRows[index][id], threshold: g.threshold}
			if g.Metric == scenario.QoS {
				d.qos = append(d.qos, found)
			} else {
				d.averages = append(d.averages, found)
			}
		}
	}
}
