package dsl

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
)

func numbered(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

func TestLimitsRefuseBeforeMemoryIsSpent(t *testing.T) {
	trace := withWorkload(`intervals of 1h; trace from "t.csv"`)
	const today = "time,node,object\n2024-05-01T10:00:00Z,hq,x\n2024-05-01T11:00:00Z,hq,x\n"
	chain := files{"s.mcperf": `include "0"`}
	for i := range 40 {
		chain[fmt.Sprint(i)] = fmt.Sprintf(`include "%d"`, i+1)
	}
	for name, c := range map[string]struct {
		files files
		parts []string
	}{
		"stray early time": {files{"s.mcperf": trace, "t.csv": today + "0,hq,x\n"},
			[]string{"t.csv:4:", "1970-01-01", `start "2024-05-01T10:00:00Z"`}},
		"stray time in days": {files{"s.mcperf": strings.Replace(trace, "1h", "1d", 1), "t.csv": today + "0,hq,x\n"},
			[]string{"t.csv:4:", "1970-01-01"}},
		"stray late time": {files{"s.mcperf": trace, "t.csv": today + "2099-01-01T00:00:00Z,hq,x\n"},
			[]string{"t.csv:4:", "intervals 2 of 1h"}},
		"short intervals": {files{"s.mcperf": strings.Replace(trace, "1h", "1ms", 1),
			"t.csv": today + "2024-05-01T10:30:00Z,hq,x\n"}, []string{"limit of 100,000", "longer intervals"}},
		"include cycle": {files{"s.mcperf": `include "a"`, "a": `include "./s.mcperf"`},
			[]string{"a:1:9:", "cycle"}},
		"include chain": {chain, []string{"nested 32 deep"}},
		"generated objects": {files{"s.mcperf": withWorkload("intervals 1 of 1h; generate { objects 1e9; " +
			"reads 1e10 }")}, []string{"limit of 100,000,000"}},
		"generated cells": {files{"s.mcperf": withWorkload("intervals 10_000 of 1h; generate { objects 1e5; " +
			"reads 1e12 }")}, []string{"limit of 500,000,000"}},
		"written cells": {files{"s.mcperf": withWorkload("intervals 100_000 of 1h\n" +
			numbered(5001, "read hq x%d %d per interval\n"))}, []string{"limit of 500,000,000"}},
		"square rows": {files{"s.mcperf": withSystem(`latencies from "m"`),
			"m": strings.Repeat("1,1,1,1\n", 6000)}, []string{"m:5001:", "limit of 5,000 nodes"}},
		"total count": {files{"s.mcperf": withWorkload("intervals 9 of 1h; read hq x 9e14 per interval")},
			[]string{"limit of 1e15"}},
		"total time": {files{"s.mcperf": withWorkload("intervals 1000 of 1000d; object x")},
			[]string{"100 years"}},
		"rebinned": {files{"s.mcperf": withWorkload("intervals 24 of 1h; rebin 1ms; object x")},
			[]string{"limit of 100,000"}},
		"nodes": {files{"s.mcperf": withSystem(`topology from "e"`), "e": numbered(6000, "n%d n%d 1\n")},
			[]string{"e:5000:", "limit of 5,000 nodes"}},
		"nested blocks": {files{"s.mcperf": strings.Repeat("a {", 100_000)}, []string{"limit of 32"}},
		"nested JSON": {files{"s.mcperf": withSystem(`latencies from "j"`), "j": strings.Repeat("[", 100_000)},
			[]string{"limit of 32"}},
		"nested XML": {files{"s.mcperf": withSystem(`topology from "x"`),
			"x": strings.Repeat("<graphml>", 100_000)}, []string{"limit of 32"}},
		"nested GML": {files{"s.mcperf": withSystem(`topology from "g"`),
			"g": strings.Repeat("graph [ ", 100_000)}, []string{"limit of 32"}},
		"long line": {files{"s.mcperf": trace, "t.csv": today + strings.Repeat("x", 3<<20)},
			[]string{"t.csv:4:", "limit of 1 MiB"}},
		"large scenario": {files{"s.mcperf": gzipped(strings.Repeat("# padding\n", 2<<20))},
			[]string{"limit of 16 MiB"}},
		"many mistakes": {files{"s.mcperf": strings.Repeat("what\n", 100_000)},
			[]string{"only the first 100 errors"}},
	} {
		t.Run(name, func(t *testing.T) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			c.files.refused(t, c.parts...)
			if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 200<<20 {
				t.Errorf("allocated %d MiB", (after.TotalAlloc-before.TotalAlloc)>>20)
			}
		})
	}
}

func TestRowsAllocateNothing(t *testing.T) {
	for statement, table := range map[string][2]string{
		"counts": {"node,interval,object,reads,size\n", "paris,0,x,1,20\nhq,0,\"y,z\",12,\n"},
		"trace": {"time,node,object,method,status,size\n",
			"2024-05-01T10:00:00Z,paris,x,GET,200,20\n1714557601.5,hq,y,PUT,201,-\n"},
	} {
		allocations := func(pairs int) float64 {
			path := files{"s.mcperf": withWorkload("intervals 1 of 1h; " + statement + ` from "d"`),
				"d": table[0] + strings.Repeat(table[1], pairs)}.write(t)
			return testing.AllocsPerRun(1, func() { mustLoad(t, path, Options{}) })
		}
		if extra := allocations(21_000) - allocations(1000); extra > 2000 {
			t.Errorf("%s: 40,000 more rows took %v more allocations", statement, extra)
		}
	}
}
