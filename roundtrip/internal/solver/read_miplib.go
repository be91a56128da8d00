package solver

import (
	"io"

	"mcperf/compiler/lp"
)

// readMIPLIB reads the layout of MIPLIB, which OR-Tools also writes: "=obj=" and
// a value, then the columns, with or without the zeros. It has no status.
func readMIPLIB(r io.Reader, m *lp.Model) (*statement, error) {
	l, s := newLineReader(r, m), newStatement("miplib")
	for l.need("the objective") && l.text[0] == '#' {
	}
	if l.text == "=infeas=" {
		s.Stop = Infeasible
		return s, l.err
	}
	if !l.has(2, "=obj= and a value") {
		return nil, l.err
	}
	s.Objective = l.number(l.fields[1])
	s.Primal, s.feasible, s.sparse = make([]float64, m.NumColumns()), true, true
	for columns := columnAxis(m); l.next(); {
		if l.text[0] != '#' && l.has(2, "a name and a value") {
			l.fail(columns.set(s.Primal, l.fields[0], l.fields[1]))
		}
	}
	return s, l.err
}
