package dsl

import (
	"maps"
	"testing"
	"time"

	"mcperf/dsl/scenario"
)

func TestShardsAddUpToTheWhole(t *testing.T) {
	const count = 3
	path := files{
		"s.mcperf": withWorkload(`intervals 4 of 1h; rebin 2h; start "1970-01-01"; keep sample 80%; ` +
			`homes at first access
			generate { objects 30; reads 500; writes 10% }; counts from "c"; trace from "t" { at paris }`),
		"c": "node,interval,object,reads\n" + numbered(20, "hq,1,c%d,%d\n"),
		"t": "time,url\n" + numbered(50, "%d,/%d\n"),
	}.write(t)
	whole, _ := mustLoad(t, path, Options{})
	joined := map[place][2]int64{}
	objects := 0
	for index := scenario.NoObjects; index < count; index++ {
		s, _ := mustLoad(t, path, Options{Shard: scenario.Shard{Index: index, Count: count}})
		same(t, "intervals", s.Intervals, whole.Intervals)
		same(t, "has objects", len(s.Objects) > 0, index != scenario.NoObjects)
		maps.Copy(joined, demandOf(s))
		objects += len(s.Objects)
	}
	same(t, "objects", objects, len(whole.Objects))
	same(t, "demand", joined, demandOf(whole))
}

func TestShardsRefuseWhatTheyWouldReadOtherwise(t *testing.T) {
	text := []byte(withWorkload("intervals 2 of 1h; generate { objects 9; reads 99 }"))
	_, _, err := Parse("s.mcperf", text, Options{Interval: 30 * time.Minute, Shard: scenario.Shard{Count: 2}})
	if err == nil {
		t.Fatal("a shard split counts")
	}
	wantParts(t, err.Error(), "cannot split counts")
	if _, _, err := Parse("s.mcperf", text, Options{Shard: scenario.Shard{Index: scenario.NoObjects}}); err == nil {
		t.Error("loaded a shard of none")
	}
}

func TestAShardWithNoObjectsPassesOverALateStrayTime(t *testing.T) {
	path := files{
		"s.mcperf": withWorkload(`intervals 2 of 1h; trace from "t" { at paris }`),
		"t":        "time,url\n1,/a\n2,/b\n3,/c\n1714557600,/d\n",
	}.write(t)
	s, _ := mustLoad(t, path, Options{Shard: scenario.Shard{Index: scenario.NoObjects, Count: 2}})
	same(t, "intervals", s.Intervals, 2)
}
