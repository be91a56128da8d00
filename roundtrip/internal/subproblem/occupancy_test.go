package subproblem

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestLoadTreeAgreesWithAnArray(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for height := range 6 {
		tree, loads := make(loadTree, 2<<height), make([]float64, 1<<height)
		span := func() (first, last int) {
			first = r.IntN(len(loads))
			return first, first + r.IntN(len(loads)-first)
		}
		for range 300 {
			first, last := span()
			load := float64(r.IntN(9) - 4)
			tree.add(first, last, load)
			for at := first; at <= last; at++ {
				loads[at] += load
			}
			first, last = span()
			top := slices.Max(loads[first : last+1])
			if tree.peak() != slices.Max(loads) || !tree.staysWithin(first, last, top) ||
				tree.staysWithin(first, last, top-1) {
				t.Fatalf("the tree is wrong about %d to %d of %v", first, last, loads)
			}
		}
	}
}
