package demand

import (
	"cmp"
	"iter"
	"slices"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/limit"
	"mcperf/dsl/scenario"
)

// Ledger collects cells in any order and with repeats.
type Ledger struct {
	Intervals int // one more than the last that any cell was for

	chunks   [][]scenario.Cell // so that growing never copies
	cells    int
	accesses int64
}

// Add records a cell, if it has any access.
func (l *Ledger) Add(c scenario.Cell) error {
	l.Intervals = max(l.Intervals, int(c.Interval)+1)
	if c.Reads+c.Writes == 0 {
		return nil
	}
	if l.accesses += c.Reads + c.Writes; l.accesses > limit.Count {
		return tooManyAccesses()
	}
	const chunkCells = 1 << 12
	if l.cells%chunkCells == 0 {
		if err := l.Expect(1); err != nil {
			return err
		}
		l.chunks = append(l.chunks, make([]scenario.Cell, 0, chunkCells))
	}
	last := &l.chunks[len(l.chunks)-1]
	*last = append(*last, c)
	l.cells++
	return nil
}

// Expect returns an error if so many more cells would pass the limit.
func (l *Ledger) Expect(cells int64) error {
	if int64(l.cells)+cells > limit.Cells {
		return tooManyCells()
	}
	return nil
}

func tooManyCells() error {
	return diag.Errorf("the demand has more than the limit of %s (node, interval, object) cells", diag.Grouped(limit.Cells)).
		Hintf("use longer intervals or fewer objects, as with: keep sample 10%%")
}

func tooManyAccesses() error {
	return diag.Errorf("the counts add up to more than the limit of 1e15").Hintf("scale them down")
}

func (l *Ledger) all() iter.Seq[*scenario.Cell] {
	return func(yield func(*scenario.Cell) bool) {
		for _, chunk := range l.chunks {
			for i := range chunk {
				if !yield(&chunk[i]) {
					return
				}
			}
		}
	}
}

// Reads returns the reads of each of so many objects, and whether it has any access.
func (l *Ledger) Reads(objects int) (reads []int64, accessed []bool) {
	reads, accessed = make([]int64, objects), make([]bool, objects)
	for c := range l.all() {
		reads[c.Object] += c.Reads
		accessed[c.Object] = true
	}
	return reads, accessed
}

// Sorted returns one cell for each object, node and interval, in that order.
// Object k becomes renumbered[k], and is dropped if that is LeftOut.
func (l *Ledger) Sorted(renumbered []int32) []scenario.Cell {
	// A counting sort by object leaves short runs, which are often in order already.
	next := make([]int, len(renumbered)+1)
	for c := range l.all() {
		if k := renumbered[c.Object]; k != LeftOut {
			next[k+1]++
		}
	}
	for k := range renumbered {
		next[k+1] += next[k]
	}
	cells := make([]scenario.Cell, next[len(renumbered)])
	for c := range l.all() {
		if k := renumbered[c.Object]; k != LeftOut {
			cells[next[k]] = *c
			cells[next[k]].Object = k
			next[k]++
		}
	}
	merged, start := cells[:0], 0
	for _, end := range next[:len(renumbered)] {
		merged = appendMerged(merged, cells[start:end])
		start = end
	}
	return merged
}

// appendMerged appends one object's cells in order, with repeats summed. They
// may lie in the same array as merged, at or after its end.
func appendMerged(merged, cells []scenario.Cell) []scenario.Cell {
	place := func(c *scenario.Cell) int64 { return int64(c.Node)<<32 | int64(c.Interval) }
	for i := 1; i < len(cells); i++ {
		if place(&cells[i-1]) > place(&cells[i]) {
			slices.SortFunc(cells, func(a, b scenario.Cell) int { return cmp.Compare(place(&a), place(&b)) })
			break
		}
	}
	for i, c := range cells {
		if last := len(merged) - 1; i > 0 && place(&merged[last]) == place(&c) {
			merged[last].Reads += c.Reads
			merged[last].Writes += c.Writes
		} else {
			merged = append(merged, c)
		}
	}
	return merged
}
