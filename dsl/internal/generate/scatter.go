package generate

import (
	"math/bits"
	"math/rand/v2"
)

// scatter deals accesses to slots at random by weight, with Walker's alias method.
type scatter struct {
	weights []float64
	keep    []uint64 // a draw of slot i stays there with the chance keep[i]/2⁶³
	alias   []int32  // and else goes here
}

func newScatter(weights []float64) *scatter {
	s := &scatter{weights, make([]uint64, len(weights)), make([]int32, len(weights))}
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
		poor, rich := small[len(small)-1], large[len(large)-1]
		small, large = small[:len(small)-1], large[:len(large)-1]
		s.keep[poor], s.alias[poor] = uint64(max(scaled[poor], 0)*(1<<63)), rich
		scaled[rich] -= 1 - scaled[poor]
		sort(rich)
	}
	return s
}

// deal calls add with slots and amounts that sum to count. Past a few dozen
// draws a slot, chance hardly shows, so the rest is dealt out exactly.
func (s *scatter) deal(count int64, random *rand.PCG, add func(slot int32, amount int64)) {
	const drawsPerSlot = 64
	draws := min(count, drawsPerSlot*int64(len(s.weights)))
	for range draws {
		slot, chance := bits.Mul64(random.Uint64(), uint64(len(s.weights)))
		if chance>>1 >= s.keep[slot] {
			slot = uint64(s.alias[slot])
		}
		add(int32(slot), 1)
	}
	if count > draws {
		for slot, amount := range apportion(count-draws, s.weights) {
			if amount > 0 {
				add(int32(slot), amount)
			}
		}
	}
}
