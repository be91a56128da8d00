package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"mcperf/cmd/internal/advice"
	"mcperf/cmd/internal/words"
	"mcperf/dsl"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/study"
)

// chartedSites is as many as can be taken in at a glance. The table has them all.
const chartedSites = 24

// siteCharts show how each site fares under a policy.
type siteCharts struct {
	QoS, Cost, Held figure
	Omitted         int // sites, those that cost least
}

func newSiteCharts(level *advice.Level, sim advice.Simulation) siteCharts {
	sites := slices.Clone(sim.Sites)
	if len(sites) > chartedSites {
		slices.SortStableFunc(sites, func(a, b study.Site) int { return cmp.Compare(b.Cost, a.Cost) })
		sites = sites[:chartedSites]
	}
	charts := siteCharts{Cost: drawn(costBars(level.Scenario, sites), panel), Omitted: len(sim.Sites) - len(sites)}
	if level.Scenario.HasGoal(scenario.QoS) {
		charts.QoS = drawn(qosBars(level.Scenario, sites), panel)
	}
	servers := slices.DeleteFunc(sites, func(site study.Site) bool { return len(site.Held) == 0 })
	if len(servers) > 0 {
		s := level.Scenario
		charts.Held = drawn(heldChart{servers, time.Duration(s.Intervals) * s.Interval}, wide)
	}
	return charts
}

func qosBars(s *scenario.Scenario, sites []study.Site) barChart {
	bars := barChart{title: "Reads in time", full: 100}
	for _, site := range sites {
		b := bar{name: site.Node, remark: "no reads that a goal counts", mark: siteTarget(s, site.Node)}
		if site.QoS != nil {
			b.figure, b.parts = words.AtLeast(*site.QoS), []part{{"in time", *site.QoS, accent}}
		}
		if b.mark != nil {
			bars.title = "Reads in time; the tick is the target"
		}
		bars.bars = append(bars.bars, b)
	}
	return bars
}

// siteTarget returns the target for all of a site's reads at its lowest threshold, if it has one.
func siteTarget(s *scenario.Scenario, name string) *float64 {
	n := slices.IndexFunc(s.Nodes, func(node scenario.Node) bool { return node.Name == name })
	var strictest *scenario.Goal
	for at, g := range s.Goals {
		counts := g.Metric == scenario.QoS && (g.Nodes == nil || slices.Contains(g.Nodes, n))
		if counts && (strictest == nil || g.Within < strictest.Within) {
			strictest = &s.Goals[at]
		}
	}
	if strictest == nil || !strictest.PerNode || strictest.Objects != nil {
		return nil
	}
	return &strictest.Target
}

func costBars(s *scenario.Scenario, sites []study.Site) barChart {
	bars, rate, largest := barChart{title: "Cost of its copies and its users' reads"}, 1.0, 0.0
	if s.Prices.Currency != "" {
		bars.title, rate = "Its copies and reads, in "+s.Prices.Currency+" a month", words.PerMonth(s)
	}
	for _, site := range sites {
		largest = max(largest, site.Cost*rate)
	}
	for _, site := range sites {
		cost := site.Cost * rate
		bars.bars = append(bars.bars,
			bar{name: site.Node, figure: words.AmountLike(cost, largest), parts: []part{{"cost", cost, neutral}}})
	}
	return bars
}

// A heldChart has a strip for each server, all to one scale.
type heldChart struct {
	servers []study.Site
	span    time.Duration
}

func (chart heldChart) draw(width float64) string {
	const margin, height, pitch, title = 12, 34, 62, "What each server holds over time"
	room, most := width-2*margin, 0.0
	for _, site := range chart.servers {
		most = max(most, slices.Max(site.Held))
	}
	var c canvas
	c.text(margin, 22, room, strong, title)
	y := 50.0
	for _, site := range chart.servers {
		peak, base := "at most "+words.Capacity(site.Peak, site.PeakUnit), y+6+height
		c.text(margin, y, room-textWidth(peak)-8, plain, site.Node)
		c.text(width-margin, y, room, quiet+flushEnd, peak)
		var outline strings.Builder
		for at, held := range site.Held {
			fmt.Fprintf(&outline, "V%.1fH%.1f", base-height*held/cmp.Or(most, 1),
				margin+room*float64(at+1)/float64(len(site.Held)))
		}
		c.addf(`<path d="M%d %.1f%sV%.1fz" fill="%s" fill-opacity=".75"/>`, margin, base, &outline, base, accent)
		c.line(margin, base, width-margin, base, muted, 1)
		y += pitch
	}
	c.text(margin, y-4, room/3, quiet, "start")
	c.text(width/2, y-4, room/3, quiet+centred, dsl.FormatDuration(chart.span/2))
	c.text(width-margin, y-4, room/3, quiet+flushEnd, dsl.FormatDuration(chart.span))
	return c.finish(width, y+8, title)
}
