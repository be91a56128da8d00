package table

import (
	"cmp"
	"iter"
	"regexp"
	"slices"
	"strings"
	"time"

	"mcperf/dsl/internal/diag"
)

// Column is something that a reader looks for in a table.
type Column struct {
	Role string // the keyword by which a scenario names it
	// Usual lists the names that it usually has, in groups apart by spaces, the
	// likeliest group first. Two matches in one group are ambiguous.
	Usual     []string
	Required  bool
	Omissible bool // a row that ends before it is not cut short
	// Preferred lists the names that the file's format has for it, if that is known.
	Preferred []string
	// Score, if set, says how well a field's name and values speak for it: 0 if
	// not at all, or Unfit. It settles ties, and finds a column of no usual name.
	Score    func(*Field) int
	Leftmost bool // of fields that score alike and above 0, any will do

	// Set by Choose.
	Index    int // -1 if the table has no such column
	Grounds  string
	TimeUnit time.Duration
	SizeUnit float64
}

// Found reports whether the table has the column.
func (c *Column) Found() bool { return c.Index >= 0 }

// Choice is a scenario's word on which column has a role: a name, or else a
// position from 1.
type Choice struct {
	Guessed bool // the reader made it, for want of names

	Name     string
	Position int
	Span     diag.Span
}

// Choices holds a Choice for each role that has one.
type Choices map[string]Choice

// Header is the names of a table's columns, with a sample of their values.
type Header struct {
	Names  []string
	Fields []*Field
	Sample []Row
	Ragged bool // rows may have more cells than there are names
	// Notices, if set, matches the lines of a log that are no rows, such as that the server started.
	Notices *regexp.Regexp
	needed  int // cells that a row must have
}

// NewHeader returns a header whose columns are yet to be chosen.
func NewHeader(names []string, sample []Row) *Header {
	return &Header{Names: names, Fields: newFields(names, sample), Sample: sample}
}

// HasNames reports whether the file or its format names any column.
func (h *Header) HasNames() bool {
	return slices.ContainsFunc(h.Names, func(name string) bool { return name != "" })
}

// Field returns the field that has a column's role, or nil.
func (h *Header) Field(c *Column) *Field {
	if !c.Found() {
		return nil
	}
	return h.Fields[c.Index]
}

// Require makes rows malformed that end before one of the columns, and returns
// how many cells that takes.
func (h *Header) Require(columns []*Column) int {
	h.needed = 0
	for _, c := range columns {
		if !c.Omissible {
			h.needed = max(h.needed, c.Index+1)
		}
	}
	return h.needed
}

// Repeats reports whether a row is the header again, as in joined files.
func (h *Header) Repeats(cells [][]byte) bool {
	return slices.EqualFunc(h.Names, cells, func(name string, cell []byte) bool { return name == string(cell) })
}

// FindHeader returns the row of the sample that names the most columns, which
// passes over any title, and how many it names.
func FindHeader(sample []Row, columns []*Column, choices Choices) (header Row, named int) {
	required := 0
	for _, c := range columns {
		if c.Required {
			required++
		}
	}
	const mostTitleRows = 30 // more than a report has above its table
	for _, row := range sample[:min(len(sample), mostTitleRows)] {
		count, fields := 0, newFields(row.Cells, nil)
		for _, c := range columns {
			if choices[c.Role].Position == 0 && c.isNamedIn(fields, choices) {
				count++
			}
		}
		if count > named {
			header, named = row, count
		}
		if count >= required && count > 1 {
			break
		}
	}
	return header, named
}

// ReadHeader reads up to the first row of data and chooses the columns.
func (r *Reader) ReadHeader(columns []*Column, choices Choices) (*Header, error) {
	h, err := r.ReadNames(columns, choices)
	if err != nil {
		return nil, err
	}
	if _, err := Choose(h, columns, choices); err != nil {
		return nil, r.PlaceAtHeader(err)
	}
	return h, nil
}

// PlaceAtHeader puts an error on the line of the header, or on the first if there is none.
func (r *Reader) PlaceAtHeader(err error) error {
	if r.Number == 0 {
		return diag.From(err).At(diag.Line(r.Name, 1))
	}
	return r.Place(err, nil)
}

