package study

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/heuristic"
)

// simulated returns the heuristics of the classes that are compared, and in any case the
// baseline, LRU and adaptive.
func (r *run) simulated(baseline heuristic.Heuristic) []heuristic.Heuristic {
	var chosen []heuristic.Heuristic
	for _, h := range heuristic.All() {
		wanted := len(r.options.Classes) == 0 || slices.Contains(r.Classes, h.Class()) || h.Name == "adaptive"
		switch {
		case h != baseline && h != heuristic.LRU && (!wanted || h.Redundant()):
		case h == baseline || h.Check(r.Scenario) == nil:
			chosen = append(chosen, h)
		case h.Greedy():
			r.Refused = append(r.Refused, h.String())
		}
	}
	return chosen
}

// planSimulations is planSweeps for the heuristics, with a task for each cell.
func (r *run) planSimulations() []task {
	o := r.options
	workload := sync.OnceValues(func() (*heuristic.Workload, error) { return heuristic.NewWorkload(r.Scenario, o.Seed) })
	baseline := cmp.Or(o.Baseline, heuristic.LRU)
	var tasks []task
	for _, h := range r.simulated(baseline) {
		isBaseline := h == baseline
		h.Reactive = o.Reactive && h.Greedy()
		for _, level := range r.Levels {
			at := len(level.Simulations)
			level.Simulations = append(level.Simulations, pendingSimulation(h, level.Target))
			level.Simulations[at].Baseline = isBaseline
			r.progress.Total++
			tasks = append(tasks, func(ctx context.Context) {
				sim := &level.Simulations[at]
				r.step(ctx, sim.Title, level, func() {
					w, err := workload()
					if err == nil {
						err = sim.compare(ctx, w, level.Scenario, o)
					}
					sim.Placement = nil
					if err != nil && ctx.Err() == nil {
						sim.Error, sim.Interrupted = err.Error(), false
					}
				})
			})
		}
	}
	return tasks
}

// compare tunes the heuristic on the whole workload, as the bounds are for the whole, and
// then again for any holdout.
func (sim *Simulation) compare(ctx context.Context, w *heuristic.Workload, s *scenario.Scenario, o Options) error {
	err := sim.run(ctx, w, s, heuristic.Tuning{Cheapest: true}, o.Seed)
	if err != nil || o.Holdout == 0 || sim.Cost == nil || sim.Algorithm.Greedy() {
		return err
	}
	run, err := w.Simulate(ctx, s, sim.Algorithm, heuristic.Tuning{Cheapest: true, Holdout: o.Holdout})
	if err == nil {
		sim.Holdout = holdoutOf(s, run)
	}
	return err
}
