package dsl

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"mcperf/dsl/scenario"
)

func TestPricesBecomeHoursAndGigabytes(t *testing.T) {
	s, _ := files{"s.mcperf": withWorkload(`intervals 1 of 1h; object x size 1.5 KiB; read paris x 1`) + `
		cost { storage 7.3 per TB per month; create 2 per MB; update 1e-3; open 10_000; penalty 5 per s over 0.15s }
		system { node paris { storage 1 per minute per GiB; open 0 } }`}.load(t)
	p := s.Prices
	same(t, "general", []float64{p.Storage.Amount, p.Create.Amount, p.Update.Amount, p.Open.Amount, p.Penalty.Amount,
		p.LateAfter}, []float64{1e-5, 2000, 0.001, 10000, 0.005, 150})
	same(t, "sized", []bool{p.Storage.PerGB, p.Create.PerGB, p.Update.PerGB}, []bool{true, true, false})
	same(t, "own", []float64{s.Nodes[1].Storage, s.Nodes[1].Create, s.Nodes[1].Open},
		[]float64{60 * 1e9 / (1 << 30), 2000, 0})
	same(t, "size", s.Objects[0].Size, 1536)
}

func TestPricesAreThePapersOnlyWithNoCostBlock(t *testing.T) {
	for block, want := range map[string][]float64{"": {1, 1}, "cost {}": {0, 0}, "cost { create 3 }": {0, 3}} {
		s, _ := files{"s.mcperf": withSystem("node a") + block}.load(t)
		same(t, block, []float64{s.Nodes[0].Storage, s.Nodes[0].Create}, want)
	}
}

func TestMeasuredLatenciesOutrankPaths(t *testing.T) {
	s, report := files{
		"rtt.csv": "from,to,ms\na,d,7\nd,a,8\n",
		"s.mcperf": withSystem(`link a b 0.1ms; link b c 200us; link a b 9ms; latency b d 500ms; latency a d 6ms; ` +
			`latency c c 2ms
			node a, b, c, d, e; latencies from "rtt.csv"`),
	}.load(t)
	inf := math.Inf(1)
	same(t, "matrix", s.Latency, [][]float64{
		{0, 0.1, 0.3, 6, inf}, {0.1, 0, 0.2, 500, inf}, {0.3, 0.2, 2, inf, inf}, {8, 500, inf, 0, inf},
		{inf, inf, inf, inf, 0},
	})
	if s.Latency[0][2] > 0.3 {
		t.Errorf("0.1ms and 0.2ms make %v", s.Latency[0][2])
	}
	same(t, "unreachable", report.Unreachable, []string{"e"})
}

func TestNoWordIsReserved(t *testing.T) {
	s, _ := files{"s.mcperf": `
		system { node origin origin; node via, node, system, ms; node client via via
			link origin via 1 ms; group group = node, ms }
		workload { intervals 2 of 1h; object size size 1B; read node per 1 per interval; write ms size 0 3 }
		goal { qos 5% within 1ms for nodes group, via for objects per per object }
		class class { like like }; class like { like local-caching; proactive; period 2h; capacity none }`}.load(t)
	same(t, "through", s.Nodes[s.Gateway(5)].Name, "via")
	same(t, "demand", demandOf(s),
		map[place][2]int64{{"node", 0, "per"}: {1, 0}, {"node", 1, "per"}: {1, 0}, {"ms", 1, "size"}: {0, 3}})
	same(t, "goal", []any{s.Goals[0].Nodes, s.Goals[0].Objects, s.Goals[0].PerNode},
		[]any{[]int{1, 2, 4}, []int{1}, false})
	local := scenario.Sphere{Reach: scenario.Local}
	same(t, "class", s.Classes[0], scenario.Class{Name: "class", Routing: local, Knowledge: local, History: 1,
		Period: 2 * time.Hour, Pos: s.Classes[0].Pos})
}

func TestIncludesAreReadOnceAndKeepTheirOwnFolder(t *testing.T) {
	s, _ := files{
		"s.mcperf":       withWorkload("intervals 1 of 1h") + `include "parts/a.mcperf"; include "parts\b.mcperf"`,
		"parts/a.mcperf": `include "b.mcperf"`,
		"parts/b.mcperf": `workload { counts from "c.csv" }`,
		"parts/c.csv":    "node,interval,object,reads\nparis,0,x,3\n",
	}.load(t)
	same(t, "demand", demandOf(s), map[place][2]int64{{"paris", 0, "x"}: {3, 0}})
}

