package generate

import "math"

// Package math's functions differ in their last bits from platform to platform,
// and the compiler may fuse a product with a sum. A generated workload must not
// differ, so this package uses only the functions below and exactly rounded
// operations, and writes each product that feeds a sum with times.

// times rounds a product, which keeps it from being fused.
func times(a, b float64) float64 { return float64(a * b) }

// logarithm returns the natural logarithm of x > 0.
func logarithm(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	z := (fraction - 1) / (fraction + 1)
	sum := 0.0
	for n := 35.0; n > 0; n -= 2 {
		sum = times(sum, times(z, z)) + 1/n
	}
	return times(2*z, sum) + times(float64(exponent), math.Ln2)
}

func exponential(x float64) float64 {
	if x < -700 {
		return 0
	}
	doublings := math.Round(x / math.Ln2)
	rest := x - times(doublings, math.Ln2)
	sum := 1.0
	for n := 14.0; n > 0; n-- {
		sum = 1 + times(sum, rest/n)
	}
	return math.Ldexp(sum, int(doublings))
}

// power returns x to the y, for x ≥ 0 and y > 0 or x > 0.
func power(x, y float64) float64 {
	if x == 0 || x == 1 {
		return x
	}
	return exponential(times(y, logarithm(x)))
}

// sineOfTurns returns the sine of an angle given in whole turns.
func sineOfTurns(turns float64) float64 {
	angle := times(turns-math.Round(turns), 2*math.Pi)
	sum := 1.0
	for n := 28.0; n > 0; n -= 2 {
		sum = 1 - times(sum, times(angle, angle)/times(n, n+1))
	}
	return times(angle, sum)
}
