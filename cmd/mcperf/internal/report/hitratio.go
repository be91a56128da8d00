package report

import (
	"fmt"

	"mcperf/cmd/internal/words"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/study"
)

func hitRatioChart(h *study.HitRatios) lineChart {
	lines := lineChart{
		title: fmt.Sprintf("Reads served within %gms", h.Within), xTitle: "room at each server", unit: percentSign,
	}
	for _, size := range h.Sizes {
		label := words.Capacity(size.Size/1e9, "GB")
		if size.Unit == scenario.DiskObjects {
			label, lines.xTitle = words.Amount(size.Size), "objects at each server"
		}
		lines.targets = append(lines.targets, label)
	}
	lines.series = []series{{name: "best possible", values: h.Best, pen: penOf(0), dashed: true, bold: true}}
	for at, curve := range h.Policies {
		s := series{name: curve.Policy, pen: penOf(1 + at)}
		for _, percent := range curve.Percents {
			s.values = append(s.values, &percent)
		}
		lines.series = append(lines.series, s)
	}
	return lines
}
