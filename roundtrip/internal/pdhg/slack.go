package pdhg

import (
	"math"

	"mcperf/compiler/lp"
)

// slacks are columns that do nothing but relax one row at a price, as create
// does. They are left out of the iteration: the price becomes a limit on the
// row's dual, and their values follow from the row's violation.
type slacks struct {
	isSlack []bool    // by column
	of      []int32   // by row: its slack column, or −1
	price   []float64 // by row: of a unit of violation, or +Inf
}

func findSlacks(m *lp.Model, l layout) *slacks {
	s := &slacks{
		isSlack: make([]bool, m.NumColumns()),
		of:      make([]int32, m.NumRows()),
		price:   make([]float64, m.NumRows()),
	}
	uses := make([]uint8, m.NumColumns()) // 2 stands for more too
	for _, j := range m.Rows.Index {
		uses[j] = min(2, uses[j]+1)
	}
	for i := range s.of {
		s.of[i], s.price[i] = -1, math.Inf(1)
		if m.Sense[i] != lp.AtMost || l.places[rows][i].object == sharedObject {
			continue
		}
		members, values := m.Rows.Line(i)
		for e, j := range members {
			relief := -values[e]
			lone := uses[j] == 1 && l.places[columns][j].object != sharedObject
			relaxes := relief > 0 && m.Lower[j] == 0 && m.Cost[j] >= 0
			if lone && relaxes && largestActivity(m, i)-m.RHS[i] <= relief*m.Upper[j] {
				s.isSlack[j], s.of[i], s.price[i] = true, j, m.Cost[j]/relief
				break
			}
		}
	}
	return s
}

func largestActivity(m *lp.Model, row int) float64 {
	members, values := m.Rows.Line(row)
	sum := 0.0
	for e, j := range members {
		sum += max(values[e]*m.Lower[j], values[e]*m.Upper[j])
	}
	return sum
}

// dualBox returns the values that a row's dual may take.
func (s *slacks) dualBox(m *lp.Model, row int) (low, high float64) {
	switch m.Sense[row] {
	case lp.AtLeast:
		return 0, math.Inf(1)
	case lp.AtMost:
		return -s.price[row], 0
	}
	return math.Inf(-1), math.Inf(1)
}

// fill sets the slack columns of x, which must be 0 so far.
func (s *slacks) fill(m *lp.Model, x []float64) {
	for i, j := range s.of {
		if j < 0 {
			continue
		}
		if excess := m.Violation(i, m.Rows.Dot(i, x)); excess > 0 {
			members, values := m.Rows.Line(i)
			for e := range members {
				if members[e] == j {
					x[j] = excess / -values[e]
				}
			}
		}
	}
}
