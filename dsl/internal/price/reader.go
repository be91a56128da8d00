package price

import (
	"cmp"
	"regexp"
	"strings"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/table"
)

// NoNode is the node of a name that the scenario does not declare.
const NoNode = -1

const undeclared = "undeclared node"

// Reader reads the files of one statement.
type Reader struct {
	table.Options
	Node     func(name string) int // or NoNode
	Currency string                // the scenario's, if any
	Names    []string              // of the nodes of a square table that has none
	Tally    *input.Tally

	// Undeclared has the first names that are no node's, to find misspellings among.
	Undeclared []string

	seen     map[string]int
	currency string // of the first cell that had one
}

// Entry is one price from a table.
type Entry struct {
	Amount float64 // converted
	At     diag.Span
}

func (r *Reader) node(name string) int {
	const mostRemembered = 10_000
	n, seen := r.seen[name]
	if seen {
		return n
	}
	if r.seen == nil {
		r.seen = map[string]int{}
	}
	n = r.Node(name)
	if len(r.seen) < mostRemembered {
		r.seen[name] = n
		if n == NoNode {
			r.Undeclared = append(r.Undeclared, name)
		}
	}
	return n
}

func (r *Reader) open(f *input.File) (*table.Reader, error) {
	lines, err := f.Lines()
	if err != nil {
		return nil, err
	}
	t := table.NewReader(lines, r.Decimal)
	if len(t.Sample()) == 0 {
		return nil, cmp.Or[error](t.Err(), diag.Errorf("the file is empty").At(diag.Line(t.Name, 0)))
	}
	t.Decimal = cmp.Or(t.Decimal, decimalMark(t.Sample()))
	return t, nil
}

var belowOne = regexp.MustCompile(`^0[.,]\d+$`)

// decimalMark returns the mark that prices below 1 prove, or 0. Behind a currency
// sign, package table does not see them.
func decimalMark(sample []table.Row) (mark byte) {
	for _, row := range sample {
		for _, cell := range row.Cells {
			switch number := split(cell).number; {
			case !belowOne.MatchString(number):
			case mark != 0 && mark != number[1]:
				return 0
			default:
				mark = number[1]
			}
		}
	}
	return mark
}

// checkHeading doubts a column whose name speaks of other units than the scenario does.
func (r *Reader) checkHeading(name string, units Units, at diag.Span) {
	if unitsIn(name).contradicts(units) {
		r.Tally.Warnings.Warnf(at, "the heading %s names a unit that the scenario does not state for it",
			diag.Quote(name)).
			Hintf(`units are not taken from headings; state them after the column's name, as in "per GB" or "per 1000"`)
	}
}

// Column is a price that a table has for each node.
type Column struct {
	Kind  string // its role among the Options' Columns
	Units Units
}

// EachNode reads a table with a row for each node, and passes on each price that is not blank.
func (r *Reader) EachNode(f *input.File, prices []Column, use func(node, column int, e Entry) error) error {
	t, err := r.open(f)
	if err != nil {
		return err
	}
	r.Tally.Format = t.Format()
	node := &table.Column{Role: "node", Required: true, Usual: []string{
		"node nodeid nodename", "region regioncode regionid", "site location pop datacenter datacentre dc zone", "name",
	}}
	columns := []*table.Column{node}
	for _, price := range prices {
		columns = append(columns, &table.Column{Role: price.Kind, Required: true})
	}
	header, err := t.ReadHeader(columns, r.Columns)
	if err != nil {
		return err
	}
	header.Describe(columns, r.Tally)
	for at, price := range prices {
		r.checkHeading(header.Names[columns[1+at].Index], price.Units, t.Span())
	}
	return r.eachRow(t, header, func() error {
		n := r.node(string(t.Cell(node)))
		if n == NoNode {
			r.Tally.Skip(undeclared, 1, t.Span())
			return nil
		}
		for at, price := range prices {
			cell := t.Cell(columns[1+at])
			if table.IsBlank(cell) {
				continue
			}
			amount, err := r.parse(t.Dialect, string(cell), price.Units, t.Span())
			if err != nil {
				return r.badCell(t, columns[1+at], err)
			}
			if err := use(n, at, Entry{amount, t.Span()}); err != nil {
				return err
			}
		}
		return nil
	})
}

// eachRow passes over remarks below the table, such as the source of its prices.
func (r *Reader) eachRow(t *table.Reader, header *table.Header, use func() error) error {
	for t.Next() {
		r.Tally.Rows++
		err := t.CheckShape(header)
		switch {
		case header.Repeats(t.Cells) || strings.HasPrefix(string(t.Text), "#"):
			r.Tally.Skip("comment or repeated header", 1, t.Span())
			continue
		case err != nil && !r.namesANode(t.Strings()):
			r.Tally.Skip(undeclared, 1, t.Span())
			continue
		case err != nil:
			err = r.malformed("row", err)
		default:
			err = use()
		}
		if err != nil {
			return diag.From(err).At(t.Span())
		}
	}
	return t.Err()
}

func (r *Reader) namesANode(cells []string) bool {
	for _, cell := range cells {
		if r.Node(cell) != NoNode {
			return true
		}
	}
	return false
}

func (r *Reader) badCell(t *table.Reader, c *table.Column, err error) error {
	return r.malformed(c.Role, t.Place(err, t.Cell(c)))
}

// malformed ends the reading unless the scenario allows such rows: one wrong
// price, unlike one lost request, can change the answer.
func (r *Reader) malformed(part string, err error) error {
	if r.Tally.Allowed == nil {
		return err
	}
	return r.Tally.Malformed(part, err)
}
