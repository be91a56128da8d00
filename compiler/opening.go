// [13]  cost += Σ ζ·open[m]
// [14]  open[m] ≥ store[m,i,k]

package compiler

import (
	"mcperf/compiler/lp"
	"mcperf/compiler/problem"
)

var (
	openFamily = family{
		word:     "open",
		equation: "[13, 15]  open[m] in [0,1], priced for opening",
		meaning:  "1 if {node} is ever used",
		cause:    openCause,
	}
	openedFamily = family{
		word:     "opened",
		equation: "[14]  store[m,i,k] − open[m] ≤ 0",
		meaning:  "{node} holds {object} in interval {interval} only if it is open",
		cause:    openCause,
	}
)

func (b *builder) addOpenColumns() {
	b.openColumn = make([]int32, len(b.Nodes))
	for _, m := range b.Servers {
		b.openColumn[m] = absent
		if price := b.Nodes[m].Open; price > 0 {
			b.openColumn[m] = b.column(nodeKey(Open, m), price, 1)
		}
	}
}

func (b *builder) addOpenRows(o *problem.Object) {
	for _, s := range b.stores {
		if open := b.openColumn[s.node]; open != absent {
			b.row(cellKey(OpenRow, s.node, s.Last, o.Index), lp.AtMost, 0)
			b.term(open, -1)
			b.term(s.column, 1)
		}
	}
}
