package scenario

import "time"

// This stops compiling when Class or Sphere changes. Decide what the new field
// means for Contains, and only then list it here.
var (
	_ = struct {
		Name      string
		Capacity  Limit
		Replicas  Limit
		Strict    bool
		Routing   Sphere
		Knowledge Sphere
		History   int
		Reactive  bool
		Period    time.Duration
		Pos       Pos
	}(Class{})
	_ = struct {
		Reach  Reach
		Radius float64
	}(Sphere{})
)

// Contains reports whether, in any scenario, every placement of the narrow class
// is one of c too, at no greater cost if its reads are routed as before. A bound
// holds for any routing, so one on c is then a bound on narrow. Homes, copies, stay
// rules and disks bind every class alike.
// False may only mean that this is not known.
func (c Class) Contains(narrow Class) bool {
	// Each rule in which c is at least as free is tightened to narrow's. Whatever
	// still differs after that, a field unknown here included, denies containment.
	if c.limitsContain(narrow) {
		c.Capacity, c.Replicas, c.Strict = narrow.Capacity, narrow.Replicas, narrow.Strict
	}
	if c.remembersAsMuch(narrow) {
		c.History, c.Reactive = narrow.History, narrow.Reactive
	} else {
		return false // the same history can mean more or less, by the knowledge beside it
	}
	if c.Routing.Reach == Global {
		c.Routing = narrow.Routing
	}
	if c.Knowledge.Reach == Global {
		c.Knowledge = narrow.Knowledge
	}
	return c.SameRules(narrow)
}

// SameRules reports whether two classes differ at most in what no model depends
// on: their names, places and periods.
func (c Class) SameRules(other Class) bool {
	c.Name, c.Pos, c.Period = other.Name, other.Pos, other.Period
	return c == other
}

// HistoryIsSpare reports whether narrow is c with a shorter history that should
// cost it nothing: a proactive server that knows of all whom it serves can put
// off each creation until the copy is next accessed. A price that rewards early
// copies can still set the two apart.
func (c Class) HistoryIsSpare(narrow Class) bool {
	knowsItsReaders := c.Routing == c.Knowledge && (c.Routing.Reach == Global || c.Routing.Reach == Local)
	if c.Reactive || c.Strict || !knowsItsReaders || !c.Contains(narrow) {
		return false
	}
	c.History = narrow.History
	return c.SameRules(narrow)
}

func (c Class) limitsContain(narrow Class) bool {
	unlimited := c.Capacity == Unlimited && c.Replicas == Unlimited
	return unlimited || c.Capacity == narrow.Capacity && c.Replicas == narrow.Replicas && (!c.Strict || narrow.Strict)
}

func (c Class) remembersAsMuch(narrow Class) bool {
	switch {
	case c.createsFreely() || narrow.createsFreely():
		return c.createsFreely()
	case c.History <= 0: // all
		return !c.Reactive || narrow.Reactive
	}
	return c.Reactive == narrow.Reactive && 0 < narrow.History && narrow.History <= c.History
}

// createsFreely reports whether a copy may be made with no access to prompt it.
func (c Class) createsFreely() bool {
	return c.History == 0 && !c.Reactive && c.Knowledge.Reach == Global
}
