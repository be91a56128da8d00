// Package emit writes a linear program as free MPS, fixed MPS or CPLEX LP, in
// the common subset that HiGHS, GLPK and CBC all read alike. Rows and columns
// keep the model's order in every format, and the same model always gives the
// same bytes.
//
// A format is a list of pieces: functions that each print a few thousand lines.
// Workers print pieces into their own buffers and take turns to write them, so
// all cores format while the file streams out in order, and memory does not
// grow with the file.
package emit

import (
	"cmp"
	"fmt"
	"io"
	"sync"

	"mcperf/compiler/lp"
)

// Format is a file format for linear programs.
type Format uint8

const (
	// MPS is free MPS, with the model's own names and exact numbers.
	MPS Format = iota
	// FixedMPS is for old readers. Its names are lp.ShortNames, and its numbers
	// are rounded to 12 characters.
	FixedMPS
	// LP is the algebraic format of CPLEX, with exact numbers.
	LP
)

func (f Format) String() string {
	switch f {
	case MPS:
		return "mps"
	case FixedMPS:
		return "fixed-mps"
	case LP:
		return "lp"
	}
	return fmt.Sprintf("Format(%d)", uint8(f))
}

// Stats describes a file that was written.
type Stats struct {
	Bytes int64
	// Rounded counts the numbers that lost digits to fixed MPS, and WorstError
	// is the largest relative change among them.
	Rounded    int
	WorstError float64
}

// objectiveName is the name of the objective row.
const objectiveName = "cost"

// Write writes the model to w, which needs no buffer. A model that solvers would
// misread is refused before anything is written.
func Write(w io.Writer, m *lp.Model, f Format) (Stats, error) {
	if err := checkSize(m, f); err != nil {
		return Stats{}, err
	}
	var ps pieces
	switch f {
	case MPS, FixedMPS:
		// Transposing is serial, so it runs beside all that comes before COLUMNS.
		columns := sync.OnceValue(m.ByColumn)
		go columns()
		defer columns() // the model is the caller's again on return
		ps = mpsPieces(m, columns, f == FixedMPS)
	case LP:
		ps = lpPieces(m)
	default:
		return Stats{}, fmt.Errorf("unknown format %v", f)
	}
	if err := cmp.Or(checkColumns(m), checkRows(m)); err != nil {
		return Stats{}, err
	}
	return stream(w, ps, f)
}
