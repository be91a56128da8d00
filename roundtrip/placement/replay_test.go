package placement_test

import (
	"math/rand/v2"
	"testing"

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
				replay.Write(int(cell.Object))
			}
		}
	}
}

func TestAReplayAgreesWithNaiveRules(t *testing.T) {
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 4))
		v := randomCase(random)
		if v.CloudStatements() != nil {
			if v.rules(random).NewReplay().Report(0).Valid {
				t.Fatalf("seed %d: a replay is valid under %v, which it does not apply", seed, v.CloudStatements())
			}
			continue
		}
		v.class.Capacity = pick(random, scenario.Uniform, scenario.Individual)
		v.class.Replicas, v.class.Strict = scenario.Unlimited, false
		stored := v.fill(random, pick(random, 0.4, 0.8))
		replay := placement.NewRules(v.Scenario, v.class).NewReplay()
		v.play(replay, stored)
		got := replay.Report(0)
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
	if got := replay.Report(4); !got.Valid || got.Breakdown != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	replay.Add(0, 0)
	if got := replay.Report(4); got.Valid {
		t.Error("a copy on the origin is valid")
	}
}
