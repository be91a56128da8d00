package compiler

import (
	"errors"
	"math"
)

// Solvers take costs far below 1 for 0, and lose digits on those far above.
const (
	smallestSafeCost = 1e-3
	largestSafeCost  = 1e9
	// largestEntry is where HiGHS begins to treat a coefficient as infinite.
	largestEntry = 1e15
)

var errCostOverflow = errors.New("a price times a size or a count overflows; state the prices in a larger unit")

// scaleObjective divides the costs by a power of ten if any is unsafe.
func (m *Model) scaleObjective() error {
	costs := magnitudes(m.Cost)
	if costs.overflows() {
		return errCostOverflow
	}
	goalTerms := m.Rows.Value[:m.Rows.Start[len(m.ScopeReads)]]
	if !(magnitudes(goalTerms).Largest < largestEntry) {
		return errors.New("a count of reads, or that count times a latency, reaches 1e15, " +
			"which solvers take for infinity; divide the counts by a common factor")
	}
	m.Scale = 1
	if costs.Largest == 0 || costs.Smallest >= smallestSafeCost && costs.Largest <= largestSafeCost {
		return nil
	}
	m.Scale = max(powerOfTenBetween(costs.Smallest, costs.Largest), powerOfTenBelow(costs.Largest)*10/largestSafeCost)
	m.Scale = powerOfTenBelow(m.Scale * 2) // exactly a power of ten again
	for j := range m.Cost {
		m.Cost[j] /= m.Scale
	}
	return nil
}

func powerOfTenBelow(x float64) float64 {
	return math.Pow10(max(-300, int(math.Floor(math.Log10(x)))))
}

func powerOfTenBetween(small, large float64) float64 {
	return powerOfTenBelow(math.Sqrt(small) * math.Sqrt(large))
}

// Range spans the magnitudes of some nonzero numbers. It is zero if there are
// none.
type Range struct {
	Smallest float64 `json:"smallest"`
	Largest  float64 `json:"largest"`
}

func (r Range) overflows() bool { return math.IsInf(r.Largest, 1) || math.IsNaN(r.Largest) }

func magnitudes(values []float64) Range {
	var r Range
	for _, value := range values {
		size := math.Abs(value)
		if size > r.Largest || math.IsNaN(size) {
			r.Largest = size
		}
		if size > 0 && (size < r.Smallest || r.Smallest == 0) {
			r.Smallest = size
		}
	}
	return r
}
