package study

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"mcperf/cmd/internal/words"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
	"mcperf/roundtrip/placement"
)

func TestContainmentAgreesWithTheVerifier(t *testing.T) {
	s := parse(t, `
		system { node hq origin; node a, b; link hq a 90ms; link a b 20ms }
		cost { storage 1 per hour; create 1; penalty 0.1 per ms over 10ms }
		workload { intervals 3 of 1h; read a x 1 0 0; read b x 0 0 1; read b y 0 1 0; initial a y }
		goal { qos 20% within 30ms overall }`)
	random := rand.New(rand.NewPCG(1, 1))
	randomClass := func() scenario.Class {
		return scenario.Class{
			Capacity: scenario.Limit(random.IntN(3)), Replicas: scenario.Limit(random.IntN(2)), Strict: random.IntN(4) == 0,
			Routing: scenario.Sphere{Reach: scenario.Reach(random.IntN(2))}, Knowledge: scenario.Sphere{Reach: scenario.Reach(random.IntN(2))},
			History: random.IntN(4) - 1, Reactive: random.IntN(2) == 0,
		}
	}
	checked := 0
	for range 6000 {
		wide, narrow := randomClass(), randomClass()
		if !contains(wide, narrow) {
			continue
		}
		wideRules, narrowRules := placement.NewRules(s, wide), placement.NewRules(s, narrow)
		for range 100 {
			var rows placement.Placement
			for range 1 + random.IntN(3) {
				first := random.IntN(3)
				rows = append(rows, scenario.Holding{Node: 1 + random.IntN(2), Object: random.IntN(2), First: first, Last: first + random.IntN(3-first)})
			}
			if inNarrow := narrowRules.Verify(rows); inNarrow.Valid {
				if inWide := wideRules.Verify(rows); !inWide.Valid || inWide.Cost > inNarrow.Cost+1e-9 {
					t.Fatalf("%+v does not contain %+v: see %v", wide, narrow, rows)
				}
				checked++
			}
		}
	}
	if checked < 1000 {
		t.Errorf("only %d placements were checked", checked)
	}
}

func TestNarrowerClassNeverLeadsByAHair(t *testing.T) {
	s := parse(t, lettered)
	results := map[string]figures{"general": {50, 50}, "storage-constrained": {99.99, 101}, "cooperative-caching": {99.95, 101}}
	c := compareWith(t.Context(), s, Options{Classes: classes(t, s, "storage-constrained", "cooperative-caching")},
		func(_ context.Context, _ *scenario.Scenario, class scenario.Class, _ roundtrip.Options) (*roundtrip.Result, error) {
			result := results[class.Name].result(class.Name)
			result.Certified = true
			return result, nil
		})
	level := c.Levels[0]
	if !slices.Equal(level.Advice.Classes, []string{"storage-constrained", "cooperative-caching"}) || *level.Entries[2].Bound != 99.99 {
		t.Errorf("%q", level.Advice.Text)
	}
}

func TestBoundsNeverFallAlongASweep(t *testing.T) {
	s := parse(t, lettered)
	results := map[float64]figures{90: {100, 101}, 95: {99, 110}, 99: {120, 121}}
	c := compareWith(t.Context(), s, Options{Classes: classes(t, s, "general"), Sweep: Sweep{Values: []float64{90, 95, 99}}},
		func(_ context.Context, s *scenario.Scenario, class scenario.Class, _ roundtrip.Options) (*roundtrip.Result, error) {
			result := results[s.Goals[0].Target].result(class.Name)
			result.Certified = true
			return result, nil
		})
	loose, middle := c.Levels[0].Entries[0], c.Levels[1].Entries[0]
	if *loose.Bound != 100 || *middle.Bound != 100 || words.Percent(*middle.Gap) != "10.00%" {
		t.Errorf("bounds %g and %g, gap %g", *loose.Bound, *middle.Bound, *middle.Gap)
	}
}
