// [16, 16a]  Σ_k w[k]·store[m,i,k] ≤ C, with one C for all servers or one each.
// C is paid for on every server in every interval, in place of storage.

package compiler

import (
	"mcperf/compiler/lp"
	"mcperf/dsl/scenario"
)

var (
	capacityFamily = family{
		word:     "capacity",
		equation: "[16, 16a]  C, priced for storage in every interval, used or not",
		meaning:  "the capacity of {node|every server}, in units of {unit}",
		cause:    classCause,
	}
	loadFamily = family{
		word:     "load",
		equation: "[16, 16a]  Σ_k w[k]·store[m,i,k] − C ≤ 0, or = 0 if strict",
		meaning:  "what {node} holds in interval {interval} fits its capacity, in units of {unit}",
		cause:    classCause,
	}
)

func (p *plan) limitSense() lp.Sense {
	if p.class.Strict {
		return lp.Equal
	}
	return lp.AtMost
}

// addCapacities adds the capacity columns with the rows that they appear in.
func (b *builder) addCapacities() {
	if !limited(b.class.Capacity) || len(b.servers) == 0 {
		return
	}
	perPrice := b.hours * float64(b.Intervals) * b.capacityUnit
	everything := b.totalWeight / b.capacityUnit
	if limited(b.class.Replicas) {
		b.budgetRow = b.sharedRow(sharedRow{key: sharedKey(BudgetRow), sense: lp.AtMost})
	}
	addColumn := func(key Key, price, upper, servers float64) int32 {
		column := b.column(key, price*perPrice, upper)
		if limited(b.class.Replicas) {
			b.sharedTerm(b.budgetRow, column, -servers)
		}
		return column
	}

	var column int32
	if b.class.Capacity == scenario.Uniform {
		prices := 0.0
		for _, m := range b.servers {
			prices += b.Nodes[m].Storage
		}
		column = addColumn(sharedKey(Capacity), prices, everything, float64(len(b.servers)))
	} else if limited(b.class.Replicas) {
		// One cheap server may be asked to reserve room for every replica.
		everything *= float64(len(b.servers))
	}
	b.firstLoadRow = b.nextShared
	for _, m := range b.servers {
		if b.class.Capacity == scenario.Individual {
			column = addColumn(nodeKey(Capacity, m), b.Nodes[m].Storage, everything, 1)
		}
		for i := range b.Intervals {
			row := b.sharedRow(sharedRow{key: cellKey(LoadRow, m, i, None), sense: b.limitSense()})
			b.sharedTerm(row, column, -1)
		}
	}
}

func (b *builder) addLoads(o *object) {
	if !limited(b.class.Capacity) {
		return
	}
	weight := b.weight(o.index) / b.capacityUnit
	for rank, m := range b.servers {
		for i, store := range timeline(o, o.store, m) {
			if store != absent {
				b.sharedTerm(b.firstLoadRow+rank*b.Intervals+i, store, weight)
			}
		}
	}
}
