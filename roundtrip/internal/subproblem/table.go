// The two loops in which the exact method spends its time. table_amd64.s has both for wide tables.

package subproblem

// A table has a cost for each set of copies. Its length is a power of 2.
type table []float64

// A step pairs each set that lacks its bit with the one that has it. For each of the two, a
// trace notes whether the best way to it had the bit set before. A byte is for tracedPairs
// pairs: first the sets without the bit, and then those with it.
type trace []uint8

const tracedPairs = 4

func (t table) traceLength() int { return (len(t)/2 + tracedPairs - 1) / tracedPairs }

// wasHeld reports whether the best way to a set had the step's bit set before.
func (t trace) wasHeld(set, bit uint32) bool {
	pair := set&(bit-1) | set>>1&^(bit-1)
	place := pair % tracedPairs
	if set&bit != 0 {
		place += tracedPairs
	}
	return t[pair/tracedPairs]>>place&1 != 0
}

// advancePortable takes a table over a step, whose copy can be kept or created at these costs.
func (t table) advancePortable(bit int, keep, create float64, out trace) {
	clear(out)
	for without, pair := 0, 0; without < len(t); without, pair = (without+bit+1)&^bit, pair+1 {
		off, on := t[without], t[without|bit]
		least := min(off, on)
		kept, created := on+keep, least+create
		t[without], t[without|bit] = least, min(kept, created)
		dropped := oneIf(on < off)
		out[pair/tracedPairs] |= (dropped | (dropped|oneIf(kept < created))<<tracedPairs) << (pair % tracedPairs)
	}
}

func oneIf(condition bool) uint8 {
	if condition {
		return 1
	}
	return 0
}

// chargePortable adds a loss to the sets that have no bit beyond those in others.
func (t table) chargePortable(others int, loss float64) {
	for set := others; ; set = (set - 1) & others {
		t[set] += loss
		if set == 0 {
			return
		}
	}
}
