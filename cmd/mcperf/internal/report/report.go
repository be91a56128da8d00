// Package report presents a study: as tables, as CSV, as an SVG chart, and as
// one HTML page that needs no script, no font and no network.
//
// Names come from users' files and logs. They reach the page only through
// html/template, a chart only through a canvas, and a CSV cell only through
// dsl.TextCell, so they stay text.
package report

import (
	_ "embed"
	"html/template"
	"io"
	"slices"

	"mcperf/cmd/internal/study"
)

var (
	//go:embed page.html
	pageText string
	//go:embed page.css
	styleText string

	pageTemplate = template.Must(template.New("page").Parse(pageText))
)

// page is what the template shows.
type page struct {
	*study.Comparison
	Deployment *study.Deployment // nil for a plain comparison
	Style      template.CSS

	Bounds           figure
	Heuristics       *figure // nil unless there are simulations at several targets
	Targets          []target
	Simulated        bool
	Terms            []swatch
	Footnotes        []string
	Assumptions, Key []fact
}

// A figure is one chart drawn twice. The style sheet shows the one that fits.
type figure struct{ Wide, Narrow template.HTML }

type target struct {
	*study.Level
	Classes, Heuristics      Table
	Breakdown, HeuristicBars figure
}

type swatch struct{ Name, Colour string }

// WriteHTML writes the report on a comparison. If that is phase two of a
// deployment, the sites come first; otherwise d is nil.
func WriteHTML(w io.Writer, c *study.Comparison, d *study.Deployment) error {
	p := page{
		Comparison: c, Deployment: d, Style: template.CSS(styleText),
		Bounds: drawn(boundsChart(c), wide), Simulated: len(c.Levels[0].Simulations) > 0,
		Footnotes: Footnotes(c), Assumptions: assumptions(c),
	}
	if p.Simulated && len(c.Levels) > 1 {
		p.Heuristics = new(drawn(heuristicsChart(c), wide))
	}
	width := float64(panel)
	if len(c.Levels) == 1 {
		width = wide
	}
	var barCharts []barChart
	for _, level := range c.Levels {
		breakdown, heuristics := breakdownBars(level), heuristicBars(level)
		barCharts = append(barCharts, breakdown, heuristics)
		p.Targets = append(p.Targets, target{level, ClassTable(level), HeuristicTable(level), drawn(breakdown, width), drawn(heuristics, width)})
	}
	p.Terms = termsInUse(barCharts)
	for _, class := range c.Classes {
		p.Key = append(p.Key, fact{class.Name, describeClass(class)})
	}
	return pageTemplate.Execute(w, p)
}

func drawn(c chart, width float64) figure {
	return figure{template.HTML(c.draw(width)), template.HTML(c.draw(narrow))}
}

func termsInUse(charts []barChart) []swatch {
	var used []swatch
	for _, chart := range charts {
		for _, b := range chart.bars {
			for _, p := range b.parts {
				if s := (swatch{p.name, p.colour}); p.value > 0 && !slices.Contains(used, s) {
					used = append(used, s)
				}
			}
		}
	}
	return used
}
