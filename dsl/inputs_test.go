package dsl

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/rogpeppe/go-internal/txtar"

	"mcperf/dsl/scenario"
)

// inputCase is one of the files in testdata/inputs.txtar, which explains the fields.
type inputCase struct {
	name, kind, settings, data string
	expected                   map[string][]string
}

func inputCases(t testing.TB) (cases []inputCase) {
	archive, err := txtar.ParseFile("testdata/inputs.txtar")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range archive.Files {
		c := inputCase{name: file.Name, expected: map[string][]string{}}
		for line := range strings.Lines(strings.ReplaceAll(string(file.Data), "\r\n", "\n")) {
			directive, ok := strings.CutPrefix(strings.TrimSuffix(line, "\n"), "> ")
			switch word, rest, _ := strings.Cut(directive, " "); {
			case !ok:
				c.data += line
			case c.kind == "":
				c.kind, c.settings = word, strings.Replace(rest, "MAPS", `map "192.0.2.0/24" to paris; at hq`, 1)
			default:
				c.expected[word] = append(c.expected[word], rest)
			}
		}
		cases = append(cases, c)
	}
	return cases
}

func (c inputCase) isDemand() bool { return c.kind == "trace" || c.kind == "counts" }

func (c inputCase) files(data string) files {
	statement := fmt.Sprintf(`%s from "d" { %s }`, c.kind, c.settings)
	if c.isDemand() {
		return files{"s.mcperf": withWorkload("intervals of 1h; " + statement), "d": data}
	}
	return files{"s.mcperf": withSystem(statement), "d": data}
}

func (c inputCase) checkResult(t *testing.T, s *scenario.Scenario) {
	t.Helper()
	got := finiteLatencies(s)
	if c.isDemand() {
		got = cellsOf(s)
	}
	same(t, "result", slices.Sorted(strings.SplitSeq(got, "; ")),
		slices.Sorted(strings.SplitSeq(c.expected["want"][0], "; ")))
}

// cellsOf writes each cell as "node interval object reads/writes size".
func cellsOf(s *scenario.Scenario) string {
	var cells []string
	for _, c := range s.Demand {
		object := s.Objects[c.Object]
		cell := fmt.Sprintf("%s %d %s %d/%d %g", s.Nodes[c.Node].Name, c.Interval, object.Name, c.Reads, c.Writes,
			object.Size)
		cells = append(cells, strings.TrimSuffix(cell, " 0"))
	}
	return strings.Join(cells, "; ")
}

func TestInputsOfRealSystems(t *testing.T) {
	for _, c := range inputCases(t) {
		t.Run(c.name, func(t *testing.T) {
			if parts := c.expected["refused"]; parts != nil {
				c.files(c.data).refused(t, parts...)
				return
			}
			s, report := c.files(c.data).load(t)
			c.checkResult(t, s)
			wantParts(t, printed(report), c.expected["shows"]...)
			warnings := slices.DeleteFunc(slices.Clone(report.Warnings), func(d Diagnostic) bool {
				return !c.isDemand() && strings.HasSuffix(d.Pos.File, ".mcperf") // that it has no demand and no origin
			})
			wantParts(t, warnings.Error(), c.expected["warns"]...)
			same(t, "warnings", len(warnings), len(c.expected["warns"]))
			if t.Failed() {
				t.Log(printed(report))
			}
		})
	}
}

func TestInputsOfRealSystemsAsPeopleSaveThem(t *testing.T) {
	for _, c := range inputCases(t) {
		for form, save := range textForms {
			if c.expected["want"] != nil {
				t.Run(c.name+"/"+form, func(t *testing.T) {
					s, _ := c.files(save(c.data)).load(t)
					c.checkResult(t, s)
				})
			}
		}
	}
}

func TestResearchTracesAsSpreadsheetsSaveThem(t *testing.T) {
	for _, c := range inputCases(t) {
		for form, save := range tableForms {
			if c.name == "Meta CDN" || form != "header case" && (c.name == "Twitter" || c.name == "MSR Cambridge") {
				t.Run(c.name+"/"+form, func(t *testing.T) {
					s, _ := c.files(save(c.data)).load(t)
					c.checkResult(t, s)
				})
			}
		}
	}
}

