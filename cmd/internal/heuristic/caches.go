package heuristic

import (
	"cmp"
	"context"
	"math"
	"slices"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

// caches is what stays the same when a cache heuristic is tried at many sizes.
type caches struct {
	*Workload
	goals *scenario.Scenario // the workload's scenario, with the targets to meet
	order [][]access

	// A slot is a place for one object in one server's cache. There is one for
	// each that can ever be filled, so memory follows the demand.
	slots      []slot
	slotOfPair []int32 // or noSlot
	initial    []int32
	// upcoming has, under prefetching, the slots that each interval will read,
	// most reads for their size first.
	upcoming [][]int32

	routes []route // by node
}

type slot struct{ server, object int32 }

const noSlot = -1

// A route is where a node looks for a copy.
type route struct {
	servers []placement.Source // those nearer than any origin, nearest first
	origin  float64            // the nearest origin's latency, or +Inf
	home    int                // the server whose cache the node's accesses fill, or -1
}

// sizeCaches finds the smallest capacity exactly. An LRU cache holds all that
// a smaller one does, with one exception: it may admit an object too large for
// the smaller, and lose others to it. So a range of capacities is ruled out by
// trying the largest with such objects taking no room.
func (w *Workload) sizeCaches(ctx context.Context, s *scenario.Scenario, h Heuristic) (*Run, error) {
	c, err := w.newCaches(s, h)
	if err != nil {
		return nil, err
	}
	sizes := slices.Compact(slices.Sorted(slices.Values(append([]int64{0}, w.size...))))
	meets := remembering(func(limits room) bool { return c.replay(ctx, limits).Met })
	hopeful := func(low, high int64) bool {
		fitting, _ := slices.BinarySearch(sizes, low+1)
		return meets(room{capacity: high, freeAbove: sizes[fitting-1]})
	}

	// The search starts above 0 so that equal objects all take room in every trial.
	largest := c.mostNeeded()
	capacity, found := leftmost(0, 0, hopeful)
	if !found && largest > 0 {
		if capacity, found = leftmost(1, largest, hopeful); !found {
			capacity = largest
		}
	}
	run := c.replay(ctx, room{capacity: capacity, freeAbove: capacity})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return run, nil
}

func (w *Workload) newCaches(s *scenario.Scenario, h Heuristic) (*caches, error) {
	order, err := w.order()
	if err != nil {
		return nil, err
	}
	c := &caches{Workload: w, goals: s, order: order}
	rules := placement.NewRules(s, h.Class())
	for n := range s.Nodes {
		c.routes = append(c.routes, routeOf(s, rules, n))
	}

	index := make(map[slot]int32, len(w.pairs))
	slotOf := func(server, object int) int32 {
		key := slot{int32(server), int32(object)}
		if _, seen := index[key]; !seen {
			index[key] = int32(len(c.slots))
			c.slots = append(c.slots, key)
		}
		return index[key]
	}
	c.slotOfPair = slices.Repeat([]int32{noSlot}, len(w.pairs))
	for at, p := range w.pairs {
		if home := c.routes[p.node].home; home >= 0 {
			c.slotOfPair[at] = slotOf(home, int(p.object))
		}
	}
	for _, replica := range s.Initial {
		c.initial = append(c.initial, slotOf(replica.Node, replica.Object))
	}
	if h.Prefetch {
		c.rankUpcoming()
	}
	return c, nil
}

func routeOf(s *scenario.Scenario, rules *placement.Rules, node int) route {
	r := route{origin: math.Inf(1), home: -1}
	r.servers = rules.Sources(node)
	if at := slices.IndexFunc(r.servers, func(m placement.Source) bool { return s.Nodes[m.Node].Role == scenario.Origin }); at >= 0 {
		r.servers, r.origin = r.servers[:at], r.servers[at].Latency
	}
	if gateway := s.Gateway(node); s.Nodes[gateway].Role == scenario.Server {
		r.home = gateway
	} else if len(r.servers) > 0 {
		r.home = r.servers[0].Node
	}
	return r
}

func (c *caches) rankUpcoming() {
	reads := make([]float64, len(c.slots))
	density := func(at int32) float64 { return reads[at] / float64(c.size[c.slots[at].object]) }
	for _, cells := range c.activity {
		var wanted []int32
		for _, cell := range cells {
			if at := c.slotOfPair[cell.pair]; at != noSlot && cell.reads > 0 {
				if reads[at] == 0 {
					wanted = append(wanted, at)
				}
				reads[at] += float64(cell.reads)
			}
		}
		slices.SortStableFunc(wanted, func(a, b int32) int { return cmp.Compare(density(b), density(a)) })
		for _, at := range wanted {
			reads[at] = 0
		}
		c.upcoming = append(c.upcoming, wanted)
	}
}

// mostNeeded returns the capacity at which no cache ever evicts.
func (c *caches) mostNeeded() int64 {
	needed := make([]int64, len(c.routes))
	var most int64
	for _, slot := range c.slots {
		needed[slot.server] += c.size[slot.object]
		most = max(most, needed[slot.server])
	}
	return most
}
