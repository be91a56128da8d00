package placement

import (
	"math"
	"slices"

	"mcperf/dsl/scenario"
)

// A route is where a node's reads go: to the first of the servers that holds the
// object, or else to the origin.
type route struct {
	servers []Source // those nearer than any origin, nearest first
	origin  Source   // the nearest, or noSource
}

var noSource = Source{Node: -1, Latency: math.Inf(1)}

func routeAmong(s *scenario.Scenario, sources []Source) route {
	at := slices.IndexFunc(sources, func(m Source) bool { return s.Nodes[m.Node].Role == scenario.Origin })
	if at < 0 {
		return route{sources, noSource}
	}
	return route{sources[:at], sources[at]}
}

// A router sends each counted read of a placement to its nearest holder or,
// if reads are metered, to the cheapest that is as good.
type router struct {
	*Rules
	held    []rowRange // by node: its rows of the current object
	holders []holder
	offers  []offer
}

type rowRange struct{ next, end int }

// holds reports whether any of the rows has the interval, and drops those that have ended.
func (h *rowRange) holds(rows Placement, interval int) bool {
	for h.next < h.end && rows[h.next].Last < interval {
		h.next++
	}
	return h.next < h.end && rows[h.next].First <= interval
}

// A holder is a server on a reader's route, with its rows that have not yet ended.
type holder struct {
	Source
	rowRange
}

func (r *Rules) newRouter() *router {
	return &router{Rules: r, held: make([]rowRange, len(r.scenario.Nodes)), holders: make([]holder, len(r.servers))}
}

// serve scores the reads of one object, given its normalized rows.
func (r *router) serve(o *object, rows Placement, score *Scorecard, u *usage) {
	for at := range rows {
		held := &r.held[rows[at].Node]
		if held.end == 0 {
			held.next = at
		}
		held.end = at + 1
	}
	for _, v := range o.visits {
		if r.scenario.Prices.Metered {
			r.serveMetered(o, v, rows, score, u)
			continue
		}
		route, home := &r.routes[v.node], r.homeLatency(o, v.node)
		var holders []holder
		if len(rows) > 0 {
			holders = r.holdersOn(route)
		}
		for at := range v.cells {
			if cell := &v.cells[at]; r.counts(cell) {
				source := nearest(holders, rows, int(cell.Interval), route.origin)
				score.Add(v.node, o.number, cell.Reads, min(source.Latency, home))
			}
		}
	}
	for at := range rows {
		r.held[rows[at].Node] = rowRange{}
	}
}

func (r *router) holdersOn(route *route) []holder {
	found := 0
	for _, source := range route.servers {
		held := r.held[source.Node]
		r.holders[found] = holder{source, held} // written in any case, which spares a branch that is hard to predict
		if held.end > 0 {
			found++
		}
	}
	return r.holders[:found]
}

// nearest returns the source of a read. Intervals must come in order.
func nearest(holders []holder, rows Placement, interval int, origin Source) Source {
	for at := range holders {
		h := &holders[at]
		if h.holds(rows, interval) {
			return h.Source
		}
	}
	return origin
}
