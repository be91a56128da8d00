package dsl

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"mcperf/dsl/scenario"
)

// request is a row that the tests write in each format.
type request struct {
	time         time.Time
	site, object int
	write        bool
	failed       bool
}

func (r request) method() string { return map[bool]string{false: "GET", true: "PUT"}[r.write] }
func (r request) status() int    { return map[bool]int{false: 200, true: 404}[r.failed] }
func (r request) size() int      { return 100 + r.object }

var (
	siteNames = []string{"hq", "paris", "São Paulo"}
	tokyoTime = time.FixedZone("", 9*3600)
)

const siteMap = `{ map "10.0.0.0/16", "IAD*", Herndon to hq; map "2001:db8::/32", "cdg??-*" to paris; at "São Paulo" }`

// traceFormats write a request each, under a header.
var traceFormats = map[string]struct {
	header, block string
	row           func(r request) string
}{
	"ISO CSV": {"Timestamp,Region,Path,Method,Status,Bytes\n", "", func(r request) string {
		return fmt.Sprintf("%s,%s,%d,%s,%d,%d\n", r.time.In(tokyoTime).Format(time.RFC3339Nano), siteNames[r.site],
			r.object, r.method(), r.status(), r.size())
	}},
	"epoch TSV": {"key\tsize (B)\top\tts\tnode\tstatus\n", "", func(r request) string {
		epoch := []int64{r.time.Unix(), r.time.UnixMilli(), r.time.UnixMicro(), r.time.UnixNano()}[r.object%4]
		return fmt.Sprintf("%d\t%d\t%s\t%d\t%s\t%d\n", r.object, r.size(), strings.ToLower(r.method()), epoch,
			siteNames[r.site], r.status())
	}},
	"no header": {"", "{ date 1; time 2; node 3; object 4; operation 5; status 6; size 7; dates month-first }",
		func(r request) string {
			return fmt.Sprintf("%s;%s;%d;%s;%d;%d\n", r.time.Format("1/2/2006;3:04:05 PM"), siteNames[r.site], r.object,
				r.method(), r.status(), r.size())
		}},
	"JSON Lines": {"", "", func(r request) string {
		return fmt.Sprintf(`{"tags": [{"url": "]"}], "request": {"method": %q, "uri": "%d"}, "ts": %d.25, `+
			`"pop": %+q, "status": %d, "size": %d}`+"\n",
			r.method(), r.object, r.time.Unix(), siteNames[r.site], r.status(), r.size())
	}},
	"combined log": {"", siteMap, func(r request) string {
		return fmt.Sprintf(`%s - - [%s] "%s %d HTTP/1.1" %d %d "-" "a \" b"`+"\n",
			[]string{"10.0.3.4", "2001:db8::1", "host.example"}[r.site],
			r.time.In(tokyoTime).Format("02/Jan/2006:15:04:05 -0700"), r.method(), r.object, r.status(), r.size())
	}},
	"CloudFront": {"#Version: 1.0\n#Fields: date time x-edge-location sc-bytes c-ip cs-method cs-uri-stem sc-status " +
		"time-taken\n", siteMap, func(r request) string {
		return fmt.Sprintf("%s\t%s\t%d\t10.0.0.1\t%s\t%d\t%d\t0.1\n", r.time.Format("2006-01-02\t15:04:05"),
			[]string{"IAD2", "CDG50-C1", "GRU1"}[r.site], r.size(), r.method(), r.object, r.status())
	}},
	"WorldCup98": {"", siteMap, func(r request) string {
		record, _ := binary.Append(nil, binary.BigEndian,
			[]uint32{uint32(r.time.Unix()), 7, uint32(r.object), uint32(r.size())})
		return string(append(record, map[bool]byte{true: 3}[r.write], 0x40|map[bool]byte{false: 2, true: 19}[r.failed],
			1, []byte{2, 3, 0}[r.site]<<5|9))
	}},
}

func randomRequests(random *rand.Rand, count int) []request {
	start := time.Date(2024, 5, 1, 22, 17, 0, 0, time.UTC)
	requests := make([]request, count)
	for i := range requests {
		requests[i] = request{start.Add(time.Duration(random.IntN(20_000)) * time.Second), random.IntN(3),
			random.IntN(30), random.IntN(5) == 0, random.IntN(9) == 0}
	}
	return requests
}

