package compiler_test

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"mcperf/compiler"
	"mcperf/dsl"
	"mcperf/dsl/scenario"
)

func compile(t *testing.T, text, className string, options compiler.Options) *compiler.Model {
	t.Helper()
	s, _, err := dsl.Parse("s.mcperf", []byte(text), dsl.Options{})
	if err != nil {
		t.Fatal(err)
	}
	class, _ := s.Class(className)
	m, err := compiler.Compile(s, class, options)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// algebra writes out the objective, then each row.
func algebra(m *compiler.Model) []string {
	lines := []string{"min"}
	for j, cost := range m.Cost {
		if cost != 0 {
			lines[0] += fmt.Sprintf(" %+g %s", cost, m.ColumnName(j))
		}
	}
	for i := range m.NumRows() {
		line := m.RowName(i) + ":"
		columns, values := m.Rows.Line(i)
		for e, j := range columns {
			line += fmt.Sprintf(" %+g %s", values[e], m.ColumnName(int(j)))
		}
		lines = append(lines, fmt.Sprintf("%s %c %g", line, m.Sense[i], m.RHS[i]))
	}
	return lines
}

const oneSite = `system { node hq origin; node a; link hq a 200ms }
cost { storage 1 per hour; create 3 }
workload { intervals 2 of 1h; read a x 4 5 }
goal { qos 50% within 100ms }
`

// The expected models were worked on paper from docs/model.md.
func TestSmallModels(t *testing.T) {
	tests := []struct {
		name, text, class string
		options           compiler.Options
		want              []string
	}{
		{"literal", oneSite, "local-caching", compiler.Options{Literal: true}, []string{
			"min +2 capacity +3 create(a,0,x) +3 create(a,1,x)",
			"qos(1,a): +4 covered(a,0,x) +5 covered(a,1,x) G 4.5",
			"load(a,0): -1 capacity +1 store(a,0,x) L 0",
			"load(a,1): -1 capacity +1 store(a,1,x) L 0",
			"creation(a,0,x): +1 store(a,0,x) -1 create(a,0,x) L 0",
			"history(a,0,x): +1 create(a,0,x) L 0",
			"creation(a,1,x): -1 store(a,0,x) +1 store(a,1,x) -1 create(a,1,x) L 0",
			"cover(a,0,x): -1 store(a,0,x) +1 covered(a,0,x) L 0",
			"cover(a,1,x): -1 store(a,1,x) +1 covered(a,1,x) L 0",
		}},
		{"reduced", oneSite, "general", compiler.Options{}, []string{
			"min +4 store(a,0,x) +1 store(a,1,x) +3 create(a,1,x)",
			"qos(1,a): +4 store(a,0,x) +5 store(a,1,x) G 5",
			"creation(a,1,x): -1 store(a,0,x) +1 store(a,1,x) -1 create(a,1,x) L 0",
		}},
		{"routes", `system { node hq origin; node a; link hq a 200ms; latency hq hq 120ms }
			cost { storage 1 per hour; penalty 0.5 per ms over 100ms; open 9 }
			workload { intervals 1 of 1h; read a x 2; read hq x 1 }
			goal { average 90ms overall }`, "replica-constrained", compiler.Options{}, []string{
			"min +9 open(a) +1 replicas +100 route(a,hq,0,x) +10 constant",
			"average(1): +400 route(a,hq,0,x) L 150",
			"holder(a,a,0,x): -1 store(a,0,x) +1 route(a,a,0,x) L 0",
			"assign(a,0,x): +1 route(a,a,0,x) +1 route(a,hq,0,x) E 1",
			"opened(a,0,x): -1 open(a) +1 store(a,0,x) L 0",
			"copies(0,x): -1 replicas +1 store(a,0,x) L 0",
		}},
		{"nothing to decide", strings.Replace(oneSite, "100ms", "200ms", 1), "general", compiler.Options{}, []string{
			"min", "placeholder: +1 constant E 1",
		}},
		{"infeasible", strings.Replace(oneSite, "a;", "a client;", 1), "general", compiler.Options{}, []string{
			"min", "qos(1,a): G 5",
		}},
	}
	for _, test := range tests {
		if diff := cmp.Diff(test.want, algebra(compile(t, test.text, test.class, test.options))); diff != "" {
			t.Errorf("%s (-want +got):\n%s", test.name, diff)
		}
	}
}

func TestWholeReadsAreNotRoundedUpByMistake(t *testing.T) {
	for _, test := range []struct{ reads, percent, want float64 }{
		{1000, 99.9, 999}, {100, 7, 7}, {100, 57, 57}, {1001, 99.9, 1000},
	} {
		text := strings.NewReplacer("4 5", fmt.Sprint(test.reads, " 0"), "50%", fmt.Sprint(test.percent, "%")).
			Replace(oneSite)
		if got := compile(t, text, "general", compiler.Options{}).RHS[0]; got != test.want {
			t.Errorf("%+v: got %g", test, got)
		}
	}
}

func TestNamesArePortableDistinctAndExplained(t *testing.T) {
	long := strings.Repeat("very/long/path/", 9)
	names := []string{"a b", "a_b", "a,b", "a_b.0", "東京", "大阪", "1" + long, "2" + long}
	var system, workload strings.Builder
	for _, name := range names {
		fmt.Fprintf(&system, "node %q; link hq %q 50ms\n", name, name)
		fmt.Fprintf(&workload, "read %q %q 1\n", name, name)
	}
	m := compile(t, fmt.Sprintf(`system { node hq origin; %s }
		cost { create 1; open 1 }
		workload { intervals 1 of 1h; %s }
		goal { qos 50%% within 0.5ms; qos 60%% within 100ms per node and object; average 40ms }
		class all { capacity per node; replicas per object; reactive }`, &system, &workload),
		"all", compiler.Options{Literal: true})

	portable := regexp.MustCompile(`^[a-df-z][A-Za-z0-9_.(),]{0,95}$`)
	seen := map[string]bool{}
	check := func(name, short string) {
		if !portable.MatchString(name) || seen[name] {
			t.Errorf("%q is not portable, or is repeated", name)
		}
		seen[name] = true
		d, found := m.Describe(short)
		if !found || d.Name != name || strings.ContainsAny(d.Meaning, "{}") || strings.Contains(d.Meaning, "  ") {
			t.Errorf("%s is described as %+v", name, d)
		}
	}
	for j := range m.NumColumns() {
		check(m.ColumnName(j), fmt.Sprint("C", j+1))
	}
	for i := range m.NumRows() {
		check(m.RowName(i), fmt.Sprint("R", i+1))
	}
	if d, _ := m.Describe("open(a_b)"); !strings.Contains(d.Meaning, `"a_b"`) {
		t.Errorf("a portable name lost its own label: %s", d.Meaning)
	}
}

func TestScaleIsAPowerOfTenThatKeepsTheCosts(t *testing.T) {
	prices := map[float64]bool{1: false, 0.002: false, 1e8: false, 3e-5: true, 7e-13: true, 4e11: true}
	for price, scaled := range prices {
		m := compile(t,
			strings.Replace(oneSite, "storage 1 per hour; create 3", fmt.Sprintf("storage %g per hour", price), 1),
			"general", compiler.Options{})
		exponent := math.Log10(m.Scale)
		if (m.Scale != 1) != scaled || m.Scale != math.Pow10(int(math.Round(exponent))) ||
			math.Abs(m.Cost[0]*m.Scale/price-1) > 1e-15 {
			t.Errorf("price %g: scale %g, cost %g", price, m.Scale, m.Cost[0])
		}
	}
}

func TestFingerprintFollowsMeaningNotLayout(t *testing.T) {
	fingerprint := func(text, class string) string {
		header := compile(t, text, class, compiler.Options{}).Header
		return header[len(header)-1]
	}
	original := fingerprint(oneSite, "general")
	if got := fingerprint("# moved\n\n"+strings.Replace(oneSite, "200ms", "0.2s", 1), "general"); got != original {
		t.Errorf("layout changed %s to %s", original, got)
	}
	for _, edit := range [][2]string{
		{"200ms", "201ms"}, {"4 5", "5 4"}, {"50%", "51%"}, {"create 3", "create 4"}, {"of 1h", "of 2h"},
	} {
		if fingerprint(strings.Replace(oneSite, edit[0], edit[1], 1), "general") == original {
			t.Errorf("%v does not change the fingerprint", edit)
		}
	}
	if fingerprint(oneSite, "decentralized") == original {
		t.Error("the class does not change the fingerprint")
	}
}

func TestAnOversizedModelIsRefused(t *testing.T) {
	// One is beyond the grid; the other has too many columns once it is literal.
	for _, objects := range []int{1_000_000, 30_000} {
		s := &scenario.Scenario{
			Nodes: make([]scenario.Node, 1), Latency: [][]float64{{0}},
			Objects: make([]scenario.Object, objects), Intervals: 1000, Interval: time.Hour,
		}
		_, err := compiler.Compile(s, scenario.Class{}, compiler.Options{Literal: true})
		if err == nil || !strings.Contains(err.Error(), "longer intervals") {
			t.Errorf("%d objects: %v", objects, err)
		}
	}
}
