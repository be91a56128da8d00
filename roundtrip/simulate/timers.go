package simulate

import (
	"cmp"
	"container/heap"
	"slices"
	"time"
)

type timer struct {
	at        time.Duration
	site, key int32
}

// timerBuckets is enough to keep one bucket's timers in the processor's cache.
const timerBuckets = 1 << 10

// timers is a calendar queue: buckets of equal time, of which only the current is in order.
type timers struct {
	end, tick time.Duration
	buckets   [][]timer
	spare     [][]timer // the memory of past buckets
	current   int
	// The current bucket has the timers that were there as it began, latest first, and those set since.
	sorted []timer
	soon   timerHeap
	counts []int32
}

func (q *timers) push(t timer) {
	if q.buckets == nil {
		q.tick, q.buckets = q.end/timerBuckets+1, make([][]timer, timerBuckets)
	}
	bucket := int(t.at / q.tick)
	if bucket <= q.current {
		q.soon = append(q.soon, t)
		heap.Fix(&q.soon, len(q.soon)-1)
		return
	}
	if last := len(q.spare) - 1; q.buckets[bucket] == nil && last >= 0 {
		q.buckets[bucket], q.spare = q.spare[last], q.spare[:last]
	}
	q.buckets[bucket] = append(q.buckets[bucket], t)
}

// quietUntil returns a time before which no timer rings.
func (q *timers) quietUntil() time.Duration {
	if q.buckets == nil {
		return never
	}
	until := time.Duration(q.current+1) * q.tick
	if len(q.sorted) > 0 {
		until = q.sorted[len(q.sorted)-1].at
	}
	if len(q.soon) > 0 {
		until = min(until, q.soon[0].at)
	}
	return until
}

// pop returns the earliest timer of the current bucket, if it has any.
func (q *timers) pop() (t timer, found bool) {
	last := len(q.sorted) - 1
	switch {
	case last >= 0 && (len(q.soon) == 0 || q.sorted[last].at <= q.soon[0].at):
		t, q.sorted = q.sorted[last], q.sorted[:last]
	case len(q.soon) > 0:
		last = len(q.soon) - 1
		t, q.soon[0] = q.soon[0], q.soon[last]
		q.soon = q.soon[:last]
		heap.Fix(&q.soon, 0)
	default:
		return t, false
	}
	return t, true
}

// turn moves on to the next bucket. Its timers are first given to sift, which returns those to keep.
func (q *timers) turn(sift func([]timer) []timer) {
	q.current++
	bucket := q.buckets[q.current]
	if bucket == nil {
		return
	}
	q.buckets[q.current] = nil
	q.sort(sift(bucket))
	q.spare = append(q.spare, bucket[:0])
}

// sort deals the timers into as many slots of time, which leaves few to compare.
func (q *timers) sort(bucket []timer) {
	end := time.Duration(q.current+1) * q.tick
	scale := float64(len(bucket)) / float64(q.tick)
	slot := func(t timer) int { return int(float64(end-t.at) * scale) }
	q.counts = append(q.counts[:0], make([]int32, len(bucket)+2)...)
	for _, t := range bucket {
		q.counts[slot(t)+1]++
	}
	for at := 1; at < len(q.counts); at++ {
		q.counts[at] += q.counts[at-1]
	}
	q.sorted = append(q.sorted[:0], bucket...)
	for _, t := range bucket {
		place := &q.counts[slot(t)]
		q.sorted[*place] = t
		*place++
	}
	from := int32(0)
	for _, to := range q.counts {
		if to-from > 1 {
			slices.SortFunc(q.sorted[from:to], func(a, b timer) int { return cmp.Compare(b.at, a.at) })
		}
		from = to
	}
}

// timerHeap is changed only through heap.Fix, which allocates nothing.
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
