package demand

import (
	"cmp"
	"math"
	"slices"
	"time"

	"mcperf/dsl/scenario"
)

// FirstAccesses knows which node first accessed each object. It reads counts in
// the intervals in which they were given, and requests at their exact times, so
// binning anew changes nothing.
type FirstAccesses struct {
	settled  []access // by object, with times since the start of interval 0
	requests []access // by object, with times since 1970
}

type access struct {
	time time.Duration
	node int32
}

var noAccess = access{math.MaxInt64, NoNode}

// FirstAccesses finds them in the counts so far, each of which stands at the start
// of its interval. A tie goes to the most accesses, then to the first node.
func (l *Cells) FirstAccesses(objects int, interval time.Duration) *FirstAccesses {
	earliest := slices.Repeat([]int32{math.MaxInt32}, objects)
	for batch := range l.batches() {
		for _, c := range batch {
			earliest[c.Object] = min(earliest[c.Object], c.Interval)
		}
	}
	cells := make([]scenario.Cell, 0, objects)
	for batch := range l.batches() {
		for _, c := range batch {
			if c.Interval == earliest[c.Object] {
				cells = append(cells, c)
			}
		}
	}
	slices.SortFunc(cells, func(a, b scenario.Cell) int { return int(cmp.Or(a.Object-b.Object, a.Node-b.Node)) })
	f := &FirstAccesses{settled: slices.Repeat([]access{noAccess}, objects)}
	var most, sum int64
	for at, c := range cells {
		if at == 0 || c.Object != cells[at-1].Object {
			most, sum = 0, 0
		} else if c.Node != cells[at-1].Node {
			sum = 0
		}
		sum += c.Reads + c.Writes
		if sum > most {
			most, f.settled[c.Object] = sum, access{time.Duration(c.Interval) * interval, c.Node}
		}
	}
	return f
}

func (f *FirstAccesses) sawRequest(object, node int32, at time.Duration) {
	for int(object) >= len(f.requests) {
		f.requests = append(f.requests, noAccess)
	}
	if at < f.requests[object].time {
		f.requests[object] = access{at, node}
	}
}

// settle takes in the requests, once the timeline's start is known.
func (f *FirstAccesses) settle(t *Timeline) {
	if f == nil {
		return
	}
	for k, first := range f.requests {
		if k == len(f.settled) {
			f.settled = append(f.settled, noAccess)
		}
		if first != noAccess && t.excludes(first.time) == "" && first.time-t.Start < f.settled[k].time {
			f.settled[k] = access{first.time - t.Start, first.node}
		}
	}
	f.requests = nil
}

// Take keeps the objects with the given numbers, as Objects.Take does.
func (f *FirstAccesses) Take(numbers []int32) *FirstAccesses {
	if f == nil {
		return nil
	}
	taken := slices.Repeat([]access{noAccess}, len(numbers))
	for at, k := range numbers {
		if int(k) < len(f.settled) {
			taken[at] = f.settled[k]
		}
	}
	return &FirstAccesses{settled: taken}
}

// Node returns the node that first accessed the object, or NoNode.
func (f *FirstAccesses) Node(object int) int { return int(f.settled[object].node) }