// ReadNames reads up to the first row of data. A table needs no header if each
// required column is chosen by position or can be told by its values.
func (r *Reader) ReadNames(columns []*Column, choices Choices) (*Header, error) {
	sample := r.Sample()
	if len(sample) == 0 {
		return nil, cmp.Or[error](r.Err(), diag.Errorf("the file is empty").At(diag.Line(r.Name, 0)))
	}
	header, named := FindHeader(sample, columns, choices)
	needsName := slices.ContainsFunc(columns, func(c *Column) bool {
		return c.Required && choices[c.Role].Position == 0 && c.Score == nil
	})
	byPosition := !slices.ContainsFunc(columns, func(c *Column) bool {
		return c.Required && choices[c.Role].Position == 0
	})
	isData := slices.ContainsFunc(header.Cells, IsNumber) &&
		(byPosition || named == 1 || slices.ContainsFunc(header.Cells, timeOfDay.MatchString))
	switch {
	case !needsName && (named == 0 || isData):
		var found bool
		header, found = unusualHeader(sample)
		if !found && (byPosition || slices.ContainsFunc(sample, hasFigure)) {
			widest := slices.MaxFunc(sample, func(a, b Row) int { return len(a.Cells) - len(b.Cells) })
			return NewHeader(make([]string, len(widest.Cells)), sample), nil
		}
	case named == 0:
		header = sample[0]
	}
	r.SkipTo(header.Line)
	return NewHeader(header.Cells, slices.DeleteFunc(sample, func(row Row) bool { return row.Line <= header.Line })),
		nil
}

// unusualHeader finds a header none of whose names is known: the last row above
// the first with a figure, if it has a word over each figure and none of its
// cells comes again below. Failing that it returns the first row, and false.
func unusualHeader(sample []Row) (header Row, found bool) {
	first := slices.IndexFunc(sample, hasFigure)
	if first < 1 || strings.HasPrefix(sample[first-1].Cells[0], "#") &&
		len(sample[first-1].Cells) != len(sample[first].Cells) {
		return sample[0], false
	}
	header = sample[first-1]
	for i, cell := range sample[first].Cells {
		name := header.Cell(i)
		comesAgain := name != "" && slices.ContainsFunc(sample[first:], func(row Row) bool {
			return row.Cell(i) == name && hasFigure(row)
		})
		if comesAgain || isFigure(cell) && (i >= len(header.Cells) || name != "" && IsBlank([]byte(name)) ||
			IsLost([]byte(name))) {
			return sample[0], false
		}
	}
	return header, true
}

// SkipTitle passes over the rows above the first that has figures, in a table
// that has no header and at least two columns of figures.
func (r *Reader) SkipTitle() {
	sample := r.Sample()
	isData := func(row Row) bool {
		first := slices.IndexFunc(row.Cells, isFigure)
		return first >= 0 && slices.ContainsFunc(row.Cells[first+1:], isFigure)
	}
	if first := slices.IndexFunc(sample, isData); first > 0 {
		r.SkipTo(sample[first-1].Line)
	}
}

// figure matches a number, a time or an address, but not a name such as "p50".
var figure = regexp.MustCompile(`^[-+\[']?\.?\d|\d\d:\d\d`)

// nameWithDigit matches names that begin as figures do: "95th", "2xx", "5min_avg".
var nameWithDigit = regexp.MustCompile(`(?i)^\d+(?:(?:st|nd|rd|th|xx)\b|\pL*_\pL)`)

var timeOfDay = regexp.MustCompile(`\d\d:\d\d:\d\d`)

func isFigure(cell string) bool { return figure.MatchString(cell) && !nameWithDigit.MatchString(cell) }
func hasFigure(row Row) bool    { return slices.ContainsFunc(row.Cells, isFigure) }

func (c *Column) isNamedIn(fields []*Field, choices Choices) bool {
	if choice, chosen := choices[c.Role]; chosen {
		return choice.find(fields) != nil
	}
	for range c.usualIn(fields) {
		return true
	}
	return false
}

// usualIn yields sets of fields that have a usual name, the likeliest first.
func (c *Column) usualIn(fields []*Field) iter.Seq[[]*Field] {
	return func(yield func([]*Field) bool) {
		for _, group := range c.Usual {
			usual := strings.Fields(group)
			for form := range len(Field{}.forms) {
				found := filter(fields, func(f *Field) bool { return slices.Contains(usual, f.forms[form]) })
				if found != nil && !yield(found) {
					return
				}
			}
		}
	}
}

// find returns the fields that best fit the choice.
func (c Choice) find(fields []*Field) []*Field {
	if c.Position > 0 {
		return filter(fields, func(f *Field) bool { return f.Index == c.Position-1 })
	}
	folded := Fold(c.Name)
	for _, fits := range []func(*Field) bool{
		func(f *Field) bool { return f.Name == c.Name },
		func(f *Field) bool { return f.forms[0] == folded },
		func(f *Field) bool { return f.forms[1] == folded },
	} {
		if found := filter(fields, func(f *Field) bool { return f.Name != "" && fits(f) }); found != nil {
			return found
		}
	}
	return nil
}

func filter(fields []*Field, keep func(*Field) bool) (kept []*Field) {
	for _, f := range fields {
		if keep(f) {
			kept = append(kept, f)
		}
	}
	return kept
}
