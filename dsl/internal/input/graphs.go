package input

import (
	"regexp"
	"strings"
)

// The formats of graphs that a reader treats in a way of their own.
const (
	GraphML    = "GraphML"
	GML        = "GML"
	DOT        = "DOT"
	SNDlib     = "SNDlib"
	SNDlibXML  = "SNDlib XML"
	Rocketfuel = "Rocketfuel"
)

// EdgeList is the format of a graph that shows no other.
const EdgeList = "edge list"

// graphFormats tells each by its start, once that has been seen to have the word.
var graphFormats = []struct {
	name, word string
	start      *regexp.Regexp
}{
	{GraphML, "<graphml", regexp.MustCompile(`^\s*<`)},
	{SNDlibXML, "<networkstructure", regexp.MustCompile(`^\s*<`)},
	{"GEXF", "<gexf", regexp.MustCompile(`^\s*<`)},
	{DOT, "graph", regexp.MustCompile(`^(?:\s|//.*|#.*|/\*(?s:.*?)\*/)*` +
		`(?:strict\s+)?(?:di)?graph(?:\s+[^\s"{\[]+|\s*"[^"]*")?\s*\{`)},
	{GML, "graph", regexp.MustCompile(`(?m)^\s*graph\s*\[`)},
	{SNDlib, "sndlib", regexp.MustCompile(`^\s*\?sndlib`)},
	{SNDlib, "nodes", regexp.MustCompile(`(?m)^\s*nodes\s*\(\s*$`)},
	{Rocketfuel, "->", regexp.MustCompile(`(?m)^\s*-?\d+\s+@\S+\s.*->`)},
	{"Pajek", "*vertices", regexp.MustCompile(`(?m)^\s*\*vertices\s`)},
	{"Matrix Market", "%%matrixmarket", regexp.MustCompile(`^\s*%%`)},
	{"DIMACS", "p ", regexp.MustCompile(`(?m)^p (?:sp|edge|max|min) +\d+ +\d+\s*$`)},
	{"BRITE", "topology:", regexp.MustCompile(`^\s*topology: *\( *\d+ nodes`)},
	{"LEDA", "leda.graph", regexp.MustCompile(`(?m)^leda\.graph\s*$`)},
	{"REPETITA", "nodes ", regexp.MustCompile(`^\s*nodes \d+\s+label `)},
	{"Mermaid", "", regexp.MustCompile(`^\s*(?:graph|flowchart) +(?:t[bd]|bt|lr|rl);?\s*\n`)},
	{"Trivial Graph", "\n#", regexp.MustCompile(`^[01](?: .*)?\n[12](?: .*)?\n(?:\d+(?: .*)?\n)*#\s*\n\d+ \d+`)},
	{"Inet", "", regexp.MustCompile(`^\d+ \d+\s*\n0(?:[ \t]\d+){2}\s*\n1(?:[ \t]\d+){2}\s*\n2(?:[ \t]\d+){2}\s*\n`)},
	{"CAIDA ITDK", "link l", regexp.MustCompile(`(?m)^link l\d+:\s+n\d`)},
	{"CAIDA AS links", "", regexp.MustCompile(`^(?:\s|#.*|[tm][ \t]\d.*)*` +
		`(?:[di][ \t]\d[\d_,.]*[ \t]\d.*\s*){2,}(?:[di][^\n]*)?$`)},
	{"CAIDA AS relationships", "|-1", regexp.MustCompile(`^(?:#.*\n)+\d+\|\d+\|(?:-1|0)[|\s]`)},
}

// GraphFormat names the format of a graph file by the start of its text, so that no
// reader takes it for a table. It returns "" for all else.
func GraphFormat(text []byte) string {
	const startBytes = 16 << 10 // room for a long comment
	start := strings.ToLower(string(text[:min(len(text), startBytes)]))
	for _, format := range graphFormats {
		if strings.Contains(start, format.word) && format.start.MatchString(start) {
			return format.name
		}
	}
	return ""
}
