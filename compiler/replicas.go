// [17, 17a]  Σ_m store[m,i,k] ≤ R, with one R for all objects or one each.
// Every slot is paid for at the cheapest storage price. With a capacity too,
// only the capacity is paid, and Σ_k w[k]·R[k] ≤ Σ_m C[m].

package compiler

import (
	"cmp"
	"slices"

	"mcperf/compiler/problem"
	"mcperf/dsl/scenario"
)

var (
	replicasFamily = family{
		word:     "replicas",
		equation: "[17, 17a]  R, priced for storage at the cheapest server, used or not",
		meaning:  "the number of copies reserved for {object|every object}",
		cause:    classCause,
	}
	copiesFamily = family{
		word:     "copies",
		equation: "[17, 17a]  Σ_m store[m,i,k] − R ≤ 0, or = 0 if strict",
		meaning:  "the copies of {object} in interval {interval} keep to its replica count",
		cause:    classCause,
	}
	budgetFamily = family{
		word:     "budget",
		equation: "Σ_k w[k]·R[k] − Σ_m C[m] ≤ 0",
		meaning:  "the servers' capacities have room for all reserved replicas, in units of {unit}",
		cause:    classCause,
	}
)

func (b *builder) addReplicaCounts() {
	if b.Class.Replicas == scenario.Uniform && len(b.Servers) > 0 {
		b.replicaColumn = b.addReplicaColumn(None, b.Weights.Total)
	}
}

func (b *builder) addReplicaColumn(object int, weight float64) int32 {
	column := b.column(cellKey(Replicas, None, None, object), b.ReplicaPrice()*weight, float64(len(b.Servers)))
	if b.HasBudget() {
		b.sharedTerm(b.budgetRow, column, weight/b.capacityUnit)
	}
	return column
}

func (b *builder) addReplicaRows(o *problem.Object) {
	if !b.HasReplicaCount() || len(b.Servers) == 0 {
		return
	}
	if b.Class.Replicas == scenario.Individual {
		b.replicaColumn = b.addReplicaColumn(o.Index, o.Weight)
	}
	stores := b.storesByInterval()
	for i := 0; i < b.Intervals; i++ {
		if !b.Class.Strict { // a strict row forces R to 0 even with no store
			if len(stores) == 0 {
				return
			}
			i = stores[0].Last
		}
		b.row(cellKey(CopiesRow, None, i, o.Index), b.limitSense(), 0)
		b.term(b.replicaColumn, -1)
		for ; len(stores) > 0 && stores[0].Last == i; stores = stores[1:] {
			b.term(stores[0].column, 1)
		}
	}
}

func (b *builder) storesByInterval() []store {
	b.sorted = append(b.sorted[:0], b.stores...)
	slices.SortFunc(b.sorted, func(x, y store) int {
		return cmp.Or(cmp.Compare(x.Last, y.Last), cmp.Compare(x.node, y.node))
	})
	return b.sorted
}
