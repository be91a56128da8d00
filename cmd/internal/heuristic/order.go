package heuristic

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"mcperf/dsl/scenario"
)

// mostAccesses keeps the order of a replay within a gigabyte.
const mostAccesses = 250_000_000

// An access is the index of a pair, with a bit below it that marks a write.
type access uint32

func newAccess(pair int32, write bool) access {
	if write {
		return access(pair)<<1 | 1
	}
	return access(pair) << 1
}

func (a access) pair() int   { return int(a >> 1) }
func (a access) write() bool { return a&1 != 0 }

// Untimed returns how many accesses come from counts, and so are replayed in a
// seeded order within their interval.
func (w *Workload) Untimed() int64 {
	reads, writes := w.scenario.Totals()
	return reads + writes - int64(len(w.scenario.Requests))
}

// orderAccesses lists each interval's accesses: those from traces in their
// order, and the rest scattered among them at random.
func (w *Workload) orderAccesses(seed uint64) ([][]access, error) {
	s := w.scenario
	if reads, writes := s.Totals(); reads+writes > mostAccesses {
		return nil, fmt.Errorf("a cache replays every access, and %d are more than the limit of %d; "+
			"simulate a shorter workload or a sample of its objects",
			reads+writes, mostAccesses)
	}
	random := rand.New(rand.NewPCG(seed, 0))
	order := make([][]access, s.Intervals)
	traced := make([]int64, 2*len(w.pairs)) // by access, within one interval
	requests := s.Requests
	var timed, untimed []access
	for i, cells := range w.activity {
		timed, untimed = timed[:0], untimed[:0]
		for ; len(requests) > 0 && int(requests[0].Time/s.Interval) == i; requests = requests[1:] {
			a := newAccess(w.findPair(requests[0]), requests[0].Write)
			timed = append(timed, a)
			traced[a]++
		}
		addUntimed := func(a access, total int64) {
			for range total - traced[a] {
				untimed = append(untimed, a)
			}
			traced[a] = 0
		}
		for _, cell := range cells {
			addUntimed(newAccess(cell.pair, false), cell.reads)
			addUntimed(newAccess(cell.pair, true), cell.writes)
		}
		random.Shuffle(len(untimed), func(a, b int) { untimed[a], untimed[b] = untimed[b], untimed[a] })
		order[i] = interleave(random, timed, untimed)
	}
	return order, nil
}

func (w *Workload) findPair(request scenario.Request) int32 {
	first, end := w.firstPair[request.Object], w.firstPair[request.Object+1]
	byNode := func(p pair, node int32) int { return cmp.Compare(p.node, node) }
	at, _ := slices.BinarySearchFunc(w.pairs[first:end], int32(request.Node), byNode)
	return first + int32(at)
}

// interleave merges two lists at random, keeping the order of each.
func interleave(random *rand.Rand, a, b []access) []access {
	merged := make([]access, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		if random.IntN(len(a)+len(b)) < len(a) {
			merged, a = append(merged, a[0]), a[1:]
		} else {
			merged, b = append(merged, b[0]), b[1:]
		}
	}
	return append(append(merged, a...), b...)
}
