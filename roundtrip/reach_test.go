package roundtrip_test

import (
	"math"
	"testing"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
	"mcperf/roundtrip/placement"
)

func TestReachEnclosesTheEnumeratedBest(t *testing.T) {
	eachSmallCase(t, 40, func(t *testing.T, d draft) {
		s, class := parse(t, d.String(), "custom")
		if !s.HasGoal(scenario.QoS) {
			return
		}
		s.Nodes[s.NodesWithRole(scenario.Server)[0]].Disk = scenario.Disk{Size: 1, Unit: scenario.DiskObjects}
		budget := enumerate(s.WithTarget(scenario.QoS, 50), class)
		if math.IsInf(budget, 1) {
			budget = 0
		}
		within := func(target float64) bool {
			cost := enumerate(s.WithTarget(scenario.QoS, target), class)
			return !math.IsInf(cost, 1) && (budget == 0 || cost <= budget)
		}
		o := roundtrip.ReachOptions{Options: roundtrip.Options{Solver: "builtin"}, Budget: budget}
		r, err := roundtrip.Reach(t.Context(), s, class, o)
		switch {
		case err != nil:
			t.Fatal(err)
		case r.Status == roundtrip.Infeasible:
			if within(0) {
				t.Error("no target can be met, but a placement meets 0")
			}
		case *r.AtMost < 100 && within(*r.AtMost+1e-6):
			t.Errorf("a placement passes the ceiling of %g", *r.AtMost)
		case r.Status == roundtrip.Solved:
			report := placement.NewRules(s.WithTarget(scenario.QoS, *r.Achieved), class).Verify(r.Placement)
			if !report.Valid || report.Cost != *r.Cost || budget > 0 && !atMost(report.Cost, budget, 1e-9) {
				t.Errorf("at %g%% and a budget of %g: %+v", *r.Achieved, budget, report)
			}
		}
	})
}

// Objects with 5, 3 and 2 reads of 1 GB each, at 1 a remote read, compete for 1.5 GB.
const crowded = `system { node hq origin; node a { disk 1.5GB }; link hq a 200ms }
cost { transfer 1 per GB; storage 0.5 per hour }
workload { intervals 1 of 1h; default size 1GB; read a x 5; read a y 3; read a z 2 }
goal { qos 10% within 100ms }
`

func TestReachOnPaper(t *testing.T) {
	s, class := parse(t, crowded, "general")
	r, err := roundtrip.Reach(t.Context(), s, class, roundtrip.ReachOptions{})
	if err != nil {
		t.Fatal(err)
	}
	// The relaxation holds x and half of y; a placement holds x.
	if *r.AtMost < 65-1e-9 || *r.AtMost > 65.1 || *r.Achieved != 50 {
		t.Errorf("at most %g and achieved %g, want 65 and 50", *r.AtMost, *r.Achieved)
	}
	quoted := solve(t, s.WithTarget(scenario.QoS, 70), class, roundtrip.Options{})
	if quoted.Status != roundtrip.Infeasible || quoted.AtMost == nil || *quoted.AtMost != *r.AtMost {
		t.Errorf("solve is %s and quotes %v", quoted.Status, quoted.AtMost)
	}
}

func TestRulePricesOnPaper(t *testing.T) {
	// More of y saves 3 reads, less 1 for its transfer and 0.5 for its storage.
	s, class := parse(t, crowded, "general")
	prices := solve(t, s, class, roundtrip.Options{Solver: "builtin"}).RulePrices
	if len(prices) != 1 || prices[0].Node != "a" || prices[0].Per != "TB" || !near(prices[0].Price, 1500, 1e-3) {
		t.Errorf("got %+v, want 1,500 per TB at a", prices)
	}
	// A second copy costs 1 to make and 2 to hold, and so would a third.
	s, class = parse(t, `system { node hq origin; node a, b, c; link hq a 1ms }
		workload { intervals 3 of 1h; read hq x 1 0 0 }
		goal { copies 2 }`, "general")
	prices = solve(t, s, class, roundtrip.Options{Solver: "builtin"}).RulePrices
	if len(prices) != 1 || prices[0].Rule != "copies 2" || !near(prices[0].Price, 3, 1e-3) {
		t.Errorf("got %+v, want 3 for the copy", prices)
	}
}
