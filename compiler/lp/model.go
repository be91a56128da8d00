// Package lp is a sparse linear program in flat arrays. It knows nothing of
// replicas.
package lp

// Model minimises Cost·x subject to Rows·x (Sense) RHS and Lower ≤ x ≤ Upper.
// Every number in it is finite, no row names a column twice, and the objective
// has no constant.
type Model struct {
	Name   string   // one portable word
	Header []string // lines of comment for the top of a file

	Cost, Lower, Upper []float64
	Integer            []bool // nil if no column is integer

	Rows  Matrix
	Sense []Sense
	RHS   []float64

	Names Names
}

// Sense is the relation between a row and its right-hand side. Its values are
// the letters that MPS uses.
type Sense byte

const (
	AtLeast Sense = 'G'
	AtMost  Sense = 'L'
	Equal   Sense = 'E'
)

// NumRows counts the constraints; the objective is not one.
func (m *Model) NumRows() int { return len(m.RHS) }

// NumColumns counts the variables.
func (m *Model) NumColumns() int { return len(m.Cost) }

// NumNonzeros counts the constraints' coefficients.
func (m *Model) NumNonzeros() int { return len(m.Rows.Index) }

// IsInteger reports whether a column must take a whole value.
func (m *Model) IsInteger(column int) bool { return m.Integer != nil && m.Integer[column] }

// Objective returns Cost·x.
func (m *Model) Objective(x []float64) float64 {
	sum := 0.0
	for j, cost := range m.Cost {
		sum += cost * x[j]
	}
	return sum
}

// Violation returns how far an activity lies on the wrong side of a row's
// right-hand side, or 0.
func (m *Model) Violation(row int, activity float64) float64 {
	excess := activity - m.RHS[row]
	switch m.Sense[row] {
	case AtLeast:
		return max(0, -excess)
	case AtMost:
		return max(0, excess)
	}
	return max(excess, -excess)
}
