package latency

import (
	"regexp"
	"slices"
	"strings"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/table"
)

// A long table that lacks one end of its pairs can pass for a table of another
// shape, in which a column's name, or its numbers, would become nodes.

// namesMeasure reports whether a name is that of a measurement, and so of no node.
func namesMeasure(name string) bool {
	f := table.NewHeader([]string{name}, nil).Fields[0]
	const measures = "latency rtt ping delay avg average mean median duration time timestamp ts date seq loss jitter"
	return f.Says(measures+" value") &&
		!f.Says("node site host from to src dst source target") || f.SaysOnly("ms min max p weight") && !f.SaysOnly("p")
}

var date = regexp.MustCompile(`^\d{4}-\d\d-\d\d`)

// LacksAnEnd reports whether one of a table's first two columns is a measurement,
// so that they cannot be a pair of nodes.
func LacksAnEnd(sample []table.Row) bool {
	first := slices.IndexFunc(sample, func(row table.Row) bool {
		return slices.ContainsFunc(row.Cells, table.IsNumber)
	})
	if first < 0 {
		return false
	}
	row := sample[first]
	if date.MatchString(row.Cell(0)) || date.MatchString(row.Cell(1)) {
		return true
	}
	if first == 0 {
		return false
	}
	names := withoutBlankEnd(sample[first-1].Cells)
	if len(names) < 2 || len(names) != len(withoutBlankEnd(row.Cells)) || beginsARow(names[1:], sample[first:]) {
		return false
	}
	return namesMeasure(names[1]) || namesMeasure(names[0]) && !isValue(row.Cell(1))
}

func beginsARow(names []string, rows []table.Row) bool {
	return slices.ContainsFunc(rows, func(row table.Row) bool {
		return slices.ContainsFunc(names, func(name string) bool {
			return name != "" && strings.EqualFold(name, row.Cells[0])
		})
	})
}

// checkEnds refuses a square table whose columns are not nodes.
func (l layout) checkEnds(sample []table.Row) *diag.Problem {
	rows := slices.DeleteFunc(slices.Clone(sample), func(row table.Row) bool { return row.Line < l.start })
	if !l.labelled || beginsARow(l.columns, rows) {
		return nil
	}
	if at := slices.IndexFunc(l.columns, namesMeasure); at >= 0 {
		return lacksAnEnd(diag.Quote(l.columns[at]) + " is not a node")
	}
	hasOneValue := len(rows) > 1 && !slices.ContainsFunc(rows, func(row table.Row) bool {
		return len(withoutBlankEnd(row.Cells)) > 2
	})
	labels := map[string]bool{}
	for _, row := range rows {
		labels[row.Cells[0]] = true
	}
	if hasOneValue && (l.columns == nil && len(rows[0].Cells) == 2 && rows[0].Cells[1] != "0" ||
		len(labels) < len(rows)) {
		return lacksAnEnd("each row has one node and one number")
	}
	return nil
}

func lacksAnEnd(evidence string) *diag.Problem {
	return diag.Errorf("the table lacks a from or a to column: %s", evidence).
		Hintf("a latency is between two nodes; add a column for the other end")
}
