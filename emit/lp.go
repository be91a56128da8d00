package emit

import (
	"math"
	"slices"

	"mcperf/compiler/lp"
)

// lpFile prints the LP format. Every line but a section's title is indented,
// because GLPK takes any prefix of a keyword in the first column for the keyword.
type lpFile struct {
	*lp.Model
	columnNames nameTable
}

func lpPieces(m *lp.Model) pieces {
	f := &lpFile{m, newNameTable(m.NumColumns(), m.Names.AppendColumn)}
	var ps pieces
	ps.text(comment(`\`, m.Header) + "Minimize\n " + objectiveName + ":\n")
	ps.each(m.NumColumns(), f.printObjective)
	ps.text("Subject To\n")
	ps.split(m.NumRows(), func(i int) int { return i + int(m.Rows.Start[i]) }, f.printRows)
	ps.text("Bounds\n")
	ps.each(m.NumColumns(), f.printBounds)
	if slices.Contains(m.Integer, true) {
		ps.text("Generals\n")
		ps.each(m.NumColumns(), f.printIntegers)
	}
	ps.text("End\n")
	return ps
}

// wrapAfter is the length at which a line takes no more terms. One more term of
// the greatest length still fits in maxLine.
const wrapAfter = 72

// wrap starts a new line if the one that began at offset line is full, and
// returns the offset of the current line.
func wrap(p *printer, line int) int {
	if len(p.buf)-line <= wrapAfter {
		return line
	}
	p.text("\n  ")
	return len(p.buf) - len("  ")
}

func (f *lpFile) term(p *printer, coefficient float64, column int) {
	if coefficient < 0 {
		p.text(" - ")
	} else {
		p.text(" + ")
	}
	if size := math.Abs(coefficient); size != 1 {
		p.number(size)
		p.char(' ')
	}
	p.bytes(f.columnNames.name(column))
}

// printObjective names every column, at no cost if need be: readers number the
// columns as they first meet them, and GLPK's solutions carry positions only.
func (f *lpFile) printObjective(p *printer, from, to int) {
	line := len(p.buf)
	p.text("  ")
	for j := from; j < to; j++ {
		line = wrap(p, line)
		f.term(p, f.Cost[j], j)
	}
	p.char('\n')
}

func (f *lpFile) printRows(p *printer, from, to int) {
	for i := from; i < to; i++ {
		line := len(p.buf)
		p.char(' ')
		p.buf = f.Names.AppendRow(p.buf, i)
		p.char(':')
		columns, values := f.Rows.Line(i)
		if len(columns) == 0 {
			f.term(p, 0, 0) // a row with no terms is unreadable
		}
		for e, j := range columns {
			line = wrap(p, line)
			f.term(p, values[e], int(j))
		}
		switch f.Sense[i] {
		case lp.AtLeast:
			p.text(" >= ")
		case lp.AtMost:
			p.text(" <= ")
		case lp.Equal:
			p.text(" = ")
		}
		p.number(f.RHS[i])
		p.char('\n')
	}
}

func (f *lpFile) printBounds(p *printer, from, to int) {
	for j := from; j < to; j++ {
		p.char(' ')
		p.number(f.Lower[j])
		p.text(" <= ")
		p.bytes(f.columnNames.name(j))
		p.text(" <= ")
		p.number(f.Upper[j])
		p.char('\n')
	}
}

func (f *lpFile) printIntegers(p *printer, from, to int) {
	for j := from; j < to; j++ {
		if f.Integer[j] {
			p.char(' ')
			p.bytes(f.columnNames.name(j))
			p.char('\n')
		}
	}
}
