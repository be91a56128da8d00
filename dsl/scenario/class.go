package scenario

import (
	"slices"
	"time"
)

// Class is a family of placement heuristics, described by what its members
// cannot do. The zero Class is unrestricted.
type Class struct {
	Name      string
	Capacity  Limit // on what a server holds in an interval
	Replicas  Limit // on an object's copies in an interval
	Strict    bool  // the limits are met exactly in every interval
	Routing   Sphere
	Knowledge Sphere
	History   int // intervals remembered, AllHistory, or 0 if the class does not say
	Reactive  bool
	// Period is how often a member acts: a duration, EveryAccess, or 0 if the
	// class does not say. It decides only whether a bound is indicative.
	Period time.Duration
	Pos    Pos // zero for a built-in class
}

const (
	AllHistory                = -1 // a Class.History that forgets nothing
	EveryAccess time.Duration = -1 // a Class.Period of acting on each access
)

// Limit says how a capacity or a replica count is shared.
type Limit uint8

const (
	Unlimited  Limit = iota
	Uniform          // one figure for all
	Individual       // a capacity per node, or a replica count per object
)

// Sphere is the set of nodes that a node reads from or knows of. It always
// includes the node itself.
type Sphere struct {
	Reach  Reach
	Radius float64 // milliseconds, inclusive; for Within
}

// Reach is the kind of a Sphere.
type Reach uint8

const (
	Global Reach = iota
	Local
	Within
	SameGroup
)

// BuiltInClasses returns the general class and the seven of the paper's Table 3.
func BuiltInClasses() []Class {
	local := Sphere{Reach: Local}
	return []Class{
		{Name: "general"},
		{Name: "storage-constrained", Capacity: Uniform, History: AllHistory},
		{Name: "replica-constrained", Replicas: Uniform, History: AllHistory},
		{Name: "decentralized", Capacity: Uniform, Routing: local, Knowledge: local, History: AllHistory},
		{Name: "local-caching", Capacity: Uniform, Routing: local, Knowledge: local, History: 1, Reactive: true,
			Period: EveryAccess},
		{Name: "cooperative-caching", Capacity: Uniform, History: 1, Reactive: true, Period: EveryAccess},
		{Name: "local-prefetching", Capacity: Uniform, Routing: local, Knowledge: local, History: 1},
		{Name: "cooperative-prefetching", Capacity: Uniform, History: 1},
	}
}

// AllClasses returns the BuiltInClasses, then the scenario's own.
func (s *Scenario) AllClasses() []Class {
	return append(BuiltInClasses(), s.Classes...)
}

// ElasticClasses returns local and cooperative caches with no capacity, which pay for
// what they hold. They are built in too, but a scenario's own class of the same name wins.
func ElasticClasses() []Class {
	local := Sphere{Reach: Local}
	return []Class{
		{Name: "elastic-caching", Routing: local, Knowledge: local, History: 1, Reactive: true, Period: EveryAccess},
		{Name: "cooperative-elastic-caching", History: 1, Reactive: true, Period: EveryAccess},
	}
}

// Class finds a built-in class or one of the scenario's own by name.
func (s *Scenario) Class(name string) (Class, bool) {
	classes := append(s.AllClasses(), ElasticClasses()...)
	at := slices.IndexFunc(classes, func(c Class) bool { return c.Name == name })
	if at < 0 {
		return Class{}, false
	}
	return classes[at], true
}
