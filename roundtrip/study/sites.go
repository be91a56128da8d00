package study

import (
	"errors"
	"math"
	"slices"

	"mcperf/dsl/scenario"
)

// closeTheRest makes the system of phase two, which has no opening costs.
func (d *Deployment) closeTheRest(s *scenario.Scenario) error {
	d.Assigned = map[string]string{}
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
			return errors.New("the goals are met with no site open and there is no origin, " +
				"so there is nothing to deploy")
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
