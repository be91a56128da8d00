package advice

import (
	"fmt"

	"mcperf/cmd/internal/words"
	"mcperf/roundtrip"
)

// The model moves copies only between intervals. Whatever is said of a class whose
// heuristics act more often carries one of the caveats in this file.

// Caveat says why a result is only indicative, or is empty. It calls the class as given.
func Caveat(class string, infeasible bool, v roundtrip.Validity) string {
	switch {
	case !v.Indicative:
		return ""
	case infeasible:
		return fmt.Sprintf("That %s cannot meet the goal is only indicative, and a real heuristic may reach more: %s.",
			class, v.Reason)
	}
	return fmt.Sprintf("The bound for %s is only indicative: %s.", class, v.Reason)
}

// Caveats says, for each class whose result is only indicative, why.
func (c *Comparison) Caveats() []string {
	var caveats []string
	for _, level := range c.Levels {
		for _, e := range level.Entries {
			if e.Indicative() {
				caveats = appendNew(caveats, Caveat(e.Class, e.Bound == nil, e.Validity))
			}
		}
	}
	return caveats
}

// indicativeClasses lists the classes whose result is only indicative at any of the levels.
func indicativeClasses(levels ...*Level) []string {
	var classes []string
	for _, level := range levels {
		for _, e := range level.Entries {
			if e.Indicative() {
				classes = appendNew(classes, e.Class)
			}
		}
	}
	return classes
}

// mayDoBetter is the caveat on a piece of advice, as a list of one sentence or none.
func mayDoBetter(classes []string) []string {
	if len(classes) == 0 {
		return nil
	}
	list := words.List(classes, "and")
	return []string{"The results for " + list + " are only indicative: real heuristics may do better."}
}