func TestHostsAreComparedAcrossFiles(t *testing.T) {
	_, report := files{
		"s.mcperf": withWorkload(`intervals of 1h; trace from "*.csv" { at hq }`),
		"a.csv":    "time,host,path\n1,a.example,/logo\n", "b.csv": "time,host,path\n1,b.example,/logo\n",
	}.load(t)
	wantParts(t, printed(report), "b.csv:2: warning:", `the hosts "a.example" and "b.example"`)
}

func TestAStatusIsFoundThoughTheFirstRowsAllSucceed(t *testing.T) {
	log := strings.Repeat("1 GET /a 200\n", 300) + "2 GET /b 404\n"
	s, _ := files{"s.mcperf": withWorkload(`intervals of 1h; trace from "d" { at hq; time 1; object 3 }`),
		"d": log}.load(t)
	same(t, "cells", cellsOf(s), "hq 0 /a 300/0")
}

func TestAJSONArrayMayBeLongerThanALine(t *testing.T) {
	const records = 60_000
	array := "[" + numbered(records, `{"ts": %d, "url": "/a", "n": %d},`) + `{"ts": 0, "url": "/a"}]`
	s, _ := files{"s.mcperf": withWorkload(`intervals of 1d; trace from "d" { at hq }`), "d": array}.load(t)
	same(t, "cells", cellsOf(s), fmt.Sprintf("hq 0 /a %d/0", records+1))
}

func parquetOf[Row any](rows ...Row) string {
	var file bytes.Buffer
	if err := parquet.Write(&file, rows, parquet.Compression(&parquet.Snappy),
		parquet.MaxRowsPerRowGroup(2)); err != nil {
		panic(err)
	}
	return file.String()
}

func parquetTrace() string {
	type request struct {
		URI    string `parquet:"uri,dict"`
		Method string `parquet:"method"`
	}
	type row struct {
		When    time.Time `parquet:"when,timestamp(microsecond)"`
		Tags    []string  `parquet:"tags,list"`
		Site    string    `parquet:"site"`
		Request request   `parquet:"request"`
		Bytes   *int32    `parquet:"bytes,optional"`
	}
	start := time.Date(2024, 5, 1, 10, 0, 0, 0, time.UTC)
	return parquetOf(
		row{start, []string{"a", "b"}, "paris", request{"\"a\"\tb\n", "GET"}, new(int32(7))},
		row{start.Add(time.Hour), nil, "hq", request{"/b", "PUT"}, nil},
		row{start.Add(time.Hour), nil, "hq", request{"/b", "GET"}, nil},
	)
}

func TestParquet(t *testing.T) {
	const want = `paris 0 "a"%09b%0A 1/0 7; hq 1 /b 1/1`
	trace, data := withWorkload(`intervals of 1h; trace from "d"`), parquetTrace()
	for _, saved := range []string{data, gzipped(data)} {
		s, report := files{"s.mcperf": trace, "d": saved}.load(t)
		same(t, "cells", cellsOf(s), want)
		wantParts(t, printed(report), "(Parquet): 3 rows read", "2024-05-01T10:00:00Z to 2024-05-01T11:00:00Z")
	}
	files{"s.mcperf": trace, "d": data[:len(data)-20]}.refused(t, "Parquet table is damaged or cut short")
	// The first page's type, and its two lengths, of which the second is 2 GB.
	const header = "PAR1\x15\x00\x15\x02\x15\xfe\xff\xff\xff\x0f\x00"
	files{"s.mcperf": trace, "d": header + data[len(header):]}.refused(t, "a page is said to be longer than the file")
	short := parquetOf(struct{ Time int64 }{1})
	for _, joined := range []string{gzipped(data + data), data + data, short + data, data + short} {
		files{"s.mcperf": trace, "d": joined}.refused(t, "several Parquet tables")
	}

	type ping struct {
		From, To string
		RTT      float64
	}
	pings := parquetOf(ping{"a", "b", 1.125}, ping{"b", "a", math.NaN()})
	s, _ := files{"s.mcperf": withSystem(`latencies from "d"`), "d": pings}.load(t)
	same(t, "latencies", finiteLatencies(s), "a>b=1.125 b>a=1.125")
}

