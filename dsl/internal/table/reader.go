// Package table reads delimited text as people and spreadsheets save it. It
// finds the delimiter, the decimal mark and the header from the first lines,
// then yields rows without allocating, which encoding/csv cannot do.
package table

import (
	"bytes"
	"cmp"
	"slices"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/unit"
)

// sampleLines is how many lines are looked at to understand a table.
const sampleLines = 200

// Reader yields the rows of a table, but for empty ones.
type Reader struct {
	*input.Lines
	Dialect
	// Cells are those of the current row, trimmed, and valid until Next.
	Cells [][]byte
	// Split, if set, cuts lines into cells in place of the Dialect, for formats
	// that are tables in all but that. A line with no cells is passed over.
	Split func(line []byte) ([][]byte, error)

	guarded  bool
	margin   int    // empty columns to the left of the table
	broken   error  // why the current line could not be cut into cells
	unquoted []byte // backs the cells that held a doubled quote
}

// NewReader starts a table at the next line. The decimal mark may be 0, to find
// it from the numbers.
func NewReader(lines *input.Lines, decimal byte) *Reader {
	sample := lines.Peek(sampleLines)
	r := &Reader{Lines: lines, guarded: lines.File().Guarded}
	if len(sample) > 0 && lines.File().Container == "" {
		// Excel's way to state the delimiter.
		if stated, ok := bytes.CutPrefix(bytes.Trim(sample[0], `"`), []byte("sep=")); ok && len(stated) == 1 &&
			stated[0] != 0 {
			r.Delimiter = stated[0]
			lines.Next()
		}
	}
	r.Delimiter = cmp.Or(lines.File().Delimiter, r.Delimiter)
	if r.Delimiter == 0 {
		r.Delimiter = findDelimiter(sample)
	}
	r.Decimal = decimal
	if lines.File().Container != "" {
		r.Decimal = cmp.Or(decimal, '.')
	} else if decimal == 0 {
		r.Decimal = findDecimalMark(r.Sample())
	}
	return r
}

// Format names the kind of table for a report.
func (r *Reader) Format() string { return cmp.Or(r.File().Container, r.Dialect.Format()) }

// Row is a copy of a row that the Reader has yet to reach.
type Row struct {
	Line  int
	Cells []string
}

// Cell returns the cell in a column, or "" if the row ends before it.
func (r Row) Cell(index int) string {
	if uint(index) < uint(len(r.Cells)) {
		return r.Cells[index]
	}
	return ""
}

// Sample returns the coming rows without using them up.
func (r *Reader) Sample() []Row {
	lines := input.TextLines(r.Name, bytes.Join(r.Peek(sampleLines), []byte("\n")))
	ahead := Reader{Lines: lines, Dialect: r.Dialect, Split: r.Split, margin: r.margin, guarded: r.guarded}
	var rows []Row
	for ahead.Next() {
		if len(ahead.Cells) > 0 {
			rows = append(rows, Row{r.Number + ahead.Number, ahead.Strings()})
		}
	}
	return rows
}

// DropMargin leaves out the first columns if they are empty, as they are when a
// sheet does not start in its corner.
func (r *Reader) DropMargin() {
	for i, row := range r.Sample() {
		if empty := slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" }); i == 0 ||
			empty < r.margin {
			r.margin = max(empty, 0)
		}
	}
}

// Strings returns a copy of the current row.
func (r *Reader) Strings() []string {
	cells := make([]string, len(r.Cells))
	for i, cell := range r.Cells {
		cells[i] = string(cell)
	}
	return cells
}

// SkipTo makes the given line the current one, as a row.
func (r *Reader) SkipTo(line int) {
	for r.Number < line && r.Next() {
	}
}

// Next moves to the next row. It returns false at the end and on an error.
func (r *Reader) Next() bool {
	for r.Lines.Next() {
		r.broken = nil
		if r.Split != nil {
			r.Cells, r.broken = r.Split(r.Text)
			if r.broken != nil || r.Cells != nil {
				return true
			}
		} else if !r.split(r.Text) {
			r.joinLines()
		} else if r.Delimiter == Spaces {
			r.attachUnit()
		}
		if r.margin > 0 && !slices.ContainsFunc(r.Cells[:min(r.margin, len(r.Cells))], func(cell []byte) bool {
			return len(cell) > 0
		}) {
			r.Cells = slices.Delete(r.Cells, 0, min(r.margin, len(r.Cells)))
		}
		if r.guarded {
			r.dropGuards()
		}
		for _, cell := range r.Cells {
			if len(cell) > 0 {
				return true
			}
		}
	}
	return false
}

// attachUnit makes one cell of the "12 ms" that ends "a b 12 ms".
func (r *Reader) attachUnit() {
	if last := len(r.Cells) - 1; last >= 3 && unit.IsWord(string(r.Cells[last])) && IsNumber(string(r.Cells[last-1])) {
		r.Cells = append(r.Cells[:last-1], slices.Concat(r.Cells[last-1], r.Cells[last]))
	}
}

// joinLines completes a row whose quoted cell holds line ends. If the quote
// does not close soon and cleanly, the row was cut short and stays broken, so
// that it does not swallow the rows after it.
func (r *Reader) joinLines() {
	const mostLines = 20
	first := bytes.Clone(r.Text)
	joined := slices.Clip(first)
	for i, line := range r.Peek(mostLines) {
		joined = append(append(joined, '\n'), line...)
		if bytes.Count(line, []byte(`"`))%2 == 1 && r.split(joined) {
			for range i + 1 {
				r.Lines.Next()
			}
			return
		}
	}
	r.Text = first
	r.split(first)
	r.broken = diag.Errorf("a quote is never closed")
}

// Cell returns the current row's cell in a column, or nil if there is none.
func (r *Reader) Cell(c *Column) []byte {
	if uint(c.Index) < uint(len(r.Cells)) {
		return r.Cells[c.Index]
	}
	return nil
}

// CheckShape returns an error if the row does not fit its header. A row may
// leave out its last cells if they are of no use, and may end in empty ones.
func (r *Reader) CheckShape(h *Header) error {
	if r.broken == nil && len(r.Cells) == len(h.Names) {
		return nil
	}
	return r.checkOddShape(h)
}

func (r *Reader) checkOddShape(h *Header) error {
	if r.broken != nil {
		return r.Place(r.broken, nil)
	}
	width := len(r.Cells)
	if h.Ragged && width >= h.needed {
		return nil
	}
	for width > len(h.Names) && len(r.Cells[width-1]) == 0 {
		width--
	}
	if h.needed <= width && width <= len(h.Names) {
		return nil
	}
	p := diag.Errorf("the row has %s, but the table has %s", diag.Count(width, "cell"),
		diag.Count(len(h.Names), "column"))
	if width > len(h.Names) {
		p.Hintf("put a cell that holds %q in double quotes", r.Delimiter)
	}
	return r.Place(p, nil)
}
