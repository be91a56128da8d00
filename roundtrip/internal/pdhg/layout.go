package pdhg

import (
	"slices"

	"mcperf/compiler"
)

// sharedObject is the object of a row or column that belongs to no one object.
const sharedObject = compiler.None

// place says where a row or column lies in the model's structure.
type place struct {
	object int32
	// role is the same for members whose keys differ in nothing but the object.
	role int32
}

// layout is all that the solver knows of a model beyond its numbers. No row of
// one object has a column of another. Its size follows the model's, however many
// nodes and intervals there are.
type layout struct {
	places         [2][]place
	objects, roles int
}

// layoutOf numbers the roles by series and then by interval. A series is the
// members that differ only in interval and object.
func layoutOf(m *compiler.Model) layout {
	keys := [2][]compiler.Key{columns: m.ColumnKeys, rows: m.RowKeys}
	var l layout
	series, intervals := seriesNumbers{known: map[uint64]int32{}}, int64(0)
	for which := range keys {
		l.places[which] = make([]place, len(keys[which]))
		for at, key := range keys[which] {
			l.places[which][at].object = key.Object
			if key.Object != sharedObject {
				l.places[which][at].role = series.of(key)
				l.objects, intervals = max(l.objects, int(key.Object)+1), max(intervals, int64(key.Interval)+1)
			}
		}
	}
	// Each series has one more cell than there are intervals, for a key with none.
	eachCell := func(visit func(p *place, cell int64)) {
		for which, places := range l.places {
			for at := range places {
				if p := &places[at]; p.object != sharedObject {
					visit(p, int64(p.role)*(intervals+1)+int64(keys[which][at].Interval)+1)
				}
			}
		}
	}
	if cells := int64(len(series.known)) * (intervals + 1); cells <= int64(m.NumColumns()+m.NumRows()) {
		l.roles = int(cells)
		eachCell(func(p *place, cell int64) { p.role = int32(cell) })
		return l
	}
	var used []int64
	eachCell(func(_ *place, cell int64) { used = append(used, cell) })
	slices.Sort(used)
	used = slices.Compact(used)
	l.roles = len(used)
	eachCell(func(p *place, cell int64) {
		rank, _ := slices.BinarySearch(used, cell)
		p.role = int32(rank)
	})
	return l
}

// seriesNumbers numbers the series as they are met.
type seriesNumbers struct {
	known map[uint64]int32
	// latest is each family's last series, which its next key usually shares.
	latest [256]struct {
		id     uint64
		number int32
	}
}

func (s *seriesNumbers) of(key compiler.Key) int32 {
	id := (uint64(key.Family)+1)<<32 | uint64(uint16(key.Node))<<16 | uint64(uint16(key.Other))
	latest := &s.latest[key.Family]
	if latest.id != id {
		number, found := s.known[id]
		if !found {
			number = int32(len(s.known))
			s.known[id] = number
		}
		latest.id, latest.number = id, number
	}
	return latest.number
}
