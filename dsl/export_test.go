package dsl

import (
	"bytes"
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"mcperf/dsl/scenario"
	"mcperf/examples/reference"
)

// checkExport exports a scenario, and wants the same model and order of requests back.
func checkExport(t *testing.T, path string) (folder string) {
	t.Helper()
	s, _, err := Load(path, Options{KeepRequests: true})
	if err != nil {
		t.Fatal(err)
	}
	requests, _ := s.Accesses(1)
	exported, err := Export(path, s, requests)
	if err != nil {
		t.Fatal(err)
	}
	folder = t.TempDir()
	for _, file := range exported {
		var text bytes.Buffer
		if err := file.Write(&text); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(folder, file.Name), text.Bytes(), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	back, _, err := Load(filepath.Join(folder, exportScenario), Options{KeepRequests: true})
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	for _, class := range s.AllClasses() {
		twin, _ := back.Class(class.Name)
		same(t, path+" in "+class.Name, back.Fingerprint(twin), s.Fingerprint(class))
	}
	if again, _ := back.Accesses(1); !slices.Equal(again, requests) {
		t.Errorf("%s: the requests come back in another order", path)
	}
	return folder
}

func TestAnExportIsTheSameModel(t *testing.T) {
	paths := []string{"../examples/cloud.mcperf", "../examples/offices.mcperf", "../cmd/mcperf/starter-cdn.mcperf"}
	if reference.Present() {
		paths = slices.Concat(paths, reference.Glob(t, "conformance/c*/*.mcperf"),
			reference.Glob(t, "conformance/per-access/*.mcperf"), reference.Glob(t, "scenarios/cloud/*.mcperf"))
	}
	for _, path := range paths {
		checkExport(t, path)
	}
}

func TestAnExportKeepsAwkwardNamesAndPrices(t *testing.T) {
	folder := checkExport(t, files{
		"s.mcperf": `
			system {
				node "=hq" origin; node "a,b" { disk 3 objects }; node "-1" { disk 1.5kB }
				node "7" via "a,b"; node far client
				link "=hq" "a,b" 0.1ms; link "a,b" "7" 0ms; latency "-1" "=hq" 3ms; latency "=hq" "-1" 4ms
				group "both of them" = "a,b", "-1"
			}
			cost {
				storage 0.023 per GB per month; penalty 1 per s over 2ms; update 1 per 1000
				transfer 0.1 per GB; transfer 0.3 per GB from "-1" to "-1"
			}
			workload {
				intervals 3 of 90min; warmup 90min; default size 10B
				object unread, matching size 1.5B; initial "a,b" "matching"; read "7" "'=x" 1 0 2; write "-1" "#1" 0 1 0
				trace from "t.csv" { at "7" }
				homes at first access
			}
			goal { average 9ms overall for objects matching "*=x" }`,
		"t.csv": "time,object\n0.5,=x\n1.000000001,\"q\"\"r\"\n1.000000001,http://a/b?c\n9000,object\n9001,007\n",
	}.write(t))
	for _, name := range ExportNames()[:len(ExportNames())-1] {
		text, _ := os.ReadFile(filepath.Join(folder, name))
		rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
		formula := func(cell string) bool { return strings.IndexAny(cell, "=+-@") == 0 }
		if err != nil || len(rows) < 2 || slices.ContainsFunc(slices.Concat(rows...), formula) {
			t.Errorf("%s is not plain CSV: %v\n%s", name, err, text)
		}
	}
}

func TestAnInventoryGivesSizesAndHomes(t *testing.T) {
	const text = `system { node hq origin; node a, b; link hq a 9ms; link a b 9ms }; goal { qos 1% within 1ms }
		workload { intervals 1 of 1h; inventory from "i.csv"; read a z 1; read a y 2; home a for objects y; `
	const list = "Key;Size (kB);Home\nx;1;b\ny;2,5;b\nz;;b\n"
	s, _ := files{"s.mcperf": text + "}", "i.csv": list}.load(t)
	same(t, "objects", s.Objects, []scenario.Object{{Name: "x", Size: 1000}, {Name: "y", Size: 2500}, {Name: "z"}})
	same(t, "homes", s.Homes, []int32{2, 1, 2})
	s, _ = files{"s.mcperf": text + "keep top 2 }", "i.csv": list}.load(t)
	same(t, "homes of the top two", s.Homes, []int32{1, 2})

	for row, want := range map[string]string{
		"x;3;b": `:5:1: error: "x" is listed before`, "w;1;hq": "is not a server", "w;1;c": `unknown node "c"`,
	} {
		_, _, err := Load(files{"s.mcperf": text + "}", "i.csv": list + row + "\n"}.write(t), Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", row, err, want)
		}
	}
}

func TestAnInventorysTotalIsNoObject(t *testing.T) {
	for _, c := range []struct {
		settings, rows, said string
		objects              int
	}{
		{"", "x,1\ny,2\nTotal,3\n", "skipped 1: total of the rows above (first at line 4)", 2},
		{"", "x,1\ny,2\nAverage,1.5\n", `the last row, "Average", is read as an object`, 3},
		{"", "x,1\ntotal,7\ny,2\n", "3 rows read, 0 skipped", 3},
		{"guarded", "x,1\ny,2\nTotal,3\n", "3 rows read, 0 skipped", 3},
	} {
		text := withWorkload(`intervals 1 of 1h; inventory from "i.csv" { ` + c.settings + ` }; read paris x 1`)
		s, report := files{"s.mcperf": text, "i.csv": "object,size\n" + c.rows}.load(t)
		same(t, "objects", len(s.Objects), c.objects)
		wantParts(t, printed(report), c.said)
		same(t, "warned", len(report.Warnings) > 0, strings.HasPrefix(c.said, "the last row"))
	}
}