// binned counts the requests that succeeded, in the plainest way.
func binned(requests []request, interval time.Duration) map[place][2]int64 {
	requests = slices.DeleteFunc(slices.Clone(requests), func(r request) bool { return r.failed })
	seconds := int64(interval.Seconds())
	first := slices.MinFunc(requests, func(a, b request) int { return a.time.Compare(b.time) }).time.Unix() / seconds
	cells := map[place][2]int64{}
	for _, r := range requests {
		at := place{siteNames[r.site], int(r.time.Unix()/seconds - first), fmt.Sprint(r.object)}
		counts := cells[at]
		counts[map[bool]int{true: 1}[r.write]]++
		cells[at] = counts
	}
	return cells
}

func written(format string, requests []request) string {
	var text strings.Builder
	text.WriteString(traceFormats[format].header)
	for _, r := range requests {
		text.WriteString(traceFormats[format].row(r))
	}
	return text.String()
}

func TestEveryTraceFormatBinsAlike(t *testing.T) {
	requests := randomRequests(rand.New(rand.NewPCG(5, 5)), 3000)
	for name, format := range traceFormats {
		t.Run(name, func(t *testing.T) {
			path := files{
				"s.mcperf":         withWorkload(`intervals of 1h; trace from "[logs]/**/part*" ` + format.block),
				"[logs]/part1":     written(name, requests[:2500]),
				"[logs]/a/part.gz": gzipped(written(name, requests[2500:2800])),
				"[logs]/part3.zst": zstded(written(name, requests[2800:])),
				"[logs]/part4":     "",
			}.write(t)
			for _, interval := range []time.Duration{time.Hour, 7 * time.Minute} {
				s, report := mustLoad(t, path, Options{Interval: interval})
				same(t, "demand", demandOf(s), binned(requests, interval))
				same(t, "rows, files and warnings", []int{int(report.Sources[0].Rows), report.Sources[0].Files,
					len(report.Warnings)}, []int{3000, 4, 0})
				for _, object := range s.Objects {
					same(t, "size", fmt.Sprint(object.Size-100), object.Name)
				}
			}
		})
	}
}

func TestOracleGeneralFromStandardInput(t *testing.T) {
	var records []byte
	for _, r := range []struct {
		Time   uint32
		Object uint64
		Size   uint32
		Next   int64
	}{{0, math.MaxUint64, 512, 2}, {61, 7, 9, -1}, {62, math.MaxUint64, 512, math.MaxInt64}} {
		records, _ = binary.Append(records, binary.LittleEndian, r)
	}
	path := files{"s.mcperf": withWorkload(`intervals of 1min; trace from "-" { at paris }`)}.write(t)
	s, _ := mustLoad(t, path, Options{Stdin: strings.NewReader(zstded(string(records)))})
	same(t, "objects", s.Objects, []scenario.Object{{Name: "18446744073709551615", Size: 512}, {Name: "7", Size: 9}})
	same(t, "demand", s.Demand, []scenario.Cell{{Node: 1, Reads: 1}, {Node: 1, Interval: 1, Reads: 1},
		{Object: 1, Node: 1, Interval: 1, Reads: 1}})

	files{"s.mcperf": withWorkload(`intervals of 1h; trace from "d"`), "d": string(records)}.refused(t,
		"names no sites", "at NODE")
	files{"s.mcperf": withWorkload(`intervals of 1h; trace from "d" { at hq }`), "d": string(records[:60])}.refused(t,
		"d:3:", "cut short")
}

