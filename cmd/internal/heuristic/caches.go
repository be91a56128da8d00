package heuristic

import (
	"cmp"
	"context"
	"slices"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

// caches is what stays the same when a cache heuristic is tried at many sizes.
type caches struct {
	*Workload
	rules *placement.Rules // of the workload's scenario, with the targets to meet
	order [][]access

	// A slot is a place for one object in one server's cache. There is one for
	// each that can ever be filled, so memory follows the demand.
	slots      []slot
	slotOfPair []int32 // or noSlot
	initial    []int32
	// upcoming has, under prefetching, the slots that each interval will read,
	// most reads for their size first.
	upcoming [][]int32
}

type slot struct{ server, object int32 }

const noSlot = -1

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
	meets := memoize(func(size trialSize) bool { return c.run(ctx, size).Valid })
	mayMeet := func(low, high int64) bool {
		fitting, _ := slices.BinarySearch(sizes, low+1)
		return meets(trialSize{capacity: high, freeAbove: sizes[fitting-1]})
	}

	// The search starts above 0 so that equal objects all take room in every trial.
	largest := c.mostNeeded()
	capacity, found := leftmost(0, 0, mayMeet)
	if !found && largest > 0 {
		capacity, found = leftmost(1, largest, mayMeet)
		if !found {
			capacity = largest
		}
	}
	report := c.run(ctx, trialSize{capacity: capacity, freeAbove: capacity})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return newRun(report), nil
}

func (w *Workload) newCaches(s *scenario.Scenario, h Heuristic) (*caches, error) {
	order, err := w.order()
	if err != nil {
		return nil, err
	}
	c := &caches{Workload: w, rules: placement.NewRules(s, h.Class()), order: order}
	cacheOf := make([]int, len(s.Nodes))
	for n := range s.Nodes {
		cacheOf[n] = c.cacheOf(n)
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
		if server := cacheOf[p.node]; server >= 0 {
			c.slotOfPair[at] = slotOf(server, int(p.object))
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

// cacheOf returns the server whose cache a node's accesses fill, or -1: its own
// gateway if that is a server, and else its nearest source if that is one.
func (c *caches) cacheOf(node int) int {
	s := c.scenario
	if gateway := s.Gateway(node); s.Nodes[gateway].Role == scenario.Server {
		return gateway
	}
	if sources := c.rules.Sources(node); len(sources) > 0 && s.Nodes[sources[0].Node].Role == scenario.Server {
		return sources[0].Node
	}
	return -1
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
	needed := make([]int64, len(c.scenario.Nodes))
	var most int64
	for _, slot := range c.slots {
		needed[slot.server] += c.size[slot.object]
		most = max(most, needed[slot.server])
	}
	return most
}
