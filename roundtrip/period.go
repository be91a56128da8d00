package roundtrip

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

// Validity says whether a bound holds for the real heuristics of its class.
// The model moves copies only between intervals, so a heuristic that acts more
// often can cost less than the bound (section 4.3 of the paper).
type Validity struct {
	Indicative bool `json:"indicative"`
	// PerAccess says that the model has an interval for each request.
	PerAccess bool `json:"per_access,omitempty"`
	// Interval is the longest interval that would make an indicative bound
	// hold, or 0 if that is not known.
	Interval time.Duration `json:"interval_ns,omitempty"`
	// Reason is a clause that can follow "the bound holds:" or "the bound is
	// only indicative:".
	Reason string `json:"reason"`
}

// ValidityOf says whether the model's results hold for the class's real heuristics.
func ValidityOf(s *scenario.Scenario, c scenario.Class) Validity {
	switch {
	case s.Sequence != nil:
		return Validity{PerAccess: true, Reason: "the model takes the requests one by one, as a cache does"}
	case c.Period == scenario.EveryAccess && s.Shard != nil:
		return Validity{Indicative: true, Reason: "the class acts on every access, and an interval may hold many"}
	case c.Period == scenario.EveryAccess:
		return validityForCaches(s, c)
	case c.Period == 0:
		return Validity{
			Reason: fmt.Sprintf("for heuristics that act at most once in %s, twice the interval", brief(2*s.Interval)),
		}
	case s.Interval <= c.Period/2:
		return Validity{
			Reason: fmt.Sprintf("the interval of %s is at most half the class's period of %s", brief(s.Interval),
				brief(c.Period)),
		}
	}
	return Validity{
		Indicative: true,
		Interval:   c.Period / 2,
		Reason: fmt.Sprintf("the class acts every %s, so the bound needs an interval of at most %s, not %s",
			brief(c.Period), brief(c.Period/2), brief(s.Interval)),
	}
}

func validityForCaches(s *scenario.Scenario, c scenario.Class) Validity {
	const acts = "the class acts on every access, "
	watchers := spheresWatching(s, c)
	reads, writes := s.Totals()
	if int64(len(s.Requests)) == reads+writes {
		switch gap := shortestGap(s, watchers); {
		case gap == 0:
			return Validity{
				Indicative: true, Reason: acts + "and some accesses have the same time, so no interval is short enough",
			}
		case gap < s.Interval:
			return Validity{Indicative: true, Interval: gap,
				Reason: fmt.Sprintf("%sso the bound needs an interval of at most %s, the shortest time between two",
					acts, brief(gap))}
		}
	} else {
		switch busiest, adjacent := crowding(s, watchers); {
		case busiest > 1:
			ceiling := max(time.Nanosecond, s.Interval/time.Duration(busiest-1))
			return Validity{Indicative: true,
				Reason: fmt.Sprintf("%sso the bound needs an interval no longer than the shortest time between two, "+
					"which is under %s", acts, brief(roundUp(ceiling)))}
		case adjacent:
			return Validity{
				Indicative: true,
				Reason:     acts + "and accesses counted in neighbouring intervals may be less than an interval apart",
			}
		}
	}
	return Validity{Reason: acts + "but no server knows of two that are less than an interval apart"}
}

// spheresWatching lists, for each node, the spheres of knowledge that see its
// accesses. A sphere is named by its server; equal ones are listed once.
func spheresWatching(s *scenario.Scenario, c scenario.Class) [][]int {
	rules := placement.NewRules(s, c)
	watchers := make([][]int, len(s.Nodes))
	var distinct [][]int
	for _, server := range s.NodesWithRole(scenario.Server) {
		known := rules.Knows(server)
		if slices.ContainsFunc(distinct, func(other []int) bool { return slices.Equal(known, other) }) {
			continue
		}
		distinct = append(distinct, known)
		for n := range s.Nodes {
			if _, found := slices.BinarySearch(known, s.Gateway(n)); found {
				watchers[n] = append(watchers[n], server)
			}
		}
	}
	return watchers
}

// shortestGap returns the least time between two requests in one sphere.
func shortestGap(s *scenario.Scenario, watchers [][]int) time.Duration {
	gap := time.Duration(math.MaxInt64)
	latest := slices.Repeat([]time.Duration{-1}, len(s.Nodes))
	for _, request := range s.Requests {
		for _, sphere := range watchers[request.Node] {
			if latest[sphere] >= 0 {
				gap = min(gap, request.Time-latest[sphere])
			}
			latest[sphere] = request.Time
		}
	}
	return gap
}

// crowding returns the most accesses that one sphere sees in one interval, and
// whether any sphere sees accesses in two intervals in a row.
func crowding(s *scenario.Scenario, watchers [][]int) (busiest int64, adjacent bool) {
	seen := make([][]int64, len(s.Nodes))
	for _, cell := range s.Demand {
		for _, sphere := range watchers[cell.Node] {
			if seen[sphere] == nil {
				seen[sphere] = make([]int64, s.Intervals)
			}
			seen[sphere][cell.Interval] += cell.Reads + cell.Writes
		}
	}
	for _, counts := range seen {
		for i, count := range counts {
			busiest = max(busiest, count)
			adjacent = adjacent || i > 0 && count > 0 && counts[i-1] > 0
		}
	}
	return busiest, adjacent
}

// roundUp keeps three significant digits of a ceiling.
func roundUp(d time.Duration) time.Duration {
	step := time.Nanosecond
	for d/step >= 1000 {
		step *= 10
	}
	return (d + step - 1) / step * step
}

// brief writes a time in the largest unit that divides it, as --interval reads it.
func brief(d time.Duration) string {
	switch {
	case d%time.Hour == 0:
		return fmt.Sprintf("%dh", d/time.Hour)
	case d%time.Minute == 0:
		return fmt.Sprintf("%dmin", d/time.Minute)
	case d >= time.Minute:
		return fmt.Sprintf("%gs", d.Seconds())
	}
	return strings.Replace(d.String(), "µ", "u", 1)
}
