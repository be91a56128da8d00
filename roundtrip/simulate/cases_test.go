package simulate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"mcperf/dsl"
	"mcperf/dsl/scenario"
)

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(1, math.Abs(a)) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func named(name string) Heuristic {
	h, found := Find(name)
	if !found {
		panic("no heuristic " + name)
	}
	return h
}

func parse(t testing.TB, text string) *scenario.Scenario {
	t.Helper()
	s, _, err := dsl.Parse("test.mcperf", []byte(text), dsl.Options{KeepRequests: true})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// withDemand bins the scenario's requests.
func withDemand(s *scenario.Scenario) *scenario.Scenario {
	at := map[scenario.Cell]int{}
	s.Demand = nil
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

// oneCache draws reads at one server, at whole minutes, of objects of 1 to 9 bytes.
func oneCache(random *rand.Rand) *scenario.Scenario {
	s := &scenario.Scenario{
		Nodes:   []scenario.Node{{Name: "cache", Storage: 1, Create: 1}, {Name: "origin", Role: scenario.Origin}},
		Latency: [][]float64{{0, 9}, {9, 0}}, Intervals: 10, Interval: time.Hour,
	}
	for k := range 30 {
		s.Objects = append(s.Objects, scenario.Object{Name: fmt.Sprint(k), Size: float64(1 + random.IntN(9))})
	}
	for now := time.Duration(0); now < 10*time.Hour; now += time.Duration(random.IntN(4)) * time.Minute {
		s.Requests = append(s.Requests, scenario.Request{Time: now, Object: int32(random.IntN(1 + random.IntN(30)))})
	}
	return withDemand(s)
}

// randomSystem draws three servers and more, with every kind of node, price and rule, and a
// trace on them. Its rules can always be kept.
func randomSystem(random *rand.Rand) *scenario.Scenario {
	s := &scenario.Scenario{Intervals: 4 + random.IntN(3), Interval: time.Hour, Warmup: 1}
	s.Prices = scenario.Prices{
		Storage: scenario.Price{Amount: 1, PerGB: random.IntN(2) == 0}, Create: scenario.Price{Amount: 1},
		Update: scenario.Price{Amount: oneOf(random, 0, 0.25)}, Penalty: scenario.Price{Amount: oneOf(random, 0, 0.01)},
		LateAfter: 60, Metered: random.IntN(2) == 0, Transfer: scenario.Price{PerGB: random.IntN(2) == 0},
	}
	roles := []scenario.Role{0, 0, 0, scenario.Origin, scenario.Via, scenario.Client}[:4+random.IntN(3)]
	for n, role := range roles {
		s.Nodes = append(s.Nodes, scenario.Node{
			Name: fmt.Sprint("n", n), Role: role, Storage: oneOf(random, 0.1, 2), Create: oneOf(random, 1.0, 3),
		})
		s.Latency = append(s.Latency, make([]float64, len(roles)))
		for m := range n {
			s.Latency[n][m] = oneOf(random, 20.0, 40, 80, 150)
			s.Latency[m][n] = s.Latency[n][m]
		}
	}
	for n := 0; s.Prices.Metered && n < len(roles); n++ {
		s.Nodes[n].Request = random.Float64()
		s.Transfers = append(s.Transfers, make([]float64, len(roles)))
		for m := range roles {
			if m != n {
				s.Transfers[n][m] = random.Float64()
			}
		}
	}
	for k := range 8 {
		s.Objects = append(s.Objects, scenario.Object{Name: fmt.Sprint("k", k), Size: oneOf(random, 1e9, 2e9, 3e9)})
		s.Homes = append(s.Homes, oneOf[int32](random, scenario.NoHome, scenario.NoHome, 0))
		if random.IntN(5) == 0 {
			s.Initial = append(s.Initial, scenario.Replica{Node: 1, Object: k})
		}
	}
	s.Nodes[2].Disk = oneOf(random, scenario.Disk{}, scenario.Disk{Size: 5e9, Unit: scenario.DiskBytes},
		scenario.Disk{Size: 2, Unit: scenario.DiskObjects})
	s.Copies = oneOf(random, nil, []scenario.CopyRule{{Count: 3, Objects: []int{1, 2, 5}}})
	s.Stays = oneOf(random, nil, []scenario.StayRule{{Nodes: []int{0, 1, 3}, Objects: []int{2, 3}}})
	requests := 100 + random.IntN(100)
	for at := range requests {
		s.Requests = append(s.Requests, scenario.Request{
			Time: time.Duration(at*s.Intervals) * time.Hour / time.Duration(requests), Write: random.IntN(8) == 0,
			Node: uint16(random.IntN(len(roles))), Object: int32(random.IntN(1 + random.IntN(len(s.Objects)))),
		})
	}
	s.Goals = []scenario.Goal{oneOf(random,
		scenario.Goal{Target: 30 + 50*random.Float64(), Within: 50},
		scenario.Goal{Target: 20 + 50*random.Float64(), Within: 50, PerNode: true, Nodes: []int{0, 1, 2}},
		scenario.Goal{Metric: scenario.Average, Target: 25 + 40*random.Float64()},
	)}
	return withDemand(s)
}

func randomSetting(random *rand.Rand, h Heuristic) Setting {
	switch h.Knob {
	case Capacity:
		return Setting{Capacity: oneOf(random, scenario.Disk{Size: float64(random.IntN(6)), Unit: scenario.DiskObjects},
			scenario.Disk{Size: 1e9 * float64(random.IntN(12)), Unit: scenario.DiskBytes})}
	case TTL:
		return Setting{TTL: time.Duration(random.IntN(120)) * time.Minute}
	}
	return Setting{Value: oneOf(random, 0.0, 1, 20), Horizon: time.Hour}
}
