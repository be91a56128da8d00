package roundtrip

import (
	"strings"
	"testing"
	"time"

	"mcperf/dsl/scenario"
)

func TestValidity(t *testing.T) {
	type access struct {
		node   uint16
		minute time.Duration
	}
	local := scenario.Class{Period: scenario.EveryAccess, Knowledge: scenario.Sphere{Reach: scenario.Local}}
	global := scenario.Class{Period: scenario.EveryAccess}
	staggered := []access{{0, 0}, {1, 10}, {0, 130}, {1, 175}}
	for _, test := range []struct {
		name       string
		class      scenario.Class
		accesses   []access
		traced     bool
		indicative bool
		interval   time.Duration
		reason     string
	}{
		{name: "no period", reason: "at most once in 2h"},
		{name: "twice the interval", class: scenario.Class{Period: 2 * time.Hour}, reason: "at most half"},
		{name: "short period", class: scenario.Class{Period: 90 * time.Minute}, indicative: true,
			interval: 45 * time.Minute, reason: "at most 45min, not 1h"},
		{"local spheres are quiet", local, staggered, true, false, 0, "no server knows of two"},
		{"a global sphere sees both", global, staggered, true, true, 10 * time.Minute, "at most 10min"},
		{"via counts at its gateway", local, []access{{0, 0}, {2, 5}}, true, true, 5 * time.Minute, "at most 5min"},
		{"same instant", global, []access{{0, 3}, {1, 3}}, true, true, 0, "no interval is short enough"},
		{"counts give a ceiling", local, []access{{0, 0}, {0, 1}, {0, 2}, {0, 3}}, false, true, 0, "under 20min"},
		{"counts in neighbouring intervals", local, []access{{0, 0}, {0, 119}}, false, true, 0, "neighbouring"},
		{"counts far apart", local, staggered, false, false, 0, "no server knows of two"},
	} {
		t.Run(test.name, func(t *testing.T) {
			s := &scenario.Scenario{
				Nodes:   []scenario.Node{{}, {}, {Role: scenario.Via, Through: 0}},
				Latency: [][]float64{{0, 1, 1}, {1, 0, 1}, {1, 1, 0}},
				Objects: make([]scenario.Object, len(test.accesses)), Intervals: 3, Interval: time.Hour,
			}
			for k, a := range test.accesses {
				s.Demand = append(s.Demand, scenario.Cell{
					Object: int32(k), Node: int32(a.node), Interval: int32(a.minute / 60), Reads: 1,
				})
				if test.traced {
					s.Requests = append(s.Requests, scenario.Request{
						Time: a.minute * time.Minute, Object: int32(k), Node: a.node,
					})
				}
			}
			got := ValidityOf(s, test.class)
			if got.Indicative != test.indicative || got.Interval != test.interval ||
				!strings.Contains(got.Reason, test.reason) {
				t.Errorf("got %+v", got)
			}
		})
	}
}
