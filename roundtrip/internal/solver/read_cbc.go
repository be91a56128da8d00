package solver

import (
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"strings"

	"mcperf/compiler/lp"
)

// readCBC reads the -solution file of cbc or clp. With -printingOptions all it
// has the rows and then the columns. Without, it has columns only, and may leave
// out the zeros.
func readCBC(r io.Reader, m *lp.Model) (*statement, error) {
	l, s := newLineReader(r, m), newStatement("cbc")
	l.need("the status")
	status, objective, _ := strings.Cut(l.text, " - objective value")
	l.has(len(l.fields), "the status")
	s.Stop = cbcStop(status)
	s.feasible = s.Stop == Optimal
	s.Objective = l.number(strings.TrimSpace(objective))

	rows, columns := rowAxis(m), columnAxis(m)
	s.Primal = make([]float64, m.NumColumns())
	for l.next() {
		// The mark of a violated bound touches a long index.
		l.fields = strings.Fields(strings.TrimPrefix(l.text, "**"))
		if !l.has(4, "an index, a name and two values") {
			break
		}
		index, name := l.integer(l.fields[0]), l.fields[1]
		value, dual := l.number(l.fields[2]), l.number(l.fields[3])
		if rows.count+columns.count == 0 && rows.isAt(0, name) {
			s.activity, s.Dual = make([]float64, m.NumRows()), make([]float64, m.NumRows())
		}
		// Only the index, which starts again, tells where the rows end.
		if s.Dual != nil && columns.count == 0 && index == rows.count {
			i, err := rows.place(name)
			l.fail(err)
			s.activity[i], s.Dual[i] = value, dual
		} else {
			j, err := columns.place(name)
			l.fail(err)
			s.Primal[j] = value
		}
	}
	if l.err != nil {
		return nil, l.err
	}
	s.sparse = s.Dual == nil
	if !s.sparse {
		if err := cmp.Or(rows.complete(), columns.complete()); err != nil {
			return nil, err
		}
	}
	if strings.Contains(status, "no integer solution") {
		s.Primal = nil // these are the relaxation's values
	}
	if hasIntegers(m) {
		s.Dual = nil // these are for the integers fixed where they are
	}
	return s, nil
}

func cbcStop(status string) Stop {
	switch status = strings.ToLower(status); {
	case strings.HasPrefix(status, "optimal"):
		return Optimal
	case strings.HasPrefix(status, "stopped"):
		return Limit
	case strings.Contains(status, "infeasible"):
		return Infeasible
	case strings.Contains(status, "unbounded"):
		return Unbounded
	}
	return Unstated
}

// refine replaces the eight digits of CBC's text by the full values of its
// -saveSolution dump, provided that both describe the same solution.
func (s *statement) refine(dump io.Reader, m *lp.Model) error {
	var head struct {
		Rows, Columns int32
		Objective     float64
	}
	if err := binary.Read(dump, binary.NativeEndian, &head); err != nil {
		return err
	}
	rows, columns := m.NumRows(), m.NumColumns()
	if int(head.Rows) != rows || int(head.Columns) != columns {
		return errAnotherModel
	}
	values := make([]float64, 2*rows+columns) // activities, duals, then the point
	if err := binary.Read(dump, binary.NativeEndian, values); err != nil {
		return err
	}
	dual, primal := values[rows:2*rows:2*rows], values[2*rows:]
	if !roundsTo(primal, s.Primal) || !roundsTo(dual, s.Dual) {
		return errors.New("the dump and the text differ")
	}
	if s.Primal != nil {
		s.Primal, s.Objective = primal, m.Objective(primal)
	}
	if s.Dual != nil {
		s.Dual = dual
	}
	return nil
}

func roundsTo(full, text []float64) bool {
	for i, x := range text {
		if exceeds(full[i]-x, 1e-7*(1+math.Abs(x))) {
			return false
		}
	}
	return true
}
