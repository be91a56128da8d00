// Package study turns many trips through the solver into a decision, by the
// method of the paper's section 6: bound each class of heuristics, recommend
// the lowest, and check the advice against real heuristics.
//
// A Comparison is a grid with a Level for each target and, in it, an Entry for
// each class. The grid is laid out before any work starts and each task fills
// only its own cells, so whatever stops a task, what has finished is kept.
// Every sentence of advice is made here, so that the terminal, the JSON and
// the report cannot disagree.
package study

import (
	"cmp"
	"encoding/json"
	"slices"

	"mcperf/cmd/internal/words"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
)

// Comparison holds the classes' bounds at each target, and the advice.
type Comparison struct {
	Scenario *scenario.Scenario
	Classes  []scenario.Class // general comes first
	Levels   []*Level         // from the loosest target to the strictest

	refused []string // the heuristics that cannot run under the scenario's rules
}

// Level is the part of a comparison that is about one target.
type Level struct {
	Target      Target
	Scenario    *scenario.Scenario // with the target in its goals
	Entries     []Entry            // in the order of the classes
	Simulations []Simulation
	Advice      Recommendation
}

// Entry is the result for one class at one target.
type Entry struct {
	Target
	*roundtrip.Result
	// Ratio is the bound over the general bound.
	Ratio *float64 `json:"ratio"`
	// Error says why the solve failed, if it did. The status is then unknown.
	Error string `json:"error,omitempty"`

	class scenario.Class
}

// Finished reports whether the entry's solve ran to its end or its time limit,
// with something to show.
func (e Entry) Finished() bool { return e.Status != roundtrip.Unknown && !e.Interrupted }

// fail leaves the entry with an error and no figure.
func (e *Entry) fail(err error) {
	e.Result, e.Error = &roundtrip.Result{Class: e.Class, Status: roundtrip.Unknown}, err.Error()
}

// Provision says what the class's placement needs: "89 objects a server",
// "3 replicas". It is empty if the class limits neither, or has no placement.
func (e Entry) Provision() string {
	if e.Verified == nil {
		return ""
	}
	upTo := map[scenario.Limit]string{scenario.Individual: "up to "}
	var parts []string
	if limit := e.class.Capacity; limit != scenario.Unlimited {
		parts = append(parts, upTo[limit]+words.Capacity(e.Verified.Capacity, e.Verified.CapacityUnit)+" a server")
	}
	if limit := e.class.Replicas; limit != scenario.Unlimited {
		parts = append(parts, upTo[limit]+words.Count(e.Verified.Replicas, "replica"))
	}
	return words.List(parts, "and")
}

// Remark says why the entry lacks a bound or a placement, or was cut short. It
// is empty if nothing is amiss.
func (e Entry) Remark() string {
	switch {
	case e.Error != "":
		return "failed"
	case e.Interrupted:
		return "interrupted"
	case e.Status == roundtrip.Infeasible && e.Indicative():
		return e.shortfall() + " (indicative)"
	case e.Status == roundtrip.Infeasible:
		return e.shortfall()
	case e.Status == roundtrip.Unknown:
		return "stopped with no result"
	case e.Status == roundtrip.Bounded:
		return "no placement found"
	}
	return ""
}

// shortfall words the best that an infeasible entry can get.
func (e Entry) shortfall() string {
	switch {
	case len(e.Conflicts) > 0:
		return "cannot keep " + e.Conflicts[0].Rule
	case e.AtMost != nil:
		return "reaches at most " + words.AtMost(*e.AtMost) + " with these disks"
	}
	return shortOfGoal(e.Reachable)
}

// Entry returns the entry of the named class, if it was compared.
func (l *Level) Entry(class string) (Entry, bool) {
	at := slices.IndexFunc(l.Entries, func(e Entry) bool { return e.Class == class })
	if at < 0 {
		return Entry{}, false
	}
	return l.Entries[at], true
}

// Goals gives the level's goals in words.
func (l *Level) Goals() string {
	if len(l.Scenario.Goals) == 0 {
		return "no goal"
	}
	var goals []string
	for _, goal := range l.Scenario.Goals {
		text := goal.String()
		if goal.Nodes != nil {
			text += " for " + words.Count(len(goal.Nodes), "node")
		}
		if goal.Objects != nil {
			text += " for " + words.Count(len(goal.Objects), "object")
		}
		goals = append(goals, text)
	}
	return words.List(goals, "and")
}

// Failures has a line for each cause that left solves or simulations with
// nothing to show. Interruption is not among them.
func (c *Comparison) Failures() []string {
	var causes []string
	victims := make(map[string][]string)
	for _, level := range c.Levels {
		add := func(name, cause string) {
			causes = appendNew(causes, cause)
			victims[cause] = append(victims[cause], name+" at "+level.Target.Label)
		}
		for _, e := range level.Entries {
			if e.Status == roundtrip.Unknown && !e.Interrupted {
				add(e.Class, cmp.Or(e.Error, e.Remark()))
			}
		}
		for _, sim := range level.Simulations {
			if sim.Error != "" {
				add(sim.Title, sim.Error)
			}
		}
	}
	var failures []string
	for _, cause := range causes {
		named := victims[cause]
		if len(named) > 2 {
			named = []string{named[0], words.Count(len(named)-1, "other")}
		}
		failures = append(failures, words.List(named, "and")+": "+cause)
	}
	return failures
}

// Interrupted reports whether any task was cut short or never began.
func (c *Comparison) Interrupted() bool {
	return slices.ContainsFunc(c.Levels, func(l *Level) bool {
		return slices.ContainsFunc(l.Entries, func(e Entry) bool { return e.Interrupted }) ||
			slices.ContainsFunc(l.Simulations, func(s Simulation) bool { return s.Interrupted })
	})
}

// Unreachable reports whether every class that was asked about is proven
// unable to meet every target.
func (c *Comparison) Unreachable() bool {
	return !slices.ContainsFunc(c.Levels, func(l *Level) bool {
		asked := l.Entries[min(1, len(l.Entries)-1):]
		return slices.ContainsFunc(asked, func(e Entry) bool { return e.Status != roundtrip.Infeasible })
	})
}

// MarshalJSON flattens the grid into lists whose members name their target.
func (c *Comparison) MarshalJSON() ([]byte, error) {
	flat := struct {
		Scenario    string           `json:"scenario"`
		Summary     string           `json:"summary"`
		Recommended []Recommendation `json:"recommended"`
		Results     []Entry          `json:"results"`
		Simulations []Simulation     `json:"simulations,omitempty"`
		Notes       []string         `json:"notes,omitempty"`
		Interrupted bool             `json:"interrupted,omitempty"`
	}{Scenario: c.Scenario.Name, Summary: c.Summary(), Notes: append(c.Caveats(), c.Notes()...), Interrupted: c.Interrupted()}
	for _, level := range c.Levels {
		flat.Recommended = append(flat.Recommended, level.Advice)
		flat.Results = append(flat.Results, level.Entries...)
		flat.Simulations = append(flat.Simulations, level.Simulations...)
	}
	return json.Marshal(flat)
}

// ratio returns a / b, or nil if either is unknown or b is 0.
func ratio(a, b *float64) *float64 {
	if a == nil || b == nil || *b <= 0 {
		return nil
	}
	return new(*a / *b)
}
