package examples_test

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"mcperf/dsl"
)

const traceSites, traceHours, traceObjects = 12, 24, 1000

// awkBins does what loading the trace does, short of checking it: it counts the
// requests of each site, hour and object, and finds each object's largest size.
const awkBins = `BEGIN { FS = "," }
NR > 1 { reads[$2, substr($1, 1, 13), $3]++; if ($4 + 0 > size[$3]) size[$3] = $4 + 0 }
END { for (cell in reads) { cells++; total += reads[cell] }; print cells, total }`

// BenchmarkTraceSpeed bins five million CSV rows with dsl.Load and with awk.
//
//	go test ./examples -run '^$' -bench '^BenchmarkTraceSpeed$' -benchtime 5x
func BenchmarkTraceSpeed(b *testing.B) {
	const rows = 5_000_000
	awk := requireProgram(b, "awk")
	scenarioPath, tracePath := writeTrace(b, rows)
	var ours, theirs []time.Duration
	for b.Loop() {
		start := time.Now()
		s, _, err := dsl.Load(scenarioPath, dsl.Options{})
		ours = append(ours, time.Since(start))
		if err != nil {
			b.Fatal(err)
		}
		start = time.Now()
		output, err := exec.Command(awk, awkBins, tracePath).Output()
		theirs = append(theirs, time.Since(start))
		if reads, _ := s.Totals(); err != nil || string(output) != fmt.Sprintln(len(s.Demand), reads) {
			b.Fatalf("awk found %q (%v), but mcperf %d cells and %d reads", output, err, len(s.Demand), reads)
		}
	}
	perSecond := func(times []time.Duration) float64 {
		slices.Sort(times)
		return rows / 1e6 / times[len(times)/2].Seconds()
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(perSecond(ours), "mcperf-Mrows/s")
	b.ReportMetric(perSecond(theirs), "awk-Mrows/s")
	b.ReportMetric(perSecond(ours)/perSecond(theirs), "times-as-fast")
}

// BenchmarkTraceMemory takes the peak memory of mcperf check on one and on ten
// million rows that fall into the same cells. Run it alone: on Linux a child's
// peak is never below its parent's.
//
//	go test ./examples -run '^$' -bench '^BenchmarkTraceMemory$' -benchtime 1x
func BenchmarkTraceMemory(b *testing.B) {
	binary := buildBinary(b)
	few, _ := writeTrace(b, 1_000_000)
	many, _ := writeTrace(b, 10_000_000)
	for b.Loop() {
		b.ReportMetric(measure(b, binary, "check", few).peakMB, "MB-at-1M-rows")
		b.ReportMetric(measure(b, binary, "check", many).peakMB, "MB-at-10M-rows")
	}
	b.ReportMetric(0, "ns/op")
}

// writeTrace writes a day of requests, up to a minute out of order, and a
// scenario for them. Each hour has every site and object once, then Zipf's.
func writeTrace(tb testing.TB, rows int) (scenarioPath, tracePath string) {
	folder := tb.TempDir()
	scenarioPath, tracePath = filepath.Join(folder, "trace.mcperf"), filepath.Join(folder, "trace.csv")
	file, err := os.Create(tracePath)
	if err != nil {
		tb.Fatal(err)
	}
	defer file.Close()
	out, random := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 2))
	popular := rand.NewZipf(random, 1.1, 1, traceObjects-1)
	fmt.Fprintln(out, "time,site,url,bytes")
	for hour := range traceHours {
		inHour := rows*(hour+1)/traceHours - rows*hour/traceHours
		for i := range inHour {
			site, object := i%traceSites, i/traceSites
			if object >= traceObjects {
				site, object = random.IntN(traceSites), int(popular.Uint64())
			}
			second := i*3540/inHour + random.IntN(60)
			fmt.Fprintf(out, "2024-05-01T%02d:%02d:%02dZ,site-%d,/images/%d.png,%d\n", hour, second/60, second%60, site,
				object, 1000+37*object)
		}
	}
	var system strings.Builder
	for site := range traceSites {
		fmt.Fprintf(&system, "node site-%d; link hq site-%[1]d 10ms\n", site)
	}
	text := "system { node hq origin\n" + system.String() +
		"}\nworkload { intervals of 1h; trace from \"trace.csv\" }\ngoal { qos 99% within 50ms }\n"
	if err := out.Flush(); err != nil {
		tb.Fatal(err)
	}
	if err := os.WriteFile(scenarioPath, []byte(text), 0o644); err != nil {
		tb.Fatal(err)
	}
	return scenarioPath, tracePath
}
