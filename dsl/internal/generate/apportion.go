package generate

import "math"

func total(weights []float64) (sum float64) {
	for _, w := range weights {
		sum += w
	}
	return sum
}

// apportion divides a count in proportion to the weights, by largest remainders.
// Of equal remainders, the earlier wins.
func apportion(count int64, weights []float64) []int64 {
	shares := make([]int64, len(weights))
	sum, left := total(weights), count
	if sum == 0 {
		return shares
	}
	remainders := make([]uint64, len(weights)) // as bits, which order alike for numbers that are not negative
	for i, w := range weights {
		exact := times(float64(count), w/sum)
		shares[i] = min(int64(exact), left)
		remainders[i] = math.Float64bits(math.Abs(exact - float64(shares[i])))
		left -= shares[i]
	}
	each := left / int64(len(shares)) // 0, but for rounding in very large counts
	least, ties := largest(remainders, int(left%int64(len(shares))))
	for i, remainder := range remainders {
		shares[i] += each
		if remainder > least {
			shares[i]++
		} else if remainder == least && ties > 0 {
			shares[i]++
			ties--
		}
	}
	return shares
}

// largest describes the n largest values, by radix selection: they are all that
// exceed least, and so many ties with it.
func largest(values []uint64, n int) (least uint64, ties int) {
	for shift := 56; shift >= 0; shift -= 8 {
		var counts [256]int
		for _, value := range values {
			if (value^least)>>shift>>8 == 0 {
				counts[byte(value>>shift)]++
			}
		}
		digit := len(counts) - 1
		for ; counts[digit] < n; digit-- {
			n -= counts[digit]
		}
		least |= uint64(digit) << shift
	}
	return least, n
}
