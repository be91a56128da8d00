package trace

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"time"

	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/table"
)

// layout describes how one vendor writes its logs. Lists are apart by spaces.
type layout struct {
	name, title string

	// A log with no header has lines that match the signature, and these fields.
	signature *regexp.Regexp
	fields    string
	notices   *regexp.Regexp // matches the lines that are not requests, if it has such
	// A table may have any delimiter, and its signature has commas. Other logs have
	// spaces, which do not count inside quotes and brackets.
	isTable bool
	// A log that names its fields, in a header or as keys, has all of these.
	marks string

	columns       roles
	unit          time.Duration // of times that count from the trace's start
	reads, writes string        // operations, besides the usual ones

	keepsHost       bool // a name means nothing without its bucket or machine
	clientHasPort   bool // even after an IPv6 address with no brackets
	sizeIsOmissible bool
}

// roles lists for each role the fields that may have it, the best first.
type roles map[string]string

// toQuote stands among a layout's fields for all up to the next quoted one.
const toQuote = "..."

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
	names := strings.Fields(r.layout.fields)
	splitter := &fieldSplitter{quotedAt: slices.Index(names, toQuote)}
	names = slices.DeleteFunc(names, func(name string) bool { return name == toQuote })
	splitter.most = len(names)
	if r.layout.isTable {
		r.rows = table.NewReader(r.rows.Lines, r.Decimal)
		r.rows.SkipTitle()
	} else {
		r.rows.Split = splitter.split
	}
	for _, c := range r.columns() {
		if c != &r.node {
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
	splitter.most = max(h.Require(r.columns()), r.size.Index+1)
	return r.readAll()
}

// fieldSplitter cuts a line at spaces, but not inside quotes or a time's brackets.
type fieldSplitter struct {
	most     int // fields to cut; the rest of the line is of no use
	quotedAt int // the field that is the next quoted one, or -1
	cells    [][]byte
}

func (s *fieldSplitter) split(line []byte) ([][]byte, error) {
	cells := s.cells[:0]
	if bytes.IndexByte(line, '\t') >= 0 {
		line = bytes.ReplaceAll(line, []byte("\t"), []byte(" "))
	}
	for len(cells) < s.most {
		if len(cells) == s.quotedAt {
			at := bytes.Index(line, []byte(` "`))
			if at < 0 {
				break
			}
			line = line[at:]
		}
		line = skipSpaces(line)
		if len(line) == 0 {
			break
		}
		var cell []byte
		cell, line = cutField(line)
		cells = append(cells, cell)
	}
	s.cells = cells
	if len(cells) == 0 {
		return nil, nil
	}
	return cells, nil
}

func skipSpaces(text []byte) []byte {
	for len(text) > 0 && text[0] == ' ' {
		text = text[1:]
	}
	return text
}

// cutField cuts the field at the start of a line, and drops what encloses it.
func cutField(line []byte) (field, rest []byte) {
	switch line[0] {
	case '"':
		for at := 1; ; at++ {
			next := bytes.IndexByte(line[at:], '"')
			if next < 0 {
				break
			}
			// A quote inside the field is escaped or, in some logs, just not before a space.
			at += next
			if at+1 == len(line) || line[at+1] == ' ' && line[at-1] != '\\' {
				return line[1:at], line[at+1:]
			}
		}
	case '[':
		if end := bytes.IndexByte(line, ']'); end > 0 && (end+1 == len(line) || line[end+1] == ' ') {
			return line[1:end], line[end+1:]
		}
	}
	if end := bytes.IndexByte(line, ' '); end >= 0 {
		return line[:end], line[end:]
	}
	return line, nil
}
