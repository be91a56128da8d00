package study

import (
	"math"
	"testing"

	"mcperf/dsl"
)

// In a b c a b c a b c, two frames leave LRU no hit. The best keeps a and b, and lets c pass: 4 of 9.
func TestHitRatiosOfALoop(t *testing.T) {
	s, _, err := dsl.Parse("loop.mcperf", []byte(`
		system { node hq origin; node paris { disk 1 objects }; link hq paris 200ms }
		workload {
			intervals 9 of 1h
			read paris a 1 0 0 1 0 0 1 0 0; read paris b 0 1 0 0 1 0 0 1 0; read paris c 0 0 1 0 0 1 0 0 1
		}
		goal { qos 99% within 50ms }`), dsl.Options{})
	if err != nil {
		t.Fatal(err)
	}
	h, err := MeasureHitRatios(t.Context(), s, false, Options{})
	if err != nil || len(h.Sizes) != 3 {
		t.Fatalf("%+v, %v", h, err)
	}
	for at, want := range []struct{ size, lru, best float64 }{{1, 0, 2}, {2, 0, 4}, {5, 6, 6}} {
		best, lru := *h.Best[at]*9/100, h.Policies[0].Percents[at]*9/100
		if h.Sizes[at].Size != want.size || math.Abs(lru-want.lru) > 1e-9 ||
			best < want.best-1e-9 || best > want.best+0.1 {
			t.Errorf("with %g frames, LRU has %g hits and the best %g; want %+v", h.Sizes[at].Size, lru, best, want)
		}
		for _, curve := range h.Policies {
			if curve.Percents[at] > *h.Best[at]+1e-9 {
				t.Errorf("%s passes the ceiling with %g frames", curve.Policy, want.size)
			}
		}
	}
}
