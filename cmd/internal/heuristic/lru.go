package heuristic

import (
	"context"
	"math/bits"
	"slices"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

// room is the size of a trial, in steps.
type room struct {
	capacity  int64
	freeAbove int64 // larger objects take no room; see sizeCaches
}

// A replay is one run of the caches through the workload.
type replay struct {
	*caches
	room

	// entries has one element for each slot, then one for each node: the head
	// of its cache, a ring on which the head's older neighbour is the newest.
	entries []entry
	used    []int64  // by server
	holders []uint64 // for each object, a set of servers in words of 64
	words   int
	created []int64 // by slot
	updates []int64 // by object: writes sent to a copy
	open    []bool  // by server
	score   *placement.Scorecard
}

type entry struct{ older, newer int32 }

func (c *caches) replay(ctx context.Context, limits room) *Run {
	s := c.goals
	words := (len(s.Nodes) + 63) / 64
	r := &replay{
		caches: c, room: limits, words: words,
		entries: make([]entry, len(c.slots)+len(s.Nodes)),
		used:    make([]int64, len(s.Nodes)),
		holders: make([]uint64, words*len(s.Objects)),
		created: make([]int64, len(c.slots)),
		updates: make([]int64, len(s.Objects)),
		open:    make([]bool, len(s.Nodes)),
		score:   placement.NewScorecard(s),
	}
	for n := range s.Nodes {
		head := r.head(int32(n))
		r.entries[head] = entry{head, head}
	}
	for _, at := range c.initial {
		r.touch(at)
	}
	clear(r.created)
	for i, accesses := range c.order {
		if ctx.Err() != nil {
			return &Run{}
		}
		if c.upcoming != nil {
			r.prefetch(c.upcoming[i])
		}
		r.play(accesses, i >= s.Warmup)
	}
	return r.account()
}

func (r *replay) play(accesses []access, counted bool) {
	for _, a := range accesses {
		p := r.pairs[a.pair()]
		if counted && !a.write() {
			r.score.Add(int(p.node), int(p.object), 1, r.wait(p))
		}
		if at := r.slotOfPair[a.pair()]; at != noSlot {
			r.touch(at)
		}
		if a.write() {
			for _, word := range r.holders[int(p.object)*r.words:][:r.words] {
				r.updates[p.object] += int64(bits.OnesCount64(word))
			}
		}
	}
}

// wait returns the latency of the nearest copy that the node may read.
func (r *replay) wait(p pair) float64 {
	route := &r.routes[p.node]
	for _, source := range route.servers {
		if r.holds(slot{int32(source.Node), p.object}) {
			return source.Latency
		}
	}
	return route.origin
}

// touch makes a slot the newest in its cache, filling it if need be. An object
// larger than the whole cache passes it by.
func (r *replay) touch(at int32) {
	s := r.slots[at]
	if r.holds(s) {
		r.unlink(at)
	} else {
		if r.size[s.object] > r.capacity {
			return
		}
		r.used[s.server] += r.taken(s)
		for r.used[s.server] > r.capacity {
			r.evictOldest(s.server)
		}
		r.flip(s)
		r.created[at]++
		r.open[s.server] = true
	}
	head := r.head(s.server)
	newest := r.entries[head].older
	r.entries[at] = entry{older: newest, newer: head}
	r.entries[newest].newer, r.entries[head].older = at, at
}

// prefetch loads each cache with the wanted slots, in their order until one
// does not fit. The outcome is that of touching them all, last first, without
// paying for copies that would be evicted at once.
func (r *replay) prefetch(wanted []int32) {
	planned := make([]int64, len(r.used))
	first := slices.Repeat([]int32{noSlot}, len(r.used)) // by server: the first slot to be touched
	var chosen []int32
	for _, at := range wanted {
		s := r.slots[at]
		if r.size[s.object] > r.capacity {
			continue
		}
		if planned[s.server] += r.taken(s); planned[s.server] <= r.capacity {
			chosen, first[s.server] = append(chosen, at), at
			if r.holds(s) {
				r.touch(at) // out of the way of the evictions below
			}
		}
	}
	for _, at := range slices.Backward(chosen) {
		r.touch(at)
	}
	for server, oldest := range first {
		for planned[server] > r.capacity && r.entries[r.head(int32(server))].newer != oldest {
			r.evictOldest(int32(server))
		}
	}
}

func (r *replay) evictOldest(server int32) {
	oldest := r.entries[r.head(server)].newer
	r.unlink(oldest)
	r.flip(r.slots[oldest])
	r.used[server] -= r.taken(r.slots[oldest])
}

func (r *replay) unlink(at int32) {
	e := r.entries[at]
	r.entries[e.older].newer, r.entries[e.newer].older = e.newer, e.older
}

func (r *replay) head(server int32) int32 { return int32(len(r.slots)) + server }

func (r *replay) taken(s slot) int64 {
	if size := r.size[s.object]; size <= r.freeAbove {
		return size
	}
	return 0
}

func (r *replay) holds(s slot) bool {
	return r.holders[int(s.object)*r.words+int(s.server>>6)]>>(s.server&63)&1 != 0
}

func (r *replay) flip(s slot) {
	r.holders[int(s.object)*r.words+int(s.server>>6)] ^= 1 << (s.server & 63)
}

// account prices the replay by the rules of a class with a uniform capacity.
func (r *replay) account() *Run {
	s := r.goals
	run := &Run{Capacity: r.weight(r.capacity), Goals: r.score.Outcomes()}
	cost := &run.Breakdown
	for _, m := range s.NodesWithRole(scenario.Server) {
		cost.Storage += s.Nodes[m].Storage * s.Interval.Hours() * run.Capacity * float64(s.Intervals)
		if r.open[m] {
			cost.Open += s.Nodes[m].Open
		}
	}
	for at, slot := range r.slots {
		cost.Create += s.Nodes[slot.server].Create * s.Prices.Create.Measure(s.Objects[slot.object]) * float64(r.created[at])
	}
	for k, sent := range r.updates {
		cost.Update += s.Prices.Update.Amount * s.Prices.Update.Measure(s.Objects[k]) * float64(sent)
	}
	var served bool
	cost.Penalty, served = r.score.Penalty()
	run.Unserved = !served
	run.Met = served && !slices.ContainsFunc(run.Goals, func(o placement.Outcome) bool { return !o.Met })
	return run
}
