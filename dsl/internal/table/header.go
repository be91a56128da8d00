package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/unit"
)

// Column is something that a reader looks for in a table.
type Column struct {
	Role string // the keyword by which a scenario names it
	// Usual lists the names that it usually has, in groups apart by spaces, the
	// likeliest group first. Two matches in one group are ambiguous.
	Usual     []string
	Required  bool
	Omissible bool // a row that ends before it is not cut short

	// Set by Bind.
	Index    int // -1 if the table has no such column
	TimeUnit time.Duration
	SizeUnit float64
}

// Found reports whether the table has the column.
func (c *Column) Found() bool { return c.Index >= 0 }

// Choice is a scenario's word on which column has a role: a name, or else a
// position from 1.
type Choice struct {
	Name     string
	Position int
	Span     diag.Span
}

// Choices holds a Choice for each role that has one.
type Choices map[string]Choice

// Header is the names of a table's columns.
type Header struct {
	Names  []string
	needed int // cells that a row must have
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
	for _, row := range sample[:min(len(sample), 30)] {
		count := 0
		for _, c := range columns {
			if choices[c.Role].Position == 0 && len(c.candidates(row.Cells, choices)) > 0 {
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

// ReadHeader reads up to the first row of data and binds the columns. A table
// whose required columns are all chosen by position needs no header.
func (r *Reader) ReadHeader(columns []*Column, choices Choices) (*Header, error) {
	sample := r.Sample()
	if len(sample) == 0 {
		return nil, cmp.Or[error](r.Err(), diag.Errorf("the file is empty").At(diag.Line(r.Name, 0)))
	}
	header, named := FindHeader(sample, columns, choices)
	byPosition := !slices.ContainsFunc(columns, func(c *Column) bool { return c.Required && choices[c.Role].Position == 0 })
	switch {
	case byPosition && (named == 0 || slices.ContainsFunc(header.Cells, IsNumber)):
		widest := slices.MaxFunc(sample, func(a, b Row) int { return len(a.Cells) - len(b.Cells) })
		return Bind(make([]string, len(widest.Cells)), columns, choices)
	case named == 0:
		header = sample[0]
	}
	r.SkipTo(header.Line)
	h, err := Bind(header.Cells, columns, choices)
	if err != nil {
		return nil, r.Place(err, nil)
	}
	return h, nil
}

// Bind finds each column among the names. The scenario's choices come first,
// and no column serves two roles unless the scenario says so.
func Bind(names []string, columns []*Column, choices Choices) (*Header, error) {
	h := &Header{Names: names}
	free := slices.Clone(names)
	for _, chosen := range []bool{true, false} {
		for _, c := range columns {
			if _, ok := choices[c.Role]; ok != chosen {
				continue
			}
			among := free
			if chosen {
				among = names
			}
			if err := c.bind(among, names, choices); err != nil {
				return nil, err
			}
			if c.Found() {
				free[c.Index] = ""
			}
			if !c.Omissible {
				h.needed = max(h.needed, c.Index+1)
			}
		}
	}
	return h, nil
}

func (c *Column) bind(among, names []string, choices Choices) error {
	c.Index = -1
	found := c.candidates(among, choices)
	choice, chosen := choices[c.Role]
	switch {
	case len(found) == 1:
		c.Index = found[0]
		_, suffix := SplitUnit(names[c.Index])
		c.TimeUnit, _ = unit.Time(suffix)
		c.SizeUnit, _ = unit.SizeIgnoringCase(suffix)
	case len(found) > 1:
		var rivals []string
		for _, i := range found {
			rivals = append(rivals, names[i])
		}
		return diag.Errorf("the %s column may be %s", c.Role, diag.JoinQuoted(rivals, "or")).
			Hintf("choose one after the file's name, as in { %s %q } or, by position, { %[1]s %[3]d }", c.Role, rivals[0], found[0]+1)
	case chosen && choice.Position > 0:
		return diag.Errorf("there is no column %d: the table has %d", choice.Position, len(names)).At(choice.Span)
	case chosen:
		return diag.Unknown("column", choice.Name, names).At(choice.Span)
	case c.Required:
		return diag.Errorf("found no %s column among %s", c.Role, diag.JoinQuoted(names, "and")).
			Hintf(`name it after the file's name, as in { %s "NAME" } or, by position, { %[1]s 1 }`, c.Role)
	}
	return nil
}

// candidates returns the positions of the names that best fit the column.
func (c *Column) candidates(names []string, choices Choices) []int {
	var tests []func(name string) bool
	switch choice, chosen := choices[c.Role]; {
	case choice.Position > len(names):
	case choice.Position > 0:
		return []int{choice.Position - 1}
	case chosen:
		tests = append(tests,
			func(name string) bool { return name == choice.Name },
			func(name string) bool { return Fold(name) == Fold(choice.Name) },
			func(name string) bool { return Fold(withoutUnit(name)) == Fold(choice.Name) })
	default:
		for _, group := range c.Usual {
			usual := strings.Fields(group)
			for _, simplify := range []func(string) string{strings.TrimSpace, withoutUnit, lastPart} {
				tests = append(tests, func(name string) bool { return slices.Contains(usual, Fold(simplify(name))) })
			}
		}
	}
	var found []int
	for _, fits := range tests {
		for i, name := range names {
			if name != "" && fits(name) {
				found = append(found, i)
			}
		}
		if found != nil {
			break
		}
	}
	return found
}

// Fold drops from a name what people vary: case, spaces and punctuation.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(name))
}

var unitSuffix = regexp.MustCompile(`^(.*?)(?:[ _]+in)?[ _]*(?:[(\[](?:in )?([^()\[\]]+)[)\]]|[ _/,-](\pL+)|(Ms|Us|Ns|Millis|Micros|Seconds|[KMG]i?B))$`)

// SplitUnit divides a header such as "RTT (ms)" or "size_kb" into a name and a
// unit of time or size, in lower case. The unit is empty if there is none.
func SplitUnit(header string) (name, suffix string) {
	if parts := unitSuffix.FindStringSubmatch(header); parts != nil {
		suffix = strings.ToLower(parts[2] + parts[3] + parts[4])
		length, isTime := unit.Time(suffix)
		// "rtt_min" is a minimum, and "node_b" is not in bytes.
		if _, isSize := unit.SizeIgnoringCase(suffix); isTime && length <= time.Second || isSize && parts[3] != "b" {
			return parts[1], suffix
		}
	}
	return header, ""
}

var remark = regexp.MustCompile(`\s*[(\[].*[)\]]$`)

// withoutUnit also drops a remark, as in "time (UTC)".
func withoutUnit(header string) string {
	name, _ := SplitUnit(header)
	return remark.ReplaceAllString(name, "")
}

// lastPart returns the innermost key of a JSON path such as "request.uri".
func lastPart(header string) string {
	return withoutUnit(header[strings.LastIndexByte(header, '.')+1:])
}
