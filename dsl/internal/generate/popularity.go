package generate

import (
	"cmp"
	"slices"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/limit"
)

// zipf returns the weights of n ranks, the first being 1.
func zipf(n int, exponent float64) []float64 {
	weights := make([]float64, n)
	forEach(n, func(rank int) { weights[rank] = power(float64(rank+1), -exponent) })
	return weights
}

// popularity returns each object's reads, the most popular first.
func (s *Spec) popularity() ([]int64, error) {
	weights := zipf(s.Objects, s.Zipf)
	if s.Most == nil && s.Least == nil {
		return apportion(*s.Reads, weights), nil
	}
	most, least, err := s.extremes(weights)
	if err != nil {
		return nil, err
	}
	reads := make([]int64, s.Objects)
	reads[s.Objects-1], reads[0] = least, most
	if s.Objects <= 2 {
		return reads, nil
	}
	// Between the extremes runs a curve from 1 to 0: Zipf's, or a straight line.
	curve := slices.Clone(weights[1 : s.Objects-1])
	for i, last := 0, weights[s.Objects-1]; i < len(curve); i++ {
		if last < 1 {
			curve[i] = max(curve[i]-last, 0) / (1 - last)
		} else {
			curve[i] = float64(len(curve)-i) / float64(len(curve)+1)
		}
	}
	surplus := int64(times(total(curve), float64(most-least)) + 0.5)
	if s.Reads != nil && most > least {
		surplus = *s.Reads - most - least*int64(s.Objects-1)
		bend(curve, float64(surplus)/float64(most-least))
	}
	carried := int64(0) // what rounding puts above the most
	for i, share := range apportion(surplus, curve) {
		reads[i+1] = min(least+share+carried, reads[i])
		carried += least + share - reads[i+1]
	}
	return reads, nil
}

// extremes returns the reads of the first and the last object. One that is not
// given follows from the plain curve, as far as the total allows.
func (s *Spec) extremes(weights []float64) (most, least int64, err error) {
	others, last := float64(s.Objects-1), weights[s.Objects-1]
	switch {
	case s.Most != nil && s.Least != nil:
		most, least = *s.Most, *s.Least
	case s.Reads == nil || others == 0:
		most = *cmp.Or(s.Most, s.Least)
		least = int64(times(float64(most), last) + 0.5)
	case s.Most != nil:
		most = *s.Most
		rest := max(float64(*s.Reads-most), 0)
		guess := times(rest, last/total(weights[1:]))
		if s.Zipf == 0 {
			guess = 2*float64(*s.Reads)/(others+1) - float64(most) // a straight line
		}
		least = min(int64(min(max(guess, rest-times(float64(most), others-1), 0), rest/others)), most)
	default:
		least = *s.Least
		surplus := max(float64(*s.Reads)-times(float64(least), others+1), 0)
		guess := times(surplus, 2/(others+1))
		if last < 1 {
			guess = times(surplus, (1-last)/(total(weights)-times(last, others+1)))
		}
		most = least + int64(min(guess+1, surplus))
	}
	return most, least, s.checkExtremes(most, least)
}

func (s *Spec) checkExtremes(most, least int64) error {
	others := float64(s.Objects - 1)
	fewest, greatest := times(float64(least), others)+float64(most), times(float64(most), others)+float64(least)
	switch {
	case least > most:
		return diag.Errorf("least (%d) is more than most (%d)", least, most).Hintf("swap them")
	case s.Objects == 1 && least != most:
		return diag.Errorf("one object cannot have both the most and the least reads").Hintf("remove least")
	case s.Reads == nil && greatest > limit.Count:
		return diag.Errorf("the reads may add up to more than the limit of 1e15").Hintf("lower most")
	case s.Reads != nil && (float64(*s.Reads) < fewest || float64(*s.Reads) > greatest):
		return diag.Errorf("%s with at most %d and at least %d reads each cannot have %d in all",
			diag.Count(s.Objects, "object"), most, least, *s.Reads).
			Hintf("set reads from %.0f to %.0f, or change most and least", fewest, greatest)
	}
	return nil
}

// bend raises a curve of values from 0 to 1 to the power at which it has the
// wanted sum, which it finds by bisection on the power's logarithm.
func bend(curve []float64, wanted float64) {
	logarithms := make([]float64, len(curve))
	forEach(len(curve), func(i int) { logarithms[i] = logarithm(max(curve[i], 1e-300)) })
	raise := func(exponent float64) {
		forEach(len(curve), func(i int) { curve[i] = exponential(times(logarithms[i], exponent)) })
	}
	low, high := -40.0, 40.0
	for range 50 {
		middle := (low + high) / 2
		raise(exponential(middle))
		if total(curve) > wanted {
			low = middle
		} else {
			high = middle
		}
	}
	raise(exponential(low))
}
