package study

import (
	"math"
	"strings"
	"testing"

	"mcperf/dsl/scenario"
)

func TestNarrowerClassNeverLeadsByAHair(t *testing.T) {
	s := parse(t, lettered)
	results := map[string]figures{
		"general": {50, 50}, "storage-constrained": {99.99, 101}, "cooperative-caching": {99.95, 101},
	}
	compared := classes(t, s, "storage-constrained", "cooperative-caching")
	c := compareWith(t, t.Context(), s, Options{Classes: compared, Indicative: true},
		certifying(func(_ *scenario.Scenario, class string) figures { return results[class] }))
	level := c.Levels[0]
	if *level.Entries[1].Bound != 99.99 || *level.Entries[2].Bound != 99.99 {
		t.Errorf("bounds %g and %g", *level.Entries[1].Bound, *level.Entries[2].Bound)
	}
}

func TestBoundsNeverFallAlongASweep(t *testing.T) {
	s := parse(t, lettered)
	results := map[float64]figures{90: {100, 101}, 95: {99, 110}, 99: {120, 121}}
	options := Options{Classes: classes(t, s, "general"), Sweep: Sweep{Values: []float64{90, 95, 99}}}
	c := compareWith(t, t.Context(), s, options,
		certifying(func(s *scenario.Scenario, _ string) figures { return results[s.Goals[0].Target] }))
	loose, middle := c.Levels[0].Entries[0], c.Levels[1].Entries[0]
	if *loose.Bound != 100 || *middle.Bound != 100 || math.Abs(*middle.Gap-0.1) > 1e-12 {
		t.Errorf("bounds %g and %g, gap %g", *loose.Bound, *middle.Bound, *middle.Gap)
	}
}

func TestABoundAboveAVerifiedCostIsAnError(t *testing.T) {
	s := parse(t, lettered)
	for want, wide := range map[string]figures{
		"is above a verified cost": {100, 101}, "found infeasible": {bound: -1},
	} {
		results := map[string]figures{
			"general": {50, 50}, "storage-constrained": wide, "cooperative-caching": {90, 99}, "decentralized": {95, 0},
		}
		compared := classes(t, s, "storage-constrained", "cooperative-caching", "decentralized")
		c := compareWith(t, t.Context(), s, Options{Classes: compared, Indicative: true},
			certifying(func(_ *scenario.Scenario, class string) figures { return results[class] }))
		entries := c.Levels[0].Entries
		if !strings.Contains(entries[1].Error, want) || entries[2].Error != entries[1].Error || entries[3].Error != "" {
			t.Errorf("the failures are in %+v, want %q", entries, want)
		}
		if entries[1].Bound != nil || entries[2].Bound != nil || *entries[3].Bound != 95 {
			t.Errorf("%s: a figure in doubt is shown or inherited: %+v", want, entries)
		}
	}
}
