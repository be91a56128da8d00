package roundtrip_test

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"mcperf/compiler"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
)

// sparse has servers around n0, each 200 ms from the origin, and one-second intervals.
func sparse(t *testing.T, servers, intervals int, goal string, demand ...scenario.Cell) *scenario.Scenario {
	var text strings.Builder
	text.WriteString("system { node n0\n")
	for m := 1; m < servers; m++ {
		fmt.Fprintf(&text, "node n%d; link n0 n%d %dms\n", m, m, 1+m%7)
	}
	text.WriteString("node hq origin; link hq n0 200ms }\ncost { storage 3600 per hour; create 1 }\n")
	fmt.Fprintf(&text, "workload { intervals 1 of 1s; read n0 x 1 }\ngoal { %s }", goal)
	s, _ := parse(t, text.String(), "general")
	s.Intervals, s.Demand = intervals, demand
	s.Objects = make([]scenario.Object, demand[len(demand)-1].Object+1)
	for k := range s.Objects {
		s.Objects[k].Name = fmt.Sprint("o", k)
	}
	return s
}

func TestMemoryFollowsTheReadsAndNotTheIntervals(t *testing.T) {
	var day, crowd []scenario.Cell
	for k := range int32(1000) {
		day = append(day, scenario.Cell{Object: k, Interval: 80 * k, Reads: 1})
	}
	for n := range int32(110) {
		crowd = append(crowd, scenario.Cell{Node: n, Interval: 99_999, Reads: 10})
	}
	all := []string{"general", "storage-constrained", "replica-constrained", "decentralized", "local-caching"}
	// A copy costs 1 to make and 1 for its second. The crowd's mean latency to n0 is under 4 ms.
	tests := []struct {
		name    string
		s       *scenario.Scenario
		general float64
		classes []string
	}{
		{"one read", sparse(t, 100, 100_000, "qos 95% within 0.5ms", scenario.Cell{Interval: 5, Reads: 10}), 2, all},
		{"a sparse day", sparse(t, 1, 86_400, "qos 95% within 50ms", day...), 1900, all},
		{"routes between all nodes", sparse(t, 110, 100_000, "average 5ms overall", crowd...), 2, all[:1]},
	}
	for _, test := range tests {
		for _, name := range test.classes {
			class, _ := test.s.Class(name)
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			r := solve(t, test.s, class, roundtrip.Options{Threads: 1})
			runtime.ReadMemStats(&after)
			if megabytes := (after.TotalAlloc - before.TotalAlloc) >> 20; megabytes > 200 {
				t.Errorf("%s, %s: allocated %d MB in all", test.name, class.Name, megabytes)
			}
			if (r.Status == roundtrip.Solved) == class.Reactive {
				t.Errorf("%s, %s: %s", test.name, class.Name, r.Status)
			}
			if class.Name == "general" && !near(*r.Cost, test.general, 1e-9) {
				t.Errorf("%s: cost %g, want %g", test.name, *r.Cost, test.general)
			}
		}
	}
}

func TestRoundTakesASolutionWithEveryLoadRow(t *testing.T) {
	s := sparse(t, 3, 70_000, "qos 95% within 0.5ms", scenario.Cell{Interval: 5, Reads: 10})
	class, _ := s.Class("storage-constrained")
	kept := t.TempDir()
	want := solve(t, s, class, roundtrip.Options{Keep: kept, Model: compiler.Options{EveryLoadRow: true}})
	files, _ := filepath.Glob(filepath.Join(kept, "*.sol"))
	if len(files) != 1 {
		t.Fatalf("kept solutions: %v", files)
	}
	solution, err := os.ReadFile(files[0])
	if err != nil {
		t.Fatal(err)
	}
	got, err := roundtrip.Round(t.Context(), s, class, strings.NewReader(string(solution)), roundtrip.Options{})
	if err != nil {
		t.Fatal(err)
	}
	// One object's room on 3 servers for 70,000 seconds, and one creation.
	if !near(*got.Bound, *want.Bound, 1e-9) || !near(*got.Cost, 210_001, 1e-9) {
		t.Errorf("bound %g and cost %g; the solve had %g", *got.Bound, *got.Cost, *want.Bound)
	}
	s.Intervals++
	_, err = roundtrip.Round(t.Context(), s, class, strings.NewReader(string(solution)), roundtrip.Options{})
	if err == nil {
		t.Error("a solution that fits neither model was taken")
	}
}
