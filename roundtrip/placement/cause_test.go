package placement_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

func TestAnUnreachableGoalNamesItsCause(t *testing.T) {
	local, never := scenario.Sphere{Reach: scenario.Local}, math.Inf(1)
	client := func(s *scenario.Scenario) { s.Nodes[1].Role = scenario.Client }
	for _, test := range []struct {
		class  scenario.Class
		change func(*scenario.Scenario)
		want   placement.Cause
	}{
		{scenario.Class{Routing: local}, func(s *scenario.Scenario) { s.Latency[1][1] = 108 }, placement.Cause{
			TooFar: 100, Reader: "paris", Source: "paris", Latency: 108,
			Reasons: []string{"the nearest source that the class allows for paris is paris, " +
				"which is 108ms from itself"},
		}},
		{scenario.Class{Routing: local}, client, placement.Cause{
			TooFar: 100, Reader: "paris", Source: "hq", Latency: 200,
			Reasons: []string{"the nearest source that the class allows for paris is hq, at 200ms"},
		}},
		{scenario.Class{}, func(s *scenario.Scenario) {
			s.Nodes[1].Role, s.Latency[1] = scenario.Client, []float64{never, 0, never}
			s.Goals[0] = scenario.Goal{Metric: scenario.Average, Target: 50}
		}, placement.Cause{
			TooFar: 100, Reader: "paris",
			Reasons: []string{"100% of the reads come from nodes with no source within 50ms: " +
				"paris has no path to any source that the class allows"},
		}},
		{scenario.Class{Reactive: true}, func(*scenario.Scenario) {}, placement.Cause{
			FirstAccesses: 50,
			Reasons: []string{"50% of the reads are first accesses, " +
				"in an interval before any server within 30ms may copy the object"},
		}},
		{scenario.Class{Knowledge: local}, client, placement.Cause{
			Unseen:  100,
			Reasons: []string{"100% of the reads come from nodes whose accesses no server within 30ms knows of"},
		}},
	} {
		s := office()
		test.change(s)
		if got := placement.NewRules(s, test.class).Reachable()[0].Cause; !cmp.Equal(got, &test.want) {
			t.Errorf("got %#v, want %#v", got, test.want)
		}
	}
}

func TestCausesAccountForEveryLateRead(t *testing.T) {
	explained := 0
	for seed := range uint64(3000) {
		random := rand.New(rand.NewPCG(seed, 3))
		v := randomCase(random)
		for _, o := range v.rules(random).Reachable() {
			c := o.Cause
			if o.Met != (c == nil) {
				t.Fatalf("seed %d: %v has the cause %v", seed, o, c)
			} else if o.Met {
				continue
			}
			explained++
			if c.String() == "" || c.FirstAccesses > 0 && !v.class.Reactive ||
				c.Unseen > 0 && v.class.Knowledge.Reach == scenario.Global ||
				o.Metric == scenario.QoS && !same(o.Value+c.TooFar+c.FirstAccesses+c.Unseen+c.Barred, 100) {
				t.Fatalf("seed %d: %v has the cause %#v", seed, o, c)
			}
		}
	}
	if explained < 500 {
		t.Errorf("only %d goals were out of reach", explained)
	}
}
