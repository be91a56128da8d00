// Package report presents a study: as tables, as CSV, as an SVG chart, and as
// one HTML page that needs no script, no font and no network.
//
// Names come from users' files and logs. They reach the page only through
// html/template, a chart only through a canvas, and a CSV cell only through
// dsl.TextCell, so they stay text.
package report

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"slices"

	"mcperf/cmd/internal/advice"
	"mcperf/cmd/internal/words"
)

var (
	//go:embed page.html
	pageText string
	//go:embed page.css
	styleText string

	pageTemplate = template.Must(template.New("page").Funcs(template.FuncMap{
		"amount": func(x *float64) string { return show(x, words.Amount) },
		"share":  func(x *float64) string { return show(x, wholePercent) },
		"list":   words.List,
	}).Parse(pageText))
)

// page is what the template shows.
type page struct {
	*advice.Comparison
	Deployment *advice.Deployment // nil for a plain comparison
	Style      template.CSS

	Swept      string // what the targets measure; empty if there is only one
	Simulated  bool
	Choices    []choice
	Bounds     figure
	Heuristics figure
	Targets    []target
	Terms      []swatch
	Footnotes  []string

	Assumptions, Glossary []fact
}

// A figure is one chart drawn twice. The style sheet shows the one that fits.
type figure struct{ Wide, Narrow template.HTML }

// A target is the part of the page about one level.
type target struct {
	*advice.Level
	Choice              *advice.Entry // the first; nil if there is none
	Deployable          *advice.Simulation
	Panels              []figure
	Classes, Heuristics Table
	Sites               Table // of the heuristic to run
}

// A choice introduces a recommended class.
type choice struct{ Name, Meaning, Examples string }

type swatch struct{ Name, Colour string }

// WriteHTML writes the report on a comparison. If that is phase two of a
// deployment, the sites come first; otherwise d is nil.
func WriteHTML(w io.Writer, c *advice.Comparison, d *advice.Deployment) error {
	p := page{
		Comparison: c, Deployment: d, Style: template.CSS(styleText), Simulated: len(c.Levels[0].Simulations) > 0,
		Bounds: drawn(boundsChart(c), wide), Heuristics: drawn(heuristicsChart(c), wide),
		Footnotes: Footnotes(c), Assumptions: assumptions(c),
	}
	if len(c.Levels) > 1 {
		p.Swept = sweptQuantity(c)
	}
	var barCharts []barChart
	for _, level := range c.Levels {
		breakdown, heuristics := breakdownBars(level), heuristicBars(level)
		barCharts = append(barCharts, breakdown, heuristics)
		t := newTarget(level)
		if t.Panels = []figure{drawn(breakdown, wide)}; p.Simulated && p.Swept != "" {
			t.Panels = []figure{drawn(breakdown, panel), drawn(heuristics, panel)}
		}
		p.Targets = append(p.Targets, t)
	}
	p.Terms = termsInUse(barCharts)
	for _, class := range c.Recommended() {
		p.Choices = append(p.Choices, choice{class.Name, advice.Describe(class), advice.ExamplesOf(class)})
	}
	for _, class := range c.Classes {
		p.Glossary = append(p.Glossary, fact{class.Name, advice.Describe(class)})
	}
	return pageTemplate.Execute(w, p)
}

func newTarget(level *advice.Level) target {
	t := target{Level: level, Classes: ClassTable(level), Heuristics: HeuristicTable(level), Deployable: level.Deployable()}
	if classes := level.Advice.Classes; len(classes) > 0 {
		first, _ := level.Entry(classes[0])
		t.Choice = &first
	}
	if t.Deployable != nil {
		t.Sites = SiteTable(*t.Deployable)
	}
	return t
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

func wholePercent(fraction float64) string { return fmt.Sprintf("%.0f%%", 100*fraction) }
