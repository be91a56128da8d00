package trace

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/table"
)

// layout describes how one vendor writes its logs. Lists are apart by spaces.
type layout struct {
	name, title string

	// A log with no header has lines that match the signature, and these fields.
	// If the signature has groups, they are the fields. That is slower, but suits any line.
	signature *regexp.Regexp
	fields    string
	notices   *regexp.Regexp // matches the lines that are not requests, if it has such
	// A table may have any delimiter, and its signature has commas. Other logs have
	// spaces, which do not count inside quotes and brackets.
	isTable bool
	// A log that names its fields, in a header or as keys, has all of these.
	marks string

	columns       roles
	guessed       string        // roles, besides the node's, that are left to names and values
	unit          time.Duration // of times that count from the trace's start
	reads, writes string        // operations, besides the usual ones
	noAnswer      string        // the status of a request that got none

	keepsHost       bool // a name means nothing without its bucket or machine
	clientHasPort   bool // even after an IPv6 address with no brackets
	sizeIsOmissible bool
}

// roles lists for each role the fields that may have it, the best first.
type roles map[string]string

// captured stands among a layout's fields for all up to the next quoted one. Of those,
// the headers in braces are the fields "header_1" and so on.
const captured = "{...}"

// hasGroups reports whether the signature itself cuts a line, behind any prefix.
func (l *layout) hasGroups() bool {
	return l != nil && l.signature != nil && l.signature.NumSubexp() > 0
}

// fieldNames also returns the place of the first captured header, or -1.
func (l *layout) fieldNames() (names []string, headersAt int) {
	names = strings.Fields(l.fields)
	headersAt = slices.Index(names, captured)
	if headersAt < 0 {
		return names, headersAt
	}
	var headers []string
	for i := range mostHeaders {
		headers = append(headers, "header_"+strconv.Itoa(i+1))
	}
	return slices.Replace(names, headersAt, headersAt+1, headers...), headersAt
}

func (l *layout) format() *Format {
	return &Format{title: l.title, names: []string{l.name}, read: (*rowReader).readFields, layout: l}
}

// markedBy returns the layout that has these names, or nil.
func markedBy(names []string) *layout {
	has := map[string]bool{}
	for _, name := range names {
		has[table.Fold(name)] = true
	}
	for _, l := range layouts {
		if l.marks != "" && !slices.ContainsFunc(strings.Fields(l.marks), func(mark string) bool {
			return !has[table.Fold(mark)]
		}) {
			return l
		}
	}
	return nil
}

// fits reports whether lines are in the layout, given also as a table's rows.
func (l *layout) fits(lines [][]byte, rows func() [][]byte) bool {
	if l.signature == nil {
		return false
	} else if l.isTable {
		lines = rows()
	}
	if l.notices != nil {
		lines = slices.DeleteFunc(slices.Clone(lines), l.notices.Match)
	}
	return isUsual(lines, l.signature.Match)
}

// withCommas cuts lines as a table's, and joins their cells with commas.
func withCommas(lines [][]byte, delimiter byte) (rows [][]byte) {
	text := input.TextLines("", bytes.Join(lines, []byte("\n")))
	text.File().Delimiter = delimiter
	t := table.NewReader(text, '.')
	t.SkipTitle()
	for t.Next() {
		rows = append(rows, bytes.TrimRight(bytes.Join(t.Cells, []byte(",")), ","))
	}
	return rows
}

// readFields reads a log whose layout names its fields.
func (r *rowReader) readFields() error {
	names, headersAt := r.layout.fieldNames()
	splitter := &fieldSplitter{most: len(names), headersAt: headersAt}
	switch {
	case r.layout.isTable:
		r.rows = table.NewReader(r.rows.Lines, r.Decimal)
		r.rows.SkipTitle()
	case r.layout.hasGroups():
		r.rows.Split = splitByGroups(r.layout.signature, r.layout.title)
	default:
		r.rows.Split = splitter.split
	}
	for _, c := range r.columns() {
		if c != &r.node && !slices.Contains(strings.Fields(r.layout.guessed), c.Role) {
			c.Usual, c.Score = nil, nil // the layout knows what each field is
		}
	}
	r.size.Omissible = r.layout.sizeIsOmissible
	sample := slices.DeleteFunc(r.rows.Sample(), func(row table.Row) bool {
		return r.layout.notices != nil && r.layout.notices.MatchString(strings.Join(row.Cells, " "))
	})
	h := table.NewHeader(names, sample)
	h.Ragged = true // vendors add fields at the end
	h.Notices = r.layout.notices
	if err := r.choose(h); err != nil {
		return r.rows.PlaceAtHeader(err)
	}
	splitter.most = max(h.Require(r.columns()), r.size.Index+1, r.host.Index+1)
	return r.readAll()
}
