package price

import (
	"regexp"
	"slices"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/latency"
	"mcperf/dsl/internal/table"
)

// pairReader reads the prices of sending from one node to another.
type pairReader struct {
	*Reader
	units Units
	use   func(from, to int, e Entry) error
}

var startsJSON = regexp.MustCompile(`^\s*(\[\s*)?\{\s*"`)

// EachPair reads a long or a square table, or JSON, and passes on each price that is not blank.
func (r *Reader) EachPair(f *input.File, units Units, use func(from, to int, e Entry) error) error {
	p := pairReader{r, units, use}
	head, err := f.TextHead()
	if err != nil {
		return err
	}
	if startsJSON.Match(head) {
		return p.readJSON(f)
	}
	t, err := r.open(f)
	if err != nil {
		return err
	}
	if len(r.Columns) == 0 {
		t.DropMargin()
	}
	sample, columns := t.Sample(), newPairColumns()
	_, fromChosen := r.Columns["from"]
	_, toChosen := r.Columns["to"]
	switch first := firstPair(sample); {
	case fromChosen || toChosen || columns.NamedIn(sample):
	case first >= 0 && len(sample[first].Cells) == 3 && len(r.Columns) == 0:
		return p.readByPosition(t, columns, sample[:first])
	case first < 0:
		return p.readSquare(t, sample)
	}
	return p.readLong(t, columns, r.Columns)
}

func newPairColumns() *latency.PairColumns {
	columns := latency.NewPairColumns()
	columns.Value.Usual = []string{
		"price cost value egress transfer rate fee usd eur",
		"pricepergb costpergb usdpergb eurpergb pricegb costgb usdgb eurgb pergb priceusd costusd",
	}
	return columns
}

// isPair reports whether a row is two names or more and a price, which no row of a square table is.
func isPair(row table.Row) bool {
	first := slices.IndexFunc(row.Cells, isPrice)
	return first >= 2 && len(slices.DeleteFunc(slices.Clone(row.Cells[:first]), isValue)) >= 2
}

// firstPair returns the first row that is a pair, or -1 unless most rows with a price
// are: a mistyped value can make one row of a square table look like a pair.
func firstPair(sample []table.Row) int {
	lead := 0
	for _, row := range sample {
		if isPair(row) {
			lead++
		} else if slices.ContainsFunc(row.Cells, isPrice) {
			lead--
		}
	}
	if lead <= 0 {
		return -1
	}
	return slices.IndexFunc(sample, isPair)
}

// sendersColumn returns the column that names the senders: the first that has a node in it.
func (p pairReader) sendersColumn(rows []table.Row) int {
	for _, row := range rows {
		if at := slices.IndexFunc(row.Cells, func(cell string) bool { return p.Node(cell) != NoNode }); at >= 0 {
			return at
		}
	}
	return 0
}

func (p pairReader) readByPosition(t *table.Reader, columns *latency.PairColumns, above []table.Row) error {
	for _, row := range above {
		if p.namesANode(row.Cells) {
			break // a pair with no price
		}
		t.SkipTo(row.Line)
		p.Tally.Rows++
		p.Tally.Skip("title or header", 1, t.Span())
		p.checkHeading(row.Cells[len(row.Cells)-1], p.units, t.Span())
	}
	p.Tally.Notef("the columns are taken as from, to and value")
	return p.readLong(t, columns, table.Choices{
		"from": {Position: 1, Guessed: true}, "to": {Position: 2, Guessed: true}, "value": {Position: 3, Guessed: true},
	})
}

func (p pairReader) readLong(t *table.Reader, c *latency.PairColumns, choices table.Choices) error {
	p.Tally.Format = "long " + t.Format()
	header, err := t.ReadHeader(c.All(), choices)
	if err != nil {
		return err
	}
	header.Describe(c.All(), p.Tally)
	p.checkHeading(header.Names[c.Value.Index], p.units, t.Span())
	return p.eachRow(t, header, func() error {
		from, to, cell := p.node(string(t.Cell(&c.From))), p.node(string(t.Cell(&c.To))), t.Cell(&c.Value)
		switch {
		case from == NoNode || to == NoNode:
			p.Tally.Skip(undeclared, 1, t.Span())
			return nil
		case table.IsBlank(cell):
			p.Tally.Skip("no value", 1, t.Span())
			return nil
		}
		amount, err := p.parse(t.Dialect, string(cell), p.units, t.Span())
		if err != nil {
			return p.badCell(t, &c.Value, err)
		}
		return p.use(from, to, Entry{amount, t.Span()})
	})
}

// readSquare reads a table with a row for each sender and a column for each receiver.
func (p pairReader) readSquare(t *table.Reader, sample []table.Row) error {
	p.Tally.Format = "square " + t.Format()
	receivers, senders, err := p.readReceivers(t, sample)
	if err != nil {
		return err
	}
	for row := 0; t.Next(); {
		cells := t.Cells
		var sender string
		switch {
		case p.Names == nil && senders >= len(cells):
			cells = nil
		case p.Names == nil:
			sender, cells = string(cells[senders]), slices.Concat(cells[:senders], cells[senders+1:])
		case !slices.ContainsFunc(t.Strings(), isPrice):
			continue
		case row == len(p.Names):
			return t.Place(diag.Errorf("the table has more rows than its %s", diag.Count(row, "name")), nil)
		default:
			sender = p.Names[row]
			row++
		}
		p.Tally.Rows++
		if err := p.readSender(t, p.node(sender), receivers, cells); err != nil {
			return err
		}
	}
	return t.Err()
}

// readReceivers returns the node of each column of values and the column of the
// senders, and passes the header.
func (p pairReader) readReceivers(t *table.Reader, sample []table.Row) (receivers []int, senders int, err error) {
	names := p.Names
	if names == nil {
		at := slices.IndexFunc(sample, func(row table.Row) bool { return p.namesANode(row.Cells[1:]) })
		if at < 0 {
			return nil, 0, diag.Errorf("no row of the table names the scenario's nodes").At(diag.Line(t.Name, 0)).
				Hintf("expected columns from, to and value, or a square table with the nodes above and beside it")
		}
		header := sample[at]
		t.SkipTo(header.Line)
		lacksCorner := slices.ContainsFunc(sample[at+1:], func(row table.Row) bool {
			return len(row.Cells) == len(header.Cells)+1 && row.Cells[len(header.Cells)] != ""
		})
		names, senders = header.Cells, p.sendersColumn(sample[at+1:])
		if senders < len(names) && (!lacksCorner || names[0] == "") {
			p.checkHeading(names[senders], p.units, t.Span())
			names = slices.Concat(names[:senders], names[senders+1:])
		}
		p.Tally.Notef("rows are senders, and columns are receivers")
	}
	for _, name := range names {
		receivers = append(receivers, p.node(name))
	}
	return receivers, senders, nil
}

func (p pairReader) readSender(t *table.Reader, from int, receivers []int, cells [][]byte) error {
	if from == NoNode {
		p.Tally.Skip(undeclared, 1, t.Span())
		return nil
	}
	for at, cell := range cells {
		switch {
		case table.IsBlank(cell):
			continue
		case at >= len(receivers):
			return t.Place(diag.Errorf("the row has more values than the table has nodes (%d)", len(receivers)), cell)
		case receivers[at] == NoNode:
			continue
		}
		amount, err := p.parse(t.Dialect, string(cell), p.units, t.Span())
		if err != nil {
			return t.Place(err, cell)
		}
		if err := p.use(from, receivers[at], Entry{amount, t.Span()}); err != nil {
			return err
		}
	}
	return nil
}
