package compiler

import (
	"cmp"
	"math"
	"slices"

	"mcperf/dsl/scenario"
)

// plan is what the scenario and the class imply for all objects alike.
type plan struct {
	*scenario.Scenario
	class   scenario.Class
	options Options

	servers []int
	readers []reader // by node
	known   [][]int  // by server: the nodes whose accesses it sees

	thresholds []float64 // of the QoS goals, ascending and distinct
	goals      []goal

	hours        float64 // in an interval
	cheapest     float64 // the lowest storage price among the servers
	totalWeight  float64
	equalWeights bool
	capacityUnit float64
}

// reader is where one node's reads can go.
type reader struct {
	sources []source // origins and servers, nearest first
	origin  source   // the nearest origin, at infinite latency if there is none
}

type source struct {
	node    int
	latency float64
}

func limited(limit scenario.Limit) bool { return limit != scenario.Unlimited }

func newPlan(s *scenario.Scenario, class scenario.Class, options Options) *plan {
	p := &plan{
		Scenario: s, class: class, options: options,
		servers: s.NodesWithRole(scenario.Server),
		hours:   s.Interval.Hours(),
		known:   make([][]int, len(s.Nodes)),
	}
	for n := range s.Nodes {
		p.readers = append(p.readers, p.newReader(n))
	}
	for rank, m := range p.servers {
		if price := s.Nodes[m].Storage; rank == 0 || price < p.cheapest {
			p.cheapest = price
		}
		for n := range s.Nodes {
			if p.inSphere(class.Knowledge, m, n) {
				p.known[m] = append(p.known[m], n)
			}
		}
	}
	p.planGoals()
	p.planWeights()
	return p
}

// reachable lists the nodes that n has a path to, nearest first.
func (p *plan) reachable(n int) []source {
	var found []source
	for m := range p.Nodes {
		if latency := p.ReadLatency(n, m); !math.IsInf(latency, 1) {
			found = append(found, source{m, latency})
		}
	}
	slices.SortStableFunc(found, func(a, b source) int { return cmp.Compare(a.latency, b.latency) })
	return found
}

func (p *plan) newReader(n int) reader {
	r := reader{origin: source{None, math.Inf(1)}}
	for _, from := range p.reachable(n) {
		switch role := p.Nodes[from.node].Role; {
		case role == scenario.Origin:
			if r.origin.node == None {
				r.origin = from
			}
			r.sources = append(r.sources, from)
		case role == scenario.Server && p.inSphere(p.class.Routing, p.Gateway(n), from.node):
			r.sources = append(r.sources, from)
		}
	}
	return r
}

func (p *plan) inSphere(sphere scenario.Sphere, centre, n int) bool {
	if n == centre {
		return true
	}
	switch sphere.Reach {
	case scenario.Local:
		return false
	case scenario.Within:
		return p.Latency[centre][n] <= sphere.Radius
	case scenario.SameGroup:
		return slices.ContainsFunc(p.Groups, func(g scenario.Group) bool {
			return slices.Contains(g.Nodes, centre) && slices.Contains(g.Nodes, n)
		})
	}
	return true
}

func (p *plan) weight(k int) float64 { return p.Prices.Storage.Measure(p.Objects[k]) }

// planWeights picks the unit that keeps capacity rows near 1: the object, if
// all weigh the same, and otherwise a power of ten.
func (p *plan) planWeights() {
	lightest, heaviest := math.Inf(1), 0.0
	for k := range p.Objects {
		if w := p.weight(k); w > 0 {
			lightest, heaviest = min(lightest, w), max(heaviest, w)
			p.totalWeight += w
		}
	}
	p.equalWeights = lightest >= heaviest
	switch {
	case heaviest == 0:
		p.capacityUnit = 1
	case p.equalWeights:
		p.capacityUnit = heaviest
	default:
		p.capacityUnit = powerOfTenBetween(lightest, heaviest)
	}
}

// strict reports whether a limit must be met exactly. Copies that serve no
// read may then be needed to fill it.
func (p *plan) strict() bool {
	return p.class.Strict && (limited(p.class.Capacity) || limited(p.class.Replicas))
}
