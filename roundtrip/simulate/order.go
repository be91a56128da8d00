package simulate

import (
	"fmt"
	"math/rand/v2"
	"time"

	"mcperf/dsl/scenario"
)

// mostAccesses keeps the order of a replay within a few gigabytes.
const mostAccesses = 250_000_000

// accesses lists a scenario's accesses: those from traces in their order, and the
// rest scattered among them at random.
func accesses(s *scenario.Scenario, seed uint64) ([]scenario.Request, error) {
	reads, writes := s.Totals()
	if reads+writes == int64(len(s.Requests)) {
		return s.Requests, nil
	}
	if reads+writes > mostAccesses {
		return nil, fmt.Errorf("a cache replays every access, and %d are more than the limit of %d; "+
			"simulate a shorter workload or a sample of its objects", reads+writes, mostAccesses)
	}
	cells := make([][]scenario.Cell, s.Intervals)
	for _, cell := range s.Demand {
		cells[cell.Interval] = append(cells[cell.Interval], cell)
	}
	random := rand.New(rand.NewPCG(seed, 0))
	order, rest := make([]scenario.Request, 0, reads+writes), s.Requests
	for i := range cells {
		traced := make(map[scenario.Request]int64)
		var timed, untimed []scenario.Request
		for ; len(rest) > 0 && int(rest[0].Time/s.Interval) == i; rest = rest[1:] {
			timed = append(timed, rest[0])
			traced[scenario.Request{Object: rest[0].Object, Node: rest[0].Node, Write: rest[0].Write}]++
		}
		for _, cell := range cells[i] {
			for kind, total := range []int64{cell.Reads, cell.Writes} {
				request := scenario.Request{Object: cell.Object, Node: uint16(cell.Node), Write: kind == 1}
				for range total - traced[request] {
					untimed = append(untimed, request)
				}
			}
		}
		random.Shuffle(len(untimed), func(a, b int) { untimed[a], untimed[b] = untimed[b], untimed[a] })
		for at := range untimed {
			share := (float64(at) + 0.5) / float64(len(untimed))
			untimed[at].Time = time.Duration(i)*s.Interval + time.Duration(share*float64(s.Interval))
		}
		for len(timed) > 0 && len(untimed) > 0 {
			if timed[0].Time <= untimed[0].Time {
				order, timed = append(order, timed[0]), timed[1:]
			} else {
				order, untimed = append(order, untimed[0]), untimed[1:]
			}
		}
		order = append(append(order, timed...), untimed...)
	}
	return order, nil
}
