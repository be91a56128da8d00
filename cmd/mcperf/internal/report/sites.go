package report

import (
	"slices"

	"mcperf/cmd/internal/advice"
	"mcperf/cmd/internal/words"
)

// SiteTable has a row for each site of a simulation: its setting, and how it fared.
func SiteTable(sim advice.Simulation) Table {
	t := Table{Header: []string{"site", "hits", "misses", "in time", "most held", "cost"}, Layout: "lrrrrr"}
	var largest float64
	var knob string
	for _, site := range sim.Sites {
		largest = max(largest, site.Cost)
		if setting, found := sim.Settings[site.Node]; found {
			knob = advice.Setting(setting).Knob()
		}
	}
	if knob != "" {
		t.Header, t.Layout = slices.Insert(t.Header, 1, knob), t.Layout+"r"
	}
	for _, site := range sim.Sites {
		cells := []string{
			site.Node, words.Amount(float64(site.Hits)), words.Amount(float64(site.Misses)), show(site.QoS, words.AtLeast),
			words.Capacity(site.Peak, site.PeakUnit), words.AmountLike(site.Cost, largest),
		}
		if knob != "" {
			cells = slices.Insert(cells, 1, advice.Setting(sim.Settings[site.Node]).Level())
		}
		t.Rows = append(t.Rows, Row{Cells: cells})
	}
	return t
}
