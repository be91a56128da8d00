package dsl

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"mcperf/dsl/scenario"
)

func parsed(t *testing.T, workload string, o Options) (*scenario.Scenario, *Report) {
	t.Helper()
	s, report, err := Parse("s.mcperf", []byte(withWorkload(workload)), o)
	if err != nil {
		t.Fatal(err)
	}
	return s, report
}

func generated(t *testing.T, settings string) *scenario.Scenario {
	t.Helper()
	s, _ := parsed(t, "intervals 24 of 1h; generate { "+settings+" }", Options{})
	return s
}

// readsBy sums the reads of the cells that have the same key.
func readsBy(s *scenario.Scenario, keys int, key func(scenario.Cell) int32) []int64 {
	sums := make([]int64, keys)
	for _, cell := range s.Demand {
		sums[key(cell)] += cell.Reads
	}
	return sums
}

func readsByObject(s *scenario.Scenario) []int64 {
	return readsBy(s, len(s.Objects), func(c scenario.Cell) int32 { return c.Object })
}

func near(t *testing.T, what string, got int64, want, tolerance float64) {
	t.Helper()
	if math.Abs(float64(got)-want) > tolerance {
		t.Errorf("%s is %d, want %g ± %g", what, got, want, tolerance)
	}
}

func TestGeneratedPopularityFollowsZipf(t *testing.T) {
	var harmonic float64
	for rank := range 200 {
		harmonic += math.Pow(float64(rank+1), -1.1)
	}
	for rank, reads := range readsByObject(generated(t, "objects 200; reads 100_000; popularity zipf 1.1")) {
		near(t, fmt.Sprint("rank ", rank), reads, 100_000*math.Pow(float64(rank+1), -1.1)/harmonic, 1)
	}
	same(t, "uniform", readsByObject(generated(t, "objects 3; reads 20")), []int64{7, 7, 6})
}

func TestGeneratedTotalsAndExtremesAreExact(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for range 300 {
		objects, least := 2+random.Int64N(40), random.Int64N(20)
		most := least + 1 + random.Int64N([]int64{3, 50, 5000}[random.IntN(3)])
		spread := (most - least) * (objects - 2)
		total := most + least*(objects-1) + []int64{0, spread, random.Int64N(spread + 1)}[random.IntN(3)]
		settings := fmt.Sprintf("objects %d; reads %d; popularity %s", objects, total,
			[]string{"uniform", "zipf 0.6", "zipf 2"}[random.IntN(3)])
		given := 1 + random.IntN(3)
		if given&1 != 0 {
			settings += fmt.Sprint("; most ", most)
		}
		if given&2 != 0 {
			settings += fmt.Sprint("; least ", least)
		}
		s := generated(t, settings)
		reads := readsByObject(s)
		if sum, _ := s.Totals(); sum != total || given&1 != 0 && reads[0] != most || given&2 != 0 &&
			reads[objects-1] != least ||
			!slices.IsSortedFunc(reads, func(a, b int64) int { return cmp.Compare(b, a) }) {
			t.Fatalf("%s gave %v", settings, reads)
		}
	}
}

func TestGeneratedSitesAndRhythm(t *testing.T) {
	s := generated(t,
		"objects 100; reads 400_000; nodes hq, paris; population 3 at paris; rhythm 50%; peak 6h at paris; peak 20h")
	for slot, reads := range readsBy(s, 72, func(c scenario.Cell) int32 { return 24*c.Node + c.Interval }) {
		share, peak := []float64{0.25, 0.75, 0}[slot/24], []float64{20, 6, 0}[slot/24]
		want := 400_000 * share / 24 * (1 + 0.5*math.Cos(2*math.Pi*(float64(slot%24)+0.5-peak)/24))
		near(t, fmt.Sprint("slot ", slot), reads, want, 5*math.Sqrt(want))
	}
	sites := readsBy(generated(t, "objects 10; reads 1.1e12; sites zipf 1"), 3, func(c scenario.Cell) int32 {
		return c.Node
	})
	slices.Sort(sites)
	for i, want := range []float64{2e11, 3e11, 6e11} {
		near(t, "site", sites[i], want, 5000)
	}
}

func TestGeneratedWritesAndSizesLeaveTheReadsAlone(t *testing.T) {
	const plain = "objects 400; reads 9000; popularity zipf 1; seed 3"
	s := generated(t, plain+"; writes 10%; size 1kB to 1GB")
	_, writes := s.Totals()
	same(t, "writes", writes, 1000)
	var small int64
	for _, object := range s.Objects {
		if object.Size < 1e3 || object.Size > 1e9 {
			t.Fatalf("size %v", object.Size)
		} else if object.Size < 1e6 {
			small++
		}
	}
	near(t, "objects below the geometric mean", small, 200, 40)
	withWrites := demandOf(s)
	for at, counts := range demandOf(generated(t, plain)) {
		same(t, "reads", withWrites[at][0], counts[0])
	}
}

