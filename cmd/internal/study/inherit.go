package study

import "mcperf/dsl/scenario"

// inheritBounds raises each bound to that of any class that contains it. A
// solver stops within a tolerance, and without this a narrower class could seem
// to beat a wider one by a hair, and be recommended for it.
func (l *Level) inheritBounds() {
	for _, narrow := range l.Entries {
		for _, wide := range l.Entries {
			if narrow.Bound == nil || wide.Bound == nil || !wide.Certified ||
				*wide.Bound <= *narrow.Bound || !contains(wide.class, narrow.class) {
				continue
			}
			narrow.Bound, narrow.Certified = wide.Bound, true
			if narrow.Cost != nil && *narrow.Cost > 0 {
				narrow.Bound = new(min(*wide.Bound, *narrow.Cost))
				narrow.Gap = new(*narrow.Cost / *narrow.Bound - 1)
			}
		}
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
