package problem_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"mcperf/compiler/problem"
	"mcperf/dsl"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

// Two servers and five intervals have 2¹⁰ placements.
const servers, intervals = 2, 5

// randomScenario has one object, and a class with no limit, so that the object's
// description is the whole problem. Half have intervals of unequal length.
func randomScenario(t *testing.T, seed uint64) (*scenario.Scenario, scenario.Class, string) {
	r := rand.New(rand.NewPCG(seed, 1))
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] + "\n" }
	var demand strings.Builder
	for _, access := range []string{"read a", "read b", "read c", "write b"} {
		fmt.Fprint(&demand, access, " x")
		for range intervals {
			fmt.Fprint(&demand, " ", r.IntN(4)/3*r.IntN(9))
		}
		demand.WriteString("\n")
	}
	hasHome := r.IntN(4) == 0
	text := "system { node a; node b { storage 0.5 per hour }; node c via b\n" +
		pick("node hq origin", "node hq origin", "node hq client") +
		"link a b 40ms; link b c 5ms; link hq a 100ms }\ncost { storage 1 per hour\n" +
		pick("create 0", "create 1", "create 2.5") + pick("", "update 0.25") +
		pick("", "", "penalty 0.01 per ms over 30ms") +
		pick("", "", "transfer 0.2; transfer 0.7 from a", "request 0.1") +
		fmt.Sprintf("}\nworkload { intervals %d of 1h; object x\n", intervals) +
		pick("", "warmup 1h") + demand.String() +
		map[bool]string{true: "home a\n", false: ""}[hasHome] + pick("", "", "initial b x") +
		"}\ngoal {\n" + pick("qos 50% within 50ms overall", "qos 20% within 45ms", "average 90ms per object") +
		pick("", "", "", "", "copies 2", "stay in a, hq") +
		"}\nclass c {\n" + pick("", "history 1", "history 2") + pick("", "", "", "reactive") +
		pick("", "", "knowledge local") + pick("", "", "", "routing local") + "}"
	if strings.Contains(text, "stay in") {
		text = strings.Replace(text, "initial b x", "", 1)
	}
	s, _, err := dsl.Parse("s.mcperf", []byte(text), dsl.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	if seed%2 == 1 {
		end := time.Duration(0)
		for range intervals {
			end += time.Duration(r.IntN(4)) * 40 * time.Minute
			s.Ends = append(s.Ends, end)
		}
	}
	return s, s.Classes[0], fmt.Sprint(text, s.Ends)
}

// cheapestByIntervals asks the verifier about every placement.
func cheapestByIntervals(s *scenario.Scenario, rules *placement.Rules) float64 {
	least := math.Inf(1)
	for chosen := range 1 << (servers * intervals) {
		var rows placement.Placement
		for at := range servers * intervals {
			if chosen>>at&1 == 1 {
				m := s.NodesWithRole(scenario.Server)[at/intervals]
				rows = append(rows, scenario.Holding{Node: m, First: at % intervals, Last: at % intervals})
			}
		}
		if report := rules.Verify(rows); report.Valid {
			least = min(least, report.Cost)
		}
	}
	return least
}

// holding prices the chosen steps, and returns the placement that they stand for.
func holding(o *problem.Object, taken func(step int32) bool) (cost float64, rows placement.Placement) {
	cost = o.FixedCost()
	for at, step := range o.Steps {
		if !taken(int32(at)) {
			continue
		}
		h, entry, first := o.Holders[step.Holder], step.Create, step.First
		if (taken(step.Previous) || step.Previous == problem.None && h.Initial) && !math.IsInf(step.Keep, 1) {
			entry, first = step.Keep, step.WaitFrom
		}
		cost += entry + step.Hold
		rows = append(rows, scenario.Holding{Node: h.Node, First: int(first), Last: int(step.Last)})
	}
	return cost, rows
}

// reading prices the reads, or returns +Inf if a goal is missed.
func reading(o *problem.Object, taken func(step int32) bool) (cost float64) {
	losses := map[int32]float64{}
	for at := range o.Demands {
		d := &o.Demands[at]
		for c, cell := range d.Cells {
			if cell.Reads == 0 {
				continue
			}
			holders := slices.Clone(d.Masters)
			for rank, step := range o.StepsOf(d, c) {
				if taken(step) {
					holders = append(holders, d.Servers[rank])
				}
			}
			latency, grade, price := math.Inf(1), math.MaxInt, math.Inf(1)
			for _, h := range holders {
				if own := o.ReadCost(&h, float64(cell.Reads)); h.Grade < grade || h.Grade == grade && own < price {
					latency, grade, price = h.Latency, h.Grade, own
				}
			}
			if d.NeedsSource {
				cost += price
			}
			for g, goal := range d.Goals {
				losses[d.Scopes[g]] += float64(cell.Reads) * o.Loss(goal, latency)
			}
		}
	}
	for scope, loss := range losses {
		if loss > o.Allowance(o.Scope(scope))+1e-9 {
			return math.Inf(1)
		}
	}
	return cost
}

