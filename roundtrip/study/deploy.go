package study

import (
	"context"
	"errors"
	"math"
	"slices"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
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

// ChooseSites is phase one, at the sweep's strictest target. An openCost
// replaces the scenario's own prices for opening.
func ChooseSites(ctx context.Context, s *scenario.Scenario, openCost *float64, o Options) (*Deployment, error) {
	d := &Deployment{Open: []string{}, Assigned: map[string]string{}}
	priced := slices.ContainsFunc(s.Nodes, func(n scenario.Node) bool { return n.Role == scenario.Server && n.Open > 0 })
	if openCost == nil && !priced {
		openCost = new(float64(DefaultOpenCost))
		d.DefaultPriced = true
	}
	if openCost != nil {
		s = s.WithOpenCost(*openCost)
	}
	levels := o.Sweep.levels(s)
	strictest := levels[len(levels)-1]
	d.Candidates = strictest.Scenario

	class := scenario.Class{Name: "general", Reactive: true}
	result, err := roundtrip.Solve(ctx, d.Candidates, class, o.Solve)
	if err != nil {
		return nil, err
	}
	result.Release()
	d.Siting = Entry{Target: strictest.Target, Result: result, Rules: class}
	if result.Verified == nil || result.Interrupted {
		return d, nil
	}
	d.Open = result.Verified.Open
	if err := d.closeTheRest(s); err != nil {
		return nil, err
	}
	return d, nil
}

// closeTheRest makes the system of phase two, which has no opening costs.
func (d *Deployment) closeTheRest(s *scenario.Scenario) error {
	var hosts []int
	for n, node := range s.Nodes {
		if node.Role == scenario.Origin || slices.Contains(d.Open, node.Name) {
			hosts = append(hosts, n)
		}
	}
	system := s.WithOpenCost(0)
	homes := d.keepHomes(system)
	if hosts == nil {
		hosts = homes
	}
	closed := func(n int) bool {
		return s.Nodes[n].Role == scenario.Server && !slices.Contains(hosts, n) && !slices.Contains(homes, n)
	}
	for n, node := range s.Nodes {
		if !closed(s.Gateway(n)) {
			continue
		}
		if len(hosts) == 0 {
			return errors.New("the goals are met with no site open and there is no origin, so there is nothing to deploy")
		}
		nearest := hosts[0]
		for _, host := range hosts {
			if s.Latency[n][host] < s.Latency[n][nearest] {
				nearest = host
			}
		}
		if math.IsInf(s.Latency[n][nearest], 1) {
			d.CutOff = append(d.CutOff, node.Name)
		}
		system.Nodes[n].Role, system.Nodes[n].Through, system.Nodes[n].Disk = scenario.Via, nearest, scenario.Disk{}
		d.Assigned[node.Name] = s.Nodes[nearest].Name
	}
	system.Initial = slices.DeleteFunc(slices.Clone(s.Initial), func(r scenario.Replica) bool { return closed(r.Node) })
	d.System = system
	return nil
}

// keepHomes leaves the homes that were not opened with their master copies alone, and returns them.
func (d *Deployment) keepHomes(system *scenario.Scenario) (homes []int) {
	isHome := make([]bool, len(system.Nodes))
	for _, home := range system.Homes {
		if home != scenario.NoHome {
			isHome[home] = true
		}
	}
	for n, node := range system.Nodes {
		if isHome[n] && !slices.Contains(d.Open, node.Name) {
			homes, d.Homes = append(homes, n), append(d.Homes, node.Name)
			system.Nodes[n].Disk = scenario.Disk{Unit: scenario.DiskObjects}
		}
	}
	return homes
}
