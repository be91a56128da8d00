package heuristic

import (
	"context"
	"slices"

	"mcperf/roundtrip/placement"
)

// trialSize is the size of the caches in one run, in steps.
type trialSize struct {
	capacity  int64
	freeAbove int64 // larger objects take no room; see sizeCaches
}

// lru is one run of the caches through the workload. It decides what each holds,
// and the replay routes the reads and prices the run.
type lru struct {
	*caches
	trialSize
	replay *placement.Replay

	// entries has one element for each slot, then one for each node: the head
	// of its cache, a ring on which the head's older neighbour is the newest.
	entries []entry
	used    []int64 // by server
}

type entry struct{ older, newer int32 }

// run returns the verifier's report, which is of no use once the context has ended.
func (c *caches) run(ctx context.Context, size trialSize) *placement.Report {
	nodes := len(c.scenario.Nodes)
	r := &lru{
		caches: c, trialSize: size, replay: c.rules.NewReplay(),
		entries: make([]entry, len(c.slots)+nodes), used: make([]int64, nodes),
	}
	for n := range int32(nodes) {
		r.entries[r.head(n)] = entry{r.head(n), r.head(n)}
	}
	for _, at := range c.initial {
		r.touch(at)
	}
	for i, accesses := range c.order {
		if ctx.Err() != nil {
			return &placement.Report{}
		}
		r.replay.Begin(i)
		if c.upcoming != nil {
			r.prefetch(c.upcoming[i])
		}
		r.play(accesses)
	}
	return r.replay.Report(c.weight(size.capacity))
}

func (r *lru) play(accesses []access) {
	for _, a := range accesses {
		p := r.pairs[a.pair()]
		if !a.write() {
			r.replay.Read(int(p.node), int(p.object))
		}
		if at := r.slotOfPair[a.pair()]; at != noSlot {
			r.touch(at)
		}
		if a.write() {
			r.replay.Write(int(p.object))
		}
	}
}

// touch makes a slot the newest in its cache, filling it if need be. An object
// larger than the whole cache passes it by.
func (r *lru) touch(at int32) {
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
		r.replay.Add(int(s.server), int(s.object))
	}
	head := r.head(s.server)
	newest := r.entries[head].older
	r.entries[at] = entry{older: newest, newer: head}
	r.entries[newest].newer, r.entries[head].older = at, at
}

// prefetch loads each cache with the wanted slots, in their order until one
// does not fit. The outcome is that of touching them all, last first, without
// paying for copies that would be evicted at once.
func (r *lru) prefetch(wanted []int32) {
	planned := make([]int64, len(r.used))
	first := slices.Repeat([]int32{noSlot}, len(r.used)) // by server: the first slot to be touched
	var chosen []int32
	for _, at := range wanted {
		s := r.slots[at]
		if r.size[s.object] > r.capacity {
			continue
		}
		planned[s.server] += r.taken(s)
		if planned[s.server] <= r.capacity {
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

func (r *lru) evictOldest(server int32) {
	oldest := r.entries[r.head(server)].newer
	r.unlink(oldest)
	r.replay.Remove(int(server), int(r.slots[oldest].object))
	r.used[server] -= r.taken(r.slots[oldest])
}

func (r *lru) unlink(at int32) {
	e := r.entries[at]
	r.entries[e.older].newer, r.entries[e.newer].older = e.newer, e.older
}

func (r *lru) head(server int32) int32 { return int32(len(r.slots)) + server }

func (r *lru) taken(s slot) int64 {
	if size := r.size[s.object]; size <= r.freeAbove {
		return size
	}
	return 0
}

func (r *lru) holds(s slot) bool { return r.replay.Holds(int(s.server), int(s.object)) }
