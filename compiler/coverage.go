// [5, 18]  covered[n,i,k] ≤ Σ store[m,i,k] over the holders m within the
// threshold that n may read from. An origin counts as 1.

package compiler

import (
	"mcperf/compiler/lp"
	"mcperf/dsl/scenario"
)

var (
	coveredFamily = family{
		word:     "covered",
		equation: "[6]  covered[n,i,k] in [0,1], for each threshold",
		meaning:  "1 if {node} reads {object} within {threshold} in interval {interval}",
		cause:    goalCause(scenario.QoS),
	}
	coverFamily = family{
		word:     "cover",
		equation: "[5, 18]  covered[n,i,k] − Σ store[m,i,k] ≤ 0, over the holders in time that n may read from",
		meaning:  "{node} reads {object} within {threshold} in interval {interval} only if a node that near, which it may read from, holds it",
		cause:    goalCause(scenario.QoS),
	}
)

func (b *builder) addCoverage(o *object) {
	var rows, holders []int
	for _, d := range o.demands {
		for rank, threshold := range b.thresholds {
			rows = rows[:0]
			for _, scope := range d.qos {
				if scope.threshold == rank {
					rows = append(rows, scope.row)
				}
			}
			if len(rows) == 0 {
				continue
			}
			holders = holders[:0]
			origins := 0.0
			for _, from := range b.readers[d.node].sources {
				switch {
				case from.latency > threshold:
				case b.Nodes[from.node].Role == scenario.Origin:
					origins++
				default:
					holders = append(holders, from.node)
				}
			}
			for _, cell := range d.cells {
				if cell.Reads > 0 {
					b.cover(o, cell, rank, holders, origins, rows)
				}
			}
		}
	}
}

// cover counts one cell's reads in the goal rows of one threshold.
func (b *builder) cover(o *object, cell scenario.Cell, rank int, holders []int, origins float64, rows []int) {
	n, i, reads := int(cell.Node), int(cell.Interval), float64(cell.Reads)
	possible, only := 0, None
	for _, m := range holders {
		if o.storeAt(m, i) != absent {
			possible, only = possible+1, m
		}
	}

	var covered int32
	switch reduce := !b.options.Literal; {
	case reduce && origins > 0:
		for _, row := range rows {
			b.sharedConstant(row, reads)
		}
		b.removed[coveredByOrigin]++
		return
	case reduce && possible == 0:
		b.removed[uncoverable]++
		return
	case reduce && possible == 1 && only == n:
		covered = o.storeAt(n, i)
		b.removed[coveredLocally]++
	default:
		covered = b.column(cellKey(Covered, n, i, o.index).with(rank), 0, 1)
		b.row(cellKey(CoverRow, n, i, o.index).with(rank), lp.AtMost, origins)
		for _, m := range holders {
			if store := o.storeAt(m, i); store != absent {
				b.term(store, -1)
			}
		}
		b.term(covered, 1)
	}
	for _, row := range rows {
		b.sharedTerm(row, covered, reads)
	}
}
