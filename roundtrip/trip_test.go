package roundtrip_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"mcperf/compiler"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
	"mcperf/roundtrip/placement"
)

// ring is large enough for float32, several blocks and several shards.
const ring = `
system {
  node hq origin; node a, b, c, d, e, f
  link hq a 200ms; link a b 90ms; link b c 90ms; link c d 90ms; link d e 90ms; link e f 90ms; link f a 90ms
}
workload {
  intervals 12 of 1h; warmup 1h
  generate { objects 200; reads 40_000; popularity zipf 0.9; sites zipf 0.5 }
}
goal { qos 90% within 100ms }`

// triangle has three clients, each near two of three servers. The relaxation
// takes half of each server, where a placement needs two.
const triangle = `
system {
  node hq origin; node a, b, c; node p, q, r client
  link hq a 500ms
  link p a 100ms; link p b 100ms; link q b 100ms; link q c 100ms; link r c 100ms; link r a 100ms
}
workload { intervals 1 of 1h; read p x 1; read q x 1; read r x 1 }
goal { qos 100% within 100ms }
`

var sameFigures = cmp.Options{
	cmpopts.IgnoreFields(roundtrip.Result{}, "Seconds"),
	cmpopts.IgnoreUnexported(roundtrip.Result{}, placement.Report{}),
}

