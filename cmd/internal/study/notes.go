package study

import (
	"fmt"
	"slices"

	"mcperf/cmd/internal/words"
	"mcperf/dsl/scenario"
)

// table3 has the paper's examples of each built-in class.
var table3 = map[string]string{
	"storage-constrained":     "greedy global (Kangasharju et al.), file allocation (Dowdy and Foster)",
	"replica-constrained":     "greedy placement (Qiu et al.), file allocation (Dowdy and Foster)",
	"decentralized":           "greedy per node (Kangasharju et al.), RaDaR (Rabinovich and Aggarwal)",
	"local-caching":           "LRU and other caches (Smith)",
	"cooperative-caching":     "hierarchical cooperative caching (Korupolu et al.)",
	"local-prefetching":       "caches that prefetch (Smith)",
	"cooperative-prefetching": "cooperative prefetching and caching (Voelker et al.)",
}

// examplesOf returns the examples of the built-in class that has the same rules.
func examplesOf(class scenario.Class) string {
	for _, builtIn := range scenario.BuiltInClasses() {
		class.Name, class.Pos, class.Period = builtIn.Name, builtIn.Pos, builtIn.Period
		if class == builtIn {
			return table3[builtIn.Name]
		}
	}
	return ""
}

// Example names published heuristics of a class.
type Example struct{ Class, Heuristics string }

// Examples lists those of each class that is recommended at any target.
func (c *Comparison) Examples() []Example {
	var examples []Example
	for _, level := range c.Levels {
		for _, class := range level.Advice.Classes {
			if example := (Example{class, level.Advice.Examples[class]}); example.Heuristics != "" {
				examples = appendNew(examples, example)
			}
		}
	}
	return examples
}

// Caveats says, for each class whose bound is only indicative, why.
func (c *Comparison) Caveats() []string {
	var caveats []string
	for _, level := range c.Levels {
		for _, e := range level.Entries {
			if e.Indicative() {
				caveats = appendNew(caveats, fmt.Sprintf("The bound for %s is only indicative: %s.", e.Class, e.Validity.Reason))
			}
		}
	}
	return caveats
}

// Notes returns, once each, what else a reader needs beside the figures.
func (c *Comparison) Notes() []string {
	var notes, uncertified []string
	for at, class := range c.Classes {
		for _, level := range c.Levels {
			e := level.Entries[at]
			if e.Bound != nil && !e.Certified {
				uncertified = appendNew(uncertified, class.Name)
			}
		}
	}
	if len(uncertified) > 0 {
		notes = append(notes, fmt.Sprintf("For %s a bound is the solver's word, and was not certified.", words.List(uncertified, "and")))
	}
	for _, level := range c.Levels {
		for _, sim := range level.Simulations {
			notes = appendNew(notes, sim.Notes...)
			if sim.Ratio != nil && *sim.Ratio < 1 && sim.heuristic.PerAccess() {
				notes = appendNew(notes, "A cache can cost less than its class's bound, because it moves copies within an interval and the model does not.")
			}
		}
	}
	return append(notes, subsetNotes(c.Scenario)...)
}

func subsetNotes(s *scenario.Scenario) []string {
	var notes []string
	for _, subset := range s.Subsets {
		notes = append(notes, "These results are about a subset of the workload: "+subset+".")
	}
	return notes
}

func appendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}
