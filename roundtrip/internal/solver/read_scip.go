package solver

import (
	"io"
	"math"
	"strings"

	"mcperf/compiler/lp"
)

// readSCIP reads the file of "write solution": the columns that are not zero, in
// any order, each with its cost.
func readSCIP(r io.Reader, m *lp.Model) (*statement, error) {
	l, s := newLineReader(r, m), newStatement("scip")
	l.need("the status")
	status, hasStatus := strings.CutPrefix(l.text, "solution status:")
	status = strings.TrimSpace(status)
	if hasStatus {
		s.Stop = scipStop(status)
		l.need("the objective")
	}
	if l.text == "no solution available" {
		return s, l.err
	}
	if !strings.HasPrefix(l.text, "objective value:") {
		l.malformed("the objective")
	}
	// An unbounded problem has infinite values, which are of no use.
	if !l.has(3, "the objective") || s.Stop.rulesOutPoint() {
		return s, l.err
	}
	s.Objective = l.number(l.fields[2])
	if status == scipOptimal {
		s.closeGap(m)
	}
	s.Primal, s.feasible, s.sparse = make([]float64, m.NumColumns()), true, true

	const expected = "a name, a value and (obj:cost)"
	for columns := columnAxis(m); l.next() && l.has(3, expected); {
		j, err := columns.place(l.fields[0])
		l.fail(err)
		s.Primal[j] = l.number(l.fields[1])
		text, ok := strings.CutPrefix(strings.TrimSuffix(l.fields[2], ")"), "(obj:")
		if !ok {
			l.malformed(expected)
		}
		if cost := l.number(text); exceeds(cost-m.Cost[j], printed*math.Abs(cost)+1e-9) {
			l.fail(anotherModelf("it prices %s at %g, and this one at %g", m.ColumnName(j), cost, m.Cost[j]))
		}
	}
	return s, l.err
}

const scipOptimal = "optimal solution found"

func scipStop(status string) Stop {
	switch {
	case status == scipOptimal || status == "gap limit reached":
		return Optimal
	case status == "infeasible":
		return Infeasible
	case status == "unbounded":
		return Unbounded
	case status == "infeasible or unbounded":
		return InfeasibleOrUnbounded
	case status == "user interrupt" || strings.HasSuffix(status, "limit reached"):
		return Limit
	}
	return Unstated
}
