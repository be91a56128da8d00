package heuristic

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"mcperf/dsl/scenario"
)

// offices has servers p and q, 10 ms apart and 200 ms from an origin, and
// objects a to e. Storage costs 1 an hour and a creation 1. The trace is words
// such as "pa" for a read of a at p, "pa!" for a write, and "|" for the end of
// an hour.
func offices(trace string, qos float64) *scenario.Scenario {
	s := &scenario.Scenario{
		Nodes: []scenario.Node{{Name: "p", Storage: 1, Create: 1}, {Name: "q", Storage: 1, Create: 1},
			{Name: "o", Role: scenario.Origin}},
		Latency:   [][]float64{{0, 10, 200}, {10, 0, 200}, {200, 200, 0}},
		Objects:   []scenario.Object{{Name: "a"}, {Name: "b"}, {Name: "c"}, {Name: "d"}, {Name: "e"}},
		Intervals: 1, Interval: time.Hour,
		Goals: []scenario.Goal{{Target: qos, Within: 50}},
	}
	for _, word := range strings.Fields(trace) {
		if word == "|" {
			s.Intervals++
			continue
		}
		s.Requests = append(s.Requests, scenario.Request{
			Time: time.Duration(s.Intervals-1) * time.Hour,
			Node: uint16(word[0] - 'p'), Object: int32(word[1] - 'a'), Write: len(word) > 2,
		})
	}
	return withDemand(s)
}

// withDemand bins the scenario's requests.
func withDemand(s *scenario.Scenario) *scenario.Scenario {
	at := map[scenario.Cell]int{}
	for _, r := range s.Requests {
		key := scenario.Cell{Object: r.Object, Node: int32(r.Node), Interval: int32(r.Time / s.Interval)}
		if _, seen := at[key]; !seen {
			at[key], s.Demand = len(s.Demand), append(s.Demand, key)
		}
		if r.Write {
			s.Demand[at[key]].Writes++
		} else {
			s.Demand[at[key]].Reads++
		}
	}
	slices.SortFunc(s.Demand, func(a, b scenario.Cell) int {
		return cmp.Or(cmp.Compare(a.Object, b.Object), cmp.Compare(a.Node, b.Node), cmp.Compare(a.Interval, b.Interval))
	})
	return s
}

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// randomTrace draws a small system with every kind of node, price and goal,
// and a trace on it. Sizes are whole numbers of GB.
func randomTrace(seed uint64) *scenario.Scenario {
	random := rand.New(rand.NewPCG(seed, 3))
	s := &scenario.Scenario{Intervals: 2 + random.IntN(3), Interval: time.Hour, Warmup: random.IntN(2)}
	s.Prices = scenario.Prices{
		Storage: scenario.Price{Amount: 1, PerGB: seed%2 == 0}, Create: scenario.Price{Amount: 1, PerGB: seed%4 == 0},
		Update:  scenario.Price{Amount: oneOf(random, 0, 0.25)},
		Penalty: scenario.Price{Amount: oneOf(random, 0, 0, 0.01)}, LateAfter: 60,
	}
	roles := []scenario.Role{scenario.Server, scenario.Server, scenario.Server,
		oneOf(random, scenario.Origin, scenario.Origin, scenario.Server), scenario.Via, scenario.Client}
	roles = roles[:4+random.IntN(3)]
	for n, role := range roles {
		s.Nodes = append(s.Nodes, scenario.Node{Name: fmt.Sprint("n", n), Role: role, Storage: oneOf(random, 1.0, 2),
			Create: oneOf(random, 1.0, 3), Open: oneOf(random, 0.0, 0, 5)})
		s.Latency = append(s.Latency, make([]float64, len(roles)))
		for m := range n {
			s.Latency[n][m] = oneOf(random, 20.0, 40, 80, 150)
			s.Latency[m][n] = s.Latency[n][m]
		}
	}
	for k := range 2 + random.IntN(4) {
		s.Objects = append(s.Objects,
			scenario.Object{Name: fmt.Sprint("k", k), Size: oneOf(random, 1e9, 2e9, 3e9, 7e9)})
		if random.IntN(4) == 0 {
			s.Initial = append(s.Initial, scenario.Replica{Node: random.IntN(3), Object: k})
		}
	}
	requests := 20 + random.IntN(60)
	for at := range requests {
		s.Requests = append(s.Requests, scenario.Request{
			Time: time.Duration(at*s.Intervals) * time.Hour / time.Duration(requests), Write: random.IntN(8) == 0,
			Node: uint16(random.IntN(len(roles))), Object: int32(random.IntN(1 + random.IntN(len(s.Objects)))),
		})
	}
	s.Goals = []scenario.Goal{oneOf(random,
		scenario.Goal{Target: 40 + 50*random.Float64(), Within: 50},
		scenario.Goal{Target: 30 + 50*random.Float64(), Within: 50, PerNode: true, Nodes: []int{0, 1}},
		scenario.Goal{Target: 30 + 50*random.Float64(), Within: 50, PerObject: true, Objects: []int{0, 1}},
		scenario.Goal{Metric: scenario.Average, Target: 15 + 40*random.Float64()},
	)}
	return withDemand(s)
}

func find(t testing.TB, name string) Heuristic {
	t.Helper()
	h, err := Find(strings.Fields(name)[0], strings.Contains(name, "--reactive"), strings.Contains(name, "--prefetch"))
	if err != nil {
		t.Fatal(err)
	}
	return h
}

func prepare(t testing.TB, s *scenario.Scenario) *Workload {
	t.Helper()
	w, err := NewWorkload(s, 1)
	if err != nil {
		t.Fatal(err)
	}
	return w
}

func simulated(t testing.TB, s *scenario.Scenario, name string) *Run {
	t.Helper()
	run, err := prepare(t, s).Simulate(t.Context(), s, find(t, name), Tuning{})
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func near(a, b float64) bool { return a == b || math.Abs(a-b) < 1e-9 }
