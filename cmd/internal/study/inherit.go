package study

import "mcperf/dsl/scenario"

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
	e.Bound, e.Certified = from.Bound, true
	if e.Cost != nil && *e.Cost > 0 {
		e.Bound = new(min(*from.Bound, *e.Cost))
		e.Gap = new(*e.Cost / *e.Bound - 1)
	}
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