func TestPathsClimbOutOfALinkedFolderAsTheSystemDoes(t *testing.T) {
	root := filepath.Dir(files{
		"real/in/s.mcperf": withWorkload(`intervals 1 of 1h; counts from "../c.csv"`),
		"real/c.csv":       "node,interval,object,reads\nparis,0,x,3\n",
	}.write(t))
	if err := os.Symlink(filepath.Join(root, "real", "in"), filepath.Join(root, "link")); err != nil {
		t.Skip(err)
	}
	s, _ := mustLoad(t, filepath.Join(root, "link", "s.mcperf"), Options{})
	same(t, "cells", len(s.Demand), 1)
}

func TestSourcesOfDemandAddUp(t *testing.T) {
	s, _ := files{
		"s.mcperf": withWorkload(`intervals 2 of 1h; object x size 5B; read paris x 1 0; read paris x 10 0; ` +
			`counts from "c.csv"; trace from "t.csv"`),
		"c.csv": "node,interval,object,reads,writes,size\nparis,0,x,100,7,9\nhq,1,y,2,,30\n",
		"t.csv": "time,node,object,size\n0,paris,x,50\n3600,hq,y,40\n3601,hq,y,20\n",
	}.load(t)
	same(t, "demand", demandOf(s), map[place][2]int64{{"paris", 0, "x"}: {112, 7}, {"hq", 1, "y"}: {4, 0}})
	same(t, "the declared size, else the largest", s.Objects,
		[]scenario.Object{{Name: "x", Size: 5}, {Name: "y", Size: 40}})
}

func TestMissingSizes(t *testing.T) {
	const price = "cost { create 1 per GB }"
	counts := withWorkload(`intervals 1 of 1h; counts from "c.csv"`) + price
	files{"s.mcperf": counts, "c.csv": "node,interval,object,reads\nparis,0,x,1\n"}.refused(t, "no object has one",
		"default size")

	some := "node,interval,object,reads,size\nparis,0,x,1,-\nparis,0,y,1,8\n"
	_, report := files{"s.mcperf": counts, "c.csv": some}.load(t)
	wantParts(t, printed(report), "warning: this price is 0 for 1 object with no size",
		`objects with no size: 1, such as "x"`)

	s, report := files{"s.mcperf": counts + "\nworkload { default size 2kB }", "c.csv": some}.load(t)
	same(t, "sizes", []float64{s.Objects[0].Size, s.Objects[1].Size, float64(len(report.Warnings))},
		[]float64{2000, 8, 0})
}

func TestCountsThatDoNotFitAreErrorsWithAPlace(t *testing.T) {
	for row, parts := range map[string][]string{
		"pariss,0,x,1":                   {"c.csv:2:1:", `did you mean "paris"?`},
		"paris,2,x,1":                    {"c.csv:2:7:", "count from 0, so the last is 1"},
		"paris,0,x,-1":                   {"c.csv:2:11:", "negative"},
		"paris,0,x,NaN":                  {"c.csv:2:11:", "not a finite number"},
		"paris,0,x,1e999":                {"c.csv:2:11:", "too large"},
		"paris,0,x,99999999999999999999": {"c.csv:2:11:", "too large"},
	} {
		// One row in a thousand, so that the allowance for malformed rows would hide it.
		files{
			"s.mcperf": withWorkload(`intervals 2 of 1h; counts from "c.csv"`),
			"c.csv":    "node,interval,object,reads\n" + row + strings.Repeat("\nhq,0,x,1", 999),
		}.refused(t, parts...)
	}
}

func TestFindersSuggestTheNearestName(t *testing.T) {
	s, _ := files{"s.mcperf": withSystem("node hq, paris") + "class mine {}"}.load(t)
	class, _ := FindClass(s, "mine")
	node, _ := FindNode(s, "paris")
	same(t, "found", []any{class.Name, node}, []any{"mine", 1})
	_, classErr := FindClass(s, "local-cashing")
	_, nodeErr := FindNode(s, "Paris")
	wantParts(t, classErr.Error()+nodeErr.Error(), `did you mean "local-caching"?`, `did you mean "paris"?`)
}

func TestDurationsRoundTrip(t *testing.T) {
	same(t, "text", FormatDuration(90*time.Minute), "90min")
	random := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		want := time.Duration(random.Int64N(1e4)) * []time.Duration{1, time.Microsecond, time.Second, time.Minute,
			12 * time.Hour}[random.IntN(5)]
		if got, err := ParseDuration(FormatDuration(want)); got != want || err != nil {
			t.Fatalf("%v came back as %v, %v", want, got, err)
		}
	}
}
