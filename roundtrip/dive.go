package roundtrip

import (
	"cmp"
	"math"
	"slices"

	"mcperf/compiler"
)

// diveSteps is about how many solves a dive may take to settle its servers.
const diveSteps = 16

// dive looks for a good set of open servers. The relaxation often half-opens
// many, and its stores and capacities then say little about any real set. So the
// servers are settled a few at a time, the clearest first, and the rest solved
// again. That proves nothing, but ends in a point that rounds well.
func (t *trip) dive(b branch, whole []int) error {
	for step := 0; t.ctx.Err() == nil; step++ {
		undecided := slices.DeleteFunc(slices.Clone(whole), func(j int) bool {
			return t.model.ColumnKeys[j].Family != compiler.Open || math.Abs(b.point.Primal[j]-0.5) > 0.45
		})
		if len(undecided) == 0 {
			if step == 0 {
				return nil
			}
			return t.roundBranch(&b)
		}
		slices.SortStableFunc(undecided, func(i, j int) int {
			return cmp.Compare(math.Abs(b.point.Primal[j]-0.5), math.Abs(b.point.Primal[i]-0.5))
		})
		settled := undecided[:1+(len(undecided)-1)/max(1, diveSteps-step)]
		next := t.settle(b, settled, math.Round)
		if next.bound >= t.cost {
			next = t.settle(b, settled[:1], func(open float64) float64 { return 1 - math.Round(open) })
		}
		if next.bound >= t.cost {
			return nil
		}
		b = next
	}
	return nil
}

// settle solves a branch with some columns fixed.
func (t *trip) settle(b branch, columns []int, choose func(float64) float64) branch {
	b.confined = slices.Clip(b.confined)
	for _, j := range columns {
		value := choose(b.point.Primal[j])
		b.confined = append(b.confined, confinement{j, value, value})
	}
	t.solveBranch(&b)
	return b
}
