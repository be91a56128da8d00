package study

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"mcperf/dsl"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
)

func parse(t *testing.T, text string) *scenario.Scenario {
	t.Helper()
	s, _, err := dsl.Parse("test.mcperf", []byte(text), dsl.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return s
}

func classes(t *testing.T, s *scenario.Scenario, names ...string) []scenario.Class {
	t.Helper()
	var found []scenario.Class
	for _, name := range names {
		class, err := dsl.FindClass(s, name)
		if err != nil {
			t.Fatal(err)
		}
		found = append(found, class)
	}
	return found
}

const lettered = `
system { node hq origin; node paris; link hq paris 200ms }
workload { intervals 1 of 1h; read paris doc 1 }
goal { qos 99% within 50ms }
class a { reactive; history 1 }
class b { reactive; history 2 }
class c { reactive; history 3 }
`

// figures stands in for a solve. A bound below 0 is infeasible, and a cost of 0
// is no placement.
type figures struct{ bound, cost float64 }

func (f figures) result(class string) *roundtrip.Result {
	switch {
	case f.bound < 0:
		return &roundtrip.Result{Class: class, Status: roundtrip.Infeasible}
	case f.cost == 0:
		return &roundtrip.Result{Class: class, Status: roundtrip.Bounded, Bound: &f.bound}
	}
	return &roundtrip.Result{Class: class, Status: roundtrip.Solved, Bound: &f.bound, Cost: &f.cost}
}

// compareWith is Compare with a stand-in for the solver.
func compareWith(t *testing.T, ctx context.Context, s *scenario.Scenario, o Options, solve solveFunc) *Comparison {
	t.Helper()
	plan, err := NewPlan(s, o)
	must(t, err)
	plan.local.solve = solve
	c, err := plan.run(ctx)
	must(t, err)
	return c
}

// certifying stands in for a solver that proves the given figures.
func certifying(given func(s *scenario.Scenario, class string) figures) solveFunc {
	return func(
		_ context.Context, s *scenario.Scenario, c scenario.Class, _ roundtrip.Options,
	) (*roundtrip.Result, error) {
		result := given(s, c.Name).result(c.Name)
		result.Certified, result.Validity = true, roundtrip.ValidityOf(s, c)
		return result, nil
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestEachClassIsSolvedOnceAtEachTargetAndJobsShareTheThreads(t *testing.T) {
	s := parse(t, lettered)
	var mu sync.Mutex
	var calls []string
	options := Options{
		Classes: classes(t, s, "a", "general", "a"), Sweep: Sweep{Values: []float64{99, 90, 90}},
		Jobs: 4, Solve: roundtrip.Options{Threads: 8},
	}
	var allBegun sync.WaitGroup
	allBegun.Add(4)
	compareWith(t, t.Context(), s, options,
		func(_ context.Context, s *scenario.Scenario, class scenario.Class, o roundtrip.Options,
		) (*roundtrip.Result, error) {
			allBegun.Done()
			allBegun.Wait()
			mu.Lock()
			defer mu.Unlock()
			calls = append(calls, fmt.Sprint(class.Name, " ", s.Goals[0].Target, " on ", o.Threads))
			return figures{1, 1}.result(class.Name), nil
		})
	slices.Sort(calls)
	if diff := cmp.Diff([]string{"a 90 on 2", "a 99 on 2", "general 90 on 2", "general 99 on 2"}, calls); diff != "" {
		t.Error(diff)
	}
}

func TestFinishedResultsOutliveFailureAndInterruption(t *testing.T) {
	s := parse(t, lettered)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	options := Options{Classes: s.Classes, Sweep: Sweep{Values: []float64{90, 99}}, Jobs: 1, Simulate: true}
	c := compareWith(t, ctx, s, options, func(
		_ context.Context, s *scenario.Scenario, class scenario.Class, _ roundtrip.Options,
	) (*roundtrip.Result, error) {
		switch fmt.Sprint(class.Name, s.Goals[0].Target) {
		case "a90":
			return nil, errors.New("the solver crashed")
		case "b99":
			cancel()
			cut := figures{bound: 1}.result("b")
			cut.Interrupted = true
			return cut, nil
		}
		return figures{10, 10}.result(class.Name), nil
	})

	var got []string
	for _, level := range c.Levels {
		for _, e := range level.Entries {
			got = append(got, strings.TrimSpace(fmt.Sprint(e.Class, " ", e.Status, " ", e.Interrupted, " ", e.Error)))
		}
	}
	want := []string{
		"general solved false", "a unknown false the solver crashed", "b solved false", "c unknown true",
		"general solved false", "a solved false", "b bounded true", "c unknown true",
	}
	if diff := cmp.Diff(want, got); diff != "" || !c.Interrupted() {
		t.Error(diff, c.Interrupted())
	}
}
