// Package advice puts a study into sentences: what to choose, what to run, and what a
// reader needs beside the figures. They are all made here, so that the terminal, the JSON
// and the report cannot disagree.
//
// Each type wraps the one of the same name in package study, and adds its wording.
package advice

import (
	"cmp"
	"encoding/json"

	"mcperf/cmd/internal/words"
	"mcperf/roundtrip"
	"mcperf/roundtrip/study"
)

// Comparison is a study's comparison with the advice at each target.
type Comparison struct {
	*study.Comparison
	Levels []*Level
}

// Level is the part of a comparison that is about one target.
type Level struct {
	*study.Level
	Entries     []Entry
	Simulations []Simulation
	Advice      Recommendation
}

// OnComparison draws the advice from a comparison.
func OnComparison(c *study.Comparison) *Comparison {
	advised := &Comparison{Comparison: c}
	for _, figures := range c.Levels {
		level := &Level{Level: figures}
		for _, e := range figures.Entries {
			level.Entries = append(level.Entries, Entry{e})
		}
		for _, sim := range figures.Simulations {
			worded := newSimulation(figures.Scenario, sim)
			worded.Indicative = sim.Bound != nil && !level.boundHolds(worded)
			level.Simulations = append(level.Simulations, worded)
		}
		level.Advice = level.recommend()
		advised.Levels = append(advised.Levels, level)
	}
	return advised
}

// Entry returns the entry of the named class, if it was compared.
func (l *Level) Entry(class string) (Entry, bool) {
	e, compared := l.Level.Entry(class)
	return Entry{e}, compared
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
	}{
		Scenario: c.Scenario.Name, Summary: c.Summary(), Notes: append(c.Caveats(), c.Notes()...),
		Interrupted: c.Interrupted(),
	}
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
