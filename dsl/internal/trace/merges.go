package trace

import (
	"bytes"
	"hash/crc32"
)

// merges notices that one path comes with two hosts, or with two queries. To keep
// memory fixed it remembers only the last path of each hash, so it may miss a
// path that is seldom asked for, but what it finds is so.
type merges struct {
	slots []pathSlot
	found bool
}

type pathSlot struct {
	text []byte // the path, then what came with it
	path int    // bytes
}

const pathSlots = 1 << 14 // about a megabyte, which stays in the cache

// isWatched picks the lines to look at: all of a file's first, and then a sample,
// since a look can cost as much as reading several rows. The step is prime, so that it
// does not keep time with rows that come in turns.
func isWatched(line int) bool {
	const firstLines, step = 20_000, 251
	return line <= firstLines || line%step == 0
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// see returns, just once, what came with the path before, if that was something else.
func (m *merges) see(path, with []byte, same func(a, b []byte) bool) (before []byte, differs bool) {
	if m.found {
		return nil, false
	}
	if m.slots == nil {
		m.slots = make([]pathSlot, pathSlots)
	}
	slot := &m.slots[crc32.Checksum(path, castagnoli)%pathSlots]
	if !bytes.Equal(slot.text[:slot.path], path) {
		const longest = 2 << 10 // bounds the memory
		if len(path)+len(with) <= longest {
			slot.text, slot.path = append(append(slot.text[:0], path...), with...), len(path)
		}
		return nil, false
	}
	before = slot.text[slot.path:]
	if !same(before, with) {
		m.slots, m.found = nil, true
	}
	return before, m.found
}

// sameHost disregards case and ports.
func sameHost(a, b []byte) bool {
	return bytes.Equal(a, b) || bytes.EqualFold(withoutPort(a), withoutPort(b))
}
