package pdhg

import "mcperf/compiler"

// sharedObject is the object of a row or column that belongs to no one object.
const sharedObject = compiler.None

// place says where a row or column lies in the model's structure.
type place struct {
	object int32
	// slot is the same for members that play one part in different objects.
	slot int32
}

// layout is all that the solver knows of a model beyond its numbers. No row of
// one object has a column of another.
type layout struct {
	places         [2][]place
	objects, slots int
}

func layoutOf(m *compiler.Model) layout {
	var nodes, others, intervals, objects int
	for _, keys := range [][]compiler.Key{m.ColumnKeys, m.RowKeys} {
		for _, key := range keys {
			nodes, others = max(nodes, int(key.Node)+1), max(others, int(key.Other)+1)
			intervals, objects = max(intervals, int(key.Interval)+1), max(objects, int(key.Object)+1)
		}
	}
	l := layout{objects: objects}
	// Each (family, node, other) that occurs gets a run of slots, one for each
	// interval. Every index is shifted by one to make room for None.
	var firstSlots [256][][]int32
	locate := func(keys []compiler.Key) []place {
		places := make([]place, len(keys))
		for at, key := range keys {
			if key.Object == sharedObject {
				places[at].object = sharedObject
				continue
			}
			byNode := &firstSlots[key.Family]
			if *byNode == nil {
				*byNode = make([][]int32, nodes+1)
			}
			byOther := &(*byNode)[key.Node+1]
			if *byOther == nil {
				*byOther = make([]int32, others+1)
			}
			first := &(*byOther)[key.Other+1]
			if *first == 0 {
				*first = int32(l.slots) + 1
				l.slots += intervals + 1
			}
			places[at] = place{object: key.Object, slot: *first + key.Interval}
		}
		return places
	}
	l.places = [2][]place{columns: locate(m.ColumnKeys), rows: locate(m.RowKeys)}
	return l
}
