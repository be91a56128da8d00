package solver

import (
	"math"
	"time"
)

// An ending is what mcperf itself saw of a run, which no solution file records.
type ending struct {
	log            string        // its tail
	elapsed, limit time.Duration // limit is 0 for none
	interrupted    bool
	exact          bool // mcperf asked for a gap of 0
}

// wellWithin is the share of its limit that a run may use and still be believed
// on infeasibility. Solvers give parts of their work a shorter limit of their own.
const wellWithin = 0.5

// cutOff reports whether the run was interrupted, or used a share of its limit.
func (e ending) cutOff(share float64) bool {
	return e.interrupted || e.limit > 0 && e.elapsed.Seconds() >= share*e.limit.Seconds()
}

// reconcile corrects why a solver stopped, and what it proved, by how its run ended.
func (s *statement) reconcile(e ending, integer bool) {
	d := dialectOf(s.Solver)
	if d.limit != nil { // a user's command may set a limit of its own
		if own := d.limit(e.log); own > 0 && (e.limit == 0 || own < e.limit) {
			e.limit = own
		}
	}
	switch {
	case s.Stop.CallsInfeasible() && e.cutOff(wellWithin):
		s.Stop, s.Primal, s.Dual, s.Bound = Limit, nil, nil, math.NaN()
		return
	case s.Stop == Optimal && integer && d.mistakesCutOff && e.cutOff(1):
		s.Stop, s.Bound = Limit, math.NaN()
		return
	case s.Stop == Unstated && d.reachedGap != nil && d.reachedGap.MatchString(e.log):
		s.Stop = Optimal
	case s.Stop == Unstated && e.cutOff(1):
		s.Stop = Limit
	}
	switch {
	case !integer || s.Stop.rulesOutPoint() || !math.IsNaN(s.Bound):
	case s.Stop == Optimal && e.exact:
		s.Bound = s.Objective // logs round their figures
	case s.Stop == Optimal && d.closedGap != nil && d.closedGap(e.log):
		s.Bound = s.Objective
	case d.bound != nil:
		s.Bound = d.bound(e.log)
	}
}
