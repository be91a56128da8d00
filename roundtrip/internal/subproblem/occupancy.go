package subproblem

import (
	"math"
	"math/bits"
)

// Occupancy follows each limit's load through time, so that a placement can keep a level
// in every interval, and not only in the mean of a window.
type Occupancy struct {
	// Levels has, for each of the Loads' limits, the most that it may hold.
	Levels []float64

	trees []loadTree
	// A leaf is 2^shift intervals. A copy takes room in all of each leaf that it touches.
	shift int
}

// mostLeaves, for all limits together, keeps the trees within 64 MB.
const mostLeaves = 4 << 20

// NewOccupancy returns empty servers, whose levels are 0.
func NewOccupancy(loads *Loads, intervals int) *Occupancy {
	o := &Occupancy{Levels: make([]float64, len(loads.Limits))}
	height := bits.Len(uint(intervals - 1))
	for height > 0 && len(loads.Limits)<<height > mostLeaves {
		height, o.shift = height-1, o.shift+1
	}
	for range loads.Limits {
		o.trees = append(o.trees, make(loadTree, 2<<height))
	}
	return o
}

// Peak returns a limit's highest load.
func (o *Occupancy) Peak(limit int) float64 { return o.trees[limit].peak() }

// loadMargin allows for rounding errors in sums of sizes. The verifier's is larger.
const loadMargin = 1e-10

func (o *Occupancy) fits(c claim, first, last int32) bool {
	room := o.Levels[c.limit]*(1+loadMargin) - c.load
	return c.load == 0 || o.trees[c.limit].staysWithin(int(first)>>o.shift, int(last)>>o.shift, room)
}

// Occupy adds an object's runs to an occupancy, or with a sign of −1 takes them away.
func (s *Solver) Occupy(o *Occupancy, object int, runs []Run, sign float64) {
	for at, r := range runs {
		first, last := int(r.First)>>o.shift, int(r.Last)>>o.shift
		if at > 0 && runs[at-1].Node == r.Node {
			first = max(first, int(runs[at-1].Last)>>o.shift+1)
		}
		for _, c := range s.claims(int(r.Node), object) {
			if c.limit != none && first <= last {
				o.trees[c.limit].add(first, last, sign*c.load)
			}
		}
	}
}

// block forbids what of a step does not fit.
func (o *Occupancy) block(st *step, c claim, waitFrom, first, last int32) {
	if !o.fits(c, first, last) {
		st.hold = math.Inf(1)
	}
	if waitFrom < first && !math.IsInf(st.keep+st.hold, 1) && !o.fits(c, waitFrom, first-1) {
		st.keep = math.Inf(1)
	}
}

// loadTree is a segment tree for adding to ranges and finding their maxima. Each node
// has by how much its range's maximum lies above its parent's, which is never positive,
// and the root has the peak.
type loadTree []float64

func (t loadTree) peak() float64 { return t[1] }

func (t loadTree) add(first, last int, load float64) {
	leaves := len(t) / 2
	for left, right := first+leaves, last+leaves+1; left < right; left, right = left/2, right/2 {
		if left&1 == 1 {
			t[left] += load
			left++
		}
		if right&1 == 1 {
			right--
			t[right] += load
		}
	}
	for left, right := (first+leaves)/2, (last+leaves)/2; left > 0; left, right = left/2, right/2 {
		t.lift(left)
		if right != left {
			t.lift(right)
		}
	}
}

func (t loadTree) lift(node int) {
	top := max(t[2*node], t[2*node+1])
	t[2*node], t[2*node+1], t[node] = t[2*node]-top, t[2*node+1]-top, t[node]+top
}

// staysWithin reports whether no leaf from first to last is above a level.
func (t loadTree) staysWithin(first, last int, level float64) bool {
	if t.peak() <= level {
		return true
	}
	// The two sides climb together, each with its highest load so far as seen from its node.
	leaves := len(t) / 2
	left, right := first+leaves, last+leaves
	leftTop, rightTop := t[left], t[right]
	for ; left/2 != right/2; left, right = left/2, right/2 {
		if left&1 == 0 {
			leftTop = max(leftTop, t[left+1])
		}
		if right&1 == 1 {
			rightTop = max(rightTop, t[right-1])
		}
		leftTop, rightTop = leftTop+t[left/2], rightTop+t[right/2]
	}
	top := max(leftTop, rightTop)
	for node := left / 2; node > 0; node /= 2 {
		top += t[node]
	}
	return top <= level
}
