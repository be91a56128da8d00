package scenario_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"mcperf/dsl"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

func TestContainmentAgreesWithTheVerifier(t *testing.T) {
	s, _, err := dsl.Parse("s.mcperf", []byte(`
		system { node hq origin; node a, b; link hq a 90ms; link a b 20ms }
		cost { storage 1 per hour; create 1; penalty 0.1 per ms over 10ms }
		workload { intervals 3 of 1h; read a x 1 0 0; read b x 0 0 1; read b y 0 1 0; initial a y }
		goal { qos 20% within 30ms overall }`), dsl.Options{})
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 1))
	randomClass := func() scenario.Class {
		return scenario.Class{
			Capacity: scenario.Limit(random.IntN(3)), Replicas: scenario.Limit(random.IntN(2)),
			Strict:    random.IntN(4) == 0,
			Routing:   scenario.Sphere{Reach: scenario.Reach(random.IntN(2))},
			Knowledge: scenario.Sphere{Reach: scenario.Reach(random.IntN(2))},
			History:   random.IntN(4) - 1, Reactive: random.IntN(2) == 0,
		}
	}
	checked := 0
	for range 6000 {
		wide, narrow := randomClass(), randomClass()
		if !wide.Contains(narrow) {
			continue
		}
		wideRules, narrowRules := placement.NewRules(s, wide), placement.NewRules(s, narrow)
		for range 100 {
			var rows placement.Placement
			for range 1 + random.IntN(3) {
				first := random.IntN(3)
				node, object := 1+random.IntN(2), random.IntN(2)
				rows = append(rows, scenario.Holding{
					Node: node, Object: object, First: first, Last: first + random.IntN(3-first),
				})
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

func TestWhichBuiltInClassesContainWhich(t *testing.T) {
	narrower := map[string][]string{
		"storage-constrained": {
			"decentralized", "local-caching", "cooperative-caching", "local-prefetching", "cooperative-prefetching",
		},
		"decentralized":           {"local-caching", "local-prefetching"},
		"cooperative-caching":     {"local-caching"},
		"cooperative-prefetching": {"local-prefetching"},
	}
	for _, wide := range scenario.BuiltInClasses() {
		for _, narrow := range scenario.BuiltInClasses() {
			want := wide == narrow || wide.Name == "general" || slices.Contains(narrower[wide.Name], narrow.Name)
			if wide.Contains(narrow) != want {
				t.Errorf("%s contains %s: got %t", wide.Name, narrow.Name, !want)
			}
		}
	}
}