func TestFormsOfTime(t *testing.T) {
	for _, text := range []string{
		"2024-05-13T12:30:00Z", "2024-05-13 12:30:00", "2024-05-13t12:30:00z", "2024-05-13T14:30:00.000+02:00",
		"2024-05-13T07:00:00-0530",
		"2024-05-13 14:30:00 +0200", "2024-05-13 13:30:00+01", "2024-05-13 12:30:00 UTC", "2024-05-13 12:30:00,000",
		"2024/5/13 12:30",
		"[13/May/2024:08:30:00 -0400]", "Mon, 13 May 2024 12:30:00 GMT", "Mon May 13 12:30:00 2024", "20240513T123000Z",
		"20240513123000",
		"13.05.2024 12:30", "13/05/24 12:30:00", "5/13/2024 12:30 pm", "May 13, 2024 12:30",
		"1715603400", "1715603400.000", "1715603400,0", "1715603400000", "1715603400000000", "1715603400000000000",
		"1.7156034e9", "1,715,603,400",
	} {
		_, report := files{"s.mcperf": withWorkload(`intervals of 1h; trace from "d" { at hq }`),
			"d": "time\turl\n" + text + "\tx\n"}.load(t)
		same(t, text, report.Span.First.Format(time.RFC3339Nano), "2024-05-13T12:30:00Z")
	}
	for text, cause := range map[string]string{
		"01/02/2024 10:00": "dates day-first", "1.7156E+12": "lost its last digits",
		"2024-05-13 12:30:00 EST": "not a time", "2024-02-30T00:00:00Z": "not a time",
		"-5": "negative", "NaN": "not a finite", "1e999": "too large",
		"99999999999999999999999": "between 1970 and 2200", "1969-12-31T00:00:00Z": "between 1970 and 2200",
	} {
		files{"s.mcperf": withWorkload(`intervals of 1h; trace from "d" { at hq }`),
			"d": "time\turl\n" + text + "\tx\n"}.refused(t, "d:2:1:", cause)
	}
}

func TestSmallTimesAreSecondsUnlessTheHeaderOrScenarioSays(t *testing.T) {
	for _, c := range []struct {
		header, block string
		intervals     int
	}{{"time", "", 2001}, {"time_ms", "", 3}, {"time", "; unit ms", 3}} {
		s, _ := files{"s.mcperf": withWorkload(`intervals of 1s; trace from "d" { at hq` + c.block + "}"),
			"d": c.header + ",url\n0,x\n1000,x\n2000,x\n"}.load(t)
		same(t, c.header+c.block, s.Intervals, c.intervals)
	}
}

func TestASpreadsheetsDayNumbersAreDoubted(t *testing.T) {
	_, report := files{"s.mcperf": withWorkload(`intervals of 1h; trace from "d" { at hq }`),
		"d": "time,url\n45413.5,x\n45414.25,x\n"}.load(t)
	wantParts(t, printed(report), "d: warning:", "spreadsheet's count of days")
}

func TestEveryRowIsAccountedFor(t *testing.T) {
	rows := "time,site,url,method,status\n" + strings.Repeat("7200,hq,/a?1,GET,200\n", 292) + strings.Join([]string{
		"7200,hq,/a?2,HEAD,304", "7200,hq,/a,GET,4.04e2", "7200,hq,/a,OPTIONS,200", "7200,pariss,/a,GET,200",
		"3599,hq,/early,GET,200",
		"10800,hq,/late,GET,200", "time,site,url,method,status", "soon,hq,/a,GET,200", `7200,hq,"/cut`,
		"7200,hq,/a,DELETE,204",
	}, "\n")
	s, report := files{"s.mcperf": withWorkload(`intervals 2 of 1h; start "1970-01-01T01:00:00Z"; ` +
		`trace from "d" { ignore query }`), "d": rows}.load(t)
	same(t, "demand", demandOf(s), map[place][2]int64{{"hq", 1, "/a"}: {293, 1}})
	wantParts(t, printed(report), "302 rows read, 8 skipped", "failed request (first at line 295)",
		"neither a read nor a write (first at line 296)",
		"unknown site (first at line 297)", `unknown sites: "pariss" (1)`, `did you mean "paris"?`,
		"before the start (first at line 298)",
		"after the last interval (first at line 299)", "repeated header (first at line 300)",
		"malformed time (first at line 301)",
		"malformed row (first at line 302)", "time span: 1970-01-01T02:00:00Z to 1970-01-01T02:00:00Z")
}

