package scenario

import (
	"fmt"
	"math/rand/v2"
	"time"
)

// mostInOrder keeps a list of accesses within a few gigabytes.
const mostInOrder = 250_000_000

// Accesses lists every access in order of time. Those in Requests keep their times.
// Counts have none, so each interval's are shuffled by the seed and evenly spaced.
// The list may be Requests itself.
func (s *Scenario) Accesses(seed uint64) ([]Request, error) {
	reads, writes := s.Totals()
	switch {
	case reads+writes == int64(len(s.Requests)):
		return s.Requests, nil
	case s.Ends != nil:
		return nil, fmt.Errorf("counts can be put in order only if all intervals have one length")
	case reads+writes > mostInOrder:
		return nil, fmt.Errorf("%d accesses are more than the limit of %d for taking them one by one; "+
			"use a shorter workload or a sample of its objects", reads+writes, mostInOrder)
	}
	order, ends := s.unordered()
	random := rand.New(rand.NewPCG(seed, 0))
	first, rest := 0, s.Requests
	for i, end := range ends {
		count := 0
		for count < len(rest) && int(rest[count].Time/s.Interval) == i {
			count++
		}
		timed, all := rest[:count], order[first:end]
		untimed := without(all, timed)
		random.Shuffle(len(untimed), func(a, b int) { untimed[a], untimed[b] = untimed[b], untimed[a] })
		for at := range untimed {
			share := (float64(at) + 0.5) / float64(len(untimed))
			untimed[at].Time = time.Duration(i)*s.Interval + time.Duration(share*float64(s.Interval))
		}
		mergeInto(all, timed)
		first, rest = end, rest[count:]
	}
	return order, nil
}

// unordered lists the accesses interval by interval, with no times, and says where
// each interval's end.
func (s *Scenario) unordered() (all []Request, ends []int) {
	next := make([]int, s.Intervals+1)
	for _, cell := range s.Demand {
		next[cell.Interval+1] += int(cell.Reads + cell.Writes)
	}
	for i := range s.Intervals {
		next[i+1] += next[i]
	}
	all = make([]Request, next[s.Intervals])
	for _, cell := range s.Demand {
		for n := range cell.Reads + cell.Writes {
			all[next[cell.Interval]] = Request{Object: cell.Object, Node: uint16(cell.Node), Write: n >= cell.Reads}
			next[cell.Interval]++
		}
	}
	return all, next[:s.Intervals]
}

// without moves to the front of all the accesses that timed does not account for.
func without(all, timed []Request) []Request {
	if len(timed) == 0 {
		return all
	}
	left := make(map[Request]int)
	for _, request := range timed {
		request.Time = 0
		left[request]++
	}
	untimed := all[:0]
	for _, request := range all {
		if left[request] > 0 {
			left[request]--
		} else {
			untimed = append(untimed, request)
		}
	}
	return untimed
}

// mergeInto fills the end of a list that is in order of time with more requests, and
// keeps the order. Those come first among equals.
func mergeInto(all, more []Request) {
	for own := len(all) - len(more); len(more) > 0; {
		to := &all[own+len(more)-1]
		if last := more[len(more)-1]; own > 0 && all[own-1].Time >= last.Time {
			*to, own = all[own-1], own-1
		} else {
			*to, more = last, more[:len(more)-1]
		}
	}
}
