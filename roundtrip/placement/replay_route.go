package placement

import (
	"cmp"
	"math"
	"slices"

	"mcperf/dsl/scenario"
)

// Service is where a read is served from. With no source, Node is −1 and Latency +Inf.
type Service struct {
	Source
	Price float64 // transfer, request and penalty; 0 with no source
}

// A tariff is what one reader pays at one holder.
type tariff struct {
	Source
	origin   bool
	transfer float64 // for each unit of the transfer price's measure
	request  float64
	fixed    float64 // request and penalty
	// No other holder that is as far or further has a lower transfer, or fixed price, than these.
	leastTransfer, leastFixed float64
}

func (r *Rules) penalty(latency float64) float64 {
	prices := &r.scenario.Prices
	return prices.Penalty.Amount * max(0, latency-prices.LateAfter)
}

func (r *Rules) tariffs() [][]tariff {
	s := r.scenario
	if !s.Prices.Metered {
		return nil
	}
	router, gigabyte := r.newRouter(), &object{size: 1e9}
	tariffs := make([][]tariff, len(s.Nodes))
	for n := range tariffs {
		tariffs[n] = make([]tariff, len(s.Nodes))
		for m, holder := range s.Nodes {
			source := Source{m, s.ReadLatency(n, m)}
			made := router.offerOf(gigabyte, visit{node: n, gateway: s.Gateway(n)}, source, false)
			fixed := made.request + r.penalty(source.Latency)
			tariffs[n][m] = tariff{
				Source: source, origin: holder.Role == scenario.Origin,
				transfer: made.transfer, request: made.request, fixed: fixed,
			}
		}
		noteLeastBeyond(tariffs[n])
	}
	return tariffs
}

func noteLeastBeyond(tariffs []tariff) {
	furthestFirst := slices.Clone(tariffs)
	slices.SortFunc(furthestFirst, func(a, b tariff) int { return cmp.Compare(b.Latency, a.Latency) })
	transfer, fixed := math.Inf(1), math.Inf(1)
	for at, t := range furthestFirst {
		own := &tariffs[t.Node]
		own.leastTransfer, own.leastFixed = transfer, fixed
		if at+1 < len(tariffs) && furthestFirst[at+1].Latency == t.Latency {
			own.leastTransfer, own.leastFixed = 0, 0 // ties may come in any order
		}
		transfer, fixed = min(transfer, t.transfer), min(fixed, t.fixed)
	}
}

// Route says how a read would be served now: by the nearest holder that the class lets
// the node use or, if reads are metered, by the cheapest that is as good for every goal.
func (p *Replay) Route(node, object int) Service {
	served, _, _ := p.route(node, object, p.objects.at(object))
	return served
}

func (p *Replay) route(node, object int, o objectRecord) (served Service, transfer, request float64) {
	if p.tariffs != nil {
		return p.routeMetered(node, object, o)
	}
	r := p.rules
	route := &r.routes[node]
	served.Source = route.origin
	for _, server := range route.servers {
		if o.holds(server.Node) {
			served.Source = server
			break
		}
	}
	if home := o.home(); home != scenario.NoHome {
		if latency := r.scenario.ReadLatency(node, home); latency < served.Latency {
			served.Source = Source{home, latency}
		}
	}
	if r.scenario.Prices.Penalty.Amount != 0 && served.Node >= 0 {
		served.Price = r.penalty(served.Latency)
	}
	return served, 0, 0
}

// routeMetered is serveMetered for one read.
func (p *Replay) routeMetered(node, object int, o objectRecord) (served Service, transfer, request float64) {
	s, tariffs, sources := p.rules.scenario, p.tariffs[node], p.rules.sources[node]
	measure := s.Prices.Transfer.Measure(scenario.Object{Size: o.size()})
	var home, best *tariff
	if m := o.home(); m != scenario.NoHome && !math.IsInf(tariffs[m].Latency, 1) {
		home = &tariffs[m]
	}
	limit := math.Inf(1)
	for home != nil || len(sources) > 0 {
		next := home
		if home != nil && (len(sources) == 0 || home.Latency <= sources[0].Latency) {
			home = nil
		} else {
			next, sources = &tariffs[sources[0].Node], sources[1:]
			if next.Latency <= limit && !next.origin && !o.holds(next.Node) {
				continue
			}
		}
		if next.Latency > limit {
			break
		}
		price := next.transfer*measure + next.fixed
		first := best == nil
		if first || price < served.Price {
			best, served = next, Service{next.Source, price}
		}
		if served.Price <= next.leastTransfer*measure+next.leastFixed {
			break
		}
		if first {
			limit = p.score.asGoodAs(node, object, next.Latency)
		}
	}
	if best == nil {
		return Service{Source: noSource}, 0, 0
	}
	return served, best.transfer * measure, best.request
}

// Quote says how a read would be served by a holder, whether or not that has the object.
func (p *Replay) Quote(node, object, holder int) Service {
	s := p.rules.scenario
	latency := s.ReadLatency(node, holder)
	switch {
	case math.IsInf(latency, 1):
		return Service{Source: noSource}
	case p.tariffs == nil:
		return Service{Source{holder, latency}, p.rules.penalty(latency)}
	}
	t := &p.tariffs[node][holder]
	measure := s.Prices.Transfer.Measure(scenario.Object{Size: p.objects.at(object).size()})
	return Service{t.Source, t.transfer*measure + t.fixed}
}

// CopyPrice returns the price of a new copy whose data has to be sent to the server.
func (r *Rules) CopyPrice(server, k int) float64 {
	s := r.scenario
	transfer := r.copyTransfer(&object{size: s.Objects[k].Size, home: s.Home(k)}, server)
	return s.Nodes[server].Create*s.Prices.Create.Measure(s.Objects[k]) + transfer
}
