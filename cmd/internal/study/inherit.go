package study

import (
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
)

// inheritBounds raises each bound to that of the same class at a looser target,
// and of any class that contains it. A solver stops within a tolerance, and
// without this a narrower class could seem to beat a wider one by a hair, and be
// recommended for it.
func (c *Comparison) inheritBounds() {
	for at, level := range c.Levels {
		for class, e := range level.Entries {
			if at > 0 {
				e.inherit(c.Levels[at-1].Entries[class])
			}
		}
		for _, narrow := range level.Entries {
			for _, wide := range level.Entries {
				if contains(wide.class, narrow.class) {
					narrow.inherit(wide)
				}
			}
		}
	}
}

func (e Entry) inherit(from Entry) {
	if e.Bound == nil || from.Bound == nil || !from.Certified || *from.Bound <= *e.Bound {
		return
	}
	e.Certified = true
	setBound(e.Result, *from.Bound)
}

// setBound keeps the gap in step, and rounding error from putting the bound
// above the cost.
func setBound(r *roundtrip.Result, bound float64) {
	if r.Cost != nil {
		if bound = min(bound, *r.Cost); bound > 0 {
			r.Gap = new(*r.Cost/bound - 1)
		}
	}
	r.Bound = &bound
}

// contains reports whether every placement of the narrow class is sure to be one
// of the wide class too, at no greater cost.
func contains(wide, narrow scenario.Class) bool {
	covers := func(wide, narrow scenario.Sphere) bool { return wide.Reach == scenario.Global || wide == narrow }
	unlimited := wide.Capacity == scenario.Unlimited && wide.Replicas == scenario.Unlimited
	sameLimits := wide.Capacity == narrow.Capacity && wide.Replicas == narrow.Replicas && (!wide.Strict || narrow.Strict)
	return (unlimited || sameLimits) && covers(wide.Routing, narrow.Routing) && covers(wide.Knowledge, narrow.Knowledge) &&
		remembersAsMuch(wide, narrow)
}

func remembersAsMuch(wide, narrow scenario.Class) bool {
	needsNoAccess := func(c scenario.Class) bool {
		return c.History == 0 && !c.Reactive && c.Knowledge.Reach == scenario.Global
	}
	switch {
	case needsNoAccess(wide) || needsNoAccess(narrow):
		return needsNoAccess(wide)
	case wide.History <= 0: // all
		return !wide.Reactive || narrow.Reactive
	}
	return wide.Reactive == narrow.Reactive && 0 < narrow.History && narrow.History <= wide.History
}
