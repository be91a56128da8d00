package study

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
	"mcperf/roundtrip/heuristic"
	"mcperf/roundtrip/placement"
)

// elsewhere runs each task as another process would: from bytes, on a scenario of its own.
type elsewhere struct{ scenario *scenario.Scenario }

func (e elsewhere) Run(ctx context.Context, t Task) (*Result, error) {
	var received Task
	encoded, err := t.MarshalBinary()
	if err == nil {
		err = received.UnmarshalBinary(encoded)
	}
	if err != nil {
		return nil, err
	}
	local, err := NewLocal(e.scenario)
	if err != nil {
		return nil, err
	}
	result, err := local.Run(ctx, received)
	if err != nil {
		return nil, err
	}
	return sent(result)
}

func sent(r *Result) (*Result, error) {
	encoded, err := r.MarshalBinary()
	if err != nil {
		return nil, err
	}
	received := new(Result)
	return received, received.UnmarshalBinary(encoded)
}

var sameFigures = cmp.Options{
	cmpopts.IgnoreUnexported(Level{}, roundtrip.Result{}), cmpopts.IgnoreFields(roundtrip.Result{}, "Seconds"),
	cmpopts.EquateComparable(heuristic.Heuristic{}),
}

// The other process has the goals on other lines, as a result that was kept may.
func TestAStudyIsTheSameWhereverItsTasksRun(t *testing.T) {
	for name, text := range map[string]string{"star": star, "sparse": sparseDemand(3)} {
		s := parse(t, text)
		o := DeployOptions{Options: Options{
			Sweep: Sweep{Values: []float64{1, 60}}, Simulate: true, Holdout: 0.5, Seed: 7,
			Solve: roundtrip.Options{Solver: "builtin"},
		}}
		sites, alone, err := Deploy(t.Context(), s, o)
		must(t, err)
		o.Runner = elsewhere{parse(t, "# a comment\n"+text)}
		sitesApart, apart, err := Deploy(t.Context(), s, o)
		must(t, err)
		if alone == nil || alone.Empty() || alone.Interrupted() {
			t.Fatalf("%s: nothing was compared", name)
		}
		if diff := cmp.Diff(sites, sitesApart, sameFigures) + cmp.Diff(alone, apart, sameFigures); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestAwkwardFiguresSurviveEncoding(t *testing.T) {
	unserved := placement.Outcome{Metric: scenario.Average, Value: math.Inf(1), Object: "\xff\x00"}
	r := &Result{
		Solves: []Solve{{Result: &roundtrip.Result{
			Bound: new(0.0), Cost: new(0.1), Verified: &placement.Report{Open: []string{}},
			Reachable: []placement.Outcome{unserved}, Breakdown: new(placement.Breakdown),
		}}},
		Simulation: &Simulation{Hits: new(int64), Settings: map[string]Setting{"a": {Cooperative: new(false)}}},
	}
	got, err := sent(r)
	must(t, err)
	if diff := cmp.Diff(r, got, sameFigures); diff != "" {
		t.Error(diff)
	}
}

func TestResultsMergeInAnyOrderAndAreLeftAsTheyWere(t *testing.T) {
	s := parse(t, sparseDemand(5))
	o := Options{Sweep: Sweep{Values: []float64{30, 60}}, Solve: roundtrip.Options{Solver: "builtin", Tolerance: 0.05}}
	plan, err := NewPlan(s, o)
	must(t, err)
	var results, copies []*Result
	for _, task := range plan.Tasks {
		result, err := elsewhere{s}.Run(t.Context(), task)
		must(t, err)
		copied, err := sent(result)
		must(t, err)
		results, copies = append(results, result), append(copies, copied)
	}
	shuffled := slices.Clone(results)
	random := rand.New(rand.NewPCG(1, 2))
	random.Shuffle(len(shuffled), func(a, b int) { shuffled[a], shuffled[b] = shuffled[b], shuffled[a] })
	merged, err := plan.Merge(shuffled)
	must(t, err)
	whole, err := Compare(t.Context(), s, o)
	must(t, err)
	if diff := cmp.Diff(whole, merged, sameFigures) + cmp.Diff(copies, results, sameFigures); diff != "" {
		t.Error(diff)
	}
	part, err := plan.Merge(results[1:])
	must(t, err)
	if !part.Levels[0].Entries[0].Interrupted || !part.Levels[1].Entries[0].Finished() {
		t.Errorf("without its first result: %+v", part.Levels)
	}
}

func TestOtherDataAreRefused(t *testing.T) {
	plan, err := NewPlan(parse(t, star), Options{})
	must(t, err)
	other := parse(t, strings.Replace(star, "east doc 5", "east doc 6", 1))
	_, err = elsewhere{other}.Run(t.Context(), plan.Tasks[0])
	if !strings.Contains(fmt.Sprint(err), "for other data") {
		t.Errorf("a task for other data gives %v", err)
	}
	otherPlan, err := NewPlan(other, Options{})
	must(t, err)
	result, err := elsewhere{other}.Run(t.Context(), otherPlan.Tasks[0])
	must(t, err)
	if _, err := plan.Merge([]*Result{result}); !strings.Contains(fmt.Sprint(err), "no task in this plan") {
		t.Errorf("a result of other data gives %v", err)
	}
}

func TestAKeyChangesWithAllThatDecidesItsResult(t *testing.T) {
	type input struct {
		s *scenario.Scenario
		o Options
	}
	// keys has those of general, a class of the file's, a cache, and LRU.
	keys := func(change func(*input)) []string {
		in := input{s: parse(t, lettered), o: Options{Simulate: true}}
		in.s.Requests = []scenario.Request{{Time: time.Minute, Node: 1}}
		change(&in)
		plan, err := NewPlan(in.s, in.o)
		must(t, err)
		var keys []string
		for _, name := range []string{"general", "a", "local-caching", "lru"} {
			at := slices.IndexFunc(plan.Tasks, func(t Task) bool { return strings.HasPrefix(t.Name, name+" at") })
			keys = append(keys, plan.Tasks[at].Key())
		}
		return keys
	}
	before := keys(func(*input) {})
	for name, c := range map[string]struct {
		change func(*input)
		want   string // x for each key that changes
	}{
		"a count":          {func(in *input) { in.s.Demand[0].Reads++ }, "xxxx"},
		"a price":          {func(in *input) { in.s.Nodes[1].Storage++ }, "xxxx"},
		"a threshold":      {func(in *input) { in.s.Goals[0].Within++ }, "xxxx"},
		"a subset":         {func(in *input) { in.s.Subsets = []string{"a sample"} }, "xxxx"},
		"the target":       {func(in *input) { in.o.Sweep.Values = []float64{90} }, "xxxx"},
		"a request's time": {func(in *input) { in.s.Requests[0].Time++ }, "..xx"},
		"the seed":         {func(in *input) { in.o.Seed++ }, "..xx"},
		"a class":          {func(in *input) { in.s.Classes[0].History = 7 }, ".x.."},
		"the model":        {func(in *input) { in.o.Indicative = true }, "..x."},
		"the tolerance":    {func(in *input) { in.o.Solve.Tolerance = 0.1 }, "xxx."},
		"the time limit":   {func(in *input) { in.o.Solve.TimeLimit = time.Hour }, "xxx."},
		"the solver":       {func(in *input) { in.o.Solve.Solver = "cbc" }, "xxx."},
		"its command":      {func(in *input) { in.o.Solve.Command = "scip" }, "xxx."},
		"integers":         {func(in *input) { in.o.Solve.Model.Integer = true }, "xxx."},
		"a holdout":        {func(in *input) { in.o.Holdout = 0.5 }, "...x"},
		"threads and jobs": {func(in *input) { in.o.Solve.Threads, in.o.Jobs = 3, 5 }, "...."},
		"a comment":        {func(in *input) { in.s.Goals[0].Pos.Line++; in.s.Classes[0].Pos.Line++ }, "...."},
	} {
		got := ""
		for at, key := range keys(c.change) {
			got += map[bool]string{true: ".", false: "x"}[key == before[at]]
		}
		if got != c.want {
			t.Errorf("%s changes %s, want %s", name, got, c.want)
		}
	}
}

func TestInvalidInputIsAnError(t *testing.T) {
	unsorted := parse(t, star)
	slices.Reverse(unsorted.Demand)
	s := parse(t, star)
	each, err := s.PerAccess(1)
	must(t, err)
	for want, c := range map[string]struct {
		s *scenario.Scenario
		o Options
	}{
		"Demand": {s: unsorted}, "nil": {}, "before PerAccess": {s: each},
		"Jobs": {s, Options{Jobs: -1}}, "Holdout": {s, Options{Holdout: 1}},
		"out of range": {s, Options{Sweep: Sweep{Values: []float64{101}}}},
		"two classes":  {s, Options{Classes: []scenario.Class{{Name: "general", Reactive: true}}}},
	} {
		_, errCompare := Compare(t.Context(), c.s, c.o)
		_, _, errDeploy := Deploy(t.Context(), c.s, DeployOptions{Options: c.o})
		if !strings.Contains(fmt.Sprint(errCompare), want) || !strings.Contains(fmt.Sprint(errDeploy), want) {
			t.Errorf("%s: got %v and %v", want, errCompare, errDeploy)
		}
	}
}
