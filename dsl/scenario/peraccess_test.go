package scenario

import (
	"reflect"
	"slices"
	"testing"
	"time"
)

// mixed has two traced reads at node 1, and in the second hour two counted accesses besides.
func mixed() *Scenario {
	return &Scenario{
		Nodes: []Node{{Role: Origin}, {}}, Latency: [][]float64{{0, 9}, {9, 0}}, Objects: make([]Object, 2),
		Intervals: 3, Interval: time.Hour, Warmup: 1,
		Demand:   []Cell{{0, 1, 0, 1, 0}, {0, 1, 1, 2, 0}, {1, 0, 1, 0, 1}},
		Requests: []Request{{Time: 10 * time.Minute, Node: 1}, {Time: 75 * time.Minute, Node: 1}},
	}
}

func TestCountsAreSpreadAmongTracedRequests(t *testing.T) {
	orders := map[bool]bool{}
	for seed := range uint64(20) {
		requests, err := mixed().Accesses(seed)
		if err != nil {
			t.Fatal(err)
		}
		var minutes []float64
		for _, request := range requests {
			minutes = append(minutes, request.Time.Minutes())
		}
		// The traced request comes first of the two at 75 minutes.
		if !slices.Equal(minutes, []float64{10, 75, 75, 105}) || requests[1].Write ||
			requests[2].Write == requests[3].Write {
			t.Fatalf("seed %d: %+v", seed, requests)
		}
		orders[requests[2].Write] = true
	}
	if len(orders) != 2 {
		t.Error("the seed does not change the order")
	}
}

func TestPerAccessGivesEachRequestAnInterval(t *testing.T) {
	s := mixed()
	requests, _ := s.Accesses(7)
	each, err := s.PerAccess(7)
	if err == nil {
		err = each.Validate()
	}
	if err != nil {
		t.Fatal(err)
	}
	write := int32(slices.IndexFunc(requests, func(r Request) bool { return r.Write }))
	want := []Cell{{0, 1, 0, 1, 0}, {0, 1, 1, 1, 0}, {0, 1, 5 - write, 1, 0}, {1, 0, write, 0, 1}}
	if !reflect.DeepEqual(each.Demand, want) || each.Warmup != 1 || *each.Sequence != (Sequence{3, 2, 7}) {
		t.Errorf("%+v", each)
	}
	if each.Span() != 3 || each.Hours(1, 3) != (95*time.Minute).Hours() || each.Hours(2, 2) != 0 {
		t.Errorf("a span of %g hours, with %g from the first request to the last", each.Span(), each.Hours(1, 3))
	}
}
