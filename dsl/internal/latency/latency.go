// Package latency reads measured latencies from a square table, a long table of
// pairs, or JSON. The kind of file is told from its content.
package latency

import (
	"bytes"
	"cmp"
	"fmt"
	"time"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/limit"
	"mcperf/dsl/internal/network"
	"mcperf/dsl/internal/table"
)

// Options are what a scenario may say about a file of latencies.
type Options struct {
	table.Options
	Unit  time.Duration // of bare numbers; 0 leaves it to the file
	Names []string      // of the nodes of a square table that has none
}

// Implied returns the unit of a bare number, given the one that the file states.
func (o Options) Implied(stated time.Duration) time.Duration {
	return cmp.Or(o.Unit, stated, time.Millisecond)
}

// reader gathers the measurements of one file.
type reader struct {
	Options
	graph network.Graph
	tally *input.Tally

	lost      int // pings, in a square table
	zeros     int
	firstZero *diag.Problem
}

// Read returns a graph with one edge for each measured pair and direction.
func Read(f *input.File, o Options, tally *input.Tally) (*network.Graph, error) {
	r := &reader{Options: o, tally: tally}
	if err := r.read(f); err != nil {
		return nil, err
	}
	if len(r.graph.Edges) == 0 {
		return nil, cmp.Or[error](tally.Finish(), diag.Errorf("the file has no latencies").At(diag.Line(f.Name, 0)))
	}
	if r.zeros > 0 {
		r.firstZero.Message += fmt.Sprintf(" (%s in all)", diag.Count(r.zeros, "such value"))
	}
	if r.lost > 0 {
		tally.Notef("%s taken as not measured", diag.Count(r.lost, "lost ping"))
	}
	values := len(r.graph.Edges)
	r.graph.Edges = network.Medians(r.graph.Edges)
	note := diag.Count(len(r.graph.Nodes), "node") + ", " + diag.Count(len(r.graph.Edges), "measured pair")
	if values > len(r.graph.Edges) {
		note += fmt.Sprintf(" from %s; a repeated pair takes its median", diag.Count(values, "value"))
	}
	tally.Notef("%s", note)
	return &r.graph, nil
}

func (r *reader) read(f *input.File) error {
	head, err := f.TextHead()
	if err != nil {
		return err
	}
	head = input.Unwrapped(head)
	if format := input.GraphFormat(head); format != "" {
		return diag.Errorf("the file is in the %s format, which has links and not measured latencies", format).
			Hintf("read it with: topology from").At(diag.Line(f.Name, 0))
	}
	if isJSON(head) {
		text, err := f.Text(limit.DocumentBytes)
		if err != nil {
			return err
		}
		return r.readJSON(f.Name, input.Unwrapped(text))
	}
	if err := input.TextAboveJSON(f.Name, head); err != nil {
		return err
	}
	lines, err := f.Lines()
	if err != nil {
		return err
	}
	return r.readTable(table.NewReader(lines, r.Decimal))
}

func isJSON(text []byte) bool {
	inner := bytes.TrimLeft(text, "{[ \t\n")
	opened := len(bytes.TrimSpace(text[:len(text)-len(inner)])) > 0
	return opened && (len(inner) == 0 || bytes.IndexByte([]byte(`"}]-0123456789nN`), inner[0]) >= 0)
}

// isUnmeasured reports whether a square table's cell is blank or a lost ping.
func (r *reader) isUnmeasured(cell []byte) bool {
	if table.IsLost(cell) {
		r.lost++
		return true
	}
	return table.IsBlank(cell)
}

// skipUnmeasured accounts for a pair's row that has no latency.
func (r *reader) skipUnmeasured(lost bool, at diag.Span) {
	if lost {
		r.tally.Skip("lost ping", 1, at)
	} else {
		r.tally.Skip("no value", 1, at)
	}
}

// add records a measurement.
func (r *reader) add(from, to int32, ms float64, at diag.Span) {
	if ms > 0 || from == to {
		r.graph.Edges = append(r.graph.Edges, network.Edge{From: from, To: to, Latency: ms})
		return
	}
	r.zeros++
	if r.zeros == 1 {
		r.firstZero = r.tally.Warnings.Warnf(at, "the zero from %s to %s is taken as not measured",
			diag.Quote(r.graph.Nodes[from]), diag.Quote(r.graph.Nodes[to])).
			Hintf("if it is real, say so in a latency statement")
	}
}

// addNamed records a measurement, or only its nodes if it is blank.
func (r *reader) addNamed(from, to string, ms float64, blank bool, at diag.Span) error {
	a, errFrom := r.graph.Node(from)
	b, errTo := r.graph.Node(to)
	if err := cmp.Or(errFrom, errTo); err != nil {
		return diag.From(err).At(at)
	}
	if len(r.graph.Edges) == limit.Latencies {
		return diag.Errorf("there are more than the limit of %s", diag.Count(limit.Latencies, "value")).
			Hintf("keep one for each pair").At(at)
	}
	if !blank {
		r.add(a, b, ms, at)
	}
	return nil
}