func TestMalformedRowsPastOnePercentNeedLeave(t *testing.T) {
	const good, cut = `::1 - - [01/May/2024:10:00:00 +0000] "GET /a b" 500 -` + "\n", "::1 - - [01/May/20\n"
	load := func(block string, bad int) files {
		return files{"s.mcperf": withWorkload(`intervals of 1h; trace from "d" { at hq; keep failed` + block + "}"),
			"d": strings.Repeat(cut, bad) + strings.Repeat(good, 100-bad)}
	}
	s, report := load("", 1).load(t)
	same(t, "demand", demandOf(s), map[place][2]int64{{"hq", 0, "/a b"}: {99, 0}})
	wantParts(t, printed(report), "d:1: warning:", "skipped 1 of 100 rows")
	load("", 2).refused(t, "2 of 100 rows malformed", "allow 2% malformed")
	s, _ = load("; allow 2% malformed", 2).load(t)
	same(t, "reads", s.Demand[0].Reads, 98)
}

func TestATraceOfWhichNoRowCountsIsAnError(t *testing.T) {
	files{"s.mcperf": withWorkload(`intervals of 1h; trace from "d"`), "d": "time,site,url\n1,FRA53,x\n"}.refused(t,
		"d:2: error:", `map "FRA53" to NODE`)
}

func TestColumnsAreAccountedFor(t *testing.T) {
	s, report := files{"s.mcperf": withWorkload(`intervals of 1h; trace from "d"`),
		"d": "ts,node,key,kind,user\n1,hq,a,Write,r\n2,hq,a,Read,bob\n"}.load(t)
	same(t, "demand", s.Demand, []scenario.Cell{{Reads: 1, Writes: 1}})
	wantParts(t, printed(report), `time       "ts", by its name: "1", "2"`, `object     "key", by its name: "a"`,
		`operation  "kind", by its values: "Write", "Read"`, `columns not used: "user"`)
}

func TestAJSONKeyMayFirstAppearLate(t *testing.T) {
	s, _ := files{
		"s.mcperf": withWorkload(`intervals of 1h; trace from "d" { at hq }`),
		"d": strings.Repeat(`{"ts": 1, "url": "a"}`+"\n", 200) + `{"ts": 1, "url": "a", "status": 503}` + "\n" +
			`{"ts": 1, "url": "a"}`,
	}.load(t)
	same(t, "reads", s.Demand[0].Reads, 201)
}

func TestKeptRequestsAreTheDemandInTimeOrder(t *testing.T) {
	requests := randomRequests(rand.New(rand.NewPCG(6, 6)), 1000)
	path := files{
		"s.mcperf": withWorkload(`intervals 4 of 1h; keep top 20; trace from "a"; trace from "b"`),
		"a":        written("ISO CSV", requests[:500]), "b": written("JSON Lines", requests[500:]),
	}.write(t)
	s, _ := mustLoad(t, path, Options{KeepRequests: true})
	var replayed []request
	for _, r := range s.Requests {
		object := 0
		fmt.Sscan(s.Objects[r.Object].Name, &object)
		replayed = append(replayed,
			request{time: time.Unix(0, int64(r.Time)), site: int(r.Node), object: object, write: r.Write})
	}
	same(t, "demand", binned(replayed, time.Hour), demandOf(s))
	same(t, "in order", slices.IsSortedFunc(replayed, func(a, b request) int { return a.time.Compare(b.time) }), true)
	s, _ = mustLoad(t, path, Options{})
	same(t, "kept unasked", len(s.Requests), 0)
}

func TestSubsets(t *testing.T) {
	rows := "time,url,hits\n" + numbered(2000, "1,o%d,%d\n")
	load := func(keep, rows string) *scenario.Scenario {
		s, report := files{"s.mcperf": withWorkload(`intervals of 1h; trace from "d" { at hq }; ` + keep),
			"d": rows}.load(t)
		wantParts(t, printed(report), "subset: "+s.Subsets[0])
		return s
	}
	top := load("keep top 2", rows)
	same(t, "top", demandOf(top), map[place][2]int64{{"hq", 0, "o1998"}: {1999, 0}, {"hq", 0, "o1999"}: {2000, 0}})
	wantParts(t, top.Subsets[0], "the 2 most read of 2,000 objects, with 0.2% of their reads")

	tenth, half := load("keep sample 10%", rows), demandOf(load("keep sample 50%", rows))
	if n := len(tenth.Objects); n < 160 || n > 240 {
		t.Errorf("a tenth of 2000 objects is %d", n)
	}
	for at, counts := range demandOf(tenth) {
		same(t, "in the larger sample, with all its reads", half[at], counts)
	}
}
