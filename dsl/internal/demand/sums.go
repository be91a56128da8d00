package demand

import "math/bits"

// sumTable holds the accesses of each object and node, by open addressing. It
// updates a sum with one probe of memory, where a map of pointers takes two.
type sumTable struct {
	slots []sum
	used  int
}

type sum struct {
	key           uint64 // 0 in a free slot
	reads, writes int64
}

func (s *sum) object() int32 { return int32(s.key>>32) - 1 }
func (s *sum) node() int32   { return int32(s.key) }

func (t *sumTable) find(object, node int32) (s *sum, isNew bool) {
	if 4*t.used >= 3*len(t.slots) {
		old := t.slots
		t.slots = make([]sum, max(2*len(old), 8))
		for _, s := range old {
			if s.key != 0 {
				*t.slot(s.key) = s
			}
		}
	}
	key := uint64(object+1)<<32 | uint64(node)
	s = t.slot(key)
	if isNew = s.key == 0; isNew {
		s.key = key
		t.used++
	}
	return s, isNew
}

func (t *sumTable) slot(key uint64) *sum {
	at, _ := bits.Mul64(scramble(key), uint64(len(t.slots)))
	for t.slots[at].key != key && t.slots[at].key != 0 {
		at = (at + 1) & uint64(len(t.slots)-1)
	}
	return &t.slots[at]
}