func TestObjectsWithALifetimeAppearAndFade(t *testing.T) {
	// The first has its reads drawn, and the second has so many that most are apportioned.
	for _, settings := range []string{"objects 4000; reads 400_000", "objects 200; reads 20_000_000"} {
		s := generated(t, settings+"; lifetime 2h")
		same(t, "totals", readsByObject(s), readsByObject(generated(t, settings)))
		births := slices.Repeat([]int32{24}, len(s.Objects))
		for _, c := range s.Demand {
			births[c.Object] = min(births[c.Object], c.Interval)
		}
		var all, young int64
		for _, c := range s.Demand {
			if birth := births[c.Object]; birth < 12 { // the end cuts the others short
				all += c.Reads
				if c.Interval < birth+2 {
					young += c.Reads
				}
			}
		}
		near(t, "reads within the lifetime", young, float64(all)*(1-1/math.E), float64(all)/100)
		if latest := slices.Max(births); latest < 20 {
			t.Errorf("no object appears after interval %d", latest)
		}
	}
	s := generated(t, "objects 40_000; reads 240_000; rhythm 100%; lifetime 5h")
	for hour, reads := range readsBy(s, 24, func(c scenario.Cell) int32 { return c.Interval }) {
		near(t, fmt.Sprint("hour ", hour), reads, 10_000*(1+math.Cos(2*math.Pi*(float64(hour)+0.5-12)/24)), 600)
	}
	for _, lifetime := range []string{"1ms", "9000d"} {
		s := generated(t, "objects 1; reads 5000; nodes paris; lifetime "+lifetime)
		same(t, "intervals with reads", len(s.Demand), map[string]int{"1ms": 1, "9000d": 24}[lifetime])
	}
}

func TestASeedGivesTheSameDemandEverywhere(t *testing.T) {
	fingerprint := func(seed string) string {
		s := generated(t,
			"objects 300; reads 200_000; popularity zipf 1.1; most 36_000; least 1; sites zipf 0.8; rhythm 40%; "+
				"writes 5%; size 1kB to 9MB; seed "+seed)
		return fmt.Sprintf("%.8x", sha256.Sum256(fmt.Append(nil, s.Objects, s.Demand)))
	}
	same(t, "seed 1", fingerprint("1"), "0143feac3efc2887")
	if fingerprint("2") == fingerprint("1") {
		t.Error("the seed changes nothing")
	}
}

func TestCountsMergeIntoLongerIntervals(t *testing.T) {
	s, report := parsed(t, "intervals 4 of 1h; warmup 2h; rebin 4h; read paris x 1 2 3 4; write hq x 0 0 0 5",
		Options{Interval: 2 * time.Hour})
	same(t, "demand", demandOf(s),
		map[place][2]int64{{"paris", 0, "x"}: {3, 0}, {"paris", 1, "x"}: {7, 0}, {"hq", 1, "x"}: {0, 5}})
	same(t, "intervals, warm-up and warnings", []int{s.Intervals, s.Warmup, len(report.Warnings)}, []int{2, 1, 0})

	s, report = parsed(t, "intervals 3 of 1h; rebin 2h; read paris x 1 2 3", Options{})
	same(t, "intervals", s.Intervals, 2)
	wantParts(t, printed(report), "fill only part of the last interval")

	files{"s.mcperf": withWorkload("intervals 4 of 1h; warmup 1h; rebin 2h; object x")}.refused(t,
		"not a whole number of intervals of 2h")
}

func TestCountsSplitEvenlyWithAWarning(t *testing.T) {
	s, report := parsed(t, "intervals 2 of 3h; read paris x 30 300", Options{Interval: 2 * time.Hour})
	same(t, "by time", demandOf(s),
		map[place][2]int64{{"paris", 0, "x"}: {20, 0}, {"paris", 1, "x"}: {110, 0}, {"paris", 2, "x"}: {200, 0}})
	wantParts(t, printed(report), "split evenly")

	// Single reads cannot be split, but must not all fall into one part.
	s, _ = parsed(t, "intervals 1 of 1h; generate { objects 4000; reads 4000 }", Options{Interval: 15 * time.Minute})
	for _, reads := range readsBy(s, 4, func(c scenario.Cell) int32 { return c.Interval }) {
		near(t, "a quarter", reads, 1000, 150)
	}
	same(t, "totals", readsByObject(s), slices.Repeat([]int64{1}, 4000))
}

// The digests are those of the first release, which drew on one core.
func TestWorkloadsDoNotDependOnTheCoresOrTheVersion(t *testing.T) {
	const tail = "objects 3000; reads 50_000; popularity zipf 0.9; sites zipf 0.6; rhythm 50%; size 1kB to 9MB"
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, c := range []struct{ workload, digest string }{
		{"intervals 24 of 1h; generate { " + tail + "; writes 20% }", "74ec914dc90742bd"},
		{"intervals 9000 of 1min; generate { " + tail + " }", "b6f83f0c87cee1e7"},
		{"intervals 2 of 1h; generate { objects 700; reads 1e14; most 9e12; popularity zipf 1; writes 1% }",
			"1b4936c7709386d5"},
		{"intervals 5 of 1h; generate { objects 1000; reads 1700; size 2MB }", "fff92f74988c0f2f"},
		{"intervals 5 of 1h; keep sample 30%; generate { " + tail + "; prefix \"é x\" }", "cd01841ee5dfa7ba"},
		{"intervals 5 of 1h; keep top 100; generate { " + tail + " }", "49472af6103cc4b0"},
		{"intervals 5 of 1h; object o900, x; generate { " + tail + " }", "8f216bc501f3c8b6"},
		{"intervals 5 of 1h; read hq o7 3 per interval; generate { " + tail + " }; generate { objects 4000; most 9 }",
			"f2b9e0df13bb1e41"},
		{"intervals 5 of 1h; rebin 7min; generate { " + tail + "; writes 30% }", "d603921e5a799ab1"},
		{"intervals 5 of 1h; rebin 150min; generate { " + tail + " }", "8aa25f5f52aea4f4"},
	} {
		for _, cores := range []int{1, 5} {
			runtime.GOMAXPROCS(cores)
			s, _ := parsed(t, c.workload, Options{})
			if got := fmt.Sprintf("%.8x", sha256.Sum256(fmt.Append(nil, s.Objects, s.Demand))); got != c.digest {
				t.Errorf("%s on %d cores: got %s, want %s", c.workload, cores, got, c.digest)
			}
		}
	}
}
