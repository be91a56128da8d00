package demand

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"mcperf/dsl/internal/limit"
	"mcperf/dsl/scenario"
)

func TestSortedCellsAreThoseOfAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	const objects, intervals = 300, 3
	renumbered := make([]int32, objects)
	for k := range int32(objects) {
		renumbered[k] = []int32{k / 2, LeftOut}[k%2]
	}
	var cells Cells
	var tables [intervals]sumTable
	sums := map[[3]int32]scenario.Cell{}
	counts := []int64{0, 1, 1, 1, 300, mostWrites, mostReads, mostReads + 1, 1e9}
	for range 50_000 {
		c := scenario.Cell{
			Object: random.Int32N(objects), Node: limit.Nodes - 1 - random.Int32N(4),
			Interval: random.Int32N(intervals),
			Reads:    1 + counts[random.IntN(len(counts))], Writes: counts[random.IntN(len(counts))],
		}
		if random.IntN(2) == 0 {
			tables[c.Interval].add(c.Object, c.Node, accessSum{c.Reads, c.Writes})
		} else if err := cells.Add(c); err != nil {
			t.Fatal(err)
		}
		c.Object = renumbered[c.Object]
		if key := [3]int32{c.Object, c.Node, c.Interval}; c.Object != LeftOut {
			c.Reads, c.Writes = c.Reads+sums[key].Reads, c.Writes+sums[key].Writes
			sums[key] = c
		}
	}
	for i := range tables {
		if err := cells.addSums(int32(i), &tables[i]); err != nil {
			t.Fatal(err)
		}
	}
	want := slices.SortedFunc(maps.Values(sums), func(a, b scenario.Cell) int {
		return cmp.Or(cmp.Compare(a.Object, b.Object), cmp.Compare(a.Node, b.Node), cmp.Compare(a.Interval, b.Interval))
	})
	if got := cells.Sorted(renumbered); !slices.Equal(got, want) {
		t.Errorf("got %d cells from %v, want %d from %v", len(got), got[:3], len(want), want[:3])
	}
}
