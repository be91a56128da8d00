package lp

import "strconv"

// Names computes row and column names on demand, from any goroutine. A name is
// unique, has at most 96 characters from A-Za-z0-9_.(), and starts with a
// letter. It is no keyword of a file format, and does not start with e, inf or
// nan, which some readers take for a number.
type Names interface {
	AppendColumn(dst []byte, column int) []byte
	AppendRow(dst []byte, row int) []byte
}

// ColumnName returns a column's name.
func (m *Model) ColumnName(column int) string { return string(m.Names.AppendColumn(nil, column)) }

// RowName returns a row's name.
func (m *Model) RowName(row int) string { return string(m.Names.AppendRow(nil, row)) }

// ShortNames are the names of fixed MPS, which allows eight characters: C or R
// and the position, counted from 1.
type ShortNames struct{}

// MaxShortNames is the most rows or columns that ShortNames can tell apart
// within eight characters.
const MaxShortNames = 9_999_999

// AppendColumn appends C1 for column 0, and so on.
func (ShortNames) AppendColumn(dst []byte, column int) []byte {
	return strconv.AppendInt(append(dst, 'C'), int64(column)+1, 10)
}

// AppendRow appends R1 for row 0, and so on.
func (ShortNames) AppendRow(dst []byte, row int) []byte {
	return strconv.AppendInt(append(dst, 'R'), int64(row)+1, 10)
}
