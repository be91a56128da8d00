package dsl

import (
	"encoding/csv"
	"io"
	"math"
	"os"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/limit"
	"mcperf/dsl/internal/table"
	"mcperf/dsl/scenario"
)

// TextCell guards a CSV cell against being read as a formula: it puts an
// apostrophe before a name that begins with =, +, - or @. So that LoadPlacement
// can undo it exactly, it does the same where apostrophes come before those.
func TextCell(name string) string {
	if rest := strings.TrimLeft(name, "'"); rest != "" && strings.IndexByte("=+-@\t\r", rest[0]) >= 0 {
		return "'" + name
	}
	return name
}

// WritePlacement writes rows as CSV under the header node,object,first,last.
func WritePlacement(w io.Writer, s *scenario.Scenario, rows []scenario.Holding) error {
	out := csv.NewWriter(w)
	out.Write([]string{"node", "object", "first", "last"}) // Error reports a failure
	for _, row := range rows {
		out.Write([]string{TextCell(s.Nodes[row.Node].Name), TextCell(s.Objects[row.Object].Name), strconv.Itoa(row.First), strconv.Itoa(row.Last)})
	}
	out.Flush()
	return out.Error()
}

// LoadPlacement reads a placement file, or standard input for "-". The error is
// a Diagnostics. Whether the nodes may hold what the rows say, and whether the
// intervals exist, is for a verifier to judge.
func LoadPlacement(path string, s *scenario.Scenario) ([]scenario.Holding, error) {
	f, err := open(path, os.Stdin)
	if err != nil {
		return nil, failure("", err)
	}
	defer f.Close()
	return readPlacement(f, s)
}

func readPlacement(f *input.File, s *scenario.Scenario) ([]scenario.Holding, error) {
	lines, err := f.Lines()
	if err != nil {
		return nil, failure(f.Name, err)
	}
	r := &placementReader{Reader: table.NewReader(lines, 0)}
	for _, node := range s.Nodes {
		r.nodes.add(node.Name)
	}
	for _, object := range s.Objects {
		r.objects.add(object.Name)
	}
	node, object := &table.Column{Role: "node", Usual: []string{"node"}}, &table.Column{Role: "object", Usual: []string{"object"}}
	first, last := &table.Column{Role: "first", Usual: []string{"first"}}, &table.Column{Role: "last", Usual: []string{"last"}}
	columns := []*table.Column{node, object, first, last}
	for _, c := range columns {
		c.Required = true
	}
	header, err := r.ReadHeader(columns, nil)
	if err != nil {
		return nil, failure(f.Name, diag.From(err).Hintf("a placement begins with the header node,object,first,last"))
	}
	var rows []scenario.Holding
	for len(r.problems) <= limit.Problems && r.Next() {
		if err := r.CheckShape(header); err != nil {
			r.problems.Add(r.Span(), err)
		} else if !header.Repeats(r.Cells) {
			before := len(r.problems)
			row := scenario.Holding{Node: r.find(&r.nodes, node), Object: r.find(&r.objects, object), First: r.interval(first), Last: r.interval(last)}
			if rows = append(rows, row); row.Last < row.First && len(r.problems) == before {
				r.fail(diag.Errorf("the last interval, %d, is before the first, %d", row.Last, row.First).Hintf("swap them"), last)
			}
		}
	}
	if err := r.Err(); err != nil {
		r.problems.Add(r.Span(), err)
	}
	if r.problems != nil {
		return nil, newDiagnostics(r.problems, nil)
	}
	return rows, nil
}

type placementReader struct {
	*table.Reader
	nodes, objects nameIndex
	problems       diag.List
}

// nameIndex finds a name by its guarded cell, or else by a cell that another
// program wrote unguarded.
type nameIndex struct {
	names  []string
	byCell map[string]int
}

func (x *nameIndex) add(name string) {
	if x.byCell == nil {
		x.byCell = map[string]int{}
	}
	if _, taken := x.byCell[name]; !taken {
		x.byCell[name] = len(x.names)
	}
	x.byCell[TextCell(name)] = len(x.names)
	x.names = append(x.names, name)
}

func (r *placementReader) fail(err error, c *table.Column) {
	r.problems.Add(r.Span(), r.Place(err, r.Cell(c)))
}

func (r *placementReader) find(x *nameIndex, c *table.Column) int {
	at, ok := x.byCell[string(norm.NFC.Bytes(r.Cell(c)))]
	if !ok {
		r.fail(diag.Unknown(c.Role, string(r.Cell(c)), x.names), c)
	}
	return at
}

func (r *placementReader) interval(c *table.Column) int {
	interval, err := r.Whole(r.Cell(c))
	if err == nil && interval > math.MaxInt32 {
		err = diag.Errorf("%d is too large for an interval", interval)
	}
	if err != nil {
		r.fail(diag.From(err).Hintf("intervals are whole numbers that count from 0"), c)
	}
	return int(interval)
}
