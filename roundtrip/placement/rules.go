package placement

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"sync"

	"mcperf/dsl/scenario"
)

// Rules are what one class may do in one scenario. They are safe for
// concurrent use. The slices that they return are shared and must not be changed.
type Rules struct {
	scenario *scenario.Scenario
	class    scenario.Class
	servers  []int
	sources  [][]Source    // by node
	routes   []route       // by node
	knows    [][]bool      // knows[server][node]
	known    [][]int       // by server: the nodes that it knows of
	knownTo  [][]int       // by node: the servers that know of it, unless knowledge is global
	initial  map[int][]int // by object: the servers that start with it
	shards   []shard

	origins       []int
	copies, stays []objectRule
	hasDisks      bool
	inbound       []inbound // by node; nil if transfers are free

	// These are computed once.
	fullestScore func() *Scorecard
	homesCost    func() float64
	emptyRecords func() objectRecords
}

// Source is a node that may answer a read, and how long the reader then waits.
type Source struct {
	Node    int
	Latency float64
}

// NewRules prepares the rules of a class.
func NewRules(s *scenario.Scenario, c scenario.Class) *Rules {
	r := &Rules{
		scenario: s,
		class:    c,
		servers:  s.NodesWithRole(scenario.Server),
		sources:  make([][]Source, len(s.Nodes)),
		routes:   make([]route, len(s.Nodes)),
		knows:    make([][]bool, len(s.Nodes)),
		known:    make([][]int, len(s.Nodes)),
		knownTo:  make([][]int, len(s.Nodes)),
		initial:  make(map[int][]int),
		shards:   split(s, shardSize),
	}
	r.fullestScore, r.homesCost = sync.OnceValue(r.scoreFullest), sync.OnceValue(r.priceHomes)
	r.emptyRecords = sync.OnceValue(r.describeObjects)
	r.prepareHolding()
	r.prepareTransfers()
	for n := range s.Nodes {
		r.sources[n] = r.findSources(n)
		r.routes[n] = routeAmong(s, r.sources[n])
	}
	for at, m := range r.servers {
		if at > 0 && c.Knowledge.Reach == scenario.Global {
			r.knows[m], r.known[m] = r.knows[r.servers[0]], r.known[r.servers[0]]
			continue
		}
		r.knows[m] = sphereOf(s, m, c.Knowledge)
		for n, known := range r.knows[m] {
			if known {
				r.known[m], r.knownTo[n] = append(r.known[m], n), append(r.knownTo[n], m)
			}
		}
	}
	for _, replica := range s.Initial {
		r.initial[replica.Object] = append(r.initial[replica.Object], replica.Node)
	}
	return r
}

// Sources lists the origins and servers that a node may read from and has a
// path to, nearest first. An origin comes before a server that is as near. An
// object's home is a source besides, in every class.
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

func (r *Rules) timeUnit() string {
	if r.scenario.Sequence != nil {
		return "request"
	}
	return "interval"
}

// when words an interval, which in the per-access model is a request.
func (r *Rules) when(interval int) string {
	if r.scenario.Sequence != nil {
		return "at request " + strconv.Itoa(interval)
	}
	return "in interval " + strconv.Itoa(interval)
}
