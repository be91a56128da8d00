package latency

import (
	"cmp"
	"slices"
	"strings"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/table"
)

// PairColumns are the columns of a table with a row for each pair of nodes.
type PairColumns struct {
	From, To, Value table.Column
	pings           bool // the values are measurements, of which some may be lost
}

// NewPairColumns returns the columns with their usual names.
func NewPairColumns() *PairColumns {
	const place = "node site region city location name host id"
	const measure = "latency rtt ping delay"
	const statistic = "avg average mean median min max p50 p90 p95 p99"
	return &PairColumns{
		From: table.Column{Role: "from", Required: true, Usual: []string{
			"from src source origin", compounds("from src source origin", place),
			"start client " + compounds(place, "a 1"),
		}},
		To: table.Column{Role: "to", Required: true, Usual: []string{
			"to dst dest destination target", compounds("to dst dest destination target", place),
			"end server " + compounds(place, "b 2"),
		}},
		Value: table.Column{Role: "value", Required: true, Usual: []string{
			measure + " value roundtrip roundtriptime", compounds(measure, statistic) + " " + statistic,
			"ms milliseconds time",
		}},
	}
}

// compounds joins each word of one list to each of the other, both ways round.
func compounds(these, those string) string {
	var words []string
	for a := range strings.FieldsSeq(these) {
		for b := range strings.FieldsSeq(those) {
			words = append(words, a+b, b+a)
		}
	}
	return strings.Join(words, " ")
}

// All lists the columns.
func (c *PairColumns) All() []*table.Column { return []*table.Column{&c.From, &c.To, &c.Value} }

// NamedIn reports whether the sample has a header that names both ends.
func (c *PairColumns) NamedIn(sample []table.Row) bool {
	header, named := table.FindHeader(sample, []*table.Column{&c.From, &c.To}, nil)
	// The nodes of a square table may have such names too, but then they also begin rows.
	_, err := table.Bind(header.Cells, []*table.Column{&c.From, &c.To}, nil)
	return named == 2 && (err != nil || !slices.ContainsFunc(sample, func(row table.Row) bool {
		return row.Line > header.Line && row.Cells[0] == header.Cells[c.To.Index]
	}))
}

// Pair is one row of a long table.
type Pair struct {
	From, To string
	Latency  float64
	Blank    bool // it has no latency
	Lost     bool // because its ping was
	At       diag.Span
}

// EachPair reads a long table, from its header on.
func (c *PairColumns) EachPair(t *table.Reader, o Options, tally *input.Tally, use func(Pair) error) error {
	c.Value.Omissible = !c.Value.Required
	header, err := t.ReadHeader(c.All(), o.Columns)
	if err != nil {
		return err
	}
	header.Describe(c.All(), tally)
	return t.EachRow(header, tally, func() (err error) {
		value := t.Cell(&c.Value)
		p := Pair{From: string(t.Cell(&c.From)), To: string(t.Cell(&c.To)), Blank: table.IsBlank(value), At: t.Span()}
		if c.pings && table.IsLost(value) {
			p.Blank, p.Lost = true, true
		}
		switch {
		case p.From == "":
			return c.From.Missing()
		case p.To == "":
			return c.To.Missing()
		case !p.Blank:
			if p.Latency, err = t.Latency(value, o.Implied(c.Value.TimeUnit)); err != nil {
				return c.Value.Bad(err)
			}
		}
		return use(p)
	})
}

// ByPosition returns the options for a long table whose columns have no known
// names, and passes over whatever stands above its first latency.
func (o Options) ByPosition(t *table.Reader, sample []table.Row, tally *input.Tally) Options {
	o.Columns = table.Choices{"from": {Position: 1, Guessed: true}, "to": {Position: 2, Guessed: true}}
	first := slices.IndexFunc(sample, isPair)
	if first >= 0 {
		o.Columns["value"] = table.Choice{Position: 3, Guessed: true}
	}
	for _, row := range sample[:max(first, 0)] {
		if len(row.Cells) > 1 && slices.ContainsFunc(sample[first:], func(pair table.Row) bool {
			return slices.Contains(pair.Cells, row.Cells[0])
		}) {
			break // a pair with no latency
		}
		t.SkipTo(row.Line)
		tally.Rows++
		tally.Skip("title or header", 1, t.Span())
		_, suffix := table.SplitUnit(row.Cells[len(row.Cells)-1])
		o.Unit = cmp.Or(o.Unit, unitOf(suffix))
	}
	return o
}

// readTable tells a long table from a square one and reads it.
func (r *reader) readTable(t *table.Reader) error {
	if len(r.Columns) == 0 {
		t.DropMargin()
	}
	sample := t.Sample()
	if len(sample) == 0 {
		return cmp.Or[error](t.Err(), diag.Errorf("the file is empty").At(diag.Line(t.Name, 0)))
	}
	columns := NewPairColumns()
	columns.pings = true
	switch first := slices.IndexFunc(sample, isPair); {
	case len(r.Columns) > 0 || columns.NamedIn(sample) || LacksAnEnd(sample):
	case first >= 0 && len(sample[first].Cells) == 3 && r.Names == nil && isList(sample[first:]):
		warnOfUnnamedEnd(sample, first, t.Name, r.tally)
		r.Options = r.ByPosition(t, sample, r.tally)
	case first >= 0 && !isValue(sample[first].Cells[1]) && isList(sample[first:]):
		// Long, with columns that only the scenario can name.
	default:
		r.tally.Format = "square " + t.Format()
		return r.readSquare(t, sample)
	}
	r.tally.Format = "long " + t.Format()
	return columns.EachPair(t, r.Options, r.tally, func(p Pair) error {
		if p.Blank {
			r.skipUnmeasured(p.Lost, p.At)
		}
		return r.addNamed(p.From, p.To, p.Latency, p.Blank, p.At)
	})
}

// isPair reports whether a row may be two nodes and a latency.
func isPair(row table.Row) bool {
	return len(row.Cells) > 2 && row.Cells[0] != "" && row.Cells[1] != "" &&
		slices.ContainsFunc(row.Cells[2:], func(cell string) bool {
			return table.IsNumber(cell) || table.IsLost([]byte(cell))
		})
}

// isList reports whether rows are pairs and not the rows of a square table: the
// second column mostly holds names, or all is numbers but far from square.
func isList(rows []table.Row) bool {
	named, numbered := 0, 0
	for _, row := range rows {
		if isPair(row) && !isValue(row.Cells[1]) {
			named++
		} else if isPair(row) && table.IsNumber(row.Cells[0]) {
			numbered++
		}
	}
	return 2*named > len(rows) || len(rows) > 3 && 2*numbered > len(rows)
}
