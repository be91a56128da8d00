package heuristic

import (
	"slices"
	"testing"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

var greedyNames = []string{
	"greedy-global", "greedy-replicas", "greedy-local",
	"greedy-global --reactive", "greedy-replicas --reactive", "greedy-local --reactive",
}

func TestGreedyOnWorkedCases(t *testing.T) {
	const p, q, a, b, c = 0, 1, 0, 1, 2
	hold := func(node, object, first, last int) scenario.Holding {
		return scenario.Holding{Node: node, Object: object, First: first, Last: last}
	}
	for _, test := range []struct {
		name, heuristic, trace string
		qos, cost              float64
		want                   placement.Placement
	}{
		{"neighbours share their room", "greedy-global", "pa pa qa pb qb", 100, 4,
			placement.Placement{hold(p, a, 0, 0), hold(q, b, 0, 0)}},
		{"alone, each needs both", "greedy-local", "pa pa qa pb qb", 100, 8,
			placement.Placement{hold(p, a, 0, 0), hold(q, a, 0, 0), hold(p, b, 0, 0), hold(q, b, 0, 0)}},
		{"the most read come first", "greedy-local", "pa pb pb pb pc", 60, 3, placement.Placement{hold(p, b, 0, 0)}},
		// All five objects pay for a slot, though two are read.
		{"one replica serves both", "greedy-replicas", "pa qa qb", 100, 7,
			placement.Placement{hold(p, a, 0, 0), hold(p, b, 0, 0)}},
		{"an idle copy stays", "greedy-local", "pa | qb | pa", 100, 8,
			placement.Placement{hold(p, a, 0, 2), hold(q, b, 1, 2)}},
		{"a tie keeps the old copy", "greedy-local", "pb | pa pb", 60, 5, placement.Placement{hold(p, b, 0, 1)}},
		{"reactive lags", "greedy-local --reactive", "pa | pa pc pc pc | pc", 30, 8,
			placement.Placement{hold(p, a, 1, 1), hold(p, c, 2, 2)}},
		{"reactive learns from others", "greedy-global --reactive", "qc! | pc", 100, 5,
			placement.Placement{hold(p, c, 1, 1)}},
	} {
		t.Run(test.name, func(t *testing.T) {
			run := simulated(t, offices(test.trace, test.qos), test.heuristic)
			if !run.Met || run.Breakdown.Total() != test.cost || !slices.Equal(run.Placement, test.want) {
				t.Errorf("got %+v", run)
			}
		})
	}
}

func TestGreedyPlacementsBelongToTheirClass(t *testing.T) {
	met := 0
	for seed := range uint64(200) {
		s := randomTrace(seed)
		for _, name := range greedyNames {
			h, run := find(t, name), simulated(t, s, name)
			class := h.Class()
			class.Reactive = h.Reactive
			rules := placement.NewRules(s, class)
			if report := rules.Verify(run.Placement); report.Valid != run.Met || report.Breakdown != run.Breakdown {
				t.Fatalf("seed %d, %s: got %+v, but the verifier says %+v", seed, name, run, report)
			}
			// With unlimited room and foresight, greed loses nothing.
			if possible := rules.Reachable()[0].Met && rules.Unserved() == nil; !h.Reactive && run.Met != possible {
				t.Fatalf("seed %d, %s: met is %v, but the class's best is %v", seed, name, run.Met, rules.Reachable())
			}
			if run.Met {
				met++
			}
		}
	}
	if met < 600 {
		t.Errorf("only %d runs met their goal", met)
	}
}

func TestDescendLooksBelowAFailure(t *testing.T) {
	// Every size from 40 up works, and so do those listed.
	for want, lucky := range map[int64][]int64{40: nil, 26: {26, 27}, 3: {3, 17, 31}, 0: {0, 14, 28}} {
		meets := func(size int64) bool { return size >= 40 || slices.Contains(lucky, size) }
		if got := descend(100, capacityProbes, meets); got != want {
			t.Errorf("got %d, want %d", got, want)
		}
	}
}

func TestNothingToDo(t *testing.T) {
	noServers := offices("pa", 50)
	noServers.Nodes[0].Role, noServers.Nodes[1].Role = scenario.Client, scenario.Client
	for _, h := range All() {
		if h.Check(noServers) != nil {
			continue // static needs a warm-up
		}
		run := simulated(t, offices("", 50), h.String())
		if free := run.Breakdown.Total() == 0; !run.Met || free == (h.Name == "replicate-all") {
			t.Errorf("%s with no reads: %+v", h, run)
		}
		if run := simulated(t, noServers, h.String()); run.Met {
			t.Errorf("%s with no servers: %+v", h, run)
		}
	}
}
