package study

import (
	"context"
	"encoding/json"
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

func TestRecommendation(t *testing.T) {
	infeasible := figures{bound: -1}
	for _, test := range []struct {
		name             string
		general, a, b, c figures
		want             string
		says             string
	}{
		{"lowest bound", figures{50, 50}, figures{300, 310}, figures{98, 100}, figures{101, 101}, "b", "save more than 50%"},
		{"within the gap", figures{50, 50}, figures{104, 120}, figures{100, 105}, figures{106, 106}, "b a", "cannot separate b from a."},
		{"equal to general", figures{100, 100}, infeasible, figures{100 + 1e-12, 100}, figures{100, 100}, "b c", "no other kind of heuristic can cost less"},
		{"lowest has no placement", figures{50, 50}, figures{60, 0}, figures{70, 75}, figures{80, 80}, "a b", "no placement was found"},
		{"only general can", figures{50, 50}, infeasible, infeasible, infeasible, "", "though the general class can"},
		{"nothing can", infeasible, infeasible, infeasible, infeasible, "", "No heuristic can meet the goal"},
	} {
		t.Run(test.name, func(t *testing.T) {
			s := parse(t, lettered)
			results := map[string]figures{"general": test.general, "a": test.a, "b": test.b, "c": test.c}
			c := compareWith(t.Context(), s, Options{Classes: s.Classes},
				func(_ context.Context, _ *scenario.Scenario, class scenario.Class, _ roundtrip.Options) (*roundtrip.Result, error) {
					return results[class.Name].result(class.Name), nil
				})
			advice := c.Levels[0].Advice
			if strings.Join(advice.Classes, " ") != test.want || !strings.Contains(strings.Join(advice.Text, " "), test.says) {
				t.Errorf("got %v: %q", advice.Classes, advice.Text)
			}
			if c.Unreachable() != (test.want == "") {
				t.Errorf("unreachable is %v", c.Unreachable())
			}
		})
	}
}

func TestSweepStartsEachSolveFromTheLast(t *testing.T) {
	s := parse(t, lettered)
	var mu sync.Mutex
	var calls []string
	options := Options{
		Classes: classes(t, s, "a", "general", "a"), Sweep: Sweep{Values: []float64{99, 90, 95, 90}},
		Jobs: 2, Solve: roundtrip.Options{Threads: 6},
	}
	var bothBegun sync.WaitGroup
	bothBegun.Add(2)
	c := compareWith(t.Context(), s, options, func(_ context.Context, s *scenario.Scenario, class scenario.Class, o roundtrip.Options) (*roundtrip.Result, error) {
		target := s.Goals[0].Target
		call := fmt.Sprint(class.Name, " ", target)
		if o.Warm != nil {
			call += fmt.Sprint(" from ", o.Warm.Class, " ", *o.Warm.Bound)
		} else {
			call += fmt.Sprint(" on ", o.Threads, " threads")
			bothBegun.Done()
			bothBegun.Wait()
		}
		mu.Lock()
		defer mu.Unlock()
		calls = append(calls, call)
		return figures{target, target}.result(class.Name), nil
	})
	slices.Sort(calls)
	want := []string{
		"a 90 on 3 threads", "a 95 from a 90", "a 99 from a 95",
		"general 90 on 3 threads", "general 95 from general 90", "general 99 from general 95",
	}
	if diff := cmp.Diff(want, calls); diff != "" {
		t.Error(diff)
	}
	if got := c.Summary(); got != "Choose a from 90% to 99%." {
		t.Error(got)
	}
}

func TestFinishedResultsOutliveFailureAndInterruption(t *testing.T) {
	s := parse(t, lettered)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	options := Options{Classes: s.Classes, Sweep: Sweep{Values: []float64{90, 99}}, Jobs: 1, Simulate: true}
	c := compareWith(ctx, s, options, func(_ context.Context, s *scenario.Scenario, class scenario.Class, _ roundtrip.Options) (*roundtrip.Result, error) {
		switch fmt.Sprint(class.Name, s.Goals[0].Target) {
		case "a90":
			return nil, errors.New("the solver crashed")
		case "b99":
			// The weak bound of a solve cut short must not win.
			cancel()
			cut := figures{bound: 1}.result("b")
			cut.Interrupted = true
			return cut, nil
		}
		return figures{10, 10}.result(class.Name), nil
	})

	var got struct {
		Results     []struct{ Class, Status string }
		Recommended []struct {
			QoS     float64
			Classes []string
		}
		Interrupted bool
	}
	text, err := json.Marshal(c)
	if err != nil || json.Unmarshal(text, &got) != nil {
		t.Fatal(err, string(text))
	}
	const want = "{[{general solved} {a unknown} {b solved} {c unknown} {general solved} {a solved} {b bounded} {c unknown}] [{90 [b]} {99 [a]}] true}"
	if fmt.Sprint(got) != want {
		t.Errorf("got %v", got)
	}
	if failures := c.Failures(); !slices.Equal(failures, []string{"a at 90%: the solver crashed"}) {
		t.Errorf("failures are %q", failures)
	}
	if advice := c.Levels[1].Advice.Text; !slices.Contains(advice, "This leaves out b and c, which did not finish.") {
		t.Errorf("the advice is %q", advice)
	}
}

func TestExamplesFollowTheRulesNotTheName(t *testing.T) {
	s := parse(t, lettered+"class nightly { like replica-constrained; period 24h }")
	for name, want := range map[string]bool{"nightly": true, "b": false, "general": false} {
		if got := ExamplesOf(classes(t, s, name)[0]); strings.Contains(got, "Qiu") != want || !want && got != "" {
			t.Errorf("%s: %q", name, got)
		}
	}
}
