package heuristic

import (
	"testing"

	"mcperf/roundtrip"
)

func TestNoGreedyHeuristicBeatsItsBound(t *testing.T) {
	compared := 0
	for seed := range uint64(60) {
		s := randomTrace(seed)
		for _, name := range greedyNames {
			h, run := find(t, name), simulated(t, s, name)
			if !run.Met {
				continue
			}
			// The reactive class is the narrower, so its bound is the harder test.
			class := h.Class()
			class.Reactive = h.Reactive
			result, err := roundtrip.Solve(t.Context(), s, class, roundtrip.Options{Solver: "builtin", Threads: 1})
			if err != nil {
				t.Fatalf("seed %d, %s: %v", seed, name, err)
			}
			if cost := run.Breakdown.Total(); result.Bound == nil {
				t.Errorf("seed %d: %s meets the goal, but its class is %s", seed, name, result.Status)
			} else if cost < *result.Bound*(1-1e-9) {
				t.Errorf("seed %d: %s costs %g, below the bound of %g", seed, name, cost, *result.Bound)
			}
			compared++
		}
	}
	if compared < 150 {
		t.Errorf("only %d runs met their goal", compared)
	}
}
