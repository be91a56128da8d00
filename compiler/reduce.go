package compiler

import "mcperf/compiler/problem"

// A reduction leaves out columns that some optimum of the relaxation, and some
// optimal placement, do without.
type reduction int

const (
	unreachableStore reduction = iota
	lateStore
	idleStore
	freeCreation
	foldedCreation
	forbiddenCreation
	coveredByOrigin
	uncoverable
	coveredLocally
	distantRoute
	unusableRoute
	settledRoute
	sharedRoute
	joinedStore
	numReductions
)

var reductions = [numReductions]struct{ what, why string }{
	unreachableStore: {
		"store and create before the class can first create the object",
		"equations 3 and 20 force them to 0",
	},
	lateStore: {
		"store and create after the last read that it could serve",
		"dropping the copy misses no goal and costs nothing",
	},
	idleStore: {
		"store and create while waiting for a read",
		"creating the copy later is allowed and costs no more",
	},
	freeCreation: {
		"create, with its row, where the copy is inherited or creation is free",
		"the row cannot add to the cost",
	},
	foldedCreation: {
		"create, with its row, where no copy can precede",
		"create then equals store, so its price is added to store's",
	},
	forbiddenCreation: {
		"create where the class forbids it",
		"equation 20 forces it to 0; its creation row stays",
	},
	coveredByOrigin: {
		"covered, with its row, where an origin or home is in time",
		"it is always 1, so its reads move to the goal's right-hand side",
	},
	uncoverable: {
		"covered, with its row, where no holder can be in time",
		"equation 5 forces it to 0",
	},
	coveredLocally: {
		"covered, with its row, where only the reader's own copy is in time",
		"it equals that store, which takes its place in the goal",
	},
	distantRoute: {
		"route to a source no better than an origin or home",
		"that one always holds the object",
	},
	unusableRoute: {
		"route to a server that has no store then",
		"equation 9 forces it to 0",
	},
	settledRoute: {
		"route, with its row, where only an origin or home is left",
		"it is always 1, so its latency and price are constants",
	},
	sharedRoute: {
		"route, with its row, to a server alike in price and timeliness to a nearer one",
		"one column serves both, up to the sum of their stores",
	},
	joinedStore: {
		"store and create at the requests between two that bear on the copy",
		"one column says whether it is kept throughout; to keep it for part of the way gains nothing",
	},
}

// countDroppedStores accounts for the intervals in which a server has no store.
// Each takes its create along.
func (b *builder) countDroppedStores(o *problem.Object, m int, stores []store) {
	first := 0
	if !o.StartsOn(m) {
		first = b.Intervals
		if len(b.creatable) > 0 {
			first = b.creatable[0].First
		}
	}
	end, held := first, 0
	for _, s := range stores {
		end, held = s.Last+1, held+s.Len()
	}
	b.removed[unreachableStore] += 2 * first
	b.removed[idleStore] += 2 * (end - first - held)
	b.removed[joinedStore] += 2 * (held - len(stores))
	b.removed[lateStore] += 2 * (b.Intervals - end)
}
