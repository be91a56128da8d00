package compiler_test

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"mcperf/compiler"
	"mcperf/dsl"
	"mcperf/dsl/scenario"
)

// Servers a and b are alike to c: both are in time, at one price.
const metered = `system { node hq origin; node a, b; node c client; link c a 10ms; link c b 20ms; link c hq 200ms }
cost { storage 1 per hour; create 3; transfer 0.5; transfer 2 from hq }
workload { intervals 1 of 1h; read c x 5 }
goal { qos 50% within 100ms }`

const ruled = `system { node a; node b { disk 3GB }; node c; link a b 200ms; link b c 200ms }
cost { storage 1 per hour; create 0 }
workload { intervals 2 of 1h; object x size 2GB; home a; read b x 4 0 }
goal { qos 50% within 100ms; copies 2; stay in a, b }`

// The expected models were worked on paper from docs/model.md.
func TestModelsOfTheBillAndTheRules(t *testing.T) {
	tests := []struct {
		name, text string
		options    compiler.Options
		want       []string
	}{
		{"shared route", metered, compiler.Options{}, []string{
			"min +6 store(a,0,x) +6 store(b,0,x) +2.5 route(c,a,0,x) +10 route(c,hq,0,x)",
			"qos(1,c): +5 route(c,a,0,x) G 2.5",
			"holder(c,a,0,x): -1 store(a,0,x) -1 store(b,0,x) +1 route(c,a,0,x) L 0",
			"assign(c,0,x): +1 route(c,a,0,x) +1 route(c,hq,0,x) E 1",
		}},
		{"home, disk and copies", ruled, compiler.Options{}, []string{
			"min +1 store(b,0,x) +1 store(b,1,x) +2 constant",
			"qos(1,b): +4 store(b,0,x) G 2",
			"disk(b,0): +2 store(b,0,x) L 3",
			"disk(b,1): +2 store(b,1,x) L 3",
			"least_copies(1,x): +1 store(b,1,x) G 1",
		}},
		{"reach", ruled, compiler.Options{Reach: true, Budget: 3.5}, []string{
			"min +1 missed",
			"qos(1,b): +0.04 missed +4 store(b,0,x) G 4",
			"spending: +1 store(b,0,x) +1 store(b,1,x) L 1.5",
			"disk(b,0): +2 store(b,0,x) L 3",
			"disk(b,1): +2 store(b,1,x) L 3",
			"least_copies(1,x): +1 store(b,1,x) G 1",
		}},
	}
	for _, test := range tests {
		m := compile(t, test.text, "general", test.options)
		if diff := cmp.Diff(test.want, algebra(m)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", test.name, diff)
		}
		for i := range m.NumRows() {
			d, found := m.Describe(m.RowName(i))
			if !found || strings.ContainsAny(d.Meaning, "{}") || len(d.Causes) == 0 && d.Family != "spending" {
				t.Errorf("%s: %s is described as %+v", test.name, m.RowName(i), d)
			}
		}
	}
}

func TestABudgetIsChecked(t *testing.T) {
	s, _, err := dsl.Parse("s.mcperf", []byte(ruled), dsl.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, options := range []compiler.Options{
		{Budget: 1}, {Reach: true, Budget: -1}, {Reach: true, Budget: math.NaN()}, {Reach: true, Budget: math.Inf(1)},
	} {
		_, err := compiler.Compile(s, scenario.Class{}, options)
		if err == nil || !strings.Contains(err.Error(), "budget") {
			t.Errorf("%+v: %v", options, err)
		}
	}
}

func TestAMalformedScenarioIsRefused(t *testing.T) {
	s, _, err := dsl.Parse("s.mcperf", []byte(ruled), dsl.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s.Demand[0].Node = int32(len(s.Nodes))
	if _, err := compiler.Measure(s, scenario.Class{}, compiler.Options{}); err == nil {
		t.Error("a read at no node was taken")
	}
}
