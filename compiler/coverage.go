// [5, 18]  covered[n,i,k] ≤ Σ store[m,i,k] over the holders m within the
// threshold that n may read from. A master counts as 1. Metered reads have routes
// in place of this, so that none is timed from one copy and paid from another.

package compiler

import (
	"mcperf/compiler/lp"
	"mcperf/compiler/problem"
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
		meaning: "{node} reads {object} within {threshold} in interval {interval} " +
			"only if a node that near, which it may read from, holds it",
		cause: goalCause(scenario.QoS),
	}
)

func (b *builder) addCoverage(o *problem.Object) {
	if b.Prices.Metered {
		return
	}
	var rows []int
	for at := range o.Demands {
		d := &o.Demands[at]
		for rank, threshold := range b.Thresholds {
			rows = b.appendGoalRows(rows[:0], d, func(g *scenario.Goal) bool {
				return g.Metric == scenario.QoS && g.Within == threshold
			})
			if len(rows) == 0 {
				continue
			}
			masters, servers := within(d.Masters, threshold), within(d.Servers, threshold)
			for c, cell := range d.Cells {
				if cell.Reads > 0 {
					b.cover(o, cell, rank, o.StepsOf(d, c)[:servers], masters, rows)
				}
			}
		}
	}
}

// within counts the sources that are in time. They come first.
func within(sources []problem.Source, threshold float64) int {
	count := 0
	for count < len(sources) && sources[count].Latency <= threshold {
		count++
	}
	return count
}

// cover counts one cell's reads in the goal rows of one threshold.
func (b *builder) cover(o *problem.Object, cell scenario.Cell, rank int, steps []int32, masters int, rows []int) {
	n, i, reads := int(cell.Node), int(cell.Interval), float64(cell.Reads)
	possible, only := 0, int32(None)
	for _, step := range steps {
		if step != None {
			possible, only = possible+1, step
		}
	}

	var covered int32
	switch reduce := b.Form != problem.Literal; {
	case reduce && masters > 0:
		for _, row := range rows {
			b.sharedConstant(row, reads)
		}
		b.removed[coveredByOrigin]++
		return
	case reduce && possible == 0:
		b.removed[uncoverable]++
		return
	case reduce && possible == 1 && o.Holders[o.Steps[only].Holder].Node == n:
		covered = b.stepColumn[only]
		b.removed[coveredLocally]++
	default:
		covered = b.column(cellKey(Covered, n, i, o.Index).with(rank), 0, 1)
		b.row(cellKey(CoverRow, n, i, o.Index).with(rank), lp.AtMost, float64(masters))
		for _, step := range steps {
			if step != None {
				b.term(b.stepColumn[step], -1)
			}
		}
		b.term(covered, 1)
	}
	for _, row := range rows {
		b.sharedTerm(row, covered, reads)
	}
}
