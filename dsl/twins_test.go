package dsl

import (
	"cmp"
	"compress/gzip"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"mcperf/dsl/scenario"
	"mcperf/examples/reference"
)

// twin is a reference scenario as JSON, which another program wrote.
type twin struct {
	Nodes []struct {
		Name, Role, Via       string
		Storage, Create, Open *float64
	}
	Links, Latencies, Reads, Writes, Initial [][]any
	Groups                                   map[string][]string
	Cost                                     struct {
		Storage, Create, Update, Open float64
		Sized                         []string
	}
	Intervals, Warmup int
	Hours             float64
	Objects           map[string]float64
	Counts            string
	Goals             []twinGoal
	Classes           map[string]map[string]any
}

type twinGoal struct {
	Kind, Per      string
	Target, Within float64
	Nodes, Objects []string
}

func TestReferenceScenariosMatchTheirTwins(t *testing.T) {
	cases := reference.Glob(t, "conformance/cases/*.mcperf")
	large := reference.Glob(t, "scenarios/*.mcperf")
	for _, path := range append(cases, large...) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			var file struct{ Scenario twin }
			text, err := os.ReadFile(strings.TrimSuffix(path, "mcperf") + "json")
			if err = cmp.Or(err, json.Unmarshal(text, &file)); err != nil {
				t.Fatal(err)
			}
			s, _ := mustLoad(t, path, Options{})
			file.Scenario.compareSystem(t, s)
			file.Scenario.compareWorkload(t, s, filepath.Dir(path))
			file.Scenario.compareRules(t, s)
		})
	}
}

