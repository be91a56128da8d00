package study

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
	"mcperf/roundtrip/placement"
)

// sparseDemand leaves many intervals without an access, where history could matter.
func sparseDemand(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 4))
	var reads strings.Builder
	for _, pair := range []string{"a x", "a y", "b x", "b y", "c y", "d x"} {
		fmt.Fprint(&reads, "; read ", pair)
		for range 4 {
			fmt.Fprint(&reads, " ", max(0, random.IntN(12)-7))
		}
	}
	return `
		system {
			node hq origin; node a, b; node c via b; node d client
			link hq a 90ms; link a b 20ms; link b c 5ms; link d a 5ms
		}
		cost { storage 1 per hour; create 3; update 1; penalty 0.01 per ms over 20ms }
		workload { intervals 4 of 1h; warmup 1h; initial a y; write hq x 0 1 0 0` + reads.String() + ` }
		goal { qos 60% within 30ms overall }`
}

func TestAShorterHistoryNeedsNoSolveOfItsOwn(t *testing.T) {
	options := roundtrip.Options{Solver: "builtin", Tolerance: 1e-5}
	adopted := 0
	for seed := range uint64(25) {
		s := parse(t, sparseDemand(seed))
		var solved []string
		c := compareWith(t, t.Context(), s, Options{Jobs: 1, Indicative: true, Solve: options},
			func(
				ctx context.Context, s *scenario.Scenario, class scenario.Class, o roundtrip.Options,
			) (*roundtrip.Result, error) {
				solved = append(solved, class.Name)
				return roundtrip.Solve(ctx, s, class, o)
			})
		for _, e := range c.Levels[0].Entries {
			own, err := roundtrip.Solve(t.Context(), s, e.Rules, options)
			if err != nil || own.Status != e.Status {
				t.Fatalf("seed %d, %s: %s in the comparison; alone %+v, %v", seed, e.Class, e.Status, own, err)
			}
			if slices.Contains(solved, e.Class) {
				continue
			}
			if adopted++; math.Abs(*e.Relaxation-*own.Relaxation) > 1e-3**own.Relaxation || *e.Bound > *own.Cost+1e-9 {
				t.Errorf("seed %d, %s: adopted a relaxation of %g, but its own is %g",
					seed, e.Class, *e.Relaxation, *own.Relaxation)
			}
		}
	}
	if adopted < 40 {
		t.Errorf("only %d results were adopted", adopted)
	}
}

func TestRescheduleWaitsForAnAccess(t *testing.T) {
	s := parse(t, `
		system { node hq origin; node a; link hq a 90ms }
		workload { intervals 3 of 1h; read a x 0 1 0; read a y 0 0 1; read a z 0 0 1; initial a y }
		goal { qos 1% within 30ms }`)
	object := func(name string) int {
		return slices.IndexFunc(s.Objects, func(o scenario.Object) bool { return o.Name == name })
	}
	x, y, z := object("x"), object("y"), object("z")
	rules := placement.NewRules(s, classes(t, s, "local-prefetching")[0])
	got := reschedule(s, rules, placement.Placement{
		{Node: 1, Object: x, Last: 2}, {Node: 1, Object: y, Last: 2}, {Node: 1, Object: z, Last: 1},
	})
	want := placement.Placement{{Node: 1, Object: x, First: 1, Last: 2}, {Node: 1, Object: y, Last: 2}}.Normalize()
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRescheduleMakesRequiredCopiesEarly(t *testing.T) {
	s := parse(t, `
		system { node hq origin; node a; link hq a 90ms }
		workload { intervals 4 of 1h; read a x 0 1 0 1 }
		goal { qos 1% within 30ms; copies 2 }`)
	rules := placement.NewRules(s, classes(t, s, "cooperative-prefetching")[0])
	got := reschedule(s, rules, placement.Placement{{Node: 1, First: 2, Last: 3}})
	want := placement.Placement{{Node: 1, First: 1, Last: 3}}
	if !slices.Equal(got, want) || !rules.Verify(got).Valid {
		t.Errorf("got %v, want %v", got, want)
	}
}
