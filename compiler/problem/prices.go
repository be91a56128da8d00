// Every price that a copy or a read pays by itself. Reservations have their own.

package problem

import (
	"cmp"
	"math"
	"slices"

	"mcperf/dsl/scenario"
)

// storagePrice is what a server pays each hour for a unit of weight. A capacity
// is paid in place of it. A replica count is paid at the cheapest price, which
// leaves each copy only the difference.
func (p *Problem) storagePrice(m int) float64 {
	switch {
	case p.HasCapacity():
		return 0
	case p.HasReplicaCount():
		return p.Nodes[m].Storage - p.cheapest
	}
	return p.Nodes[m].Storage
}

// HoldingCost returns what storage [1] and updates [12] cost a server that holds
// the object from interval first to last.
func (o *Object) HoldingCost(m, first, last int) float64 {
	price, hours := o.storagePrice(m), o.intervalHours*float64(last-first+1)
	if o.Ends != nil && price > 0 {
		hours = o.Hours(first, last)
	}
	cost := price * hours * o.Weight
	if len(o.writes) > 0 {
		update, writes := o.Prices.Update, o.writesBefore(last+1)-o.writesBefore(first)
		cost += update.Amount * update.Measure(o.Objects[o.Index]) * float64(writes)
	}
	return cost
}

// writeTotal is the number of writes up to and including an interval.
type writeTotal struct {
	interval int32
	writes   int64
}

func (o *Object) sumWrites() {
	o.writes = o.writes[:0]
	if o.Prices.Update.Amount == 0 {
		return
	}
	for _, cell := range o.cells {
		if cell.Writes > 0 {
			o.writes = append(o.writes, writeTotal{cell.Interval, cell.Writes})
		}
	}
	slices.SortFunc(o.writes, func(a, b writeTotal) int { return cmp.Compare(a.interval, b.interval) })
	for at := 1; at < len(o.writes); at++ {
		o.writes[at].writes += o.writes[at-1].writes
	}
}

func (o *Object) writesBefore(interval int) int64 {
	at, _ := slices.BinarySearchFunc(o.writes, int32(interval), func(w writeTotal, i int32) int {
		return cmp.Compare(w.interval, i)
	})
	if at == 0 {
		return 0
	}
	return o.writes[at-1].writes
}

// CreationCost returns what a new copy on a server costs in an interval: its creation
// [1], and its transfer from the cheapest sender. In the per-access model there is no
// transfer where the data has just passed through. It follows Schedule.
func (o *Object) CreationCost(m, interval int) float64 {
	cost := o.Nodes[m].Create * o.Prices.Create.Measure(o.Objects[o.Index])
	if o.Transfers != nil && (o.Sequence == nil || o.accessor(interval) != m) {
		cost += o.profile.inbound[m] * o.transferMeasure
	}
	return cost
}

// LeastCreationCost is the least that CreationCost can be, in any interval.
func (o *Object) LeastCreationCost(m int) float64 {
	if o.Sequence != nil {
		return o.Nodes[m].Create * o.Prices.Create.Measure(o.Objects[o.Index])
	}
	return o.CreationCost(m, 0)
}

// cheapestTransfer is the price of sending to m from a master or, if the object
// has none, from another server.
func (p *Problem) cheapestTransfer(masters []int, m int) float64 {
	senders := masters
	if len(masters) == 0 {
		senders = p.Servers
	}
	least := math.Inf(1)
	for _, from := range senders {
		if from != m {
			least = min(least, p.Transfers[from][m])
		}
	}
	if math.IsInf(least, 1) {
		return 0
	}
	return least
}

// FixedCost returns what the object costs in every placement: its home's storage.
func (o *Object) FixedCost() float64 {
	home := o.Home(o.Index)
	if home == scenario.NoHome {
		return 0
	}
	return o.Nodes[home].Storage * o.Span() * o.Weight
}

// readPrice is the price of one read from one source, in its parts.
type readPrice struct {
	transfer float64 // for each unit of the transfer price's measure
	request  float64
	lateness float64 // milliseconds that the penalty [11] is paid for
}

func (p *Problem) priceRead(n int, from Neighbour) readPrice {
	price := readPrice{request: p.Nodes[from.Node].Request}
	if p.Prices.Penalty.Amount > 0 {
		price.lateness = max(0, from.Latency-p.Prices.LateAfter)
	}
	if p.Transfers == nil {
		return price
	}
	price.transfer = p.Transfers[from.Node][n]
	if gateway := p.Gateway(n); gateway != n && gateway != from.Node {
		price.transfer = p.Transfers[from.Node][gateway] + p.Transfers[gateway][n]
	}
	return price
}

// atMost reports whether a price is no higher than another, whatever the object.
func (a readPrice) atMost(b readPrice) bool {
	return a.transfer <= b.transfer && a.request <= b.request && a.lateness <= b.lateness
}

// ReadCost returns what it costs to serve some reads of the object from a source.
func (o *Object) ReadCost(from *Source, reads float64) float64 {
	metered := from.price.transfer*o.transferMeasure + from.price.request
	return o.Prices.Penalty.Amount*reads*from.price.lateness + reads*metered
}

// pricesReads reports whether every counted read needs a source to be priced.
func (p *Problem) pricesReads() bool { return p.Prices.Penalty.Amount > 0 || p.Prices.Metered }