func hasEnoughCopies(o *problem.Object, rows placement.Placement) bool {
	count, from := o.LeastCopies()
	for i := from; i < o.Intervals; i++ {
		elsewhen := func(h scenario.Holding) bool { return i < h.First || i > h.Last }
		held := slices.DeleteFunc(slices.Clone(rows), elsewhen)
		if len(held) < count {
			return false
		}
	}
	return true
}

func same(a, b float64) bool { return a == b || math.Abs(a-b) < 1e-9 }

// Every choice of steps must cost what the verifier says, and the cheapest must be
// the cheapest of all placements.
func TestStepsMatchEnumerationOverIntervals(t *testing.T) {
	feasible := 0
	for seed := range uint64(80) {
		s, class, text := randomScenario(t, seed)
		rules := placement.NewRules(s, class)
		want := cheapestByIntervals(s, rules)
		if !math.IsInf(want, 1) {
			feasible++
		}
		for _, form := range []problem.Form{problem.Reduced, problem.Aligned, problem.Literal} {
			o := problem.New(s, class, form).NewObject()
			o.Describe(0)
			least := math.Inf(1)
			for chosen := range 1 << len(o.Steps) {
				taken := func(step int32) bool { return step != problem.None && chosen>>step&1 == 1 }
				cost, rows := holding(o, taken)
				if math.IsInf(cost, 1) {
					continue
				}
				cost += reading(o, taken)
				if !hasEnoughCopies(o, rows) {
					cost = math.Inf(1)
				}
				report := rules.Verify(rows)
				if report.Valid == math.IsInf(cost, 1) || report.Valid && !same(cost, report.Cost) {
					t.Fatalf("form %d: %v costs %g; the verifier says %+v\n%s", form, rows, cost, report, text)
				}
				least = min(least, cost)
			}
			if !same(least, want) {
				t.Fatalf("form %d: the best steps cost %g, the best placement %g\n%s", form, least, want, text)
			}
		}
	}
	if feasible < 30 {
		t.Errorf("only %d scenarios were feasible", feasible)
	}
}

func TestCreatableMatchesTheVerifier(t *testing.T) {
	for seed := range uint64(200) {
		s, class, text := randomScenario(t, seed)
		want := make([]bool, len(s.Nodes)*intervals)
		placement.NewRules(s, class).Creatable(0, want)
		o := problem.New(s, class, problem.Reduced).NewObject()
		o.Describe(0)
		for _, m := range o.Servers {
			got := make([]bool, intervals)
			for _, span := range o.Creatable(m, nil) {
				for i := span.First; i <= span.Last; i++ {
					got[i] = true
				}
			}
			if o.MayHold(m) && !slices.Equal(got, want[m*intervals:][:intervals]) {
				t.Fatalf("node %d: got %v, want %v\n%s", m, got, want[m*intervals:][:intervals], text)
			}
		}
	}
}

func TestIdleIntervalsAddNoSteps(t *testing.T) {
	s := &scenario.Scenario{
		Nodes: []scenario.Node{{Storage: 1, Create: 2e6}}, Latency: [][]float64{{0}},
		Objects: make([]scenario.Object, 1), Intervals: 1_000_000, Interval: time.Hour,
		Demand: []scenario.Cell{{Interval: 3, Reads: 1}, {Interval: 999_999, Reads: 1}},
		Goals:  []scenario.Goal{{Target: 100}},
	}
	o := problem.New(s, scenario.Class{}, problem.Reduced).NewObject()
	o.Describe(0)
	want := []problem.Step{
		{Previous: problem.None, First: 3, Last: 3, Hold: 1, Keep: math.Inf(1), Create: 2e6},
		{Previous: 0, WaitFrom: 4, First: 999_999, Last: 999_999, Hold: 1, Keep: 999_995, Create: 2e6},
	}
	if !slices.Equal(o.Steps, want) {
		t.Errorf("got %+v, want %+v", o.Steps, want)
	}
}
