package main

import (
	"context"
	"errors"
	"slices"

	"github.com/spf13/pflag"

	"mcperf/cmd/internal/heuristic"
	"mcperf/cmd/internal/study"
	"mcperf/cmd/internal/words"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
)

var simulateCommand = &command{
	name:     "simulate",
	operands: "FILE",
	summary:  "Run a real heuristic at the smallest size that meets the goal",
	about: `
lru and cooperative-lru act on every access. They replay a trace in time order,
and counts in a seeded order. greedy-global, greedy-replicas and greedy-local
act once an interval, so they can write a placement. Each is priced by the rules
of its class. The exit code is 3 if no size meets the goal.`,
	examples: `
mcperf simulate shop.mcperf --heuristic lru
mcperf simulate shop.mcperf --heuristic greedy-global --reactive --placement p.csv`,
	json:   true,
	runner: func() runner { return &simulateRunner{} },
}

type simulateRunner struct {
	scenarioFlags
	heuristic          string
	reactive, prefetch bool
	seed               uint64
	placement          string
}

func (r *simulateRunner) flags(fs *pflag.FlagSet) {
	choiceVar(fs, &r.heuristic, "heuristic", heuristic.Names(), "the heuristic's `NAME`")
	fs.BoolVar(&r.prefetch, "prefetch", false, "a cache loads each interval's most read objects as it begins")
	simulationFlags(fs, &r.reactive, &r.seed)
	fs.StringVar(&r.placement, "placement", "", "write a greedy heuristic's placement to this CSV `FILE`")
	r.scenarioFlags.flags(fs)
	class := fs.Lookup("class")
	class.Usage, class.DefValue = "in place of --heuristic, run that of the built-in class of this `NAME`", ""
}

func simulationFlags(fs *pflag.FlagSet, reactive *bool, seed *uint64) {
	fs.BoolVar(reactive, "reactive", false, "a greedy heuristic plans from past demand, not the coming interval's")
	fs.Uint64Var(seed, "seed", 1, "this `NUMBER` decides the order in which a cache replays counts")
}

// choose finds the heuristic that the flags name, by itself or by its class.
func (r *simulateRunner) choose() (heuristic.Heuristic, error) {
	name, prefetch := r.heuristic, r.prefetch
	if name == "" {
		all := heuristic.All()
		at := slices.IndexFunc(all, func(h heuristic.Heuristic) bool { return h.Class().Name == r.class })
		if at < 0 {
			return heuristic.Heuristic{}, usagef("simulate needs --heuristic: %s", words.List(heuristic.Names(), "or"))
		}
		name, prefetch = all[at].Name, prefetch || all[at].Prefetch
	}
	h, err := heuristic.Find(name, r.reactive, prefetch)
	switch {
	case err != nil:
		return h, usagef("%v", err)
	case r.class != "general" && r.class != h.Class().Name:
		return h, usagef("%s belongs to the class %s, not %s", h, h.Class().Name, r.class)
	case r.placement != "" && h.PerAccess():
		return h, usagef("%s moves copies within an interval, so no placement describes it; "+
			"--placement is for the greedy heuristics", h)
	}
	return h, nil
}

func (r *simulateRunner) run(ctx context.Context, c *console, operands []string) error {
	h, err := r.choose()
	if err != nil {
		return err
	}
	if err := c.checkOutputs(operands[0], r.placement); err != nil {
		return err
	}
	r.keepRequests = h.PerAccess()
	p, err := r.problem(ctx, c, operands[0])
	if err != nil {
		return err
	}
	c.showStatus("sizing " + h.String())
	sim, err := study.Simulate(ctx, p.scenario, h, r.seed)
	c.clearStatus()
	if err != nil {
		return err
	}
	if r.placement != "" && sim.Status == roundtrip.Solved {
		err = c.writePlacement(r.placement, p.scenario, sim.Placement)
	} else if r.placement != "" {
		c.warnf("no size meets the goal, so %s was not written", r.placement)
	}
	if c.json {
		err = errors.Join(err, c.printJSON(sim))
	} else {
		printSimulation(c.beside(r.placement), p.scenario, sim)
	}
	if err == nil && sim.Status == roundtrip.Infeasible {
		return errNo
	}
	return err
}

func printSimulation(out *stream, s *scenario.Scenario, sim *study.Simulation) {
	out.printf("%s, %s (class %s)\n", out.paint(bold, s.Name), out.paint(bold, sim.Title), sim.Class)
	if sim.Status == roundtrip.Infeasible {
		printParagraphs(out, "No size meets the goal: "+sim.Title+" "+sim.Remark()+".")
		printGoals(out, sim.Reachable)
	} else {
		printParagraphs(out, "The smallest size that meets the goal is "+sim.Provision()+
			", at a cost of "+words.Money(s, *sim.Cost)+".")
		printBreakdown(out, s, *sim.Breakdown)
		printGoals(out, sim.Goals)
	}
	printParagraphs(out, sim.Notes...)
}
