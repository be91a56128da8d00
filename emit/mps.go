package emit

import (
	"cmp"
	"fmt"

	"mcperf/compiler/lp"
)

// mpsFile prints both kinds of MPS. They differ in their names, and in that
// fixed MPS pads each field to its column.
type mpsFile struct {
	*lp.Model
	fixed    bool
	names    lp.Names
	rowNames nameTable
	columns  func() lp.Matrix
}

func mpsPieces(m *lp.Model, columns func() lp.Matrix, fixed bool) pieces {
	f := &mpsFile{Model: m, fixed: fixed, names: m.Names, columns: columns}
	name := cmp.Or(m.Name, "model")
	// Without the word FREE, CBC reads short lines by fixed columns.
	title := fmt.Sprintf("NAME %s FREE\n", name)
	if fixed {
		f.names, title = lp.ShortNames{}, fmt.Sprintf("NAME          %.8s\n", name)
	}
	f.rowNames = newNameTable(m.NumRows(), f.names.AppendRow)
	perColumn := 1 + m.NumNonzeros()/m.NumColumns()

	var ps pieces
	ps.text(comment("*", m.Header) + title + "ROWS\n N  " + objectiveName + "\n")
	ps.each(m.NumRows(), f.printRows)
	ps.text("COLUMNS\n")
	ps.split(m.NumColumns(), func(j int) int { return j * perColumn }, f.printColumns)
	ps.text("RHS\n") // CBC needs the section even when it is empty
	ps.each(m.NumRows(), f.printRHS)
	ps.text("BOUNDS\n")
	ps.each(m.NumColumns(), f.printBounds)
	ps.text("ENDATA\n")
	return ps
}

// The sets of right-hand sides and bounds are named by keywords, which no row or
// column can be: HiGHS takes a name that it knows for the next field.
const (
	rhsSet   = "RHS"
	boundSet = "BOUND"
)

// Where the fields of a fixed MPS line begin, counted from 0. The first is the
// code in columns 1 and 2.
const (
	firstName   = 4
	secondName  = 14
	firstValue  = 24
	thirdName   = 39
	secondValue = 49
)

// field moves to the next field of the line that began at offset line.
func (f *mpsFile) field(p *printer, line, column int) {
	p.char(' ')
	for f.fixed && len(p.buf)-line < column {
		p.char(' ')
	}
}

func (f *mpsFile) printRows(p *printer, from, to int) {
	for i := from; i < to; i++ {
		p.buf = append(p.buf, ' ', byte(f.Sense[i]), ' ', ' ')
		p.bytes(f.rowNames.name(i))
		p.char('\n')
	}
}

const (
	beginIntegers = "    MARKER    'MARKER'                 'INTORG'\n"
	endIntegers   = "    MARKER    'MARKER'                 'INTEND'\n"
)

func (f *mpsFile) printColumns(p *printer, from, to int) {
	var name []byte
	columns := f.columns()
	for j := from; j < to; j++ {
		integer := f.IsInteger(j)
		if integer && (j == 0 || !f.IsInteger(j-1)) {
			p.text(beginIntegers)
		}
		name = f.names.AppendColumn(name[:0], j)
		rows, values := columns.Line(j)
		line := noLine
		// A column that is named only in BOUNDS is unknown to most readers.
		if f.Cost[j] != 0 || len(rows) == 0 {
			line = f.entry(p, line, name, []byte(objectiveName), f.Cost[j])
		}
		for e, i := range rows {
			line = f.entry(p, line, name, f.rowNames.name(int(i)), values[e])
		}
		f.endLine(p, line)
		if integer && (j+1 == f.NumColumns() || !f.IsInteger(j+1)) {
			p.text(endIntegers)
		}
	}
}

func (f *mpsFile) printRHS(p *printer, from, to int) {
	for i := from; i < to; i++ {
		if f.RHS[i] != 0 {
			f.endLine(p, f.entry(p, noLine, []byte(rhsSet), f.rowNames.name(i), f.RHS[i]))
		}
	}
}

// noLine says that no line is waiting for its second entry.
const noLine = -1

// entry prints a row and a value of the column owner. A line holds two entries,
// which makes the file a quarter smaller; line and the result are the offset of
// the line that has only one so far.
func (f *mpsFile) entry(p *printer, line int, owner, row []byte, value float64) int {
	if line != noLine && len(p.buf)-line+len(row)+maxNumber+2 <= maxLine {
		f.field(p, line, thirdName)
		p.bytes(row)
		f.field(p, line, secondValue)
		p.number(value)
		p.char('\n')
		return noLine
	}
	f.endLine(p, line)
	line = len(p.buf)
	f.field(p, line, firstName)
	p.bytes(owner)
	f.field(p, line, secondName)
	p.bytes(row)
	f.field(p, line, firstValue)
	p.number(value)
	return line
}

func (f *mpsFile) endLine(p *printer, line int) {
	if line != noLine {
		p.char('\n')
	}
}

func (f *mpsFile) printBounds(p *printer, from, to int) {
	for j := from; j < to; j++ {
		lower, upper := f.Lower[j], f.Upper[j]
		if lower == upper {
			f.bound(p, " FX "+boundSet, j, lower)
			continue
		}
		// Readers disagree on an integer's default bounds.
		if lower != 0 || f.IsInteger(j) {
			f.bound(p, " LO "+boundSet, j, lower)
		}
		f.bound(p, " UP "+boundSet, j, upper)
	}
}

// bound prints one bound. lead is its kind and the name of the set of bounds.
func (f *mpsFile) bound(p *printer, lead string, column int, value float64) {
	line := len(p.buf)
	p.text(lead)
	f.field(p, line, secondName)
	p.buf = f.names.AppendColumn(p.buf, column)
	f.field(p, line, firstValue)
	p.number(value)
	p.char('\n')
}
