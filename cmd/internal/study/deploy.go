package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"mcperf/cmd/internal/words"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
)

// Deployment is the outcome of the paper's section 6.2: the sites to open, and
// how the classes compare on them. If phase one found no placement, only
// Siting and Notes are filled in.
type Deployment struct {
	Open []string `json:"open"`
	// Assigned gives each closed site, and each node that went via one, the
	// open site or origin that it now goes via.
	Assigned map[string]string `json:"assigned"`
	// Homes are the sites that stay closed but keep their master copies. In phase two
	// they are servers with no room for any other copy.
	Homes []string `json:"homes_only,omitempty"`
	// Siting is phase one: the reactive general class under the opening cost.
	Siting  Entry       `json:"phase_one"`
	Compare *Comparison `json:"compare"`
	Notes   []string    `json:"notes,omitempty"`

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
		d.Notes = append(d.Notes, "The scenario has no opening cost, so the paper's "+words.Amount(DefaultOpenCost)+" was used; --open-cost sets another.")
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
	d.Siting = Entry{Target: strictest.Target, Result: result, class: class}
	if result.Status == roundtrip.Infeasible && s.Warmup == 0 {
		d.Notes = append(d.Notes, "Sites are chosen for reactive heuristics, which start empty and so miss the first interval's reads. A warmup in the workload leaves those out.")
	}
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
	var cutOff []string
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
			cutOff = append(cutOff, node.Name)
		}
		system.Nodes[n].Role, system.Nodes[n].Through, system.Nodes[n].Disk = scenario.Via, nearest, scenario.Disk{}
		d.Assigned[node.Name] = s.Nodes[nearest].Name
	}
	if len(cutOff) > 0 {
		d.Notes = append(d.Notes, fmt.Sprintf("No path leads from %s to an open site or an origin, so reads there go unserved.", words.List(cutOff, "or")))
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
	if homes != nil {
		d.Notes = append(d.Notes, "The master copies at "+words.List(d.Homes, "and")+" stay where they are. "+
			"Phase two has no room for other copies there, though a class with a uniform capacity still pays for it.")
	}
	return homes
}

// Host is an open site or an origin, in words.
type Host struct {
	Name   string
	Guests string // the nodes that go via it: "lyon (12ms), nice (20ms)"
}

// Hosts lists the open sites and origins of phase two.
func (d *Deployment) Hosts() []Host {
	var hosts []Host
	s := d.System
	for m, node := range s.Nodes {
		var guests []string
		for n, guest := range s.Nodes {
			switch latency := s.Latency[n][m]; {
			case guest.Role != scenario.Via || guest.Through != m:
			case math.IsInf(latency, 1):
				guests = append(guests, guest.Name+" (no path)")
			default:
				guests = append(guests, fmt.Sprintf("%s (%sms)", guest.Name, words.Amount(latency)))
			}
		}
		switch {
		case slices.Contains(d.Homes, node.Name):
			hosts = append(hosts, Host{node.Name + " (home only)", strings.Join(guests, ", ")})
		case node.Role == scenario.Server:
			hosts = append(hosts, Host{node.Name, strings.Join(guests, ", ")})
		case node.Role == scenario.Origin:
			hosts = append(hosts, Host{node.Name + " (origin)", strings.Join(guests, ", ")})
		}
	}
	return hosts
}

// Summary says in a sentence which sites to open, or why none were chosen.
func (d *Deployment) Summary() string {
	candidates := words.Count(len(d.Candidates.NodesWithRole(scenario.Server)), "site")
	switch {
	case d.Siting.Status == roundtrip.Infeasible:
		return fmt.Sprintf("No choice of sites meets %s: with all of them open, a reactive heuristic %s. "+
			"A cache, which also acts within an interval, may reach more.", d.Siting.Label, d.Siting.Remark())
	case d.System == nil:
		return "No sites were chosen."
	case len(d.Open) == 0:
		return "Open no site: the goal is met most cheaply without one."
	}
	return fmt.Sprintf("Open %d of %s: %s.", len(d.Open), candidates, words.List(d.Open, "and"))
}

// Evidence says what the choice of sites costs, and how far from the best it can be.
func (d *Deployment) Evidence() string {
	siting := d.Siting
	text := fmt.Sprintf("At %s, a verified reactive placement on these sites costs %s, of which %s is for opening them.",
		siting.Label, words.Money(d.Candidates, *siting.Cost), words.Amount(siting.Breakdown.Open))
	if siting.Bound != nil && siting.Gap != nil {
		text += fmt.Sprintf(" No choice of sites costs less than %s, a gap of %s.", words.Amount(*siting.Bound), words.Percent(*siting.Gap))
	}
	return text
}
