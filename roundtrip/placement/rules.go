package placement

import (
	"cmp"
	"math"
	"slices"

	"mcperf/dsl/scenario"
)

// Rules are what one class may do in one scenario. They are safe for
// concurrent use. The slices that they return are shared and must not be changed.
type Rules struct {
	scenario *scenario.Scenario
	class    scenario.Class
	servers  []int
	sources  [][]Source
	known    [][]int
	knows    [][]bool // knows[server][node]
	visits   [][]visit
	initial  map[int][]int // object → the servers that start with it
}

// Source is a node that may answer a read, and how long the reader then waits.
type Source struct {
	Node    int
	Latency float64
}

// A visit is all of one node's demand for one object, in order of interval.
type visit struct {
	node, gateway int
	cells         []scenario.Cell
}

// NewRules prepares the rules of a class.
func NewRules(s *scenario.Scenario, c scenario.Class) *Rules {
	r := &Rules{
		scenario: s,
		class:    c,
		servers:  s.NodesWithRole(scenario.Server),
		sources:  make([][]Source, len(s.Nodes)),
		known:    make([][]int, len(s.Nodes)),
		knows:    make([][]bool, len(s.Nodes)),
		visits:   visitsByObject(s),
		initial:  make(map[int][]int),
	}
	for n := range s.Nodes {
		r.sources[n] = r.findSources(n)
	}
	for _, m := range r.servers {
		r.knows[m] = sphereOf(s, m, c.Knowledge)
		for n, known := range r.knows[m] {
			if known {
				r.known[m] = append(r.known[m], n)
			}
		}
	}
	for _, replica := range s.Initial {
		r.initial[replica.Object] = append(r.initial[replica.Object], replica.Node)
	}
	return r
}

// Sources lists the origins and servers that a node may read from and has a
// path to, nearest first. An origin comes before a server that is as near.
func (r *Rules) Sources(node int) []Source { return r.sources[node] }

// Knows lists, in order, the nodes whose accesses a server knows of. The
// accesses of a node that goes via another count as that other's.
func (r *Rules) Knows(server int) []int { return r.known[server] }

func (r *Rules) findSources(reader int) []Source {
	s := r.scenario
	routable := sphereOf(s, s.Gateway(reader), r.class.Routing)
	var sources []Source
	add := func(holder int) {
		if latency := s.ReadLatency(reader, holder); !math.IsInf(latency, 1) {
			sources = append(sources, Source{holder, latency})
		}
	}
	for _, origin := range s.NodesWithRole(scenario.Origin) {
		add(origin)
	}
	for _, server := range r.servers {
		if routable[server] {
			add(server)
		}
	}
	slices.SortStableFunc(sources, func(a, b Source) int { return cmp.Compare(a.Latency, b.Latency) })
	return sources
}

// sphereOf marks the nodes in the sphere around a centre.
func sphereOf(s *scenario.Scenario, centre int, sphere scenario.Sphere) []bool {
	inside := make([]bool, len(s.Nodes))
	switch sphere.Reach {
	case scenario.Global:
		for n := range inside {
			inside[n] = true
		}
	case scenario.Within:
		for n, latency := range s.Latency[centre] {
			inside[n] = latency <= sphere.Radius
		}
	case scenario.SameGroup:
		for _, group := range s.Groups {
			if slices.Contains(group.Nodes, centre) {
				for _, n := range group.Nodes {
					inside[n] = true
				}
			}
		}
	}
	inside[centre] = true
	return inside
}

func visitsByObject(s *scenario.Scenario) [][]visit {
	visits := make([][]visit, len(s.Objects))
	for rest := s.Demand; len(rest) > 0; {
		object, node := rest[0].Object, rest[0].Node
		end := 1
		for end < len(rest) && rest[end].Object == object && rest[end].Node == node {
			end++
		}
		visits[object] = append(visits[object], visit{int(node), s.Gateway(int(node)), rest[:end]})
		rest = rest[end:]
	}
	return visits
}
