// Σ_m store[m,i,k] ≥ count − masters, in each interval after the object's first
// access, and from interval 0 if it has an initial copy. In the per-access model the
// object's own accesses and the last of all are enough: no copy is made in between.

package compiler

import (
	"slices"

	"mcperf/compiler/lp"
	"mcperf/compiler/problem"
	"mcperf/dsl/scenario"
)

var leastCopiesFamily = family{
	word:     "least_copies",
	equation: "Σ_m store[m,i,k] ≥ count − masters, after the first access",
	meaning:  "{object} has enough copies beside its masters in interval {interval}",
	cause:    leastCopiesCause,
}

func leastCopiesCause(p *problem.Problem, key Key) []scenario.Pos {
	var places []scenario.Pos
	for _, rule := range p.Copies {
		if key.Object == None || rule.Objects == nil || slices.Contains(rule.Objects, int(key.Object)) {
			places = append(places, rule.Pos)
		}
	}
	return places
}

func (b *builder) addLeastCopiesRows(o *problem.Object) {
	count, from := o.LeastCopies()
	if count == 0 {
		return
	}
	stores := b.storesByInterval()
	for _, moment := range o.Moments {
		i := int(moment.Interval)
		if i < from {
			continue
		}
		b.row(cellKey(LeastCopiesRow, None, i, o.Index), lp.AtLeast, float64(count))
		for ; len(stores) > 0 && stores[0].Last <= i; stores = stores[1:] {
			if stores[0].Last == i {
				b.term(stores[0].column, 1)
			}
		}
	}
}
