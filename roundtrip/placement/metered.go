package placement

import (
	"cmp"
	"math"
	"slices"

	"mcperf/dsl/scenario"
)

// inbound is the least that it costs to send a server a copy: from an origin, and
// from another server. Each is +Inf if there is no such sender.
type inbound struct{ fromOrigin, fromServer float64 }

func (r *Rules) prepareTransfers() {
	s := r.scenario
	if s.Transfers == nil {
		return
	}
	cheapest := func(senders []int, to int) float64 {
		least := math.Inf(1)
		for _, from := range senders {
			if from != to {
				least = min(least, s.Transfers[from][to])
			}
		}
		return least
	}
	r.inbound = make([]inbound, len(s.Nodes))
	for _, m := range r.servers {
		r.inbound[m] = inbound{cheapest(r.origins, m), cheapest(r.servers, m)}
	}
}

// copyTransfer returns the transfer that a new copy pays: from the object's cheapest
// master or, if it has none, from the cheapest other server.
func (r *Rules) copyTransfer(o *object, server int) float64 {
	if r.inbound == nil {
		return 0
	}
	price := r.inbound[server].fromOrigin
	if o.home != scenario.NoHome {
		price = min(price, r.scenario.Transfers[o.home][server])
	} else if len(r.origins) == 0 {
		price = r.inbound[server].fromServer
	}
	if math.IsInf(price, 1) {
		return 0
	}
	return price * r.scenario.Prices.Transfer.Measure(scenario.Object{Size: o.size})
}

// passedThrough reports whether, in the per-access model, a row begins just after its
// server handled a request for the object. The data is then there already.
func (r *Rules) passedThrough(o *object, row *scenario.Holding) bool {
	return r.scenario.Sequence != nil && slices.ContainsFunc(o.visits, func(v visit) bool {
		if v.gateway != row.Node {
			return false
		}
		_, found := slices.BinarySearchFunc(v.cells, row.First-1, func(c scenario.Cell, request int) int {
			return cmp.Compare(int(c.Interval), request)
		})
		return found
	})
}

// An offer is a source of one visit's reads, with what each read would pay there.
type offer struct {
	holder
	master                   bool
	transfer, request, total float64
}

func (r *router) offerOf(o *object, v visit, source Source, master bool) offer {
	s := r.scenario
	made := offer{holder: holder{source, r.held[source.Node]}, master: master, request: s.Nodes[source.Node].Request}
	if s.Transfers != nil {
		made.transfer = s.Transfers[source.Node][v.node]
		if v.gateway != v.node && v.gateway != source.Node {
			made.transfer = s.Transfers[source.Node][v.gateway] + s.Transfers[v.gateway][v.node]
		}
		made.transfer *= s.Prices.Transfer.Measure(scenario.Object{Size: o.size})
	}
	made.total = made.transfer + made.request + s.Prices.Penalty.Amount*max(0, source.Latency-s.Prices.LateAfter)
	return made
}

// offersTo lists, nearest first, the masters and the servers with rows that a visit may read from.
func (r *router) offersTo(o *object, v visit) []offer {
	offers := r.offers[:0]
	home := Source{o.home, r.homeLatency(o, v.node)}
	for _, source := range r.sources[v.node] {
		if home.Latency <= source.Latency {
			offers, home = append(offers, r.offerOf(o, v, home, true)), noSource
		}
		master := r.scenario.Nodes[source.Node].Role == scenario.Origin
		if master || r.held[source.Node].end > 0 {
			offers = append(offers, r.offerOf(o, v, source, master))
		}
	}
	if !math.IsInf(home.Latency, 1) {
		offers = append(offers, r.offerOf(o, v, home, true))
	}
	r.offers = offers
	return offers
}

// serveMetered sends each read to the cheapest holder among those that are as good
// as the nearest for every goal that counts it.
func (r *router) serveMetered(o *object, v visit, rows Placement, score *Scorecard, u *usage) {
	offers := r.offersTo(o, v)
	for at := range v.cells {
		cell := &v.cells[at]
		if !r.counts(cell) {
			continue
		}
		var best *offer
		limit := math.Inf(1)
		for i := 0; i < len(offers) && offers[i].Latency <= limit; i++ {
			switch next := &offers[i]; {
			case !next.master && !next.holds(rows, int(cell.Interval)):
			case best == nil:
				best, limit = next, score.asGoodAs(v.node, o.number, next.Latency)
			case next.total < best.total:
				best = next
			}
		}
		if best == nil {
			score.Add(v.node, o.number, cell.Reads, noSource.Latency)
			continue
		}
		score.Add(v.node, o.number, cell.Reads, best.Latency)
		u.transfer += float64(cell.Reads) * best.transfer
		u.request += float64(cell.Reads) * best.request
	}
}

// asGoodAs returns the longest wait that no goal tells from the given one.
func (c *Scorecard) asGoodAs(node, object int, wait float64) float64 {
	limit := math.Inf(1)
	for at := range c.goals {
		switch g := &c.goals[at]; {
		case !g.covers(node, object):
		case g.Metric == scenario.Average:
			return wait
		case wait <= g.Within:
			limit = min(limit, g.Within)
		}
	}
	return limit
}
