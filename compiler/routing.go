// [8, 19]  Σ route[n,m,i,k] = 1 over the sources m that n may read from
// [9]      route[n,m,i,k] ≤ store[m,i,k]
// [11]     cost += Σ γ·reads[n,i,k]·max(0, latency[n,m] − threshold)·route[n,m,i,k]

package compiler

import (
	"slices"

	"mcperf/compiler/lp"
	"mcperf/compiler/problem"
	"mcperf/dsl/scenario"
)

var (
	routeFamily = family{
		word:     "route",
		equation: "[10, 11]  route[n,m,i,k] in [0,1], priced for lateness",
		meaning:  "1 if {node} reads {object} from {holder} in interval {interval}",
		cause:    routingCause,
	}
	assignFamily = family{
		word:     "assign",
		equation: "[8, 19]  Σ route[n,m,i,k] = 1, over the sources that n may read from",
		meaning:  "{node} reads {object} from exactly one source in interval {interval}",
		cause:    routingCause,
	}
	holderFamily = family{
		word:     "holder",
		equation: "[9]  route[n,m,i,k] − store[m,i,k] ≤ 0",
		meaning:  "{node} reads {object} from {holder} in interval {interval} only if {holder} holds it",
		cause:    routingCause,
	}
)

// route is a source of one cell, with its store unless it is a master.
type route struct {
	*problem.Source
	store int32
}

func (b *builder) addRoutes(o *problem.Object) {
	var routes []route
	var averages []int
	for at := range o.Demands {
		d := &o.Demands[at]
		if !d.NeedsSource {
			continue
		}
		averages = b.appendGoalRows(averages[:0], d, func(g *scenario.Goal) bool { return g.Metric == scenario.Average })
		for c, cell := range d.Cells {
			if cell.Reads == 0 {
				continue
			}
			routes = b.appendRoutes(routes[:0], o, d, c, len(averages) > 0)
			if b.Form != problem.Literal && len(routes) == 1 && routes[0].store == absent {
				b.settleRoute(o, cell, routes[0], averages)
			} else {
				b.route(o, cell, routes, averages)
			}
		}
	}
}

// appendRoutes lists the sources of one cell that get a column, nearest first.
func (b *builder) appendRoutes(routes []route, o *problem.Object, d *problem.Demand, cell int, averaged bool) []route {
	b.removed[distantRoute] += d.LeftOut
	for rank, step := range o.StepsOf(d, cell) {
		from := &d.Servers[rank]
		noDearer := func(master problem.Source) bool { return o.ReadCost(&master, 1) <= o.ReadCost(from, 1) }
		switch {
		case b.Form != problem.Literal && !averaged && slices.ContainsFunc(d.Masters, noDearer):
			b.removed[distantRoute]++ // it matters only to QoS, which coverage counts
		case step == None:
			b.removed[unusableRoute]++
		default:
			routes = append(routes, route{from, b.stepColumn[step]})
		}
	}
	for rank := range d.Masters {
		master := &d.Masters[rank]
		at := len(routes)
		for at > 0 && routes[at-1].Compare(master.Neighbour) > 0 {
			at--
		}
		routes = slices.Insert(routes, at, route{master, absent})
	}
	return routes
}

func (b *builder) settleRoute(o *problem.Object, cell scenario.Cell, only route, averages []int) {
	reads := float64(cell.Reads)
	b.fixedCost += o.ReadCost(only.Source, reads)
	for _, row := range averages {
		b.sharedConstant(row, reads*only.Latency)
	}
	b.removed[settledRoute]++
}

func (b *builder) route(o *problem.Object, cell scenario.Cell, routes []route, averages []int) {
	n, i, reads := int(cell.Node), int(cell.Interval), float64(cell.Reads)
	first := int32(b.size.Columns)
	for _, from := range routes {
		column := b.column(cellKey(Route, n, i, o.Index).with(from.Node), o.ReadCost(from.Source, reads), 1)
		for _, row := range averages {
			b.sharedTerm(row, column, reads*from.Latency)
		}
		if from.store != absent {
			b.row(cellKey(HolderRow, n, i, o.Index).with(from.Node), lp.AtMost, 0)
			b.term(from.store, -1)
			b.term(column, 1)
		}
	}
	b.row(cellKey(AssignRow, n, i, o.Index), lp.Equal, 1)
	for at := range routes {
		b.term(first+int32(at), 1)
	}
}
