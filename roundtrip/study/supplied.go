package study

import (
	"fmt"
	"slices"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
	"mcperf/roundtrip/heuristic"
	"mcperf/roundtrip/placement"
)

// Supplied is a placement from elsewhere, to be set beside the simulated heuristics.
type Supplied struct {
	Name string
	Rows placement.Placement
	// PerAccess says that the rows are numbered by request, in the order of Options.Seed.
	PerAccess bool
	// Baseline has savings measured against it, in place of Options.Baseline.
	Baseline bool
}

// class returns the class with the fewest limits in the placement's model.
func (own Supplied) class() scenario.Class {
	if own.PerAccess {
		class, _ := new(scenario.Scenario).Class("cooperative-elastic-caching")
		return class
	}
	return scenario.BuiltInClasses()[0]
}

func (o Options) validateSupplied() error {
	taken := heuristic.Names()
	for _, own := range o.Placements {
		if own.Name == "" || slices.Contains(taken, own.Name) {
			return fmt.Errorf("invalid options: a placement needs a name of its own, and %q is not one", own.Name)
		}
		taken = append(taken, own.Name)
	}
	return nil
}

// judgeSupplied adds each placement to each level. That takes too little time for a task.
func (p *Plan) judgeSupplied() error {
	for _, own := range p.options.Placements {
		system := p.grid.Scenario
		if own.PerAccess {
			each, err := system.PerAccess(p.options.Seed)
			if err != nil {
				return err
			}
			system = each
		}
		for _, level := range p.grid.Levels {
			s := Task{Metric: level.metric, Target: level.value}.atTarget(system)
			for at := range level.Simulations {
				level.Simulations[at].Baseline = level.Simulations[at].Baseline && !own.Baseline
			}
			level.Simulations = append(level.Simulations, own.judge(s, level.Target))
		}
	}
	return nil
}

func (own Supplied) judge(s *scenario.Scenario, target Target) Simulation {
	report := placement.NewRules(s, own.class()).Verify(own.Rows)
	sim := Simulation{
		Target: target, Heuristic: own.Name, Title: own.Name, Class: own.class().Name, Supplied: true, Foresight: true,
		Status: roundtrip.Solved, Cost: &report.Cost, Breakdown: &report.Breakdown, Goals: report.Goals,
		Baseline: own.Baseline,
	}
	if !report.Valid {
		sim.Status = roundtrip.Infeasible
	}
	for _, v := range report.Violations {
		if v.Kind != "goal" {
			sim.Broken = append(sim.Broken, v.Message)
		}
	}
	return sim
}
