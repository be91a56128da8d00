package lp

// Matrix is a compressed sparse matrix. Line i, a row or a column, has its
// entries at Start[i] up to Start[i+1].
type Matrix struct {
	Start []int32
	Index []int32
	Value []float64
}

// Line returns the positions and values of one line's entries.
func (a *Matrix) Line(i int) ([]int32, []float64) {
	from, to := a.Start[i], a.Start[i+1]
	return a.Index[from:to], a.Value[from:to]
}

// Dot returns the product of one line with x.
func (a *Matrix) Dot(i int, x []float64) float64 {
	index, value := a.Line(i)
	sum := 0.0
	for e, j := range index {
		sum += value[e] * x[j]
	}
	return sum
}

// ByColumn returns the constraint matrix with one line for each column, its
// entries in row order.
func (m *Model) ByColumn() Matrix {
	columns := Matrix{
		Start: make([]int32, m.NumColumns()+2),
		Index: make([]int32, m.NumNonzeros()),
		Value: make([]float64, m.NumNonzeros()),
	}
	// Start is counted one place late, so that filling moves it into position.
	for _, j := range m.Rows.Index {
		columns.Start[j+2]++
	}
	for j := 2; j < len(columns.Start); j++ {
		columns.Start[j] += columns.Start[j-1]
	}
	next := columns.Start[1:]
	for i := range m.NumRows() {
		index, value := m.Rows.Line(i)
		for e, j := range index {
			columns.Index[next[j]], columns.Value[next[j]] = int32(i), value[e]
			next[j]++
		}
	}
	columns.Start = columns.Start[:m.NumColumns()+1]
	return columns
}
