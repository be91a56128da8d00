package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"mcperf/dsl/scenario"
)

// Deployment is the outcome of the paper's section 6.2: the sites to open.
// If phase one found no placement, System is nil.
type Deployment struct {
	Open []string `json:"open"`
	// Assigned gives each closed site, and each node that went via one, the
	// open site or origin that it now goes via.
	Assigned map[string]string `json:"assigned"`
	// Homes are the sites that stay closed but keep their master copies. In phase two
	// they are servers with no room for any other copy.
	Homes []string `json:"homes_only,omitempty"`
	// Siting is phase one: the reactive general class under the opening cost.
	Siting Entry `json:"phase_one"`
	// DefaultPriced says that opening had no price, so that DefaultOpenCost was used.
	DefaultPriced bool `json:"-"`
	// CutOff names the nodes from which no path leads to an open site or an origin.
	CutOff []string `json:"-"`

	// Candidates is the scenario of phase one, and System that of phase two.
	Candidates, System *scenario.Scenario `json:"-"`
}

// DefaultOpenCost is the paper's, for a scenario that has none.
const DefaultOpenCost = 10_000

// DeployOptions say how to choose sites, and what to compare on them.
type DeployOptions struct {
	Options
	// OpenCost, if set, replaces the scenario's own prices for opening.
	OpenCost *float64
	// Chosen, if set, is called with the sites before phase two, which takes longer.
	Chosen func(*Deployment)
}

// Deploy chooses the sites to open, and compares classes on them. If no sites could be chosen,
// the comparison is nil.
func Deploy(ctx context.Context, s *scenario.Scenario, o DeployOptions) (*Deployment, *Comparison, error) {
	sites, err := NewSitePlan(s, o)
	if err != nil {
		return nil, nil, err
	}
	task := sites.Task
	task.progress = o.Solve.Progress
	result, err := o.runner(sites.local).Run(ctx, task)
	if err != nil {
		return nil, nil, err
	}
	d, plan, err := sites.Merge(result)
	if err != nil || plan == nil {
		return d, nil, err
	}
	if o.Chosen != nil {
		o.Chosen(d)
	}
	c, err := plan.run(ctx)
	return d, c, err
}

// SitePlan is phase one of a deployment, which is one task at the sweep's strictest target.
type SitePlan struct {
	Task Task

	options Options
	local   *Local
	pending Deployment
}

// NewSitePlan returns an error if the scenario or an option is not valid.
func NewSitePlan(s *scenario.Scenario, o DeployOptions) (*SitePlan, error) {
	local, err := NewLocal(s)
	if err = cmp.Or(err, o.validate()); err != nil {
		return nil, err
	}
	p := &SitePlan{options: o.Options, local: local}
	priced := func(n scenario.Node) bool { return n.Role == scenario.Server && n.Open > 0 }
	if o.OpenCost == nil && !slices.ContainsFunc(s.Nodes, priced) {
		o.OpenCost, p.pending.DefaultPriced = new(float64(DefaultOpenCost)), true
	}
	if price := o.OpenCost; price != nil {
		if !(*price >= 0) || math.IsInf(*price, 1) {
			return nil, fmt.Errorf("invalid options: OpenCost is %g; it must be finite and not negative", *price)
		}
		s = s.WithOpenCost(*price)
	}
	levels := o.Sweep.levels(s)
	strictest, class := levels[len(levels)-1], scenario.Class{Name: "general", Reactive: true}
	p.pending.Candidates = strictest.Scenario
	p.pending.Siting = Entry{Target: strictest.Target, Model: Intervals, Rules: class}
	task := Task{OpenCost: o.OpenCost, Classes: []scenario.Class{class}, Model: Intervals, Solve: solveOptions(o.Solve)}
	p.Task = task.at("the choice of sites", strictest, local)
	return p, nil
}

// Merge returns the sites and, if any could be chosen, the plan of phase two. Its tasks too are
// for the scenario that the SitePlan was made for.
func (p *SitePlan) Merge(result *Result) (*Deployment, *Plan, error) {
	if err := result.Answers(p.Task); err != nil {
		return nil, nil, err
	}
	d, s := p.pending, p.local.scenario
	d.Open, d.Assigned = []string{}, map[string]string{}
	d.Siting.fill(result.Solves[0], movedGoals{result.Goals, goalPlaces(s)})
	switch {
	case d.Siting.Error != "":
		return nil, nil, errors.New(d.Siting.Error)
	case d.Siting.Verified == nil || d.Siting.Interrupted:
		return &d, nil, nil
	}
	d.Open = d.Siting.Verified.Open
	if err := d.closeTheRest(s); err != nil {
		return nil, nil, err
	}
	plan, err := newPlan(p.local, d.System, Task{Deployed: true, Open: d.Open}, p.options)
	return &d, plan, err
}
