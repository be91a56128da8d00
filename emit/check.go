package emit

import (
	"errors"
	"fmt"
	"math"

	"mcperf/compiler/lp"
)

// These checks refuse what solvers reject obscurely or read in different ways.

func checkSize(m *lp.Model, f Format) error {
	if m.NumRows() == 0 || m.NumColumns() == 0 {
		return errors.New("the model needs at least one row and one column")
	}
	if f == FixedMPS && max(m.NumRows(), m.NumColumns()) > lp.MaxShortNames {
		return fmt.Errorf("fixed MPS has names for at most %d rows or columns; use free MPS", lp.MaxShortNames)
	}
	return nil
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

func checkColumns(m *lp.Model) error {
	for j, cost := range m.Cost {
		lower, upper := m.Lower[j], m.Upper[j]
		if !finite(cost) {
			return fmt.Errorf("column %s has the cost %g", m.ColumnName(j), cost)
		}
		if !finite(lower) || !finite(upper) || lower > upper {
			return fmt.Errorf("column %s has the bounds %g to %g", m.ColumnName(j), lower, upper)
		}
	}
	return nil
}

func checkRows(m *lp.Model) error {
	lastRow := make([]int32, m.NumColumns()) // that named each column, counted from 1
	for i, rhs := range m.RHS {
		if !finite(rhs) {
			return fmt.Errorf("row %s has the right-hand side %g", m.RowName(i), rhs)
		}
		columns, values := m.Rows.Line(i)
		for e, j := range columns {
			if !finite(values[e]) {
				return fmt.Errorf("row %s has the coefficient %g for %s", m.RowName(i), values[e], m.ColumnName(int(j)))
			}
			if lastRow[j] == int32(i+1) {
				return fmt.Errorf("row %s names %s twice", m.RowName(i), m.ColumnName(int(j)))
			}
			lastRow[j] = int32(i + 1)
		}
	}
	return nil
}
