package roundtrip

import (
	"mcperf/compiler"
	"mcperf/roundtrip/internal/pdhg"
)

// warmStart is a relaxation's solution, kept for a solve at another target. A
// target changes only right-hand sides, so the two models have one shape.
type warmStart struct {
	pdhg.Point
	nonzeros int
}

// fits need not be exact: a start from the wrong model costs only time.
func (w *warmStart) fits(m *compiler.Model) bool {
	return w != nil && len(w.Primal) == m.NumColumns() && len(w.Dual) == m.NumRows() && w.nonzeros == m.NumNonzeros()
}

// Release frees the solution that a Result keeps for Options.Warm, which is as
// large as the model.
func (r *Result) Release() { r.warm = nil }
