package study

import (
	"context"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
	"mcperf/roundtrip/heuristic"
)

// Options say what to compare and how.
type Options struct {
	// Classes are compared with general. None means all that the scenario has, and with Simulate
	// the elastic ones too.
	Classes []scenario.Class
	Sweep   Sweep
	// Indicative solves every class by intervals, as the paper does. Otherwise caches get the
	// per-access model, for which the scenario should be loaded with its Requests.
	Indicative bool
	// Seed orders the accesses that have no time, for that model and for simulations alike.
	Seed uint64
	// Solve applies to each trip, but for its Keep and Warm. Its Threads are shared by all the
	// jobs in this process, and its Progress follows only the choice of sites.
	Solve roundtrip.Options

	// Simulate runs the heuristics of the built-in classes compared, each at its cheapest settings.
	Simulate bool
	Reactive bool                // the greedy heuristics see only the past
	Baseline heuristic.Heuristic // what savings are measured against; LRU if zero
	Holdout  float64             // see heuristic.Tuning
	// Placements are judged at each target, and listed after the simulations.
	Placements []Supplied

	// Runner carries out the tasks. If it is nil, they run in this process.
	Runner Runner
	// Jobs is how many tasks run at once; 0 is one for each thread, up to DefaultJobs.
	Jobs int
	// Progress, if set, is called as tasks begin and end, one call at a time.
	Progress func(Progress)
}

// Progress is a report on a comparison under way.
type Progress struct {
	Done, Total int
	Running     []string // such as "decentralized at 99%"
}

// DefaultJobs is few, since each job holds a model in memory.
const DefaultJobs = 4

// Compare bounds each class at each target. It fails only for an invalid scenario or option:
// an entry that is missing has an Error or is Interrupted.
func Compare(ctx context.Context, s *scenario.Scenario, o Options) (*Comparison, error) {
	plan, err := NewPlan(s, o)
	if err != nil {
		return nil, err
	}
	return plan.run(ctx)
}
