// Package names finds objects by name. With tens of millions of them its index
// takes a third of a map's memory, and holds no pointer for the collector to follow.
package names

import (
	"hash/maphash"
	"math/bits"

	"mcperf/dsl/scenario"
)

// Index is a hash table, with open addressing, over a list of objects that may
// grow between calls. It takes in new objects only when it is asked for a name,
// so a list that nobody searches costs nothing. The zero Index is ready for use.
type Index struct {
	slots    []slot // a power of two of them
	indexed  int    // objects
	compared int    // names, in search of misspellings

	scratch []slot
	loaded  int // keeps the compiler from dropping Prefetch's loads
}

type slot struct {
	hash   uint32
	number int32 // of the object, plus 1; 0 in a free slot
}

// seed differs from run to run, so that no input can be made to collide. No
// result depends on it.
var seed = maphash.MakeSeed()

// Find returns the position of the named object.
func (x *Index) Find(objects []scenario.Object, name []byte) (int32, bool) {
	if x.indexed < len(objects) || x.slots == nil {
		x.extend(objects)
	}
	hash, mask := uint32(maphash.Bytes(seed, name)), uint32(len(x.slots)-1)
	for at := hash & mask; x.slots[at].number != 0; at = (at + 1) & mask {
		if s := x.slots[at]; s.hash == hash && objects[s.number-1].Name == string(name) {
			return s.number - 1, true
		}
	}
	return 0, false
}

// cachedSlots is the size up to which a table and its names stay in the processor's caches unaided.
const cachedSlots = 1 << 15

// Prefetch brings into the processor's caches what Find will need for the names.
// Find waits for three loads in turn; here each step's loads overlap.
func (x *Index) Prefetch(objects []scenario.Object, names [][]byte) {
	if len(x.slots) <= cachedSlots {
		return
	}
	mask, found := uint32(len(x.slots)-1), x.scratch[:0]
	for _, name := range names {
		found = append(found, slot{hash: uint32(maphash.Bytes(seed, name))})
	}
	loaded := 0
	for _, s := range found {
		loaded += int(x.slots[s.hash&mask].number)
	}
	for i, s := range found {
		at := s.hash & mask
		for x.slots[at].number != 0 && x.slots[at].hash != s.hash {
			at = (at + 1) & mask
		}
		found[i].number = max(x.slots[at].number, 1)
	}
	for _, s := range found {
		loaded += len(objects[s.number-1].Name)
	}
	for _, s := range found {
		if name := objects[s.number-1].Name; name != "" {
			loaded += int(name[0])
		}
	}
	x.scratch, x.loaded = found, loaded
}

// extend takes in the new objects, and keeps a quarter of the slots free.
func (x *Index) extend(objects []scenario.Object) {
	if needed := len(objects) + len(objects)/3 + 1; needed > len(x.slots) {
		old := x.slots
		x.slots = make([]slot, 1<<bits.Len(uint(needed)))
		for _, s := range old {
			if s.number != 0 {
				x.insert(s)
			}
		}
	}
	for ; x.indexed < len(objects); x.indexed++ {
		x.insert(slot{uint32(maphash.String(seed, objects[x.indexed].Name)), int32(x.indexed + 1)})
	}
}

func (x *Index) insert(s slot) {
	mask := uint32(len(x.slots) - 1)
	at := s.hash & mask
	for x.slots[at].number != 0 {
		at = (at + 1) & mask
	}
	x.slots[at] = s
}

// mostCompared keeps the search for misspellings, over all mistakes in one file,
// to about half a second.
const mostCompared = 2_000_000

// Candidates returns the names to hold against one that was not found, or none
// once that has taken too long.
func (x *Index) Candidates(objects []scenario.Object) []string {
	x.compared += len(objects)
	if x.compared > mostCompared {
		return nil
	}
	return Of(objects)
}

// Of lists the objects' names.
func Of(objects []scenario.Object) []string {
	list := make([]string, len(objects))
	for k, object := range objects {
		list[k] = object.Name
	}
	return list
}
