package simulate

import (
	"container/heap"
	"math"
	"slices"
	"time"
)

const never = time.Duration(math.MaxInt64)

// An expiry is when a copy goes, and when its timer rings. A renewal moves only the first,
// so that a hit costs no work on the timers.
type expiry struct{ at, rings time.Duration }

type timer struct {
	at        time.Duration
	site, key int32
}

// A reviewer is a policy that may extend a copy's time as it runs out.
type reviewer interface {
	review(key int, now time.Duration) (until time.Duration)
}

// timerBuckets is enough to keep the heap of one bucket's timers in the processor's cache.
const timerBuckets = 1 << 12

// timers is a calendar queue: buckets of equal time, of which only the current is in order.
type timers struct {
	end, tick time.Duration
	buckets   [][]timer
	current   int
	soon      timerHeap
}

func (q *timers) push(t timer) {
	if q.buckets == nil {
		q.tick, q.buckets = q.end/timerBuckets+1, make([][]timer, timerBuckets)
	}
	if bucket := int(t.at / q.tick); bucket > q.current {
		q.buckets[bucket] = append(q.buckets[bucket], t)
		return
	}
	q.soon = append(q.soon, t)
	heap.Fix(&q.soon, len(q.soon)-1)
}

// pop returns the earliest timer before a time, which must not be after the end.
func (q *timers) pop(before time.Duration) (t timer, found bool) {
	for len(q.soon) == 0 && time.Duration(q.current+1)*q.tick < before {
		q.current++
		q.soon, q.buckets[q.current] = q.buckets[q.current], nil
		heap.Init(&q.soon)
	}
	if len(q.soon) == 0 || q.soon[0].at >= before {
		return t, false
	}
	last := len(q.soon) - 1
	t, q.soon[0] = q.soon[0], q.soon[last]
	q.soon = q.soon[:last]
	heap.Fix(&q.soon, 0)
	return t, true
}

// timerHeap is changed only through heap.Init and heap.Fix, which allocate nothing.
type timerHeap []timer

func (h timerHeap) Len() int           { return len(h) }
func (h timerHeap) Less(a, b int) bool { return h[a].at < h[b].at }
func (h timerHeap) Swap(a, b int)      { h[a], h[b] = h[b], h[a] }
func (h *timerHeap) Push(t any)        { *h = append(*h, t.(timer)) }
func (h *timerHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

func (s *Site) expireAt(key int, at time.Duration) {
	if s.expiries == nil {
		s.expiries = slices.Repeat([]expiry{{never, never}}, len(s.entries))
	}
	e := &s.expiries[key]
	e.at = at
	if at < e.rings && at < s.run.timers.end {
		e.rings = at
		s.run.timers.push(timer{at, int32(s.node), int32(key)})
	}
}

// expire drops the copies whose time ends before the given one, each at its own instant.
func (r *run) expire(before time.Duration) {
	for r.timers.buckets != nil {
		t, found := r.timers.pop(before)
		if !found {
			return
		}
		site, key := r.sites[t.site], int(t.key)
		e := &site.expiries[key]
		if e.rings != t.at {
			continue // an earlier timer took its place
		}
		e.rings = never
		if site.entries[key].state != held {
			continue
		}
		if policy, reviews := site.policy.(reviewer); reviews && e.at == t.at {
			e.at = policy.review(key, t.at)
		}
		if e.at > t.at {
			site.expireAt(key, e.at)
			continue
		}
		r.replay.Advance(t.at)
		site.drop(key)
	}
}
