// [17, 17a]  Σ_m store[m,i,k] ≤ R, with one R for all objects or one each.
// Every slot is paid for at the cheapest storage price. With a capacity too,
// only the capacity is paid, and Σ_k w[k]·R[k] ≤ Σ_m C[m].

package compiler

import "mcperf/dsl/scenario"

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
	if b.class.Replicas == scenario.Uniform && len(b.servers) > 0 {
		b.replicaColumn = b.addReplicaColumn(None, b.totalWeight)
	}
}

func (b *builder) addReplicaColumn(object int, weight float64) int32 {
	key, most := cellKey(Replicas, None, None, object), float64(len(b.servers))
	if !limited(b.class.Capacity) {
		return b.column(key, b.cheapest*b.hours*float64(b.Intervals)*weight, most)
	}
	column := b.column(key, 0, most)
	b.sharedTerm(b.budgetRow, column, weight/b.capacityUnit)
	return column
}

func (b *builder) addCopies(o *object) {
	if !limited(b.class.Replicas) || len(b.servers) == 0 {
		return
	}
	if b.class.Replicas == scenario.Individual {
		b.replicaColumn = b.addReplicaColumn(o.index, b.weight(o.index))
	}
	for i := range b.Intervals {
		begun := false
		begin := func() {
			if !begun {
				b.row(cellKey(CopiesRow, None, i, o.index), b.limitSense(), 0)
				b.term(b.replicaColumn, -1)
				begun = true
			}
		}
		if b.class.Strict {
			begin() // even with no store, the row forces R to 0
		}
		for _, m := range b.servers {
			if store := o.storeAt(m, i); store != absent {
				begin()
				b.term(store, 1)
			}
		}
	}
}
