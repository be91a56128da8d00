package table

import (
	"slices"
	"strings"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/input"
)

// Options are what a scenario may say about any table.
type Options struct {
	Columns Choices
	Decimal byte
}

// BadCell is the error of a row that is malformed in one column.
type BadCell struct {
	Column *Column
	Err    error
}

func (b *BadCell) Error() string { return b.Err.Error() }

// Bad returns the error of a row that is malformed in the column.
func (c *Column) Bad(err error) error { return &BadCell{c, err} }

// Missing returns the error of a row that has nothing in the column.
func (c *Column) Missing() error { return c.Bad(diag.Errorf("the row has no %s", c.Role)) }

// Describe notes the columns that were taken for a role of another name, and
// those that were not used.
func (h *Header) Describe(columns []*Column, tally *input.Tally) {
	var taken, unused []string
	for i, name := range h.Names {
		switch at := slices.IndexFunc(columns, func(c *Column) bool { return c.Index == i }); {
		case name == "":
		case at < 0:
			unused = append(unused, name)
		case Fold(name) != columns[at].Role:
			taken = append(taken, diag.Quote(name)+" as "+columns[at].Role)
		}
	}
	if taken != nil {
		tally.Notef("columns: %s", diag.Join(taken, "and"))
	}
	if unused != nil {
		tally.Notef("columns not used: %s", diag.JoinQuoted(unused, "and"))
	}
}

// EachRow calls use for each row that fits the header, and accounts for all of
// them in the tally. A *BadCell from use makes the row malformed; any other
// error ends the reading.
func (r *Reader) EachRow(h *Header, tally *input.Tally, use func() error) error {
	for r.Next() {
		tally.Rows++
		shapeErr := r.CheckShape(h)
		err := shapeErr
		if err == nil {
			if err = use(); err == nil {
				continue
			}
		}
		bad, isBadCell := err.(*BadCell)
		switch {
		case h.Repeats(r.Cells) || strings.HasPrefix(string(r.Text), "#") && (isBadCell || shapeErr != nil):
			tally.Skip("comment or repeated header", 1, r.Span())
			continue
		case shapeErr != nil:
			err = tally.Malformed("row", err)
		case isBadCell:
			err = tally.Malformed(bad.Column.Role, r.Place(bad.Err, r.Cell(bad.Column)))
		}
		if err != nil {
			return diag.From(err).At(r.Span())
		}
	}
	return r.Err()
}
