package rounding

import "math"

// pair is one server and one object. Its schedule says in which of its segments
// the server holds the object.
type pair struct {
	node, object int
	initial      bool
	segments     []segment
	firstSegment int // among those of all pairs
	intervals    int // that its segments cover

	diskUse float64
	// typicalCost is that of making the copy and holding it for an interval, with
	// its share of what is reserved.
	typicalCost float64

	services []service
	claims   []claim
	counted  bool // some of its segments count towards least copies
}

// segment is a stretch of intervals that is held whole or not at all: a step, or
// the wait before one.
type segment struct {
	cost, creation float64
	first, length  int32
	// The store column and the goal row of its last interval, or none.
	column, leastCopiesRow int32

	joined    bool // a copy carries over from the segment before, or from the start
	creatable bool
	wait      bool // it serves only to carry a copy to the next segment
}

func (g *segment) last() int { return int(g.first + g.length - 1) }

func (pr *pair) scheduleIn(held []bool) []bool { return held[pr.firstSegment:][:len(pr.segments)] }

// inherits reports whether a segment finds the copy there already.
func (pr *pair) inherits(schedule []bool, at int) bool {
	if at == 0 {
		return pr.initial && pr.segments[0].joined
	}
	return schedule[at-1] && pr.segments[at].joined
}

// cost returns what part of a legal schedule costs by itself.
func (pr *pair) cost(schedule []bool, part span) float64 {
	sum := 0.0
	for at := part.first; at < part.end; at++ {
		if schedule[at] {
			sum += pr.segments[at].cost
			if !pr.inherits(schedule, at) {
				sum += pr.segments[at].creation
			}
		}
	}
	return sum
}

// legalise clears the segments that the class cannot reach, and the waits that
// lead nowhere.
func (pr *pair) legalise(schedule []bool) {
	for at := range schedule {
		schedule[at] = schedule[at] && (pr.segments[at].creatable || pr.inherits(schedule, at))
		if !schedule[at] && at > 0 && pr.segments[at-1].wait {
			schedule[at-1] = false
		}
	}
}

// cheapestSchedule finds the best schedule at the given costs of holding, by a
// dynamic program with two states: holding or not. It overwrites created.
func (pr *pair) cheapestSchedule(costs []float64, schedule, created []bool) {
	without, with := 0.0, math.Inf(1)
	if pr.initial {
		with = 0
	}
	// schedule first notes whether the cheaper state before a segment was holding.
	for at, cost := range costs {
		g, best := &pr.segments[at], without
		schedule[at] = with < without
		if schedule[at] {
			best = with
		}
		if !g.joined {
			with = math.Inf(1)
		}
		created[at] = g.creatable && best+g.creation < with
		if created[at] {
			with = best + g.creation
		}
		without, with = best, with+cost
	}
	holding := with < without
	for at := len(costs) - 1; at >= 0; at-- {
		before := schedule[at] || holding && !created[at]
		schedule[at], holding = holding, before
	}
}

// entryCost is the cost of having a copy at the start of a segment, or +Inf.
func (pr *pair) entryCost(schedule []bool, at int) float64 {
	switch {
	case pr.inherits(schedule, at):
		return 0
	case pr.segments[at].creatable:
		return pr.segments[at].creation
	}
	return math.Inf(1)
}
