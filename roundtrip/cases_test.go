package roundtrip_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"mcperf/dsl"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
	"mcperf/roundtrip/placement"
)

// shape is the size of a random scenario.
type shape struct{ servers, intervals, objects int }

// enumerable shapes have at most 2⁹ placements.
var enumerable = []shape{{2, 2, 2}, {3, 3, 1}, {2, 4, 1}, {4, 2, 1}, {2, 2, 2}}

// draft is a scenario as lines that may be put in any order. Nodes are N0, N1...
// and objects K0, K1..., so that they are easy to rename.
type draft struct {
	nodes, links, cost, objects, demand, goals, class []string
	timing                                            string
}

func oneOf[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// randomDraft mixes all the language's features that reach the model. Its class
// is named "custom".
func randomDraft(seed uint64, size shape) draft {
	r := rand.New(rand.NewPCG(seed, 0))
	sometimes := func(lines *[]string, line string) {
		if r.IntN(3) == 0 {
			*lines = append(*lines, line)
		}
	}
	d := draft{timing: fmt.Sprintf("intervals %d of %s; warmup %s", size.intervals, "30min", oneOf(r, "0min", "30min"))}
	storage, create := oneOf(r, "", " per GB"), oneOf(r, "", " per GB")
	d.cost = []string{
		fmt.Sprintf("storage %g%s per hour", oneOf(r, 1.0, 4), storage),
		fmt.Sprintf("create %g%s", oneOf(r, 0.0, 1, 1, 5), create),
	}
	sometimes(&d.cost, "update 0.25")
	sometimes(&d.cost, "open 7")
	sometimes(&d.cost, "penalty 0.003 per ms over 60ms")

	for m := range size.servers {
		own := oneOf(r, "", "", "", " { storage 3"+storage+" per hour }", " { create 0.25"+create+" }", " { open 2 }")
		d.nodes = append(d.nodes, fmt.Sprintf("node N%d%s", m, own))
	}
	nodes := size.servers + 2
	d.nodes = append(d.nodes,
		fmt.Sprintf("node N%d %s", nodes-2, oneOf(r, "origin", "origin", "origin", "client")),
		fmt.Sprintf("node N%d %s", nodes-1, oneOf(r, "client", "via N0")))
	for n := 1; n < nodes; n++ {
		d.links = append(d.links, fmt.Sprintf("link N%d N%d %dms",
			r.IntN(min(n, size.servers)), n, oneOf(r, 30, 60, 90, 150)))
	}
	sometimes(&d.links, "latency N1 N1 5ms")
	d.links = append(d.links, "group pair = N0, N1")

	for k := range size.objects {
		d.objects = append(d.objects, fmt.Sprintf("object K%d size %dMB", k, oneOf(r, 500, 1000, 1000, 3000)))
		for n := range nodes {
			counts := func(most int) string {
				var text strings.Builder
				for range size.intervals {
					fmt.Fprint(&text, " ", r.IntN(2)*r.IntN(most))
				}
				return text.String()
			}
			d.demand = append(d.demand, fmt.Sprintf("read N%d K%d%s", n, k, counts(30)))
			sometimes(&d.demand, fmt.Sprintf("write N%d K%d%s", n, k, counts(4)))
		}
		sometimes(&d.demand, fmt.Sprintf("initial N%d K%d", r.IntN(size.servers), k))
	}

	for range 1 + r.IntN(2) {
		metric := oneOf(r, "qos 50% within 60ms", "qos 75% within 90ms", "qos 90% within 150ms",
			"average 100ms", "average 140ms")
		scope := oneOf(r, "per node", "overall", "per object", "per node and object")
		d.goals = append(d.goals, metric+" "+scope+oneOf(r, "", "", " for nodes pair", " for objects K0"))
	}
	d.class = []string{"capacity " + oneOf(r, "none", "uniform", "per node"),
		"replicas " + oneOf(r, "none", "none", "uniform", "per object")}
	sometimes(&d.class, "routing "+oneOf(r, "local", "group", "within 60ms"))
	sometimes(&d.class, "knowledge "+oneOf(r, "local", "group", "within 90ms"))
	sometimes(&d.class, "history "+oneOf(r, "1", "2", "all"))
	sometimes(&d.class, "reactive")
	if r.IntN(8) == 0 {
		d.class = append(d.class, "strict")
	}
	return d
}

// withRules adds the prices of reads and the rules that data must keep.
func (d draft) withRules(seed uint64) draft {
	r := rand.New(rand.NewPCG(seed, 1))
	if r.IntN(3) > 0 {
		d.cost = append(d.cost, oneOf(r, "request 0.02", "transfer 0.05 per GB", "transfer 0.1; transfer 0.3 from N1",
			"transfer 0.2 per GB; transfer 0.01 per GB from N0 to N1; request 0.01"))
	}
	if r.IntN(2) == 0 {
		for m := range 2 {
			d.nodes[m] = fmt.Sprintf("node N%d { disk %s }", m, oneOf(r, "1 objects", "1GB", "3GB", "3500MB"))
		}
	}
	dropInitial := func() {
		d.demand = slices.DeleteFunc(d.demand, func(line string) bool { return strings.HasPrefix(line, "initial") })
	}
	if r.IntN(3) == 0 {
		dropInitial()
		d.demand = append(d.demand, oneOf(r, "home N1", "home N0 for objects K0"))
	}
	if r.IntN(3) == 0 {
		d.goals = append(d.goals, oneOf(r, "copies 1", "copies 2", "copies 3 for objects K0"))
	}
	if nodes := len(d.nodes); r.IntN(4) == 0 {
		dropInitial()
		d.goals = append(d.goals, fmt.Sprintf("stay in pair, N%d for objects K0", nodes-2))
	}
	return d
}

func (d draft) String() string {
	block := func(head string, parts ...[]string) string {
		return head + " {\n" + strings.Join(slices.Concat(parts...), "\n") + "\n}\n"
	}
	return block("system", d.nodes, d.links) + block("cost", d.cost) +
		block("workload", []string{d.timing}, d.objects, d.demand) +
		block("goal", d.goals) + block("class custom", d.class)
}

func parse(t testing.TB, text, className string) (*scenario.Scenario, scenario.Class) {
	t.Helper()
	s, _, err := dsl.Parse("test.mcperf", []byte(text), dsl.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	class, err := dsl.FindClass(s, className)
	if err != nil {
		t.Fatal(err)
	}
	return s, class
}

// eachSmallCase runs a property on seeded scenarios that can be enumerated. The
// second half have the rules.
func eachSmallCase(t *testing.T, count int, property func(t *testing.T, d draft)) {
	for seed := range count {
		d := randomDraft(uint64(seed), enumerable[seed%len(enumerable)])
		if seed >= count/2 {
			d = d.withRules(uint64(seed))
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			property(t, d)
			if t.Failed() {
				t.Log(d)
			}
		})
	}
}

// enumerate returns the least cost of all valid placements, or +Inf. It uses no
// model and no solver.
func enumerate(s *scenario.Scenario, class scenario.Class) float64 {
	least := math.Inf(1)
	eachValidPlacement(s, class, func(report *placement.Report) { least = min(least, report.Cost) })
	return least
}

func eachValidPlacement(s *scenario.Scenario, class scenario.Class, visit func(*placement.Report)) {
	var cells placement.Placement
	for _, m := range s.NodesWithRole(scenario.Server) {
		for k := range s.Objects {
			for i := range s.Intervals {
				cells = append(cells, scenario.Holding{Node: m, Object: k, First: i, Last: i})
			}
		}
	}
	rules := placement.NewRules(s, class)
	for chosen := range 1 << len(cells) {
		var rows placement.Placement
		for at, cell := range cells {
			if chosen>>at&1 == 1 {
				rows = append(rows, cell)
			}
		}
		if report := rules.Verify(rows); report.Valid {
			visit(report)
		}
	}
}

func solve(t testing.TB, s *scenario.Scenario, class scenario.Class, o roundtrip.Options) *roundtrip.Result {
	t.Helper()
	if o.Solver == "" {
		o.Solver = "builtin"
	}
	result, err := roundtrip.Solve(t.Context(), s, class, o)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// relaxation returns a result's bound before branching, or +Inf if it has none.
func relaxation(r *roundtrip.Result) float64 {
	if r.Relaxation == nil {
		return math.Inf(1)
	}
	return *r.Relaxation
}

// atMost allows for a solver's tolerance, given as a share.
func atMost(a, b, tolerance float64) bool { return a <= b*(1+tolerance)+1e-7 }

func near(a, b, tolerance float64) bool { return atMost(a, b, tolerance) && atMost(b, a, tolerance) }

func requireSolver(t *testing.T, name string) {
	t.Helper()
	for _, info := range roundtrip.Solvers() {
		if info.Name == name && info.Path != "" {
			return
		}
	}
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is not installed", name)
	}
	t.Skipf("%s is not installed", name)
}
