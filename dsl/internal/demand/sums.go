package demand

import (
	"slices"

	"mcperf/dsl/internal/limit"
	"mcperf/dsl/scenario"
)

// sumTable holds the accesses of each object and node, by open addressing. It
// updates a sum with one probe of memory, and takes 8 bytes a slot.
type sumTable struct {
	slots    []sum             // a power of two of them
	excess   map[sum]accessSum // by key, what does not fit in a slot
	used     int
	accesses int64
}

type accessSum struct{ reads, writes int64 }

// sum has, from the highest bits down, the object plus 1, the node, whether the
// table has an excess for the two, the reads and the writes. It is 0 in a free slot.
type sum uint64

const (
	writeBits, readBits, nodeBits = 9, 13, 13

	mostWrites  = 1<<writeBits - 1
	mostReads   = 1<<readBits - 1
	hasExcess   = 1 << (writeBits + readBits)
	nodeShift   = writeBits + readBits + 1
	objectShift = nodeShift + nodeBits

	// These do not compile if a limit outgrows its field.
	_ uint = 1<<nodeBits - limit.Nodes
	_ uint = 1<<(64-objectShift) - 1 - limit.Objects
)

func (s sum) key() sum      { return s >> nodeShift << nodeShift }
func (s sum) reads() int64  { return int64(s >> writeBits & mostReads) }
func (s sum) writes() int64 { return int64(s & mostWrites) }

// add counts accesses, and reports whether they are the node's first to the object.
func (t *sumTable) add(object, node int32, more accessSum) (isNew bool) {
	if 4*t.used >= 3*len(t.slots) {
		t.grow()
	}
	key := sum(object+1)<<objectShift | sum(node)<<nodeShift
	s := t.slot(key)
	isNew = *s == 0
	if isNew {
		t.used++
	}
	t.accesses += more.reads + more.writes
	reads, writes := s.reads()+more.reads, s.writes()+more.writes
	if reads <= mostReads && writes <= mostWrites {
		*s = key | *s&hasExcess | sum(reads<<writeBits|writes)
		return isNew
	}
	if t.excess == nil {
		t.excess = map[sum]accessSum{}
	}
	old := t.excess[key]
	t.excess[key] = accessSum{old.reads + reads, old.writes + writes}
	*s = key | hasExcess
	return isNew
}

func (t *sumTable) grow() {
	old := t.slots
	t.slots = make([]sum, max(2*len(old), 8))
	for _, s := range old {
		if s != 0 {
			*t.slot(s.key()) = s
		}
	}
}

func (t *sumTable) slot(key sum) *sum {
	mask := uint64(len(t.slots) - 1)
	at := scramble(uint64(key)) & mask
	for t.slots[at] != 0 && t.slots[at].key() != key {
		at = (at + 1) & mask
	}
	return &t.slots[at]
}

// appendCells unpacks some of the table's slots.
func (t *sumTable) appendCells(cells []scenario.Cell, slots []sum, interval int32) []scenario.Cell {
	end := len(cells)
	cells = slices.Grow(cells, len(slots))[:end+len(slots)]
	for _, s := range slots {
		c := &cells[end] // written even for a free slot, which spares a branch that is hard to predict
		c.Object, c.Node, c.Interval = int32(s>>objectShift)-1, int32(s>>nodeShift&(1<<nodeBits-1)), interval
		c.Reads, c.Writes = s.reads(), s.writes()
		if s&hasExcess != 0 {
			excess := t.excess[s.key()]
			c.Reads += excess.reads
			c.Writes += excess.writes
		}
		if s != 0 {
			end++
		}
	}
	return cells[:end]
}
