package demand

import (
	"cmp"
	"slices"

	"mcperf/dsl/scenario"
)

// Sorted returns one cell for each object, node and interval, in that order, and
// leaves l empty. Object k becomes renumbered[k], and is dropped if that is
// LeftOut. The objects that stay must keep their order.
func (l *Cells) Sorted(renumbered []int32) []scenario.Cell {
	defer func() { *l = Cells{Intervals: l.Intervals} }()
	if len(l.blocks) == 1 && int64(len(l.blocks[0])) == l.count && objectsAscend(l.blocks[0]) {
		return trimmed(renumberInPlace(l.blocks[0], renumbered))
	}
	// A counting sort by object leaves short runs, which are often in order already.
	next := make([]int32, len(renumbered)+1)
	for batch := range l.batches() {
		for i := range batch {
			next[batch[i].Object+1]++
		}
	}
	for k, number := range renumbered {
		if number == LeftOut {
			next[k+1] = 0
		}
		next[k+1] += next[k]
	}
	cells := make([]scenario.Cell, next[len(renumbered)])
	dropsSome := int64(len(cells)) < l.count
	for batch := range l.batches() {
		for _, c := range batch {
			if !dropsSome || renumbered[c.Object] != LeftOut {
				cells[next[c.Object]] = c
				next[c.Object]++
			}
		}
	}
	merged, start := cells[:0], int32(0)
	for k, end := range next[:len(renumbered)] {
		merged = appendMerged(merged, cells[start:end], renumbered[k])
		start = end
	}
	return trimmed(merged)
}

func objectsAscend(cells []scenario.Cell) bool {
	for i := 1; i < len(cells); i++ {
		if cells[i].Object < cells[i-1].Object {
			return false
		}
	}
	return true
}

func renumberInPlace(cells []scenario.Cell, renumbered []int32) []scenario.Cell {
	if last := len(renumbered) - 1; last < 0 || renumbered[last] == int32(last) {
		return cells // none is dropped
	}
	kept := cells[:0]
	for _, c := range cells {
		c.Object = renumbered[c.Object]
		if c.Object != LeftOut {
			kept = append(kept, c)
		}
	}
	return kept
}

// trimmed lets go of an array that is mostly unused.
func trimmed(cells []scenario.Cell) []scenario.Cell {
	if len(cells) < cap(cells)/2 {
		return slices.Clone(cells)
	}
	return cells
}

func place(c *scenario.Cell) int64 { return int64(c.Node)<<32 | int64(c.Interval) }

// appendMerged appends one object's cells in order, with repeats summed. They
// may lie in the same array as merged, at or after its end.
func appendMerged(merged, cells []scenario.Cell, object int32) []scenario.Cell {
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
			c.Object = object
			merged = append(merged, c)
		}
	}
	return merged
}
