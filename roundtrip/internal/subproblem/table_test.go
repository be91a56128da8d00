package subproblem

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomCost has many ties, and some costs that forbid.
func randomCost(random *rand.Rand) float64 {
	if random.IntN(8) == 0 {
		return math.Inf(1)
	}
	return float64(random.IntN(9) - 2)
}

// eachTable visits random tables of every width.
func eachTable(visit func(before table, random *rand.Rand)) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 900 {
		costs := make(table, 2<<(round%9))
		for set := range costs {
			costs[set] = randomCost(random)
		}
		visit(costs, random)
	}
}

func TestAdvanceFindsTheBestWayToEachSet(t *testing.T) {
	eachTable(func(before table, random *rand.Rand) {
		for bit := 1; bit < len(before); bit *= 2 {
			keep, create := randomCost(random), randomCost(random)
			after, portable := slices.Clone(before), slices.Clone(before)
			out, portableOut := make(trace, before.traceLength()), make(trace, before.traceLength())
			after.advance(bit, keep, create, out)
			portable.advancePortable(bit, keep, create, portableOut)
			if !slices.Equal(after, portable) || !slices.Equal(out, portableOut) {
				t.Fatalf("bit %d of %d sets: the portable loop gives another result", bit, len(before))
			}
			for set, got := range after {
				off, on := before[set&^bit], before[set|bit]
				if set&bit != 0 {
					off, on = off+create, on+min(keep, create)
				}
				traced := off
				if out.wasHeld(uint32(set), uint32(bit)) {
					traced = on
				}
				if want := min(off, on); got != want || traced != want {
					t.Fatalf("bit %d, set %d: costs %g, and %g by its trace; want %g", bit, set, got, traced, want)
				}
			}
		}
	})
}

func TestChargeReachesOnlySubsets(t *testing.T) {
	eachTable(func(before table, random *rand.Rand) {
		others, loss := random.IntN(len(before)), randomCost(random)
		after, portable := slices.Clone(before), slices.Clone(before)
		after.charge(others, loss)
		portable.chargePortable(others, loss)
		for set, want := range before {
			if set&^others == 0 {
				want += loss
			}
			if after[set] != want || portable[set] != want {
				t.Fatalf("set %b, others %b: got %g and %g, want %g", set, others, after[set], portable[set], want)
			}
		}
	})
}
