// [8, 19]  Σ route[n,m,i,k] = 1 over the sources m that n may read from
// [9]      route[n,m,i,k] ≤ store[m,i,k]
// [11]     cost += Σ γ·reads[n,i,k]·max(0, latency[n,m] − threshold)·route[n,m,i,k]

package compiler

import (
	"math"

	"mcperf/compiler/lp"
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

func (p *plan) penalised() bool { return p.Prices.Penalty.Amount > 0 }

func (p *plan) penalty(reads int64, latency float64) float64 {
	return p.Prices.Penalty.Amount * float64(reads) * max(0, latency-p.Prices.LateAfter)
}

// worthRouting reports whether a source can serve a node's reads better than
// the nearest origin, as far as any average or penalty can tell.
func (p *plan) worthRouting(d demand, from source) bool {
	origin := p.readers[d.node].origin.latency
	return from.latency < origin && (len(d.averages) > 0 || p.penalised() && origin > p.Prices.LateAfter)
}

func (b *builder) addRoutes(o *object) {
	var sources []source
	for _, d := range o.demands {
		if len(d.averages) == 0 && !b.penalised() {
			continue
		}
		r := b.readers[d.node]
		for _, cell := range d.cells {
			if cell.Reads == 0 {
				continue
			}
			if b.options.Literal {
				b.route(o, d, cell, r.sources)
				continue
			}
			sources = b.usableSources(sources[:0], o, d, int(cell.Interval))
			if len(sources) == 1 && sources[0] == r.origin {
				b.settleRoute(d, cell, r.origin.latency)
			} else {
				b.route(o, d, cell, sources)
			}
		}
	}
}

func (b *builder) usableSources(usable []source, o *object, d demand, interval int) []source {
	r := b.readers[d.node]
	for _, from := range r.sources {
		switch {
		case from == r.origin:
		case !b.worthRouting(d, from):
			b.removed[distantRoute]++
		case o.storeAt(from.node, interval) == absent:
			b.removed[unusableRoute]++
		default:
			usable = append(usable, from)
		}
	}
	if !math.IsInf(r.origin.latency, 1) {
		usable = append(usable, r.origin)
	}
	return usable
}

func (b *builder) settleRoute(d demand, cell scenario.Cell, latency float64) {
	b.fixedCost += b.penalty(cell.Reads, latency)
	for _, scope := range d.averages {
		b.sharedConstant(scope.row, float64(cell.Reads)*latency)
	}
	b.removed[settledRoute]++
}

func (b *builder) route(o *object, d demand, cell scenario.Cell, sources []source) {
	n, i := d.node, int(cell.Interval)
	first := int32(b.size.Columns)
	for _, from := range sources {
		route := b.column(cellKey(Route, n, i, o.index).with(from.node), b.penalty(cell.Reads, from.latency), 1)
		for _, scope := range d.averages {
			b.sharedTerm(scope.row, route, float64(cell.Reads)*from.latency)
		}
		if b.Nodes[from.node].Role == scenario.Server {
			b.row(cellKey(HolderRow, n, i, o.index).with(from.node), lp.AtMost, 0)
			b.term(o.storeAt(from.node, i), -1)
			b.term(route, 1)
		}
	}
	b.row(cellKey(AssignRow, n, i, o.index), lp.Equal, 1)
	for at := range sources {
		b.term(first+int32(at), 1)
	}
}
