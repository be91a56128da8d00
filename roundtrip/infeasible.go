package roundtrip

import (
	"errors"
	"fmt"
	"math"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/internal/pdhg"
)

// reachable settles feasibility with no solver, unless mayLackRoom: more copies
// never hurt a goal, so storing all that the class allows is best.
func (t *trip) reachable() bool {
	t.rules = t.options.Workers.verifier(t.scenario, t.class)
	r := &t.result
	for _, outcome := range t.rules.Reachable() {
		if !outcome.Met {
			r.Reachable = append(r.Reachable, outcome)
		}
	}
	r.Conflicts = t.rules.Conflicts()
	unserved := t.rules.Unserved()
	for _, n := range unserved {
		t.note(fmt.Sprintf("%s needs a source for every read, and %s has a read that nothing can serve.",
			priceOfReads(t.scenario), t.scenario.Nodes[n].Name))
	}
	if r.Reachable == nil && r.Conflicts == nil && unserved == nil {
		return true
	}
	r.Status, r.proven = Infeasible, true
	t.quoteCeiling()
	return false
}

func priceOfReads(s *scenario.Scenario) string {
	if s.Prices.Metered {
		return "A price on reads"
	}
	return "A penalty"
}

// mayLackRoom reports whether storing all that the class allows may break a rule.
func (t *trip) mayLackRoom() bool { return t.class.Strict || t.scenario.HasDisks() }

// limitsOf words what makes mayLackRoom true.
func limitsOf(s *scenario.Scenario, class scenario.Class) string {
	const disks, strict = "within the disks", "while its strict capacity or replica count is kept exactly"
	switch {
	case s.HasDisks() && class.Strict:
		return disks + " " + strict
	case s.HasDisks():
		return disks
	case class.Strict:
		return strict
	}
	return ""
}

var errFalselyInfeasible = errors.New("the solver calls the model infeasible, but storing all that the class allows " +
	"meets every goal; the solution belongs to another model, or the solver was cut off or ran into numerical trouble")

const certifiedByDuals = "Dual values certify that."

// acceptInfeasible is for dual values that certify an infinite bound.
func (t *trip) acceptInfeasible() error {
	if !t.mayLackRoom() || t.result.Verified != nil {
		return errors.New("internal error: dual values certify that a feasible model is infeasible")
	}
	t.result.proven = true
	t.setInfeasible(certifiedByDuals)
	return nil
}

// confirmInfeasible looks for a certificate behind an external solver's word that
// disks are too small, since people buy more on the strength of it.
func (t *trip) confirmInfeasible(solver string) error {
	if t.scenario.HasDisks() {
		if t.quoteCeiling() || math.IsInf(t.builtinSolver().Solve(t.ctx, pdhg.Request{}).Bound, 1) {
			return t.acceptInfeasible()
		}
	}
	t.setInfeasible("That is the word of " + solver + ", which ran to its end; it is not certified.")
	return nil
}

func (t *trip) setInfeasible(basis string) {
	t.result.Status, t.result.basis, t.result.RulePrices = Infeasible, basis, nil
	t.note("The goals are within the class's reach, but not " + limitsOf(t.scenario, t.class) + ". " + basis)
	t.quoteCeiling()
	if t.reacher != nil && t.reacher.result.Status == Infeasible {
		t.note("A lower QoS target would not help: the disks cannot hold what the other goals and rules need.")
	}
}
