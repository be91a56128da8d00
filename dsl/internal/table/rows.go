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

// NotUsed begins the note on the columns that have no role.
const NotUsed = "columns not used"

// Describe records each column that was taken, with some of its values, and
// notes those that were not used.
func (h *Header) Describe(columns []*Column, tally *input.Tally) {
	for _, c := range columns {
		h.DescribeColumn(c, tally)
	}
	var unused []string
	for _, f := range h.Unused(columns) {
		if f.Values != nil || f.Rows == 0 {
			unused = append(unused, f.String())
		}
	}
	if unused != nil {
		tally.Notef("%s: %s", NotUsed, diag.Join(unused, "and"))
	}
}

// DescribeColumn records which field has the column's role, if any has.
func (h *Header) DescribeColumn(c *Column, tally *input.Tally) {
	if f := h.Field(c); f != nil {
		tally.Took(input.ColumnUse{Role: c.Role, Name: f.Name, Position: f.Index + 1, Grounds: c.Grounds,
			Examples: f.Examples()})
	}
}

// Unused returns the fields that have none of the columns' roles.
func (h *Header) Unused(columns []*Column) []*Field {
	return filter(h.Fields, func(f *Field) bool {
		return !slices.ContainsFunc(columns, func(c *Column) bool { return c.Index == f.Index })
	})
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
			err = use()
			if err == nil {
				continue
			}
		}
		bad, isBadCell := err.(*BadCell)
		switch {
		case h.Repeats(r.Cells) || strings.HasPrefix(string(r.Text), "#") && (isBadCell || shapeErr != nil):
			tally.Skip("comment or repeated header", 1, r.Span())
			continue
		case h.Notices != nil && h.Notices.Match(r.Text):
			tally.Skip("notice, not a request", 1, r.Span())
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
