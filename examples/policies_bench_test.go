package examples_test

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
	"text/tabwriter"

	"mcperf/dsl"
	"mcperf/dsl/scenario"
	"mcperf/examples/reference"
	"mcperf/roundtrip"
	"mcperf/roundtrip/heuristic"
)

// A contest is a workload at a target that caches can reach.
type contest struct {
	name, path string
	target     float64
	split      float64 // the share to tune on for a holdout
}

func contests(tb testing.TB) []contest {
	return []contest{
		{"nasa-s3", reference.Path(tb, "scenarios/cloud/nasa-s3.mcperf"), 30, 0.7}, // a site has no early hit
		{"store-week", reference.Path(tb, "scenarios/large/store-week.mcperf"), 70, 0.5},
		{"one-cache", reference.Path(tb, "scenarios/large/one-cache.mcperf"), 20, 0.5},
		{"cloud", "cloud.mcperf", 70, 0.5},
	}
}

func (c contest) load(tb testing.TB) (*scenario.Scenario, *heuristic.Workload) {
	s, _, err := dsl.Load(c.path, dsl.Options{KeepRequests: true})
	if err != nil {
		tb.Fatal(err)
	}
	w, err := heuristic.NewWorkload(s, 1)
	if err != nil {
		tb.Fatal(err)
	}
	return s.WithTarget(scenario.QoS, c.target), w
}

// An entrant is a policy with no foresight, tuned.
type entrant struct {
	name string
	*heuristic.Run
}

// tuneAll returns adaptive, and the cheapest of the usual policies that meet the goals. With a
// holdout it is chosen on the first part, as a user would have to. The rest alone would flatter
// replicate-all, whose copies are all paid for at the start.
func tuneAll(tb testing.TB, s *scenario.Scenario, w *heuristic.Workload, holdout float64) (adaptive, usual entrant) {
	for _, h := range heuristic.All() {
		if h.Greedy() || h.Foresight() || h.Redundant() || h.Check(s) != nil {
			continue
		}
		run, err := w.Simulate(tb.Context(), s, h, heuristic.Tuning{Cheapest: true, Holdout: holdout})
		if err != nil {
			tb.Fatal(err)
		}
		switch tuned := cmp.Or(run.Tuned, run); {
		case !tuned.Met:
		case h.Name == "adaptive":
			adaptive = entrant{h.Name, run}
		case usual.Run == nil || tuned.Breakdown.Total() < cmp.Or(usual.Tuned, usual.Run).Breakdown.Total():
			usual = entrant{h.Name, run}
		}
	}
	if adaptive.Run == nil || usual.Run == nil {
		tb.Fatalf("%s: the target is out of reach", s.Name)
	}
	return adaptive, usual
}

// The reference workloads take minutes, and are left to BenchmarkAdaptive.
func TestTheCloudRowOfTheManualIsTrue(t *testing.T) {
	s, w := contest{path: "cloud.mcperf", target: 70}.load(t)
	adaptive, usual := tuneAll(t, s, w, 0)
	ours, theirs := adaptive.Breakdown.Total(), usual.Breakdown.Total()
	if ours > theirs {
		t.Errorf("adaptive costs %g, and %s %g", ours, usual.name, theirs)
	}
	manual, err := os.ReadFile("../docs/policies.md")
	_, row, _ := strings.Cut(string(manual), "| `examples/cloud.mcperf`, 70% |")
	var stated [2]float64
	var name string
	if err == nil {
		_, err = fmt.Sscanf(row, " %f | %s %f |", &stated[0], &name, &stated[1])
	}
	worst := max(math.Abs(stated[0]/ours-1), math.Abs(stated[1]/theirs-1))
	if err != nil || name != "`"+usual.name+"`" || worst > 0.005 {
		t.Errorf("the manual has %v with %s, for %g and %g with %s: %v", stated, name, ours, theirs, usual.name, err)
	}
}

// BenchmarkAdaptive sets adaptive against the best usual policy, tuned on all of each workload
// and on its first part. It reports the geometric mean of their ratios.
//
//	go test ./examples -run '^$' -bench '^BenchmarkAdaptive$' -benchtime 1x -timeout 30m
func BenchmarkAdaptive(b *testing.B) {
	for _, holdout := range []bool{false, true} {
		b.Run(fmt.Sprint("holdout=", holdout), func(b *testing.B) {
			var text strings.Builder
			table, product := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0), 1.0
			for _, c := range contests(b) {
				s, w := c.load(b)
				if !holdout {
					c.split = 0
				}
				adaptive, usual := tuneAll(b, s, w, c.split)
				share := adaptive.Breakdown.Total() / usual.Breakdown.Total()
				product *= share
				bounds := map[scenario.Class]float64{}
				fmt.Fprintf(table, "%s at %g%%\t%s\t%s\t%.4f\n",
					c.name, c.target, adaptive.describe(b, s, bounds), usual.describe(b, s, bounds), share)
			}
			table.Flush()
			b.Log("\n" + text.String())
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(math.Pow(product, 1/float64(len(contests(b)))), "share")
		})
	}
}

// describe gives the cost and its ratio to the class's bound or, after a holdout, the QoS of the rest.
func (e entrant) describe(tb testing.TB, s *scenario.Scenario, bounds map[scenario.Class]float64) string {
	cost := e.Breakdown.Total()
	if e.Tuned != nil {
		return fmt.Sprintf("%s %.6g (QoS %.2f%%)", e.name, cost, e.Goals[0].Value)
	}
	class := e.Class
	if e.Outside { // a copies rule made its sites know what cooperative ones do
		class.Routing, class.Knowledge = scenario.Sphere{}, scenario.Sphere{}
	}
	if _, known := bounds[class]; !known {
		bounds[class] = boundOf(tb, s, class)
	}
	return fmt.Sprintf("%s %.6g (%.2f × %.6g)", e.name, cost, cost/bounds[class], bounds[class])
}

func boundOf(tb testing.TB, s *scenario.Scenario, class scenario.Class) float64 {
	if class.Period == scenario.EveryAccess {
		each, err := s.PerAccess(1)
		if err != nil {
			tb.Fatal(err)
		}
		s = each
	}
	result, err := roundtrip.Solve(tb.Context(), s, class, roundtrip.Options{})
	if err != nil || result.Bound == nil {
		tb.Fatalf("%s has no bound: %v", class.Name, err)
	}
	return *result.Bound
}

// BenchmarkCompareSimulate times compare --simulate on store-week against one solve, in CPU
// time: at the file's target, which no cache reaches, and at one where all have to be tuned.
//
//	go test ./examples -run '^$' -bench '^BenchmarkCompareSimulate$' -benchtime 1x -timeout 60m
func BenchmarkCompareSimulate(b *testing.B) {
	binary, path := buildBinary(b), reference.Path(b, "scenarios/large/store-week.mcperf")
	for _, target := range []string{"80", "75"} {
		b.Run(target, func(b *testing.B) {
			solve := measure(b, binary, "solve", path, "--qos", target)
			compare := measure(b, binary, "compare", path, "--qos", target, "--simulate")
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(solve.wall.Seconds(), "solve-s")
			b.ReportMetric(compare.wall.Seconds(), "compare-s")
			b.ReportMetric(compare.wall.Seconds()/solve.wall.Seconds(), "solves")
			b.ReportMetric(compare.cpu.Seconds()/solve.cpu.Seconds(), "solves-of-cpu")
		})
	}
}
