package report

import (
	"math"
	"slices"
)

// An axis maps costs to a height. It starts at zero, unless the costs are so
// far apart that it would squash the low ones; then it is logarithmic.
type axis struct {
	ticks       []float64 // at least two, rising
	logarithmic bool
}

// widestLinear is the ratio of the highest cost to the lowest above which the low ones are hard to tell apart.
const widestLinear = 6

func newAxis(values []float64) axis {
	if len(values) == 0 || slices.Max(values) <= 0 {
		return axis{ticks: []float64{0, 1}}
	}
	low, high := slices.Min(values), slices.Max(values)
	if low > 0 && high/low > widestLinear {
		return axis{ticks: logarithmicTicks(low, high), logarithmic: true}
	}
	step := roundNumbers(high/6, high/6, 1, 2, 5)
	a := axis{ticks: []float64{0}}
	for a.ticks[len(a.ticks)-1] < high {
		a.ticks = append(a.ticks, float64(len(a.ticks))*step[len(step)-1])
	}
	return a
}

func logarithmicTicks(low, high float64) []float64 {
	switch spread := high / low; {
	case spread <= 30:
		return roundNumbers(low, high, 1, 2, 3, 5, 7)
	case spread <= 1000:
		return roundNumbers(low, high, 1, 2, 5)
	}
	return roundNumbers(low, high, 1)
}

// roundNumbers lists the digits times powers of ten, from the last that is at
// most low to the first that is at least high.
func roundNumbers(low, high float64, digits ...float64) []float64 {
	var numbers []float64
	for power := int(math.Floor(math.Log10(low))) - 1; ; power++ {
		for _, digit := range digits {
			number := digit * math.Pow10(power)
			if number <= low {
				numbers = numbers[:0]
			}
			numbers = append(numbers, number)
			if number >= high {
				return numbers
			}
		}
	}
}

// share returns how far up the axis a value lies, from 0 to 1.
func (a axis) share(value float64) float64 {
	low, high := a.ticks[0], a.ticks[len(a.ticks)-1]
	if a.logarithmic {
		return math.Log(value/low) / math.Log(high/low)
	}
	return value / high
}
