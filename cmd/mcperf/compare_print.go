package main

import (
	"fmt"
	"slices"
	"strings"

	"mcperf/cmd/internal/advice"
	"mcperf/cmd/mcperf/internal/report"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/study"
)

func (c *console) showStudyProgress(p study.Progress) {
	c.showStatus(fmt.Sprintf("%d of %d done  %s", p.Done, p.Total, strings.Join(p.Running, ", ")))
}

func printComparison(out *stream, comparison *advice.Comparison) {
	for at, level := range comparison.Levels {
		if at > 0 {
			out.printf("\n")
		}
		out.printf("%s\n", out.paint(bold, comparison.Scenario.Name+": "+level.Goals()))
		printTable(out, report.ClassTable(level))
		printTable(out, report.HeuristicTable(level))
		printParagraphs(out, strings.Join(level.Advice.Text, " "))
		if sim := level.Deployable(); sim != nil {
			printTable(out, report.SiteTable(*sim))
		}
	}
	if len(comparison.Levels) > 1 {
		printHeading(out, "Recommendation")
		out.paragraph(comparison.Summary())
	}
	withExamples := slices.DeleteFunc(comparison.Recommended(), func(c scenario.Class) bool { return advice.ExamplesOf(c) == "" })
	for at, class := range withExamples {
		if at == 0 {
			printHeading(out, "Heuristics to try")
		}
		out.printf("  %s\n", class.Name)
		out.indented("    ", advice.ExamplesOf(class))
	}
	printParagraphs(out, report.Footnotes(comparison)...)
	printParagraphs(out, comparison.Notes()...)
}

func printTable(out *stream, table report.Table) {
	if len(table.Rows) == 0 {
		return
	}
	rows := [][]string{table.Header}
	for _, row := range table.Rows {
		rows = append(rows, row.Cells)
	}
	out.printf("\n")
	out.table("  "+table.Layout, rows)
}

// printParagraphs prints the texts, if there are any, after a blank line.
func printParagraphs(out *stream, texts ...string) {
	if len(texts) > 0 {
		out.printf("\n")
	}
	for _, text := range texts {
		out.paragraph(text)
	}
}
