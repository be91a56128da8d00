// Package network holds latencies between named nodes, and completes them into
// the matrix that the model needs.
package network

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/limit"
)

// Edge is a latency in milliseconds between two nodes.
type Edge struct {
	From, To int32
	Latency  float64
}

// Graph is named nodes and edges among them: links, or measured latencies.
type Graph struct {
	Nodes []string
	Edges []Edge
	index map[string]int32
}

// Node returns the number of the named node, which it adds if it is new.
func (g *Graph) Node(name string) (int32, error) {
	if n, ok := g.index[name]; ok {
		return n, nil
	}
	if tidy := Tidy(name); tidy != name {
		return g.Node(tidy)
	}
	if name == "" {
		return 0, diag.Errorf("a node has no name")
	}
	if len(g.Nodes) == limit.Nodes {
		return 0, TooManyNodes()
	}
	if g.index == nil {
		g.index = map[string]int32{}
	}
	g.index[name] = int32(len(g.Nodes))
	g.Nodes = append(g.Nodes, name)
	return g.index[name], nil
}

// Find returns the number of a node that the graph has.
func (g *Graph) Find(name string) (int, bool) {
	n, ok := g.index[Tidy(name)]
	return int(n), ok
}

// Tidy returns a node's name on one line, with single plain spaces.
func Tidy(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool { return input.IsSpace(r) || unicode.IsControl(r) })
	return norm.NFC.String(strings.Join(words, " "))
}

// TooManyNodes is the error at the limit on nodes.
func TooManyNodes() error {
	return diag.Errorf("there are more than the limit of %s", diag.Count(limit.Nodes, "node")).
		Hintf("merge nearby sites into one node")
}

// TooManyLinks is the error at the limit on links.
func TooManyLinks() *diag.Problem {
	return diag.Errorf("there are more than the limit of %s", diag.Count(limit.Links, "link")).
		Hintf("give a full mesh as a table of latencies")
}

// Medians merges the edges that have the same ends in the same order into one
// with their median latency. It reorders and overwrites its argument.
func Medians(edges []Edge) []Edge {
	slices.SortFunc(edges, func(a, b Edge) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), cmp.Compare(a.Latency, b.Latency))
	})
	merged := edges[:0]
	for len(edges) > 0 {
		e, n := edges[0], 1
		for n < len(edges) && edges[n].From == e.From && edges[n].To == e.To {
			n++
		}
		e.Latency = (edges[(n-1)/2].Latency + edges[n/2].Latency) / 2
		merged, edges = append(merged, e), edges[n:]
	}
	return merged
}
