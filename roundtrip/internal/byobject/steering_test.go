package byobject

import (
	"testing"

	"mcperf/roundtrip/internal/subproblem"
)

// The goal is missed by 2, in a span of 100.
func TestAMarginWidensAsFarAsIsCheap(t *testing.T) {
	for _, c := range []struct{ price, budget, want float64 }{
		{price: 1, budget: 1000, want: 0.14},
		{price: 1, budget: 80, want: 0.04},
		{price: 1, budget: 0, want: 0},
		{price: 0, budget: 0, want: 0.14}, // nothing is held yet, and the goal has no price
	} {
		s := steering{
			standing: standing{
				rows:  &rows{allowances: []float64{10}, spans: []float64{100}},
				usage: &subproblem.Usage{Losses: []float64{12}},
			},
			multipliers: multipliers{scopes: []float64{c.price}}, scopeMargins: []float64{0},
		}
		s.widenCheapMargins(c.budget)
		if got := s.scopeMargins[0]; got != c.want {
			t.Errorf("at a price of %g with a budget of %g: got %g, want %g", c.price, c.budget, got, c.want)
		}
	}
}
