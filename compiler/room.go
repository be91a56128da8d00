// In the per-access model a store lasts for many requests, and a row for each would
// be dense. So a server's rows are those requests at which its load can rise, and
// each carries over the room that the one before left:
//
//	room[m,i] ≤ room[m,i−1] − Σ w[k]·store that began + Σ w[k]·store that ended
//
// The first has the capacity or the disk in place of room[m,i−1]. Each store is then
// in two rows, and the optimum is that of [16].

package compiler

import (
	"math"
	"slices"

	"mcperf/compiler/lp"
	"mcperf/compiler/problem"
)

var (
	roomFamily = family{
		word:     "room",
		equation: "room[m,i] ≥ 0",
		meaning:  "what is left of the capacity of {node} in interval {interval}, in units of {unit}",
		cause:    classCause,
	}
	diskRoomFamily = family{
		word:     "disk_room",
		equation: "room[m,i] ≥ 0",
		meaning:  "what is left of the disk of {node} in interval {interval}, in units of {diskUnit}",
		cause:    diskCause,
	}
)

const roomEquation = "room[m,i] − room[m,i−1] + Σ w[k]·store that began − Σ w[k]·store that ended ≤ 0, " +
	"from the whole room at first"

// sparseFamilies word anew the families that differ in a sparse per-access model.
var sparseFamilies = map[Family]struct{ equation, meaning string }{
	Store: {storeFamily.equation, "1 if {node} holds {object} as {requests}"},
	CreationRow: {"[3, 4]  store − the store before − create ≤ 0, with no create where the class forbids it [20]",
		"{node} holds {object} until request {interval} only if it held it before, or may create it and does"},
	Create:  {createFamily.equation, "1 if {node} gains a copy of {object}, to hold it until request {interval}"},
	LoadRow: {"[16, 16a]  " + roomEquation, loadFamily.meaning},
	DiskRow: {roomEquation, diskFamily.meaning},
}

// addRoomRows adds the rows of a server's capacity or disk. The room is at most size,
// and first completes the first row.
func (b *builder) addRoomRows(m int, rows, columns Family, size float64, first func(row int)) rowsByInterval {
	previous := absent
	return b.addRowsByInterval(b.loaded[m], func(i int) {
		row := b.sharedRow(sharedRow{key: cellKey(rows, m, i, None), sense: lp.AtMost})
		if previous == absent {
			first(row)
		} else {
			b.sharedTerm(row, previous, -1)
		}
		// A bound that could be reached would take the price of the room away from the rows.
		previous = b.column(cellKey(columns, m, i, None), 0, 2*size+1)
		b.sharedTerm(row, previous, 1)
	})
}

// addLoad puts a store in the rows of a server's capacity or disk.
func (b *builder) addLoad(rows rowsByInterval, s store, load float64) {
	if !b.Sparse() {
		b.sharedTerm(rows.from(s.Last), s.column, load)
		return
	}
	begins, ends := rows.from(s.First), rows.from(s.Last+1)
	if begins == ends {
		return
	}
	b.sharedTerm(begins, s.column, load)
	if ends != None {
		b.sharedTerm(ends, s.column, -load)
	}
}

// appendRises appends the intervals in which a step may add to a server's load.
func appendRises(spans []problem.Span, step *problem.Step) []problem.Span {
	if step.Previous == problem.None && !math.IsInf(step.Keep, 1) { // an initial copy
		spans = append(spans, problem.Span{})
	}
	if step.Creatable() {
		spans = append(spans, problem.Span{First: int(step.First), Last: int(step.First)})
	}
	return spans
}

// Rents returns the duals as a model with a row for each load would have them. They
// are the duals themselves unless the model carries its room from row to row.
func (m *Model) Rents(duals []float64) []float64 {
	if !m.problem.Sparse() || duals == nil {
		return duals
	}
	rents := slices.Clone(duals)
	for row, key := range m.RowKeys[:len(duals)-1] {
		next := m.RowKeys[row+1]
		if (key.Family == LoadRow || key.Family == DiskRow) && next.Family == key.Family && next.Node == key.Node {
			rents[row] = min(0, duals[row]-duals[row+1])
		}
	}
	return rents
}
