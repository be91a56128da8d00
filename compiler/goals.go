// [2]  Σ reads[n,i,k]·covered[n,i,k]              ≥ target·Σ reads
// [7]  Σ reads[n,i,k]·latency[n,m]·route[n,m,i,k] ≤ target·Σ reads
//
// There is one row for each scope that has counted reads. Where reads are metered,
// the routes that are in time stand for covered.

package compiler

import (
	"slices"

	"mcperf/compiler/lp"
	"mcperf/compiler/problem"
	"mcperf/dsl/scenario"
)

var (
	qosFamily = family{
		word:     "qos",
		equation: "[2]  Σ reads·covered ≥ target·Σ reads; metered reads count their routes in time",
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

// addGoalRows adds the rows of all scopes, goal by goal.
func (b *builder) addGoalRows() error {
	b.scopeRow = make([]int, len(b.Scopes))
	b.nextOwnRow = make([]int, len(b.Goals))
	o := b.NewObject()
	for goal, g := range b.Goals {
		for number, scope := range b.Scopes {
			if scope.Goal == goal {
				b.scopeRow[number] = b.addGoalRow(scope)
			}
		}
		b.nextOwnRow[goal] = b.nextShared
		for k := 0; g.PerObject && k < len(b.Objects); k++ {
			o.Load(k)
			for _, scope := range o.OwnScopes {
				if scope.Goal == goal {
					b.addGoalRow(scope)
				}
			}
			if err := checkSharedRows(b.nextShared); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *builder) addGoalRow(scope problem.Scope) int {
	row := sharedRow{key: cellKey(QoSRow, scope.Node, None, scope.Object).with(scope.Goal), reads: float64(scope.Reads)}
	switch {
	case b.Goals[scope.Goal].Metric == scenario.Average:
		row.key.Family, row.sense, row.rhs = AverageRow, lp.AtMost, b.Allowance(scope)
	case b.options.Reach:
		return b.addReachRow(row)
	default:
		row.sense, row.rhs = lp.AtLeast, b.ReadsNeeded(scope)
	}
	return b.sharedRow(row)
}

// findOwnRows extends scopeRow to an object's own scopes. Objects come in order.
func (b *builder) findOwnRows(o *problem.Object) {
	b.scopeRow = b.scopeRow[:len(b.Scopes)]
	for _, scope := range o.OwnScopes {
		b.scopeRow = append(b.scopeRow, b.nextOwnRow[scope.Goal])
		b.nextOwnRow[scope.Goal]++
	}
}

// appendGoalRows appends the rows that a demand counts in, of some of its goals.
func (b *builder) appendGoalRows(rows []int, d *problem.Demand, wanted func(*scenario.Goal) bool) []int {
	for at, goal := range d.Goals {
		if wanted(&b.Goals[goal]) {
			rows = append(rows, b.scopeRow[d.Scopes[at]])
		}
	}
	return rows
}

// scopeReads returns the counted reads behind a goal row.
func (m *Model) scopeReads(key Key) int64 {
	return int64(m.ScopeReads[slices.Index(m.RowKeys, key)])
}
