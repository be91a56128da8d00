package study

import (
	"context"
	"fmt"
	"math"
	"slices"

	"mcperf/cmd/internal/heuristic"
	"mcperf/cmd/internal/words"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
	"mcperf/roundtrip/placement"
)

// Simulation is a real heuristic at the smallest size that meets the goals. A
// figure that is not known is nil.
type Simulation struct {
	Target
	Heuristic string `json:"heuristic"`
	Title     string `json:"title"` // the heuristic with its options
	Class     string `json:"class"`
	// Status is solved, infeasible if no size meets the goals, or unknown.
	Status    roundtrip.Status     `json:"status"`
	Cost      *float64             `json:"cost"`
	Breakdown *placement.Breakdown `json:"breakdown"`
	// Size is the one that the class limits.
	Capacity     *float64 `json:"capacity"`
	CapacityUnit string   `json:"capacity_unit,omitempty"`
	Replicas     *int     `json:"replicas"`
	// Goals has each goal's worst scope. If the status is infeasible, Reachable
	// has in its place the best that each failing goal gets at any size.
	Goals     []placement.Outcome `json:"goals,omitempty"`
	Reachable []placement.Outcome `json:"reachable,omitempty"`
	// Placement is nil for a heuristic that acts on every access.
	Placement placement.Placement `json:"-"`

	// In a comparison, Bound is the class's, Ratio is Cost / Bound, and Saving
	// is the fraction of LRU's cost that the heuristic saves.
	Bound  *float64 `json:"bound,omitempty"`
	Ratio  *float64 `json:"ratio,omitempty"`
	Saving *float64 `json:"saving_over_lru,omitempty"`

	Notes       []string `json:"notes,omitempty"`
	Error       string   `json:"error,omitempty"`
	Interrupted bool     `json:"interrupted,omitempty"`

	heuristic heuristic.Heuristic
}

// Simulate sizes and prices one heuristic. The seed orders the accesses that no
// trace gives a time for.
func Simulate(ctx context.Context, s *scenario.Scenario, h heuristic.Heuristic, seed uint64) (*Simulation, error) {
	if err := h.Check(s); err != nil {
		return nil, err
	}
	workload, err := heuristic.NewWorkload(s, seed)
	if err != nil {
		return nil, err
	}
	sim := pendingSimulation(h, TargetOf(s))
	if err := sim.run(ctx, workload, s, seed); err != nil {
		return nil, err
	}
	sim.Notes = append(sim.Notes, subsetNotes(s)...)
	return &sim, nil
}

func pendingSimulation(h heuristic.Heuristic, target Target) Simulation {
	return Simulation{
		Target: target, Heuristic: h.Name, Title: h.String(), Class: h.Class().Name,
		Status: roundtrip.Unknown, Interrupted: true, heuristic: h,
	}
}

func (sim *Simulation) run(ctx context.Context, w *heuristic.Workload, s *scenario.Scenario, seed uint64) error {
	h := sim.heuristic
	outcome, err := w.Simulate(ctx, s, h)
	if err != nil {
		return err
	}
	sim.Interrupted = false
	if untimed := w.Untimed(); h.PerAccess() && untimed > 0 {
		sim.Notes = append(sim.Notes, fmt.Sprintf(
			"Counts carry no times, so the caches replayed %s in a random order within each interval (seed %d). A real trace, with its bursts, may suit them better.",
			words.Count(untimed, "request"), seed))
	}
	if !h.PerAccess() && !h.Reactive {
		sim.Notes = append(sim.Notes, "A greedy heuristic is told each interval's demand in advance. With --reactive it plans from the past.")
	}
	if !outcome.Met {
		sim.Status = roundtrip.Infeasible
		sim.Reachable = slices.DeleteFunc(outcome.Goals, func(o placement.Outcome) bool { return o.Met })
		if outcome.Unserved {
			sim.Notes = append(sim.Notes, sim.Title+" leaves a read with no source at any size, "+whyNeedsSource(s)+".")
		}
		return nil
	}
	sim.Status, sim.Goals, sim.Placement = roundtrip.Solved, outcome.Goals, outcome.Placement
	sim.Cost, sim.Breakdown = new(outcome.Breakdown.Total()), &outcome.Breakdown
	if h.Class().Replicas != scenario.Unlimited {
		sim.Replicas = &outcome.Replicas
	} else if sim.Capacity, sim.CapacityUnit = &outcome.Capacity, "objects"; s.Prices.Storage.PerGB {
		sim.CapacityUnit = "GB"
	}
	return nil
}

func whyNeedsSource(s *scenario.Scenario) string {
	if s.Prices.Metered {
		return "and a read that has a price needs one"
	}
	return "so its penalty is infinite"
}

// Provision says what size the heuristic needs, as Entry.Provision does.
func (sim Simulation) Provision() string {
	switch {
	case sim.Replicas != nil:
		return words.Count(*sim.Replicas, "replica")
	case sim.Capacity != nil:
		return words.Capacity(*sim.Capacity, sim.CapacityUnit) + " a server"
	}
	return ""
}

// Remark says why the simulation has no cost. It is empty if it has one.
func (sim Simulation) Remark() string {
	switch {
	case sim.Error != "":
		return "failed"
	case sim.Interrupted:
		return "interrupted"
	case sim.Status == roundtrip.Infeasible:
		return shortOfGoal(sim.Reachable)
	}
	return ""
}

// IsLRU reports whether this is the plain cache that savings are measured against.
func (sim Simulation) IsLRU() bool { return sim.heuristic == heuristic.LRU }

// lru returns the zero Simulation if there were none.
func (l *Level) lru() Simulation {
	if at := slices.IndexFunc(l.Simulations, Simulation.IsLRU); at >= 0 {
		return l.Simulations[at]
	}
	return Simulation{}
}

// shortOfGoal words the best that the failing goals can get.
func shortOfGoal(reachable []placement.Outcome) string {
	var parts []string
	for _, outcome := range reachable {
		switch {
		case outcome.Met:
		case math.IsInf(outcome.Value, 1):
			parts = append(parts, "leaves "+outcome.Reached())
		case outcome.Metric == scenario.QoS:
			parts = append(parts, "reaches at most "+outcome.Reached())
		default:
			parts = append(parts, "averages at best "+outcome.Reached())
		}
	}
	if len(parts) == 0 {
		return "cannot meet the goal"
	}
	return words.List(parts, "and")
}
