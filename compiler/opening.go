// [13]  cost += Σ ζ·open[m]
// [14]  open[m] ≥ store[m,i,k]

package compiler

import "mcperf/compiler/lp"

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
	for _, m := range b.servers {
		b.openColumn[m] = absent
		if price := b.Nodes[m].Open; price > 0 {
			b.openColumn[m] = b.column(nodeKey(Open, m), price, 1)
		}
	}
}

func (b *builder) addOpenRows(o *object) {
	for _, m := range b.servers {
		if b.openColumn[m] == absent {
			continue
		}
		for i, store := range timeline(o, o.store, m) {
			if store != absent {
				b.row(cellKey(OpenRow, m, i, o.index), lp.AtMost, 0)
				b.term(b.openColumn[m], -1)
				b.term(store, 1)
			}
		}
	}
}
