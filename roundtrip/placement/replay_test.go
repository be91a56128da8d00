package placement_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

// play is the policy that follows a placement.
func (v naive) play(replay *placement.Replay, stored map[slot]bool) {
	for _, replica := range v.Initial {
		if stored[slot{replica.Node, 0, replica.Object}] {
			replay.Add(replica.Node, replica.Object)
		}
	}
	for i := range v.Intervals {
		replay.Begin(i)
		for m := range v.Nodes {
			for k := range v.Objects {
				if !stored[slot{m, i, k}] {
					replay.Remove(m, k)
				}
			}
		}
		for at := range stored {
			if at.interval == i {
				replay.Add(at.node, at.object)
			}
		}
		for _, cell := range v.Demand {
			if int(cell.Interval) != i {
				continue
			}
			for range cell.Reads {
				replay.Read(int(cell.Node), int(cell.Object))
			}
			for range cell.Writes {
				replay.Write(int(cell.Node), int(cell.Object))
			}
		}
	}
}

func TestAReplayAgreesWithNaiveRules(t *testing.T) {
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 4))
		v := randomCase(random)
		v.class.Period = 0 // the copies here are made as intervals begin
		v.class.Replicas, v.class.Strict = scenario.Unlimited, false
		stored := v.fill(random, pick(random, 0.4, 0.8))
		replay := placement.NewRules(v.Scenario, v.class).NewReplay()
		v.play(replay, stored)
		got, _ := replay.Report(nil)
		want, valid := v.judge(stored)
		if diff := cmp.Diff(want, got.Breakdown, cmp.Comparer(same)); diff != "" || got.Valid != valid {
			t.Fatalf("seed %d: valid is %v, want %v (-want +got):\n%s", seed, got.Valid, valid, diff)
		}
		v.checkOutcomes(t, seed, stored, got.Goals)
	}
}

func TestAReplayPaysForItsCapacityAndHoldsOnlyOnServers(t *testing.T) {
	replay := placement.NewRules(office(), scenario.Class{Capacity: scenario.Uniform}).NewReplay()
	replay.Add(1, 0) // no initial replica, so not free
	want := placement.Breakdown{Storage: 4 * 3 * (1 + 2), Create: 5, Open: 100}
	if got, _ := replay.Report(slices.Repeat([]float64{4}, len(office().Nodes))); !got.Valid || got.Breakdown != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	replay.Add(0, 0)
	if got, _ := replay.Report(slices.Repeat([]float64{4}, len(office().Nodes))); got.Valid {
		t.Error("a copy on the origin is valid")
	}
}

func TestACacheCopiesOnlyOnAnAccessAndPaysByTheInstant(t *testing.T) {
	s := &scenario.Scenario{
		Nodes: []scenario.Node{
			{Name: "o", Role: scenario.Origin}, {Name: "p", Storage: 4, Create: 1}, {Name: "q", Storage: 4, Create: 1},
		},
		Latency:   [][]float64{{0, 9, 9}, {9, 0, 9}, {9, 9, 0}},
		Transfers: [][]float64{{0, 10, 10}, {10, 0, 10}, {10, 10, 0}},
		Objects:   []scenario.Object{{Name: "a"}}, Intervals: 1, Interval: time.Hour,
		Prices: scenario.Prices{Metered: true},
	}
	elastic, _ := s.Class("elastic-caching")
	shared := elastic
	shared.Knowledge.Reach = scenario.Global
	for _, test := range []struct {
		name     string
		class    scenario.Class
		server   int
		at       time.Duration
		valid    bool
		transfer float64
	}{
		{"the data passed through", elastic, 1, 0, true, 10},
		{"another's access", elastic, 2, 0, false, 20},
		{"another's access that it knows of", shared, 2, 0, true, 20},
		{"too late", elastic, 1, time.Minute, false, 20},
	} {
		replay := placement.NewRules(s, test.class).NewReplay()
		replay.Begin(0)
		replay.Read(1, 0)
		replay.Advance(test.at)
		replay.Add(test.server, 0)
		replay.Advance(test.at + 15*time.Minute)
		replay.Remove(test.server, 0)
		got, nodes := replay.Report(nil)
		want := placement.Breakdown{Storage: 1, Create: 1, Transfer: test.transfer}
		if got.Valid != test.valid || got.Breakdown != want || nodes[1].Cost+nodes[2].Cost != got.Cost {
			t.Errorf("%s: got %+v, %+v", test.name, got, nodes)
		}
	}
}

// Beyond 32 nodes the holders take more words, and beyond 256 the reads are scored one by one.
func TestAReplayOfManyNodesAgreesWithVerify(t *testing.T) {
	for _, nodes := range []int{33, 97, 300} {
		random := rand.New(rand.NewPCG(uint64(nodes), 5))
		s := &scenario.Scenario{
			Objects: make([]scenario.Object, 2), Homes: []int32{int32(nodes - 1), scenario.NoHome},
			Intervals: 1, Interval: time.Hour, Goals: []scenario.Goal{{Target: 50, Within: 1}},
		}
		s.Prices.Update.Amount = 1
		var rows placement.Placement
		for n := range nodes {
			s.Nodes, s.Latency = append(s.Nodes, scenario.Node{Storage: 1}), append(s.Latency, nil)
			for m := range nodes {
				s.Latency[n] = append(s.Latency[n], float64(max(n-m, m-n)))
			}
			if n < nodes-1 && random.IntN(4) == 0 {
				rows = append(rows, scenario.Holding{Node: n, Object: random.IntN(2)})
			}
		}
		for k := range 2 {
			for n := range nodes {
				s.Demand = append(s.Demand, scenario.Cell{Object: int32(k), Node: int32(n), Reads: 1, Writes: 1})
			}
		}
		rules := placement.NewRules(s, scenario.BuiltInClasses()[0])
		replay := rules.NewReplay()
		replay.Begin(0)
		for _, row := range rows {
			replay.Add(row.Node, row.Object)
		}
		for _, cell := range s.Demand {
			replay.Read(int(cell.Node), int(cell.Object))
			replay.Write(int(cell.Node), int(cell.Object))
		}
		got, _ := replay.Report(nil)
		if want := rules.Verify(rows); got.Breakdown != want.Breakdown || !slices.Equal(got.Goals, want.Goals) {
			t.Errorf("%d nodes: got %+v, want %+v", nodes, got, want)
		}
	}
}
