package compiler

import (
	"fmt"
	"math"

	"mcperf/dsl/scenario"
)

// The paper's largest model has 480,000 grid cells, 1.4 million columns and
// 3.3 million nonzeros.
const (
	maxGrid     = 500_000_000
	maxColumns  = 40_000_000
	maxNonzeros = 120_000_000
)

const howToShrink = "use longer intervals, fewer nodes, or only the most popular objects"

func checkGrid(s *scenario.Scenario) error {
	if len(s.Nodes) > math.MaxInt16 || len(s.Goals) > math.MaxInt16 {
		return fmt.Errorf("a model has at most %d nodes and as many goals; this one has %d and %d", math.MaxInt16, len(s.Nodes), len(s.Goals))
	}
	if grid := float64(len(s.Nodes)) * float64(s.Intervals) * float64(len(s.Objects)); grid > maxGrid {
		return fmt.Errorf("the model is too large: %d nodes × %d intervals × %d objects is more than %d million; %s",
			len(s.Nodes), s.Intervals, len(s.Objects), maxGrid/1_000_000, howToShrink)
	}
	return nil
}

func checkSize(size Size) error {
	if size.Columns > maxColumns || size.Nonzeros > maxNonzeros {
		return fmt.Errorf("the model is too large: it would have more than %d million columns or %d million nonzeros; %s",
			maxColumns/1_000_000, maxNonzeros/1_000_000, howToShrink)
	}
	return nil
}