func same[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := gocmp.Diff(want, got, cmpopts.EquateApprox(1e-12, 0), cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func nodeNames(s *scenario.Scenario, nodes []int) (names []string) {
	for _, n := range nodes {
		names = append(names, s.Nodes[n].Name)
	}
	return slices.Sorted(slices.Values(names))
}

func (w twin) compareSystem(t *testing.T, s *scenario.Scenario) {
	index := map[any]int{}
	latency := make([][]float64, len(w.Nodes))
	for n, want := range w.Nodes {
		index[want.Name], latency[n] = n, slices.Repeat([]float64{math.Inf(1)}, len(w.Nodes))
		latency[n][n] = 0
		got := s.Nodes[n]
		same(t, "node",
			[]string{got.Name, []string{"", "origin", "client", "via"}[got.Role], s.Nodes[s.Gateway(n)].Name},
			[]string{want.Name, want.Role, cmp.Or(want.Via, want.Name)})
		same(t, "prices", []float64{got.Storage, got.Create, got.Open},
			[]float64{*cmp.Or(want.Storage, &w.Cost.Storage), *cmp.Or(want.Create, &w.Cost.Create),
				*cmp.Or(want.Open, &w.Cost.Open)})
	}
	for _, link := range w.Links {
		a, b := index[link[0]], index[link[1]]
		latency[a][b] = min(latency[a][b], link[2].(float64))
		latency[b][a] = latency[a][b]
	}
	for k := range latency {
		for a := range latency {
			for b := range latency {
				latency[a][b] = min(latency[a][b], latency[a][k]+latency[k][b])
			}
		}
	}
	for _, from := range []int{1, 0} {
		for _, measured := range w.Latencies {
			latency[index[measured[from]]][index[measured[1-from]]] = measured[2].(float64)
		}
	}
	same(t, "latencies", s.Latency, latency)
	same(t, "groups", len(s.Groups), len(w.Groups))
	for _, group := range s.Groups {
		same(t, "group", nodeNames(s, group.Nodes), slices.Sorted(slices.Values(w.Groups[group.Name])))
	}
	same(t, "update price", s.Prices.Update.Amount, w.Cost.Update)
	for name, price := range map[string]scenario.Price{"storage": s.Prices.Storage, "create": s.Prices.Create,
		"update": s.Prices.Update} {
		same(t, name+" is sized", price.PerGB && price.Amount > 0, slices.Contains(w.Cost.Sized, name) &&
			price.Amount > 0)
	}
}

func (w twin) compareWorkload(t *testing.T, s *scenario.Scenario, folder string) {
	same(t, "intervals", []float64{float64(s.Intervals), s.Interval.Hours(), float64(s.Warmup)},
		[]float64{float64(w.Intervals), w.Hours, float64(w.Warmup)})
	cells := map[place][2]int64{}
	for kind, rows := range [][][]any{w.Reads, w.Writes} {
		for _, row := range rows {
			at := place{row[0].(string), int(row[1].(float64)), row[2].(string)}
			counts := cells[at]
			counts[kind] += int64(row[3].(float64))
			cells[at] = counts
		}
	}
	if w.Counts != "" {
		w.Objects = map[string]float64{}
		for _, row := range readGzipCSV(t, filepath.Join(folder, w.Counts))[1:] {
			interval, _ := strconv.Atoi(row[1])
			reads, _ := strconv.ParseInt(row[3], 10, 64)
			size, _ := strconv.ParseFloat(row[len(row)-1], 64)
			cells[place{row[0], interval, row[2]}], w.Objects[row[2]] = [2]int64{reads}, size/1e9
		}
	}
	got := demandOf(s)
	same(t, "cells", len(got), len(cells))
	for at, want := range cells {
		if got[at] != want {
			t.Fatalf("%v has %v, want %v", at, got[at], want)
		}
	}
	if !slices.IsSortedFunc(s.Demand, func(a, b scenario.Cell) int {
		return int(cmp.Or(a.Object-b.Object, a.Node-b.Node, a.Interval-b.Interval))
	}) {
		t.Error("the demand is not in order")
	}
	for _, object := range s.Objects {
		if len(w.Cost.Sized) > 0 {
			same(t, "size of "+object.Name, object.Size/1e9, w.Objects[object.Name])
		}
	}
	var initial [][]any
	for _, r := range s.Initial {
		initial = append(initial, []any{s.Nodes[r.Node].Name, s.Objects[r.Object].Name})
	}
	same(t, "initial", initial, w.Initial)
}

func readGzipCSV(t *testing.T, path string) [][]string {
	f, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	unzipped, err := gzip.NewReader(f)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(unzipped).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func (w twin) compareRules(t *testing.T, s *scenario.Scenario) {
	same(t, "goals", len(s.Goals), len(w.Goals))
	for g, want := range w.Goals {
		got, per := s.Goals[g], cmp.Or(want.Per, "node")
		var objects []string
		for _, k := range got.Objects {
			objects = append(objects, s.Objects[k].Name)
		}
		same(t, "goal", fmt.Sprint(got.Metric == scenario.QoS, got.Target, got.Within, got.PerNode, got.PerObject,
			nodeNames(s, got.Nodes), slices.Sorted(slices.Values(objects))),
			fmt.Sprint(want.Kind == "qos", want.Target, want.Within, strings.Contains(per, "node"),
				strings.Contains(per, "object"),
				slices.Sorted(slices.Values(want.Nodes)), slices.Sorted(slices.Values(want.Objects))))
	}
	same(t, "classes", len(s.Classes), len(w.Classes))
	for _, c := range s.Classes {
		sphere := func(s scenario.Sphere) any { return []any{"global", "local", s.Radius, "group"}[s.Reach] }
		got := map[string]any{
			"capacity": []any{nil, "uniform", "per node"}[c.Capacity],
			"replicas": []any{nil, "uniform", "per object"}[c.Replicas],
			"routing":  sphere(c.Routing), "knowledge": sphere(c.Knowledge), "history": float64(c.History),
			"strict": c.Strict, "reactive": c.Reactive,
		}
		if c.History == scenario.AllHistory {
			got["history"] = "all"
		}
		unstated := map[string]any{"routing": "global", "knowledge": "global", "history": 0.0, "strict": false,
			"reactive": false}
		for property, value := range got {
			same(t, c.Name+" "+property, value, cmp.Or(w.Classes[c.Name][property], unstated[property]))
		}
	}
}

func BenchmarkLoadPaperGroup(b *testing.B) {
	path := reference.Path(b, "scenarios/paper-group.mcperf")
	b.ReportAllocs()
	for b.Loop() {
		mustLoad(b, path, Options{})
	}
}
