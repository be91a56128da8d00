// Package placement checks and prices a placement of replicas.
//
// It applies the rules of the model directly to the scenario and does not
// import the compiler, so it is a second opinion on every result: a fault
// would have to be made twice, in two different forms, to go unseen.
//
// All work is done one object at a time, on that object's cells of demand and
// its runs of intervals, so memory follows the demand and the placement and
// not nodes × intervals × objects.
package placement

import (
	"cmp"
	"slices"

	"mcperf/dsl/scenario"
)

// Placement says which servers hold which objects, and when. Its rows may
// touch or overlap.
type Placement []scenario.Holding

// Normalize returns the same placement in the fewest rows, sorted by object,
// node and interval. Each row then begins with a creation, unless it continues
// an initial replica.
func (p Placement) Normalize() Placement {
	return slices.Clone(p).normalizeInPlace()
}

func (p Placement) normalizeInPlace() Placement {
	slices.SortFunc(p, func(a, b scenario.Holding) int {
		switch {
		case a.Object != b.Object:
			return cmp.Compare(a.Object, b.Object)
		case a.Node != b.Node:
			return cmp.Compare(a.Node, b.Node)
		}
		return cmp.Compare(a.First, b.First)
	})
	merged := p[:0]
	for _, row := range p {
		if row.First > row.Last {
			continue
		}
		if len(merged) > 0 {
			last := &merged[len(merged)-1]
			if last.Object == row.Object && last.Node == row.Node && row.First-1 <= last.Last {
				last.Last = max(last.Last, row.Last)
				continue
			}
		}
		merged = append(merged, row)
	}
	return merged
}

// cutObject splits a normalized placement after its leading rows of the object.
func (p Placement) cutObject(object int) (rows, rest Placement) {
	end := 0
	for end < len(p) && p[end].Object == object {
		end++
	}
	return p[:end], p[end:]
}
