package roundtrip

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"mcperf/compiler"
	"mcperf/compiler/problem"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/internal/byobject"
	"mcperf/roundtrip/internal/certificate"
	"mcperf/roundtrip/internal/pdhg"
	"mcperf/roundtrip/internal/solver"
)

// claimTolerance is the share by which a solver's own figure may be too high
// before it is disbelieved.
const claimTolerance = 2e-3

const anotherModel = "the solution must belong to another model, such as one with a stricter target"

// establishBound takes the best bound that the solution proves, and has the
// built-in solver make up for what it lacks. An objective is never taken for a
// bound. It returns the point to round, whose Primal is nil if there is none.
func (t *trip) establishBound(solution *solver.Solution) (pdhg.Point, error) {
	point := pdhg.Point{Primal: solution.Primal, Dual: solution.Dual}
	finished := solution.Stop == solver.Optimal
	switch {
	case t.certified != nil:
		t.setCertified(*t.certified, point, finished)
		return point, nil
	case t.options.Model.Integer:
		point.Dual = nil
		if !math.IsNaN(solution.Bound) {
			t.bound = max(0, solution.Bound) * t.model.Scale
		}
	case point.Dual != nil:
		t.setCertified(certificate.Bound(&t.model.Model, point.Dual), point, finished)
	}

	hasBound := !math.IsNaN(t.bound)
	switch {
	case hasBound && (finished || solution.Solver == builtinName):
	case t.caller.Err() != nil && (hasBound || point.Primal == nil):
	default:
		return t.solveRelaxation(solution, point)
	}
	// An integer point needs no rounding, unless its routes are cheaper than a real router's.
	if t.result.Verified != nil && !t.scenario.Prices.Metered {
		return pdhg.Point{}, nil
	}
	return point, nil
}

// solveRelaxation runs the built-in solver from an external solver's point, and
// takes its bound if that is the higher.
func (t *trip) solveRelaxation(solution *solver.Solution, start pdhg.Point) (pdhg.Point, error) {
	request := pdhg.Request{Start: pdhg.Point{Primal: start.Primal}, Progress: t.solverProgress("bounding")}
	own := t.builtinSolver().Solve(t.ctx, request)
	bound, point := max(0, own.Bound), own.Point
	if solution.Stop == solver.Optimal && !t.options.Model.Integer && start.Primal != nil {
		// Without duals, nothing else shows that the file's optimum is this model's.
		if own.Converged && solution.Objective > bound*(1+t.options.Tolerance+claimTolerance)+1e-6 {
			return point, fmt.Errorf("the solution calls %g optimal, but the optimum is about %.4g; %s",
				solution.Objective*t.model.Scale, bound*t.model.Scale, anotherModel)
		}
		point.Primal = start.Primal
	}
	if t.bound > bound*t.model.Scale {
		return point, nil
	}
	if !math.IsInf(bound, 1) {
		t.note(whyBuiltinBounds(solution, t.options.Model.Integer) + ", so the built-in solver supplied the bound.")
	}
	t.setCertified(own.Bound, point, own.Converged)
	return point, nil
}

func whyBuiltinBounds(solution *solver.Solution, integer bool) string {
	switch {
	case solution.Stop == solver.Limit:
		return "It had proved no more than the relaxation does"
	case integer:
		return "The solution does not show that the integer search was complete"
	}
	return "The solution has no optimal dual values"
}

func (t *trip) setCertified(bound float64, point pdhg.Point, finished bool) {
	t.bound = max(0, bound) * t.model.Scale // no cost is negative
	t.result.Certified, t.result.Relaxation = true, new(t.bound)
	if finished { // any duals give a bound, but only optimal ones are prices
		t.result.Binding = bindingGoals(t.scenario, goalPrices(t.model, point.Dual), t.bound)
	}
	t.result.warm = &warmStart{point, t.model.NumNonzeros()}
}

// goalPrices reads the prices of the goal rows from their duals.
func goalPrices(m *compiler.Model, duals []float64) []byobject.GoalPrice {
	var prices []byobject.GoalPrice
	for row, reads := range m.ScopeReads {
		key, price := m.RowKeys[row], duals[row]*m.Scale
		if key.Family == compiler.AverageRow {
			price = -price
		}
		scope := problem.Scope{Goal: int(key.Other), Node: int(key.Node), Object: int(key.Object), Reads: int64(reads)}
		prices = append(prices, byobject.GoalPrice{Scope: scope, Price: price})
	}
	return prices
}

// bindingGoals lists the scopes whose prices matter to the bound.
func bindingGoals(s *scenario.Scenario, prices []byobject.GoalPrice, bound float64) []BindingGoal {
	var binding []BindingGoal
	for _, p := range prices {
		goal := s.Goals[p.Scope.Goal]
		b := BindingGoal{
			Goal: goal.String(), Pos: goal.Pos, Metric: goal.Metric, Price: p.Price * float64(p.Scope.Reads),
		}
		if goal.Metric == scenario.QoS {
			b.Price /= 100
		}
		if !(b.Price > 1e-6*bound) || math.IsInf(b.Price, 1) {
			continue
		}
		if p.Scope.Node != problem.None {
			b.Node = s.Nodes[p.Scope.Node].Name
		}
		if p.Scope.Object != problem.None {
			b.Object = s.Objects[p.Scope.Object].Name
		}
		binding = append(binding, b)
	}
	slices.SortStableFunc(binding, func(a, b BindingGoal) int { return cmp.Compare(b.Price, a.Price) })
	return binding
}

// boundText writes a bound in five digits, and never rounds it up.
func boundText(bound float64) string {
	const halfDigit = 5e-5
	text := fmt.Sprintf("%.5g", bound)
	if shown, _ := strconv.ParseFloat(text, 64); shown > bound*(1+sameCost) {
		text = fmt.Sprintf("%.5g", bound*(1-halfDigit))
	}
	return text
}