func TestThreadsChangeNoResult(t *testing.T) {
	for _, name := range []string{"storage-constrained", "replica-constrained"} {
		s, class := parse(t, ring, name)
		one := solve(t, s, class, roundtrip.Options{Threads: 1})
		if diff := cmp.Diff(one, solve(t, s, class, roundtrip.Options{Threads: 5}), sameFigures); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestRoundRepeatsAKeptSolve(t *testing.T) {
	s, class := parse(t, ring, "replica-constrained")
	dir := t.TempDir()
	solved := solve(t, s, class, roundtrip.Options{Keep: dir})
	file, err := os.Open(filepath.Join(dir, "solution.sol"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	rounded, err := roundtrip.Round(t.Context(), s, class, file, roundtrip.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(solved, rounded, sameFigures); diff != "" {
		t.Error(diff)
	}
}

func TestBranchingClosesTheTriangle(t *testing.T) {
	tests := []struct {
		class, prices           string
		relaxation, bound, cost float64
	}{
		{"replica-constrained", "", 3, 3.5, 4}, // two slots, and half a creation on each server
		{"general", "cost { open 10 }", 15, 20, 20},
	}
	for _, test := range tests {
		s, class := parse(t, triangle+test.prices, test.class)
		r := solve(t, s, class, roundtrip.Options{})
		if !near(*r.Relaxation, test.relaxation, 1e-6) || !near(*r.Bound, test.bound, 3e-3) || *r.Cost != test.cost {
			t.Errorf("%+v: relaxation %g, bound %g, cost %g", test, *r.Relaxation, *r.Bound, *r.Cost)
		}
	}
}

// A copy costs 2. The last one covers y's 20 of 100 reads, so a point of QoS
// costs 2/20. It saves those reads 200 ms, or 40 ms on average.
func TestBindingGoalsArePricedFromTheDuals(t *testing.T) {
	const system = `system { node hq origin; node a; link hq a 200ms }
		workload { intervals 1 of 1h; read a x 80; read a y 20; read hq x 5 }`
	for goal, want := range map[string]float64{"qos 90% within 100ms": 0.1, "average 20ms": 0.05} {
		s, class := parse(t, system+"\ngoal { "+goal+" }", "general")
		binding := solve(t, s, class, roundtrip.Options{}).Binding
		if len(binding) != 1 || binding[0].Node != "a" || !near(binding[0].Price, want, 1e-4) {
			t.Errorf("%s: %+v, want %g at a", goal, binding, want)
		}
	}
}

func TestAnInterruptedSolveStillGivesABound(t *testing.T) {
	s, class := parse(t, ring, "storage-constrained")
	finished := solve(t, s, class, roundtrip.Options{})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r, err := roundtrip.Solve(ctx, s, class, roundtrip.Options{Solver: "builtin", Warm: finished})
	if err != nil {
		t.Fatal(err)
	}
	if r.Status != roundtrip.Bounded || !r.Interrupted || !r.Certified || r.Binding != nil ||
		*r.Bound > *finished.Cost || *r.Bound < *finished.Relaxation/2 {
		t.Errorf("got %+v with bound %g; the optimum is about %g", r, *r.Bound, *finished.Bound)
	}
}

func TestAWarmStartReachesTheSameBound(t *testing.T) {
	s, class := parse(t, ring, "storage-constrained")
	earlier := solve(t, s, class, roundtrip.Options{})
	s = s.WithTarget(scenario.QoS, 97)
	cold, warm := solve(t, s, class, roundtrip.Options{}), solve(t, s, class, roundtrip.Options{Warm: earlier})
	if !near(*cold.Relaxation, *warm.Relaxation, 1e-3) {
		t.Errorf("cold %g, warm %g", *cold.Relaxation, *warm.Relaxation)
	}
}

func TestATightToleranceIsMet(t *testing.T) {
	requireSolver(t, "cbc")
	s, class := parse(t, strings.Replace(ring, "objects 200; reads 40_000", "objects 40; reads 8000", 1),
		"cooperative-caching")
	s = s.WithTarget(scenario.QoS, 80)
	want := relaxation(solve(t, s, class, roundtrip.Options{Solver: "cbc"}))
	for _, tolerance := range []float64{1e-3, 1e-4, 1e-6} {
		if got := relaxation(solve(t, s, class, roundtrip.Options{Tolerance: tolerance})); !near(got, want, tolerance) {
			t.Errorf("tolerance %g: bound %.9g, simplex %.9g", tolerance, got, want)
		}
	}
}

// roundAllOnes rounds a file that has no duals and stores everything in the
// triangle, at a cost of 6.
func roundAllOnes(t *testing.T, header string, withCosts bool) (*roundtrip.Result, error) {
	s, class := parse(t, triangle, "general")
	m, err := compiler.Compile(s, class, compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for j := range m.NumColumns() {
		if header += m.ColumnName(j) + " 1"; withCosts {
			header += fmt.Sprintf(" (obj:%g)", m.Cost[j])
		}
		header += "\n"
	}
	return roundtrip.Round(t.Context(), s, class, strings.NewReader(header), roundtrip.Options{})
}

func TestAPointAloneIsNeverTakenForABound(t *testing.T) {
	r, err := roundAllOnes(t, "# Solution for model mcperf\n# Objective value = 6\n", false)
	if err != nil {
		t.Fatal(err)
	}
	if !r.Certified || !near(*r.Bound, 3, 1e-6) || *r.Cost != 4 {
		t.Errorf("bound %g, certified %t, cost %g; want 3, true, 4", *r.Bound, r.Certified, *r.Cost)
	}
}

func TestAFalseClaimOfOptimalityIsRefused(t *testing.T) {
	_, err := roundAllOnes(t, "solution status: optimal solution found\nobjective value: 6\n", true)
	if err == nil || !strings.Contains(err.Error(), "calls 6 optimal, but the optimum is about 3") {
		t.Errorf("got %v", err)
	}
}

// The least replica count or capacity that the relaxation allows leaves next to
// no room, and one more costs several percent.
func TestRoundingKeepsToATightLimit(t *testing.T) {
	for _, name := range []string{"replica-constrained", "storage-constrained", "decentralized"} {
		for _, target := range []float64{55, 69} {
			s, class := parse(t, ring, name)
			if r := solve(t, s.WithTarget(scenario.QoS, target), class, roundtrip.Options{}); *r.Gap > 0.025 {
				t.Errorf("%s at %g%%: bound %g, cost %g", name, target, *r.Bound, *r.Cost)
			}
		}
	}
}

func TestPricesOfAnySizeGiveTheSameAnswer(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 12 {
		price := (1 + r.Float64()) * oneOf(r, 1e-14, 1e-9, 1e-4, 1e7, 1e12)
		s, class := parse(t,
			fmt.Sprintf("%scost { storage %g per hour; create %g }", triangle, price, price), "general")
		got := solve(t, s, class, roundtrip.Options{})
		if !near(*got.Bound/price, 3, 1e-6) || !near(*got.Cost/price, 4, 1e-9) {
			t.Errorf("price %g: bound %g, cost %g", price, *got.Bound, *got.Cost)
		}
	}
}

func TestDegenerateScenariosSolve(t *testing.T) {
	const demand = "workload { intervals 2 of 1h; read a x 1 2 }\ngoal { qos 100% within 10ms }\n"
	tests := map[string]string{
		"no servers":   "system { node hq origin; node a client; link hq a 5ms }\n" + demand,
		"no prices":    "system { node hq origin; node a; link hq a 50ms }\ncost { storage 0 per hour }\n" + demand,
		"nothing read": "system { node a }\nworkload { intervals 1 of 1h; write a x 1 }\ngoal { average 1ms }",
	}
	for name, text := range tests {
		for _, className := range []string{"general", "storage-constrained", "replica-constrained"} {
			s, class := parse(t, text, className)
			r := solve(t, s, class, roundtrip.Options{})
			if r.Status != roundtrip.Solved || *r.Cost != 0 || *r.Bound != 0 {
				t.Errorf("%s, %s: %+v", name, className, r)
			}
		}
	}
}

// A capacity makes the relaxation half-open the whole ring.
func TestChosenServersMatchEvenlySpacedOnes(t *testing.T) {
	const prices = "\ncost { storage 1 per hour; create 1; open 3000 }"
	s, class := parse(t, ring+prices, "storage-constrained")
	chosen := *solve(t, s, class, roundtrip.Options{}).Cost
	for _, closed := range []string{"b, c, e, f", "b, d, f"} {
		s, _ := parse(t, ring+prices+"\nsystem { node "+closed+" { open 1e6 } }", "general")
		if spaced := *solve(t, s, class, roundtrip.Options{}).Cost; chosen > 1.02*spaced {
			t.Errorf("the chosen servers cost %g, and closing %s costs %g", chosen, closed, spaced)
		}
	}
}
