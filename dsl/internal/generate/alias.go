package generate

import "math/bits"

// aliasTable picks slots at random by weight, with Walker's alias method.
type aliasTable struct {
	weights []float64
	keep    []uint64 // a draw of slot i stays there with the chance keep[i]/2⁶³
	alias   []int32  // and else goes here
}

func newAliasTable(weights []float64) *aliasTable {
	s := &aliasTable{weights, make([]uint64, len(weights)), make([]int32, len(weights))}
	scaled, scale := make([]float64, len(weights)), float64(len(weights))/total(weights)
	var small, large []int32
	sort := func(i int32) {
		if scaled[i] < 1 {
			small = append(small, i)
		} else {
			large = append(large, i)
		}
	}
	for i, w := range weights {
		scaled[i], s.alias[i] = times(w, scale), int32(i)
		sort(int32(i))
	}
	for len(small) > 0 && len(large) > 0 {
		under, over := small[len(small)-1], large[len(large)-1]
		small, large = small[:len(small)-1], large[:len(large)-1]
		s.keep[under], s.alias[under] = uint64(max(scaled[under], 0)*(1<<63)), over
		scaled[over] -= 1 - scaled[under]
		sort(over)
	}
	return s
}

// pick returns the slot for a uniformly random number.
func (s *aliasTable) pick(random uint64) int32 {
	column, chance := bits.Mul64(random, uint64(len(s.keep)))
	slot, alias := int32(column), s.alias[column]
	if chance>>1 >= s.keep[column] {
		slot = alias
	}
	return slot
}
