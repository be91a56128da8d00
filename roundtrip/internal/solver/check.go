package solver

import (
	"fmt"
	"math"
	"slices"

	"mcperf/compiler/lp"
)

// Tolerances are relative to the sizes of the terms that a figure is made of.
const (
	// printed allows for eight printed digits, the six or more that fixed MPS
	// keeps, and the feasibility tolerances of the simplex method.
	printed = 1e-5
	// loose allows for first-order and interior-point methods.
	loose = 2e-2
	// whole is how far an integer column may be from a whole number.
	whole = 1e-4
)

// check holds a statement against the model. Models of one scenario often have
// the same rows and columns, and differ only in a target or a price.
func (s *statement) check(m *lp.Model) error {
	if s.signed || s.Primal == nil || s.Stop.rulesOutPoint() {
		return nil
	}
	p := newPoint(m, s.Primal)
	fault := s.arithmeticFault(p)
	if fault == "" {
		fault = s.claimFault(p)
	}
	switch {
	case fault == "":
		return nil
	case s.sparse:
		return fmt.Errorf("%w: %s", errPartOrAnother, fault)
	}
	return anotherModelf("%s", fault)
}

// point is a primal point, with what it makes of each row.
type point struct {
	*lp.Model
	x        []float64
	activity []float64
	// scale is the size against which an error in each activity is measured.
	scale []float64
}

func newPoint(m *lp.Model, x []float64) point {
	p := point{m, x, make([]float64, m.NumRows()), make([]float64, m.NumRows())}
	for i, rhs := range m.RHS {
		columns, values := m.Rows.Line(i)
		terms, largest := math.Abs(rhs), 1.0
		for e, j := range columns {
			p.activity[i] += values[e] * x[j]
			terms += math.Abs(values[e] * x[j])
			largest = max(largest, math.Abs(values[e]))
		}
		p.scale[i] = max(terms, largest)
	}
	return p
}

// costScale is the size against which an error in the objective is measured.
func (p point) costScale() float64 {
	terms, largest := 0.0, 0.0
	for j, cost := range p.Cost {
		terms += math.Abs(cost * p.x[j])
		largest = max(largest, math.Abs(cost))
	}
	// The floor is for values that are printed as zero, and for CBC's objective,
	// which has a fixed number of decimals.
	return terms + 1e-2*max(1, largest)
}

// exceeds is true of NaN too, which huge values can overflow into.
func exceeds(x, limit float64) bool { return !(math.Abs(x) <= limit) || math.IsInf(limit, 0) }

// arithmeticFault finds a figure that does not follow from the point.
func (s *statement) arithmeticFault(p point) string {
	for i, stated := range s.activity {
		if s.slack {
			stated = p.RHS[i] - stated
		}
		if exceeds(stated-p.activity[i], s.tolerance()*p.scale[i]) {
			return fmt.Sprintf("it has row %s at %.9g, where its values give %.9g", p.RowName(i), stated, p.activity[i])
		}
	}
	if value := p.Objective(p.x); !math.IsNaN(s.Objective) && exceeds(s.Objective-value, s.tolerance()*p.costScale()) {
		return fmt.Sprintf("its objective is %.9g, where its values give %.9g", s.Objective, value)
	}
	return ""
}

func (s *statement) tolerance() float64 {
	if s.approximate {
		return loose
	}
	return printed
}

// claimFault finds why a point is not as feasible or as optimal as is said.
func (s *statement) claimFault(p point) string {
	if !s.feasible {
		return ""
	}
	if fault := s.feasibilityFault(p); fault != "" {
		return fault
	}
	if s.Stop != Optimal || s.Dual == nil {
		return ""
	}
	// At an optimum, only rows and bounds that are tight have a price.
	gap := p.pricedSlack(s.Dual, s.tolerance())
	if !s.approximate {
		gap += p.pricedDistanceToBounds(s.Dual)
	}
	if exceeds(gap, s.tolerance()*p.costScale()) {
		return "its own duals show that its point is not optimal here"
	}
	return ""
}

func (s *statement) feasibilityFault(p point) string {
	// An approximate method bounds the norm of all violations, not each one.
	floor := 0.0
	if s.approximate {
		for _, rhs := range p.RHS {
			floor = math.Hypot(floor, rhs)
		}
	}
	for i, activity := range p.activity {
		if exceeds(p.Violation(i, activity), s.tolerance()*max(p.scale[i], floor)) {
			return fmt.Sprintf("its point breaks row %s, with %.9g against %.9g", p.RowName(i), activity, p.RHS[i])
		}
	}
	for j, x := range p.x {
		if exceeds(max(0, p.Lower[j]-x, x-p.Upper[j]), s.tolerance()*max(1, math.Abs(x), floor)) {
			return fmt.Sprintf("it has %s at %.9g, outside %g to %g", p.ColumnName(j), x, p.Lower[j], p.Upper[j])
		}
		if p.IsInteger(j) && exceeds(x-math.Round(x), whole) {
			return fmt.Sprintf("it has the integer column %s at %.9g, as a relaxation would", p.ColumnName(j), x)
		}
	}
	return ""
}

// pricedSlack is the rows' share of the duality gap, beyond what imprecision explains.
func (p point) pricedSlack(y []float64, tolerance float64) float64 {
	gap := 0.0
	for i, activity := range p.activity {
		gap += math.Abs(y[i]) * max(0, math.Abs(activity-p.RHS[i])-tolerance*p.scale[i])
	}
	return gap
}

// pricedDistanceToBounds is the columns' share of the duality gap, likewise.
func (p point) pricedDistanceToBounds(y []float64) float64 {
	reduced, scale := reducedCosts(p.Model, y)
	gap := 0.0
	for j, x := range p.x {
		noise := printed * (1 + scale[j])
		gap += max(0, reduced[j]-noise)*max(0, x-p.Lower[j]) + max(0, -reduced[j]-noise)*max(0, p.Upper[j]-x)
	}
	return gap
}

// reducedCosts returns c − Aᵀy, and the sum of the sizes of each one's terms.
func reducedCosts(m *lp.Model, y []float64) (reduced, scale []float64) {
	reduced, scale = slices.Clone(m.Cost), make([]float64, m.NumColumns())
	for j, cost := range m.Cost {
		scale[j] = math.Abs(cost)
	}
	for i := range m.NumRows() {
		columns, values := m.Rows.Line(i)
		for e, j := range columns {
			reduced[j] -= values[e] * y[i]
			scale[j] += math.Abs(values[e] * y[i])
		}
	}
	return reduced, scale
}

// hasIntegers reports whether m is an integer program.
func hasIntegers(m *lp.Model) bool { return slices.Contains(m.Integer, true) }

// checkKind refuses an integer program's solution for a relaxation, and the
// reverse, where a layout tells which it holds.
func checkKind(m *lp.Model, integer bool) error {
	switch {
	case integer && !hasIntegers(m):
		return anotherModelf("it solves an integer program, and this one is a relaxation")
	case !integer && hasIntegers(m):
		return anotherModelf("it solves a relaxation, and this one is an integer program")
	}
	return nil
}
