// Package heuristic simulates real placement heuristics, to set their cost
// beside their class's bound.
//
// There are two engines, and the verifier judges and prices the runs of both.
// The caches (lru.go) replay every access in order. The greedy heuristics
// (greedy.go) act once an interval, so they make an ordinary placement.
// They are one algorithm: the class decides what limits it and whom a copy may
// serve. Either engine is run at one size after another (search.go) to find the
// smallest that meets the goals.
package heuristic

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

// Heuristic is one algorithm with its options. Find and All make them.
type Heuristic struct {
	Name     string
	Reactive bool // a greedy heuristic that sees only the past
	Prefetch bool // a cache that loads each interval's objects as it begins

	class     string
	perAccess bool
}

// LRU is the plain cache that savings are measured against.
var LRU = Heuristic{Name: "lru", class: "local-caching", perAccess: true}

// All returns one heuristic for each built-in class but general, in the order
// of the classes.
func All() []Heuristic {
	return []Heuristic{
		{Name: "greedy-global", class: "storage-constrained"},
		{Name: "greedy-replicas", class: "replica-constrained"},
		{Name: "greedy-local", class: "decentralized"},
		LRU,
		{Name: "cooperative-lru", class: "cooperative-caching", perAccess: true},
		{Name: "lru", Prefetch: true, class: "local-prefetching", perAccess: true},
		{Name: "cooperative-lru", Prefetch: true, class: "cooperative-prefetching", perAccess: true},
	}
}

// Names lists what Find accepts.
func Names() []string {
	var names []string
	for _, h := range All() {
		if !h.Prefetch {
			names = append(names, h.Name)
		}
	}
	return names
}

// Find returns the named heuristic with the given options.
func Find(name string, reactive, prefetch bool) (Heuristic, error) {
	if !slices.Contains(Names(), name) {
		return Heuristic{}, fmt.Errorf("unknown heuristic %q; choose from %s", name, strings.Join(Names(), ", "))
	}
	if reactive && prefetch {
		return Heuristic{}, errors.New("--reactive and --prefetch contradict each other; give one")
	}
	for _, h := range All() {
		if h.Name == name && h.Prefetch == prefetch {
			h.Reactive = reactive && !h.perAccess // a cache is reactive as it is
			return h, nil
		}
	}
	return Heuristic{}, fmt.Errorf("--prefetch is for lru and cooperative-lru; "+
		"%s already sees each interval's demand in advance", name)
}

// String gives the heuristic as the command line selects it.
func (h Heuristic) String() string {
	switch {
	case h.Prefetch:
		return h.Name + " --prefetch"
	case h.Reactive:
		return h.Name + " --reactive"
	}
	return h.Name
}

// Class returns the built-in class that the heuristic belongs to.
func (h Heuristic) Class() scenario.Class {
	class, _ := new(scenario.Scenario).Class(h.class)
	return class
}

// PerAccess reports whether the heuristic acts on every access. If so, no
// placement can describe it, and it may cost less than its class's bound.
func (h Heuristic) PerAccess() bool { return h.perAccess }

// Check returns an error if the scenario has rules that the heuristic does not keep.
// A greedy one can run under transfer and request prices, which the verifier applies.
func (h Heuristic) Check(s *scenario.Scenario) error {
	unpriced := *s
	unpriced.Prices.Metered = s.Prices.Metered && h.perAccess
	if parts := unpriced.CloudStatements(); parts != nil {
		return fmt.Errorf("%s cannot be simulated in a scenario with %s; solve can bound its class, %s",
			h, strings.Join(parts, ", "), h.class)
	}
	return nil
}

// Run is a heuristic at the smallest size that meets the goals or, if none
// does, at the largest size that makes a difference.
type Run struct {
	Met       bool
	Breakdown placement.Breakdown
	// Goals holds each goal's worst scope.
	Goals []placement.Outcome
	// Unserved is set if a read with no source makes the penalty infinite.
	Unserved bool
	// The size is Replicas for a class that limits replicas, and otherwise
	// Capacity, in GB if storage is priced by size and in objects if not.
	Capacity float64
	Replicas int
	// Placement is nil for a heuristic that acts on every access.
	Placement placement.Placement
}

func newRun(report *placement.Report) *Run {
	unserved := func(v placement.Violation) bool { return v.Kind == "unserved" }
	return &Run{
		Met: report.Valid, Breakdown: report.Breakdown, Goals: report.Goals,
		Unserved: slices.ContainsFunc(report.Violations, unserved),
		Capacity: report.Capacity, Replicas: report.Replicas,
	}
}

// Simulate sizes and prices a heuristic. The workload must have been prepared
// from the same scenario, but for the targets of its goals.
func (w *Workload) Simulate(ctx context.Context, s *scenario.Scenario, h Heuristic) (*Run, error) {
	if err := h.Check(s); err != nil {
		return nil, err
	}
	if h.perAccess {
		return w.sizeCaches(ctx, s, h)
	}
	return w.sizeGreedy(ctx, s, h)
}
