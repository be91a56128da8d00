// Goals per object: their multipliers, and placements that just meet them.

package subproblem

import (
	"cmp"
	"math"
	"slices"
)

// ownScope is a row of a goal per object.
type ownScope struct {
	allowance, loss float64
	multiplier      float64
	// The multiplier moves by a factor that shrinks each time the row changes sides.
	factor      float64
	wasViolated bool
}

func (o *ownScope) violated() bool { return o.loss > o.allowance*(1+1e-13) }

// offset is the constant that the multipliers and branches add to the priced cost.
func (s *Solver) offset() float64 {
	if len(s.own) == 0 {
		return 0
	}
	sum := s.branching.offset
	for _, scope := range s.own {
		sum -= scope.multiplier * scope.allowance
	}
	return sum
}

// eachOwnLoss visits the own scopes that a choice counts in, with one read's loss.
func (s *Solver) eachOwnLoss(c *choice, visit func(scope *ownScope, loss float64)) {
	d, shared := &s.object.Demands[c.demand], int32(len(s.object.Scopes))
	for at, scope := range d.Scopes {
		if scope >= shared {
			visit(&s.own[scope-shared], s.loss(d.Goals[at], c.source))
		}
	}
}

// applyMultipliers prices the reads anew.
func (s *Solver) applyMultipliers() {
	for at := range s.choices {
		c := &s.choices[at]
		c.priced = c.shared
		s.eachOwnLoss(c, func(scope *ownScope, loss float64) { c.priced += scope.multiplier * loss })
	}
	s.priceCells()
}

// sumOwnLosses follows route, and reports whether all own scopes hold.
func (s *Solver) sumOwnLosses() bool {
	for at := range s.own {
		s.own[at].loss = 0
	}
	for at := 0; at < len(s.choices) && len(s.own) > 0; at++ {
		if c := &s.choices[at]; c.reads > 0 {
			s.eachOwnLoss(c, func(scope *ownScope, loss float64) { scope.loss += c.reads * loss })
		}
	}
	return !slices.ContainsFunc(s.own, func(scope ownScope) bool { return scope.violated() })
}

// judgeOwnScopes returns what the placement in the steps costs without the
// multipliers and branches, and whether it meets the own scopes.
func (s *Solver) judgeOwnScopes() (value float64, met bool) {
	for at := range s.steps {
		if st := s.steps[at]; st.held {
			st.hold, st.create = s.branching.costs[at].hold, s.branching.costs[at].create
			value += st.hold + s.entry(&st)
		}
	}
	broken := s.route()
	for _, c := range s.choices {
		value += c.reads * c.shared
	}
	if _, lacking := s.countCopies(); broken || lacking {
		value += s.penalty
	}
	return value, s.sumOwnLosses()
}

const (
	// A search for multipliers takes at most so many ascents: at first, and from
	// those of a parent branch.
	coldAscents, warmAscents = 24, 10
	leastAscents             = 8 // even when the work allowed is spent
	coldFactor, warmFactor   = 4, 1.5
)

// tuneMultipliers returns the best bound that it finds over the multipliers. It
// notes placements on both sides of the goals, to branch between.
func (s *Solver) tuneMultipliers(ascents int, factor float64) float64 {
	for at := range s.own {
		s.own[at].factor = 0
	}
	var sides [2]line
	bound, side := math.Inf(-1), 0
	for ascent := 0; ascent < ascents && (ascent < leastAscents || s.sweepsLeft > 0); ascent++ {
		s.applyMultipliers()
		bound = max(bound, s.solveRelaxation())
		if s.settled(bound) {
			return bound
		}
		value, met := s.judgeOwnScopes()
		if len(s.own) == 1 {
			side = 0
			if met {
				side = 1
			}
			sides[side] = line{value, s.own[0].loss, true}
		} else if s.differs(s.branching.sides[side]) {
			side = 1 - side
		}
		s.branching.sides[side] = s.save(s.branching.sides[side])
		if sides[0].known && sides[1].known {
			if !s.intersect(sides[0], sides[1], bound) {
				break
			}
		} else if !s.moveMultipliers(factor) {
			break
		}
	}
	s.meetOwnScopes()
	return bound
}

// line is one placement's priced cost as a function of a lone multiplier.
type line struct {
	value, loss float64
	known       bool
}

// intersect moves a lone multiplier to where two placements cost the same, and
// reports whether a better bound may lie there.
func (s *Solver) intersect(violating, meeting line, bound float64) bool {
	scope := &s.own[0]
	multiplier := max(0, (meeting.value-violating.value)/(violating.loss-meeting.loss))
	moved := math.Abs(multiplier-scope.multiplier) > 1e-6*multiplier
	scope.multiplier = multiplier
	return moved && !s.closeEnough(violating.value+multiplier*(violating.loss-scope.allowance), bound, s.bestCost)
}

// moveMultipliers reports whether any moved far enough to matter.
func (s *Solver) moveMultipliers(firstFactor float64) (moved bool) {
	const leastFactor = 1.002
	for at := range s.own {
		scope := &s.own[at]
		switch violated := scope.violated(); {
		case scope.multiplier == 0 && violated:
			scope.multiplier, scope.factor, scope.wasViolated = s.firstMultiplier(scope), coldFactor, true
			moved = true
			continue
		case scope.multiplier == 0 || !violated && scope.loss >= scope.allowance:
			continue
		case scope.factor == 0:
			scope.factor = firstFactor
		case violated != scope.wasViolated:
			scope.factor = math.Sqrt(scope.factor)
		default:
			scope.factor = min(coldFactor, math.Pow(scope.factor, 1.2))
		}
		scope.wasViolated = scope.violated()
		if scope.wasViolated {
			scope.multiplier *= scope.factor
		} else {
			scope.multiplier /= scope.factor
		}
		moved = moved || scope.factor > leastFactor
	}
	return moved
}

// firstMultiplier prices a scope's whole loss at about the cost of a few steps.
func (s *Solver) firstMultiplier(scope *ownScope) float64 {
	const fewSteps = 4
	return fewSteps * s.ceiling / float64(len(s.steps)+1) / scope.loss
}

func (s *Solver) differs(held []bool) bool {
	for at := range held {
		if held[at] != s.steps[at].held {
			return true
		}
	}
	return len(held) == 0
}

// meetOwnScopes turns the placement in the steps into one that meets the own
// scopes with little to spare, and considers that.
func (s *Solver) meetOwnScopes() {
	const mostRaises, firstRaise = 16, 1.05
	s.kept = append(s.kept[:0], s.own...)
	_, met := s.judgeOwnScopes()
	for raises, raise := 0, firstRaise; !met && raises < mostRaises; raises, raise = raises+1, math.Pow(raise, 1.5) {
		for at := range s.own {
			if scope := &s.own[at]; scope.violated() {
				scope.multiplier = cmp.Or(scope.multiplier*raise, s.firstMultiplier(scope))
			}
		}
		s.applyMultipliers()
		s.improve()
		_, met = s.judgeOwnScopes()
	}
	if met {
		s.dropSteps(0, nil)
		s.consider(s.evaluate())
	}
	copy(s.own, s.kept)
}
