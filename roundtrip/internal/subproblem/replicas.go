package subproblem

import (
	"math"

	"mcperf/dsl/scenario"
)

func (s *Solver) hasOwnReplicaCount() bool { return s.object.Class.Replicas == scenario.Individual }

// replicaPrice is what each replica of the object's own count costs.
func (s *Solver) replicaPrice() float64 {
	if !s.hasOwnReplicaCount() {
		return 0
	}
	return (s.object.ReplicaPrice() + s.prices.Budget) * s.object.Weight
}

// reservationCost prices the object's own count for the placement in the steps.
func (s *Solver) reservationCost(copies int) float64 {
	cost := s.replicaPrice() * float64(copies)
	if s.object.Class.Strict {
		for _, m := range s.moments {
			cost += s.penalty * float64(max(0, copies-max(m.copies, m.least)))
		}
	}
	return cost
}

// setCopyLimits keeps the copies in every interval between two counts, or above
// what the scenario's rules ask if that is more.
func (s *Solver) setCopyLimits(least, most int) {
	ruled, from := s.ruledCopies()
	s.mostCopies, s.limitsCopies = most, most < len(s.holders) || least > 0 || ruled > 0
	if !s.limitsCopies && !s.hasOwnReplicaCount() {
		return
	}
	for at := range s.moments {
		m := &s.moments[at]
		m.least, m.price = least, 0
		if int(s.object.Moments[at].Interval) >= from {
			m.least = max(least, ruled)
		}
	}
}

// searchReplicaCounts returns a bound over all the counts that the object may
// choose. Fewer copies never make the rest cheaper, so each count's bound holds for
// the lower ones too, and most need no solve.
func (s *Solver) searchReplicaCounts() float64 {
	ruled, _ := s.ruledCopies()
	if max(ruled, s.prices.LeastCopies) > s.mostCopies {
		return math.Inf(1)
	}
	if !s.hasOwnReplicaCount() {
		return s.search(0)
	}
	price, strict := s.replicaPrice(), s.object.Class.Strict
	rest := s.search(0)
	bound, most := math.Inf(1), s.peak
	if strict {
		most = len(s.holders)
	} else {
		bound = rest + price*float64(most)
		most--
	}
	for count := most; count >= ruled; count-- {
		reserved, own := price*float64(count), rest
		switch {
		case s.closeEnough(s.bestValue, rest+reserved, s.bestCost):
		case strict:
			s.setCopyLimits(count, count)
			own = s.search(reserved)
		default:
			s.setCopyLimits(0, count)
			rest = max(rest, s.search(reserved))
			own = rest
		}
		bound = min(bound, own+reserved)
	}
	s.setCopyLimits(0, len(s.holders))
	return bound
}
