// Σ_k size[k]·store[m,i,k] ≤ disk[m], in every class.

package compiler

import (
	"math"
	"slices"

	"mcperf/compiler/lp"
	"mcperf/compiler/problem"
	"mcperf/dsl/scenario"
)

var diskFamily = family{
	word:     "disk",
	equation: "Σ_k size[k]·store[m,i,k] ≤ disk[m]",
	meaning:  "what {node} holds in interval {interval} fits its disk, in units of {diskUnit}",
	cause:    diskCause,
}

func diskCause(p *problem.Problem, key Key) []scenario.Pos {
	var places []scenario.Pos
	for _, m := range p.Servers {
		if p.HasDisk(m) && (key.Node == None || int(key.Node) == m) {
			places = append(places, p.Nodes[m].Disk.Pos)
		}
	}
	return slices.Compact(places)
}

// byteUnit picks the power of ten that keeps the terms of a disk in bytes near 1.
func byteUnit(p *problem.Problem) float64 {
	if !p.HasDisks() {
		return 1
	}
	smallest, largest := math.Inf(1), 0.0
	for _, object := range p.Objects {
		if object.Size > 0 {
			smallest, largest = min(smallest, object.Size), max(largest, object.Size)
		}
	}
	if largest == 0 {
		return 1
	}
	return powerOfTenBetween(smallest, largest)
}

func (u units) ofDisk(disk scenario.Disk) float64 {
	if disk.Unit == scenario.DiskBytes {
		return u.bytes
	}
	return 1
}

// DiskUnit returns the bytes, or for a disk in objects the objects, that a
// server's rows of family DiskRow count as 1.
func (m *Model) DiskUnit(node int) float64 { return m.units.ofDisk(m.problem.Nodes[node].Disk) }

func (b *builder) addDiskRows() {
	b.diskRows = make([]rowsByInterval, len(b.Nodes))
	for _, m := range b.Servers {
		if !b.HasDisk(m) {
			continue
		}
		size := b.Nodes[m].Disk.Size / b.ofDisk(b.Nodes[m].Disk)
		if b.Sparse() {
			b.diskRows[m] = b.addRoomRows(m, DiskRow, DiskRoom, size, func(row int) { b.sharedConstant(row, -size) })
			continue
		}
		b.diskRows[m] = b.addRowsByInterval(b.loaded[m], func(i int) {
			b.sharedRow(sharedRow{key: cellKey(DiskRow, m, i, None), sense: lp.AtMost, rhs: size})
		})
	}
}

func (b *builder) addDiskLoads(o *problem.Object) {
	for _, s := range b.stores {
		if rows := b.diskRows[s.node]; rows != nil {
			b.addLoad(rows, s, o.DiskUse(s.node)/b.ofDisk(b.Nodes[s.node].Disk))
		}
	}
}
