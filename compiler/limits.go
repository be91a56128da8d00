package compiler

import (
	"errors"
	"fmt"
	"math"

	"mcperf/compiler/problem"
)

// The paper's largest model has 1.4 million columns and 3.3 million nonzeros.
const (
	maxColumns  = 40_000_000
	maxNonzeros = 120_000_000
	// maxSharedRows limits the rows of goals, capacities and disks, which take memory
	// even while they are being counted.
	maxSharedRows = 12_000_000
)

// ErrTooLarge is wrapped by the error for a model whose matrix would not fit in
// memory. Solving by object needs no matrix.
var ErrTooLarge = errors.New("the model is too large")

func tooLarge(excess string) error {
	const hint = "use longer intervals or fewer nodes, or solve it with the solver by-object"
	return fmt.Errorf("%w: it would have more than %s; %s", ErrTooLarge, excess, hint)
}

// checkShape refuses what can be refused before any object is described.
func checkShape(p *problem.Problem) error {
	if len(p.Nodes) > math.MaxInt16 || len(p.Goals) > math.MaxInt16 {
		return fmt.Errorf("a model has at most %d nodes and as many goals; this one has %d and %d",
			math.MaxInt16, len(p.Nodes), len(p.Goals))
	}
	grid := len(p.Servers) * p.Intervals
	if p.Form == problem.Literal && 2*float64(grid)*float64(len(p.Objects)) > maxColumns {
		return checkSize(Size{Columns: math.MaxInt})
	}
	return p.CheckSteps()
}

func checkSharedRows(rows int) error {
	if rows > maxSharedRows {
		return tooLarge(fmt.Sprintf("%d million rows for goals, capacities and disks", maxSharedRows/1_000_000))
	}
	return nil
}

func checkSize(size Size) error {
	if size.Columns > maxColumns || size.Nonzeros > maxNonzeros {
		return tooLarge(fmt.Sprintf("%d million columns or %d million nonzeros",
			maxColumns/1_000_000, maxNonzeros/1_000_000))
	}
	return nil
}
