package compiler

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
	numReductions
)

var reductions = [numReductions]struct{ what, why string }{
	unreachableStore:  {"store and create before the class can first create the object", "equations 3 and 20 force them to 0"},
	lateStore:         {"store and create after the last read that it could serve", "dropping the copy misses no goal and costs nothing"},
	idleStore:         {"store and create while waiting for a read", "creating the copy later is allowed and costs no more"},
	freeCreation:      {"create, with its row, where the copy is inherited or creation is free", "the row cannot add to the cost"},
	foldedCreation:    {"create, with its row, where no copy can precede", "create then equals store, so its price is added to store's"},
	forbiddenCreation: {"create where the class forbids it", "equation 20 forces it to 0; its creation row stays"},
	coveredByOrigin:   {"covered, with its row, where an origin is in time", "it is always 1, so its reads move to the goal's right-hand side"},
	uncoverable:       {"covered, with its row, where no holder can be in time", "equation 5 forces it to 0"},
	coveredLocally:    {"covered, with its row, where only the reader's own copy is in time", "it equals that store, which takes its place in the goal"},
	distantRoute:      {"route to a source no better than the nearest origin", "the origin always holds the object"},
	unusableRoute:     {"route to a server that has no store then", "equation 9 forces it to 0"},
	settledRoute:      {"route, with its row, where only an origin is left", "it is always 1, so its latency and penalty are constants"},
}

// kept marks a store that is still to get its column.
const kept int32 = 0

// chooseStores decides which stores of the object are in the model.
func (b *builder) chooseStores(o *object) {
	b.findScopes(o)
	if !b.options.Literal && !b.strict() {
		o.markUseful()
	}
	for _, m := range b.servers {
		stores := timeline(o, o.store, m)
		first := 0
		for !b.options.Literal && !o.initial[m] && first < len(stores) && !o.creatable[m*o.Intervals+first] {
			first++
		}
		b.drop(stores[:first], unreachableStore)
		for i := first; i < len(stores); i++ {
			stores[i] = kept
		}
		if !b.options.Literal && !b.strict() {
			b.dropIdleStores(o, m, first)
		}
	}
}

func (b *builder) drop(stores []int32, why reduction) {
	for i := range stores {
		stores[i] = absent
	}
	b.removed[why] += 2 * len(stores) // each takes its create along
}

// dropIdleStores looks at each wait for a useful read, from first on. A copy
// can skip the wait up to the last interval in which it may be created.
func (b *builder) dropIdleStores(o *object, m, first int) {
	stores, useful, creatable := timeline(o, o.store, m), timeline(o, o.useful, m), timeline(o, o.creatable, m)
	waitingFrom, hasCopy := first, o.initial[m]
	for i := first; i < len(stores); i++ {
		if !useful[i] {
			continue
		}
		again := i
		for again > waitingFrom && !creatable[again] {
			again--
		}
		if again > waitingFrom && (!hasCopy || o.waitingCost(m, waitingFrom, again) >= o.creationCost(m)) {
			b.drop(stores[waitingFrom:again], idleStore)
		}
		waitingFrom, hasCopy = i+1, true
	}
	b.drop(stores[waitingFrom:], lateStore)
}

func (o *object) waitingCost(m, from, to int) float64 {
	sum := 0.0
	for i := from; i < to; i++ {
		sum += o.holdingCost(m, i)
	}
	return sum
}

func (o *object) markUseful() {
	clear(o.useful)
	for _, d := range o.demands {
		origin := o.readers[d.node].origin.latency
		within := -1.0 // the widest threshold that no origin meets
		for _, scope := range d.qos {
			if threshold := o.thresholds[scope.threshold]; threshold < origin {
				within = max(within, threshold)
			}
		}
		for _, from := range o.readers[d.node].sources {
			if from.latency > within && !o.worthRouting(d, from) {
				break
			}
			useful := timeline(o, o.useful, from.node)
			for _, cell := range d.cells {
				if cell.Reads > 0 {
					useful[cell.Interval] = true
				}
			}
		}
	}
}
