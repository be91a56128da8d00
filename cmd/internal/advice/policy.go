package advice

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"mcperf/cmd/internal/words"
	"mcperf/roundtrip"
	"mcperf/roundtrip/study"
)

// Policy is the cheapest simulated heuristic that meets the goals and needs no foresight.
type Policy struct {
	Heuristic string                   `json:"heuristic"`
	Title     string                   `json:"title"`
	Class     string                   `json:"class"`
	Cost      float64                  `json:"cost"`
	Settings  map[string]study.Setting `json:"settings"`
	// Saving is the fraction of the baseline's cost that it saves, if that meets the goals.
	Baseline string   `json:"baseline"`
	Saving   *float64 `json:"saving"`
	// Bound is its class's, if that holds for it, and Ratio is Cost / Bound.
	Bound   *float64       `json:"bound"`
	Ratio   *float64       `json:"ratio"`
	Holdout *study.Holdout `json:"holdout,omitempty"`
}

// Deployable returns the simulation that the advice leads with, or nil.
func (l *Level) Deployable() *Simulation {
	working := l.WorkingHeuristics()
	if at := slices.IndexFunc(working, func(sim Simulation) bool { return !sim.Foresight }); at >= 0 {
		return &working[at]
	}
	return nil
}

func (l *Level) baselineRun() Simulation {
	if at := slices.IndexFunc(l.Simulations, func(sim Simulation) bool { return sim.Baseline }); at >= 0 {
		return l.Simulations[at]
	}
	return Simulation{}
}

// advisePolicy returns the policy to run, if there is one, and the advice on it.
func (l *Level) advisePolicy() (*Policy, []string) {
	sim, baseline := l.Deployable(), l.baselineRun()
	if sim == nil {
		decided := func(sim Simulation) bool { return sim.Status != roundtrip.Unknown }
		if !slices.ContainsFunc(l.Simulations, decided) {
			return nil, nil
		}
		return nil, []string{"No heuristic that was simulated meets the goal without foresight."}
	}
	p := &Policy{
		Heuristic: sim.Heuristic, Title: sim.Title, Class: sim.Class, Cost: *sim.Cost, Settings: sim.Settings,
		Baseline: baseline.Title, Holdout: sim.Holdout,
	}
	run := "Run " + sim.Title
	if provision := sim.Provision(); provision != "" {
		run += " (" + provision + ")"
	}
	cost := "It needs no foresight and costs " + words.Money(l.Scenario, p.Cost)
	if share := ratio(sim.Cost, baseline.Cost); share != nil {
		p.Saving = new(1 - *share)
	}
	switch {
	case sim.Baseline:
	case baseline.Status == roundtrip.Infeasible:
		cost += ", while " + baseline.Title + " cannot meet the goal"
	case p.Saving != nil && *p.Saving >= 0.01:
		cost += fmt.Sprintf(", %.0f%% less than %s at its cheapest", math.Floor(100**p.Saving), baseline.Title)
	case baseline.Cost != nil:
		cost += ", against " + words.Amount(*baseline.Cost) + " for " + baseline.Title
	}
	text := []string{run + ".", cost + "."}
	entry, compared := l.Entry(sim.Class)
	switch {
	case sim.Bound != nil && l.boundHolds(*sim, entry):
		p.Bound, p.Ratio = sim.Bound, sim.Ratio
		floor := fmt.Sprintf("Nothing of its class, %s, can cost less than %s", sim.Class, words.Amount(*p.Bound))
		if p.Ratio != nil {
			floor += ", and it costs " + words.Times(*p.Ratio) + " times that"
		}
		text = append(text, floor+".")
	case !compared && !sim.OutsideClass:
		text = append(text, "Its class, "+sim.Class+", was not compared.")
	default:
		text = append(text, "No bound that was found holds for it.")
	}
	return p, append(text, holdoutVerdict(sim.Holdout)...)
}

// boundHolds reports whether the entry's bound is a floor under the simulation. One that makes a
// placement is bounded by any model of its class, and a cache only by one that follows its accesses.
func (l *Level) boundHolds(sim Simulation, e Entry) bool {
	return !sim.Algorithm.PerAccess() || e.Rules.Period != 0 && !e.Indicative()
}

func holdoutVerdict(h *study.Holdout) []string {
	if h == nil {
		return nil
	}
	text := fmt.Sprintf("Tuned on the first %s alone, it costs %s in the rest",
		words.Count(h.From, "interval"), words.Amount(h.Cost))
	if h.Met {
		return []string{text + " and meets the goal there."}
	}
	for _, goal := range h.Goals {
		if !goal.Met {
			return []string{text + " but misses the goal there: " + goal.Reached() + "."}
		}
	}
	return []string{text + " but breaks a rule there."}
}

// worthOfForesight names the cheapest heuristic, if only foresight makes it so.
func (l *Level) worthOfForesight() []string {
	working := l.WorkingHeuristics()
	if len(working) == 0 || !working[0].Foresight {
		return nil
	}
	return []string{fmt.Sprintf("Told of each interval's demand in advance, %s would cost %s.",
		working[0].Title, words.Amount(*working[0].Cost))}
}

// spans words a choice along the sweep, such as "lru from 90% to 99%". The spans with no
// choice come apart.
func (c *Comparison) spans(choiceAt func(*Level) string) (choices, without []string) {
	for rest := c.Levels; len(rest) > 0; {
		end := 1
		for end < len(rest) && choiceAt(rest[end]) == choiceAt(rest[0]) {
			end++
		}
		span := "at " + rest[0].Target.Label
		if end > 1 {
			span = fmt.Sprintf("from %s to %s", rest[0].Target.Label, rest[end-1].Target.Label)
		}
		if choice := choiceAt(rest[0]); choice != "" {
			choices = append(choices, choice+" "+span)
		} else {
			without = append(without, span)
		}
		rest = rest[end:]
	}
	return choices, without
}

func policyAt(l *Level) string { return cmp.Or(l.Advice.Policy, new(Policy)).Title }