func TestParquetDecimalsAreShownAsNumbers(t *testing.T) {
	type row struct {
		Time   int64  `parquet:"time,decimal(3:18)"`
		Key    string `parquet:"key"`
		Status int32  `parquet:"status,decimal(0:3)"`
	}
	data := parquetOf(row{1714557600_250, "a", 200}, row{1714557601_000, "b", 404})
	s, report := files{"s.mcperf": withWorkload(`intervals of 1h; trace from "d" { at hq }`), "d": data}.load(t)
	same(t, "cells", cellsOf(s), "hq 0 a 1/0")
	wantParts(t, printed(report), `"1714557600.25", "1714557601"`, `"200", "404"`)
}

func TestProgressFollowsTheStoredBytes(t *testing.T) {
	const rows = 600_000
	text := "time,url,pad\n" + numbered(rows/2, "%d,/a,%040d\n")
	path := files{"s.mcperf": withWorkload(`intervals of 1d; trace from "d*" { at hq }`), "d1": text,
		"d2": text}.write(t)
	packed := files{"s.mcperf": withWorkload(`intervals of 1d; trace from "d*" { at hq }`), "d1": gzipped(text),
		"d2": gzipped(text)}
	for _, path := range []string{path, packed.write(t)} {
		reports := 0
		mustLoad(t, path, Options{Progress: new(func(name string, read int64, share float64) {
			reports++
			if name != "d*" || !(math.Abs(share-float64(read)/rows) < 0.1) {
				t.Errorf("%s is %g read at row %d of %d", name, share, read, rows)
			}
		})})
		if reports < 5 {
			t.Errorf("only %d reports", reports)
		}
	}
}

// Whatever can be read with no help has a draft that loads, with as much demand.
func TestDraftsRun(t *testing.T) {
	for _, c := range inputCases(t) {
		settings := strings.NewReplacer(`map "192.0.2.0/24" to paris; `, "", "at hq", "").Replace(c.settings)
		if settings != "" || c.expected["want"] == nil {
			continue
		}
		t.Run(c.name, func(t *testing.T) {
			want, _ := c.files(c.data).load(t)
			t.Chdir(t.TempDir())
			if err := os.WriteFile("my data", []byte(c.data), 0o644); err != nil {
				t.Fatal(err)
			}
			text, err := Draft([]string{"my data"}, Options{})
			if err != nil {
				t.Fatal(err)
			}
			got, _, err := Parse("s.mcperf", []byte(text), Options{})
			if err != nil {
				t.Fatal(err, text)
			}
			formatted, _ := Format("s.mcperf", []byte(text))
			same(t, "layout", string(formatted), text)
			if c.isDemand() {
				same(t, "reads and writes", fmt.Sprint(got.Totals()), fmt.Sprint(want.Totals()))
			} else {
				same(t, "latencies", finiteLatencies(got), finiteLatencies(want))
			}
		})
	}
}

func TestADraftSaysOnlyWhatTheFilesShow(t *testing.T) {
	for data, parts := range map[string][]string{
		"0 REST.GET.OBJECT 8d4f 9\n7200000 REST.GET.OBJECT 8d4f 9\n": {
			"The requests span 2h.", "stands for the demand that has no site"},
		"128166372003061629,web,0,Read,8192,4096,1331\n": {
			"The requests run from 2007", `choosing a host keeps it in objects' names; "DiskNumber" is part of`},
		"New York,b,{'delay': 2}\nb,c,{}\n": {"networkx edge list", "default 10ms"},
	} {
		t.Chdir(t.TempDir())
		if err := os.WriteFile("d", []byte(data), 0o644); err != nil {
			t.Fatal(err)
		}
		text, err := Draft([]string{"d"}, Options{})
		same(t, "error", err, nil)
		wantParts(t, text, parts...)
	}
}

func TestADraftSharesCountsByTheirReads(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("c.csv", []byte("node,interval,object,reads\na,0,x,90\nb,0,x,5\nb,1,x,5\n"),
		0o644); err != nil {
		t.Fatal(err)
	}
	text, err := Draft([]string{"c.csv"}, Options{})
	same(t, "error", err, nil)
	wantParts(t, text, "node a  # 90% of the demand", "node b  # 10% of the demand")
}
