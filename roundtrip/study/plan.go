package study

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
)

// Plan is a comparison before any work is done: its tasks, and where their results go.
type Plan struct {
	Tasks []Task

	options Options
	local   *Local     // of the scenario that was planned for
	shared  Task       // what all the tasks have in common
	grid    Comparison // with every cell pending
	cells   map[string]cells
}

// cells are those that one task fills.
type cells struct {
	task       Task
	level      int
	entries    []int
	simulation int
}

// NewPlan lays out a comparison. It returns an error if the scenario or an option is not valid.
func NewPlan(s *scenario.Scenario, o Options) (*Plan, error) {
	local, err := NewLocal(s)
	if err != nil {
		return nil, err
	}
	return newPlan(local, s, Task{}, o)
}

// newPlan is for the system that shared makes of local's scenario.
func newPlan(local *Local, system *scenario.Scenario, shared Task, o Options) (*Plan, error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	p := &Plan{options: o, local: local, shared: shared, cells: map[string]cells{}}
	p.grid = Comparison{Scenario: system, Classes: o.classes(system), Levels: o.Sweep.levels(system)}
	p.planSolves()
	if o.Simulate {
		p.planSimulations()
	}
	if err := p.judgeSupplied(); err != nil {
		return nil, err
	}
	return p, nil
}

func (o Options) validate() error {
	if o.Jobs < 0 || o.Solve.Threads < 0 {
		return errors.New("invalid options: Jobs and Threads cannot be negative")
	}
	if !(o.Holdout >= 0 && o.Holdout < 1) {
		return fmt.Errorf("invalid options: Holdout is %g; it must be at least 0 and below 1", o.Holdout)
	}
	named := map[string]scenario.Class{"general": scenario.BuiltInClasses()[0]}
	for _, class := range o.Classes {
		if err := class.Validate(); err != nil {
			return err
		}
		if other, taken := named[class.Name]; taken && other != class {
			return fmt.Errorf("invalid options: two classes are named %q", class.Name)
		}
		named[class.Name] = class
	}
	return cmp.Or(o.Sweep.validate(), o.validateSupplied())
}

// classes adds to those that were asked for the ones that bound what is set beside them.
func (o Options) classes(s *scenario.Scenario) []scenario.Class {
	var wanted []scenario.Class
	if o.Simulate && len(o.Classes) == 0 {
		wanted = scenario.ElasticClasses()
	}
	for _, own := range o.Placements {
		wanted = append(wanted, own.class())
	}
	classes := withGeneral(s, o.Classes)
	for _, class := range wanted {
		if !slices.ContainsFunc(classes, func(c scenario.Class) bool { return c.Name == class.Name }) {
			classes = append(classes, class)
		}
	}
	return classes
}

func withGeneral(s *scenario.Scenario, chosen []scenario.Class) []scenario.Class {
	if len(chosen) == 0 {
		return s.AllClasses()
	}
	classes := scenario.BuiltInClasses()[:1]
	for _, class := range chosen {
		if !slices.Contains(classes, class) {
			classes = append(classes, class)
		}
	}
	return classes
}

// modelFor returns the model that bounds a class's real heuristics, as far as one does.
func (o Options) modelFor(class scenario.Class) Model {
	if !o.Indicative && actsOnAccess(class) && class.CheckPerAccess() == nil {
		return PerAccess
	}
	return Intervals
}

func pendingResult(class scenario.Class) *roundtrip.Result {
	return &roundtrip.Result{Class: class.Name, Status: roundtrip.Unknown, Interrupted: true}
}

// planSolves adds a task for each class at each target, with the narrower classes that can
// reuse its result.
func (p *Plan) planSolves() {
	classes := p.grid.Classes
	var families [][]int
	for at, class := range classes {
		for _, level := range p.grid.Levels {
			level.Entries = append(level.Entries, Entry{
				Target: level.Target, Result: pendingResult(class), Model: p.options.modelFor(class), Rules: class,
			})
		}
		f := slices.IndexFunc(families, func(family []int) bool {
			wide := classes[family[0]]
			return wide.HistoryIsSpare(class) && wide.Period == class.Period // the period decides a result's validity
		})
		if f >= 0 {
			families[f] = append(families[f], at)
		} else {
			families = append(families, []int{at})
		}
	}
	for _, family := range families {
		t := p.shared
		for _, at := range family {
			t.Classes = append(t.Classes, classes[at])
		}
		t.Model, t.Solve = p.options.modelFor(t.Classes[0]), solveOptions(p.options.Solve)
		if t.Model == PerAccess {
			t.Seed = p.options.Seed
		}
		for level := range p.grid.Levels {
			p.add(t.Classes[0].Name, cells{task: t, level: level, entries: family})
		}
	}
}

// add completes a task for its level.
func (p *Plan) add(name string, c cells) {
	c.task = c.task.at(name, p.grid.Levels[c.level], p.local)
	p.Tasks, p.cells[c.task.Key()] = append(p.Tasks, c.task), c
}

func (t Task) at(name string, level *Level, local *Local) Task {
	t.Name, t.Metric, t.Target = name+" at "+level.Target.Label, level.metric, level.value
	t.Fingerprint = local.prints.of(t)
	return t
}
