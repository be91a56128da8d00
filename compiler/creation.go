// [1]     cost = Σ α·store[m,i,k] + β·create[m,i,k]
// [12]         + Σ δ·writes[i,k]·store[m,i,k]
// [3, 4]  create[m,i,k] ≥ store[m,i,k] − store[m,i−1,k]

package compiler

import "mcperf/compiler/lp"

var (
	storeFamily = family{
		word:     "store",
		equation: "[1, 12]  store[m,i,k] in [0,1], priced for storage and updates",
		meaning:  "1 if {node} holds {object} in interval {interval}",
		cause:    storageCause,
	}
	createFamily = family{
		word:     "create",
		equation: "[1]  create[m,i,k] in [0,1], priced for creation",
		meaning:  "1 if {node} gains a copy of {object} at the start of interval {interval}",
		cause:    createCause,
	}
	creationFamily = family{
		word:     "creation",
		equation: "[3, 4]  store[m,i,k] − store[m,i−1,k] − create[m,i,k] ≤ 0, with no create where the class forbids it [20]",
		meaning:  "{node} holds {object} in interval {interval} only if it held it before, or may create it then and does",
		cause:    createCause,
	}
)

// holdingCost is what store[m,i,k] costs by itself. A capacity is paid in
// place of storage. A replica count is paid at the cheapest price, which leaves
// each copy only the difference.
func (o *object) holdingCost(m, i int) float64 {
	price := o.Nodes[m].Storage
	switch {
	case limited(o.class.Capacity):
		price = 0
	case limited(o.class.Replicas):
		price -= o.cheapest
	}
	update := o.Prices.Update
	return price*o.hours*o.weight(o.index) + update.Amount*update.Measure(o.Objects[o.index])*o.writes[i]
}

func (o *object) creationCost(m int) float64 {
	return o.Nodes[m].Create * o.Prices.Create.Measure(o.Objects[o.index])
}

// addStores gives a column to each store that chooseStores kept.
func (b *builder) addStores(o *object) {
	for _, m := range b.servers {
		stores, creatable := timeline(o, o.store, m), timeline(o, o.creatable, m)
		creation := o.creationCost(m)
		previous := absent
		for i := range stores {
			if stores[i] == absent {
				previous = absent
				continue
			}
			key := cellKey(Store, m, i, o.index)
			inherited := i == 0 && o.initial[m]
			cost := o.holdingCost(m, i)
			switch {
			case b.options.Literal:
				stores[i] = b.column(key, cost, 1)
				b.addLiteralCreation(key, stores[i], previous, creation, inherited, creatable[i])
			case inherited || creatable[i] && creation == 0:
				stores[i] = b.column(key, cost, 1)
				b.removed[freeCreation]++
			case previous == absent:
				stores[i] = b.column(key, cost+creation, 1)
				b.removed[foldedCreation]++
			case creatable[i]:
				stores[i] = b.column(key, cost, 1)
				b.addCreation(key, stores[i], previous, creation, 0)
			default:
				stores[i] = b.column(key, cost, 1)
				b.beginCreationRow(key, stores[i], previous, 0)
				b.removed[forbiddenCreation]++
			}
			previous = stores[i]
		}
	}
}

func (b *builder) beginCreationRow(key Key, store, previous int32, held float64) {
	key.Family = CreationRow
	b.row(key, lp.AtMost, held)
	if previous != absent {
		b.term(previous, -1)
	}
	b.term(store, 1)
}

func (b *builder) addCreation(key Key, store, previous int32, cost, held float64) int32 {
	key.Family = Create
	create := b.column(key, cost, 1)
	b.beginCreationRow(key, store, previous, held)
	b.term(create, -1)
	return create
}

func (b *builder) addLiteralCreation(key Key, store, previous int32, cost float64, inherited, creatable bool) {
	held := 0.0
	if inherited {
		held = 1
	}
	create := b.addCreation(key, store, previous, cost, held)
	if !creatable {
		key.Family = HistoryRow
		b.row(key, lp.AtMost, 0)
		b.term(create, 1)
	}
}
