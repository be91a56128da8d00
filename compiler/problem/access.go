// In the per-access model a copy can be made only just after an access to its object.
// So between two of those a copy is kept throughout or not at all, and only the
// object's own accesses are moments.

package problem

import (
	"sort"
	"time"

	"mcperf/dsl/scenario"
)

// Sparse reports whether the problem is one of single accesses, in which a step
// stands for many intervals that need not be told apart.
func (p *Problem) Sparse() bool { return p.Sequence != nil && p.Form != Literal && !p.Strict() }

// accessor returns the gateway of the access just before an interval, or None if
// that was not one to the object. The object's accesses must be in order.
func (o *Object) accessor(interval int) int {
	keys := o.accesses.keys
	place := o.next - 1 // right while the steps are being found
	if place < 0 || int(keys[place]>>32) != interval-1 {
		place = sort.Search(len(keys), func(at int) bool { return int(keys[at]>>32) >= interval-1 })
	}
	if place == len(keys) {
		return None
	}
	when, cell := o.accesses.at(place)
	if int(when) != interval-1 {
		return None
	}
	return o.Gateway(int(o.cells[cell].Node))
}

// passingSaves reports whether a server may do better to make its copy early, as the
// data passes through, than after another's access.
func (p *Problem) passingSaves() bool {
	return p.Sequence != nil && p.Transfers != nil && p.Class.Knowledge.Reach != scenario.Local
}

// accessAfter returns the first interval after one in which the object is accessed,
// or else the last of all, or else Intervals.
func (o *Object) accessAfter(interval int) int {
	for place := o.next; place < len(o.accesses.keys); place++ {
		if when, _ := o.accesses.at(place); int(when) > interval {
			return int(when)
		}
	}
	return max(interval+1, o.Intervals-1)
}

// addPassingStep lets the server that saw the object's last access keep that data
// until an interval.
func (o *Object) addPassingStep(interval int) {
	if o.next == 0 {
		return
	}
	_, cell := o.accesses.at(o.next - 1)
	if m := o.Gateway(int(o.cells[cell].Node)); o.MayHold(m) && o.profile.inbound[m] > 0 {
		o.stepAt(m, interval)
	}
}

// preloadEnds reads the times of the object's accesses, which lie far apart in memory. In one
// short loop the waits overlap; among the steps each would be waited for by itself.
func (o *Object) preloadEnds() {
	if o.Sequence == nil || o.HasCapacity() {
		return
	}
	var sum time.Duration
	for _, cell := range o.cells {
		sum += o.Ends[cell.Interval]
	}
	o.preloaded = sum
}
