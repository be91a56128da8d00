package roundtrip

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"mcperf/compiler"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/internal/builtin"
	"mcperf/roundtrip/internal/certificate"
	"mcperf/roundtrip/internal/solver"
)

// wordTolerance is the share by which a solver's own figure may be too high
// before it is disbelieved.
const wordTolerance = 2e-3

const anotherModel = "the solution must belong to another model, such as one with a stricter target"

// establishBound takes the best-founded bound that the solution allows, if any.
// It gives the point duals if it has to work them out.
func (t *trip) establishBound(solution *solver.Solution, point *builtin.Point) error {
	word := solution.Bound
	if math.IsNaN(word) && solution.Stop == solver.Optimal {
		word = solution.Objective
	}
	hasWord, integer := !math.IsNaN(word) && !math.IsInf(word, 0), t.options.Model.Integer
	finished := solution.Stop != solver.Limit
	switch {
	case t.certified != nil:
		t.setCertified(*t.certified, *point, finished)
	case point.Dual != nil && !integer:
		t.setCertified(certificate.Bound(&t.model.Model, point.Dual), *point, finished)
	case hasWord:
		t.bound = max(0, word) * t.model.Scale
		if integer {
			break
		}
		// Without duals, nothing in the file shows that its optimum is this model's.
		if own := t.solveFrom(point); own.Converged && word > max(0, own.Bound)*(1+t.options.Tolerance+wordTolerance)+1e-6 {
			return fmt.Errorf("the solution calls %g optimal, but the optimum is about %.4g; %s", t.bound, own.Bound*t.model.Scale, anotherModel)
		}
	case point.Primal != nil:
		// The objective of a solve that may be unfinished is no bound.
		t.note("The solution has neither dual values nor a proof of optimality, so the built-in solver supplied the bound.")
		own := t.solveFrom(point)
		t.setCertified(own.Bound, *point, own.Converged)
	}
	return nil
}

// solveFrom runs the built-in solver from a point, and gives the point its duals.
func (t *trip) solveFrom(point *builtin.Point) builtin.Outcome {
	outcome := t.builtinSolver().Solve(t.ctx, builtin.Request{Start: builtin.Point{Primal: point.Primal}, Progress: t.solverProgress("bounding")})
	point.Dual = outcome.Dual
	return outcome
}

func (t *trip) setCertified(bound float64, point builtin.Point, finished bool) {
	t.bound = max(0, bound) * t.model.Scale // no cost is negative
	t.result.Certified, t.result.Relaxation = true, new(t.bound)
	if finished { // any duals give a bound, but only optimal ones are prices
		t.result.Binding = bindingGoals(t.scenario, t.model, point.Dual, t.bound)
	}
	t.result.warm = &warmStart{point, t.model.NumNonzeros()}
}

// bindingGoals prices the goal rows whose duals matter to the bound.
func bindingGoals(s *scenario.Scenario, m *compiler.Model, duals []float64, bound float64) []BindingGoal {
	var binding []BindingGoal
	for row, reads := range m.ScopeReads {
		key := m.RowKeys[row]
		goal := s.Goals[key.Other]
		b := BindingGoal{Goal: goal.String(), Pos: goal.Pos, Metric: goal.Metric, Price: -duals[row] * reads * m.Scale}
		if goal.Metric == scenario.QoS {
			b.Price /= -100
		}
		if !(b.Price > 1e-6*bound) || math.IsInf(b.Price, 1) {
			continue
		}
		if key.Node != compiler.None {
			b.Node = s.Nodes[key.Node].Name
		}
		if key.Object != compiler.None {
			b.Object = s.Objects[key.Object].Name
		}
		binding = append(binding, b)
	}
	slices.SortStableFunc(binding, func(a, b BindingGoal) int { return cmp.Compare(b.Price, a.Price) })
	return binding
}
