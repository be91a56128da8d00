package dsl

import (
	"encoding/csv"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"mcperf/dsl/scenario"
)

func placementFrom(t *testing.T, s *scenario.Scenario, text string) ([]scenario.Holding, error) {
	return LoadPlacement(files{"s.mcperf": text}.write(t), s)
}

func TestPlacementNamesStayTextAndComeBack(t *testing.T) {
	s := &scenario.Scenario{Nodes: []scenario.Node{{Name: "-hq"}, {Name: "node"}}}
	var want []scenario.Holding
	for k, name := range []string{"=1+1", "'=1+1", "''=1+1", "+x", "@x", "-", "'x", "x", "'", `"q" r`, "a,b;c\td",
		"two\nlines", "#1", "007", "object"} {
		s.Objects = append(s.Objects, scenario.Object{Name: name})
		want = append(want, scenario.Holding{Node: k % 2, Object: k, First: k, Last: 2 * k})
	}
	var text strings.Builder
	if err := WritePlacement(&text, s, want); err != nil {
		t.Fatal(err)
	}
	rows, _ := csv.NewReader(strings.NewReader(text.String())).ReadAll()
	for _, row := range rows {
		if strings.ContainsAny(row[0][:1]+row[1][:1], "=+-@") {
			t.Errorf("a spreadsheet would run %q", row)
		}
	}
	got, err := placementFrom(t, s, text.String())
	same(t, "rows", []any{got, err}, []any{want, nil})

	got, _ = placementFrom(t, s, "node,object,first,last\n-hq,+x,0,0\n")
	same(t, "unguarded names", got, []scenario.Holding{{Object: 3}})
}

func TestNamesFromDataLoseTheirControlCharacters(t *testing.T) {
	s, report := files{
		"s.mcperf": anyGoal + `system { topology from "e" }; workload { intervals of 1h; trace from "t" { at b } }`,
		"e":        "# a file long enough that one zero byte does not make it binary\nNew\x00York b 1\n",
		"t":        `{"ts": 1, "url": "\u0000a\r\nb\u200b"}`,
	}.load(t)
	same(t, "names", []string{s.Nodes[0].Name, s.Objects[0].Name}, []string{"New York", "%00a%0D%0Ab%E2%80%8B"})
	checkOutcome(t, s, report, nil)
}

func TestPlacementDelimiterIsTheHeaders(t *testing.T) {
	s := &scenario.Scenario{Nodes: []scenario.Node{{Name: "a;b|c"}}, Objects: []scenario.Object{{Name: "d;e\tf;g"}}}
	got, err := placementFrom(t, s, "node,object,first,last\n"+strings.Repeat("a;b|c,d;e\tf;g,0,0\n", 300))
	same(t, "rows", []any{len(got), err}, []any{300, nil})
}

func TestPlacementsAsPeopleSaveThem(t *testing.T) {
	s, _ := parsed(t, `intervals 2 of 1h; object "größe"`, Options{})
	forms := maps.Clone(textForms)
	maps.Copy(forms, tableForms)
	for name, save := range forms {
		got, err := placementFrom(t, s, save("node,object,first,last\nSão Paulo,größe,0,1\nhq,größe,1,9\n"))
		same(t, name, []any{got, err}, []any{[]scenario.Holding{{Node: 2, Last: 1}, {First: 1, Last: 9}}, nil})
	}
}

func TestPlacementMistakesComeAllAtOnce(t *testing.T) {
	s, _ := parsed(t, "intervals 2 of 1h; object video", Options{})
	_, err := placementFrom(t, s,
		"node,object,first,last\npariss,vidoe,0,0\nparis,video,1,0\nparis,video,-1,0\nparis,video,0\n")
	wantParts(t, err.Error(), `:2:1: error: unknown node "pariss"`, `did you mean "video"?`,
		":3:15: error: the last interval", ":4:13:", ":5: error: the row has 3 cells")
	_, err = placementFrom(t, s, "paris,video,0,0\n")
	wantParts(t, err.Error(), "header node,object,first,last")
}

func TestALongPlacementComesBackInAnyOrder(t *testing.T) {
	s, _ := parsed(t, "intervals 200 of 1h; generate { objects 30_000; reads 150_000 }", Options{})
	var rows []scenario.Holding
	for _, c := range s.Demand {
		rows = append(rows,
			scenario.Holding{Node: int(c.Node), Object: int(c.Object), First: int(c.Interval), Last: 199})
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(rows)/2, func(a, b int) { rows[a], rows[b] = rows[b], rows[a] })
	var text strings.Builder
	if err := WritePlacement(&text, s, rows); err != nil {
		t.Fatal(err)
	}
	if got, err := placementFrom(t, s, text.String()); !slices.Equal(got, rows) {
		t.Errorf("%d rows came back as %d others: %v", len(rows), len(got), err)
	}
}

func TestAPlacementOfAnotherNumberingIsRefused(t *testing.T) {
	s, _ := parsed(t, "intervals 2 of 1h; read paris video 1 2", Options{KeepRequests: true})
	seeded, err := s.PerAccess(7)
	if err != nil {
		t.Fatal(err)
	}
	rows := []scenario.Holding{{Node: 1, Last: 2}}
	var text strings.Builder
	if err := WritePlacement(&text, seeded, rows); err != nil {
		t.Fatal(err)
	}
	got, err := placementFrom(t, seeded, text.String())
	same(t, "rows", []any{got, err}, []any{rows, nil})
	_, err = placementFrom(t, s, text.String())
	wantParts(t, err.Error(), "--interval access --seed 7")
	_, err = placementFrom(t, seeded, strings.Replace(text.String(), "seed 7", "seed 8", 1))
	wantParts(t, err.Error(), "--interval access --seed 8")
	_, err = placementFrom(t, seeded, "node,object,first,last,numbered_by\nparis,video,0,1,interval\n")
	wantParts(t, err.Error(), "without --interval access")
}
