package rounding

import (
	"math"
	"slices"
)

// addition is a stretch of intervals to add to a pair's schedule.
type addition struct {
	pair        int
	first, last int
	ratio       float64 // its true cost for each unit of shortfall that it makes up
}

// sink restores a heap of additions, cheapest first, below one position.
func sink(heap []addition, at int) {
	for child := 2*at + 1; child < len(heap); at, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].ratio < heap[child].ratio {
			child++
		}
		if heap[at].ratio <= heap[child].ratio {
			return
		}
		heap[at], heap[child] = heap[child], heap[at]
	}
}

// room is how far the reserves are paid for.
type room struct {
	paid  []float64 // by reserve
	fixed bool      // pinned limits cannot be raised at any price
}

// repair adds copies until every goal is met. More copies never hurt a goal, so
// it succeeds whenever any placement does, strict ones apart.
func (s *search) repair() { s.repairIn(&room{paid: s.peaks()}) }

// repairWithinLimits meets what goals it can without raising a pinned limit.
func (s *search) repairWithinLimits() { s.repairIn(&room{paid: slices.Clone(s.limits), fixed: true}) }

func (s *search) repairIn(r *room) {
	for _, row := range s.random.Perm(len(s.goals)) {
		// Once a server is open or a peak is paid for, other additions are far
		// cheaper than they were queued as. That is worth a few fresh starts.
		for start := 0; s.shortfall(row) > 0; start++ {
			if exhausted := s.repairRow(row, r, start < 32); exhausted {
				break
			}
		}
	}
}

// repairRow takes the cheapest addition again and again. Queued ratios are
// checked only when they come to the top.
func (s *search) repairRow(row int, r *room, stopForRoom bool) (exhausted bool) {
	heap := s.queueAdditions(row, r)
	for len(heap) > 0 {
		fresh := s.bestAddition(heap[0].pair, row, r)
		if fresh.first != none && !(fresh.ratio > heap[0].ratio) {
			if madeRoom := s.add(fresh, r); madeRoom && stopForRoom || s.shortfall(row) <= 0 {
				return false
			}
			fresh = s.bestAddition(fresh.pair, row, r)
		}
		if heap[0] = fresh; fresh.first == none {
			heap[0], heap = heap[len(heap)-1], heap[:len(heap)-1]
		}
		sink(heap, 0)
	}
	return true
}

func (s *search) queueAdditions(row int, r *room) []addition {
	var heap []addition
	s.stamp++
	for _, run := range s.goals[row].runs {
		for _, index := range s.runs[run].holders {
			if index == none || s.seen[index] == s.stamp {
				continue
			}
			s.seen[index] = s.stamp
			if best := s.bestAddition(int(index), row, r); best.first != none {
				heap = append(heap, best)
			}
		}
	}
	for at := len(heap)/2 - 1; at >= 0; at-- {
		sink(heap, at)
	}
	return heap
}

// add reports whether the addition opened a server or raised a shared peak.
func (s *search) add(a addition, r *room) (madeRoom bool) {
	pr := &s.pairs[a.pair]
	madeRoom = s.copies[pr.node] == 0 && s.Nodes[pr.node].Open > 0
	s.hold(a)
	for _, c := range pr.claims {
		if peak := slices.Max(s.load[c.firstSlot+a.first : c.firstSlot+a.last+1]); peak > r.paid[c.reserve] {
			r.paid[c.reserve] = peak
			madeRoom = madeRoom || s.reserves[c.reserve].key.Object == none
		}
	}
	return madeRoom
}

func (s *search) hold(a addition) {
	copy(s.proposal, s.schedule(a.pair))
	for i := a.first; i <= a.last; i++ {
		s.proposal[i] = true
	}
	s.set(a.pair, s.proposal)
}

// longestAddition keeps the search for a stretch linear in the intervals.
const longestAddition = 24

// bestAddition finds the stretch that makes up a row's shortfall most cheaply.
// Its first is none if the pair cannot help. Slots cost what it takes to raise
// the room that is paid for or, if that is nil, to stretch their springs.
func (s *search) bestAddition(index, row int, r *room) addition {
	pr, schedule, gains := &s.pairs[index], s.schedule(index), s.costs
	clear(gains)
	for _, sv := range pr.services {
		for _, t := range s.runs[sv.run].terms {
			if t.row == row {
				s.addGains(gains, sv, t, 1)
			}
		}
	}
	best := addition{pair: index, first: none, ratio: math.Inf(1)}
	for last := range schedule {
		if schedule[last] || gains[last] <= 0 {
			continue
		}
		gain, cost, raise := 0.0, 0.0, 0.0
		if s.copies[pr.node] == 0 {
			cost += s.Nodes[pr.node].Open
		}
		if last+1 < len(schedule) && schedule[last+1] {
			cost -= pr.creation
		}
		found := false
		for first := last; first >= 0 && !schedule[first] && pr.column[first] != none && (!found || last-first < longestAddition); first-- {
			gain, cost = gain+gains[first], cost+pr.holdingCost(first)
			if r == nil {
				cost += s.slotCost(pr, first, false)
			} else {
				raise = max(raise, s.raisingCost(pr, first, r))
			}
			if math.IsInf(raise, 1) {
				break
			}
			s.work++
			start := pr.creation
			if pr.heldBefore(schedule, first) {
				start = 0
			} else if !pr.creatable[first] {
				continue
			}
			found = true
			if ratio := (cost + start + raise) / min(gain, s.shortfall(row)); ratio < best.ratio || best.first == none {
				best = addition{index, first, last, ratio}
			}
		}
	}
	return best
}

// raisingCost is what it costs to raise the peaks for one more copy.
func (s *search) raisingCost(pr *pair, interval int, r *room) float64 {
	cost := 0.0
	for _, c := range pr.claims {
		load := s.load[c.firstSlot+interval] + c.load
		if r.fixed && s.pinned[c.reserve] && s.reserves[c.reserve].exceeds(load, r.paid[c.reserve]) {
			return math.Inf(1)
		}
		cost += s.guide.reservePrices[c.reserve] * max(0, load-r.paid[c.reserve])
	}
	return cost
}
