package placement

import (
	"fmt"
	"slices"

	"mcperf/dsl/scenario"
)

// usage gathers what a placement occupies, to price its storage and opening.
type usage struct {
	*Rules
	load   [][]float64 // load[server][interval], by weight; nil for a server that holds nothing
	copies []copyCount // by object
	change []int       // scratch: the change in an object's copies at each interval
}

// copyCount sums up an object's copies over the intervals.
type copyCount struct {
	most, total      int
	fewest, fewestIn int
}

func (r *Rules) newUsage() *usage {
	return &usage{
		Rules:  r,
		load:   make([][]float64, len(r.scenario.Nodes)),
		copies: make([]copyCount, len(r.scenario.Objects)),
		change: make([]int, r.scenario.Intervals+1),
	}
}

func (u *usage) weight(object int) float64 {
	return u.scenario.Prices.Storage.Measure(u.scenario.Objects[object])
}

// price is what the server charges for a unit of weight for one interval.
func (u *usage) price(server int) float64 {
	return u.scenario.Nodes[server].Storage * u.scenario.Interval.Hours()
}

func (u *usage) add(object int, rows Placement) {
	if len(rows) == 0 {
		return
	}
	weight := u.weight(object)
	clear(u.change)
	for _, row := range rows {
		if u.load[row.Node] == nil {
			u.load[row.Node] = make([]float64, u.scenario.Intervals)
		}
		// Differences would be quicker, but a large object would wipe out a small one's digits.
		load := u.load[row.Node][row.First : row.Last+1]
		for i := range load {
			load[i] += weight
		}
		u.change[row.First]++
		u.change[row.Last+1]--
	}
	count, copies := &u.copies[object], 0
	for i, change := range u.change[:u.scenario.Intervals] {
		copies += change
		count.total += copies
		count.most = max(count.most, copies)
		if i == 0 || copies < count.fewest {
			count.fewest, count.fewestIn = copies, i
		}
	}
}

// charge fills in the storage and opening costs and what to provision.
func (u *usage) charge(report *Report) {
	if len(u.servers) == 0 {
		return
	}
	capacity := make([]float64, len(u.scenario.Nodes))
	for _, m := range u.servers {
		if u.load[m] != nil {
			capacity[m] = slices.Max(u.load[m])
			report.Open = append(report.Open, u.scenario.Nodes[m].Name)
			report.Breakdown.Open += u.scenario.Nodes[m].Open
		}
	}
	report.Capacity = slices.Max(capacity)
	reserved, spare := u.reserveReplicas(report)

	if u.class.Capacity == scenario.Unlimited {
		report.Breakdown.Storage = u.price(u.cheapest()) * spare
		for _, m := range u.servers {
			report.Breakdown.Storage += u.price(m) * sum(u.load[m])
		}
		return
	}
	u.reserveCapacity(capacity, reserved, report)
	for _, m := range u.servers {
		report.Breakdown.Storage += u.price(m) * capacity[m] * float64(u.scenario.Intervals)
	}
}

// reserveReplicas returns the weight of all replica slots in one interval, and
// of the unused ones over all intervals. Both are 0 with no replica limit.
func (u *usage) reserveReplicas(report *Report) (reserved, spare float64) {
	for _, count := range u.copies {
		report.Replicas = max(report.Replicas, count.most)
	}
	if u.class.Replicas == scenario.Unlimited {
		return 0, 0
	}
	if u.class.Replicas == scenario.Individual {
		report.ObjectReplicas = make(map[string]int)
	}
	for object, count := range u.copies {
		name, slots := u.scenario.Objects[object].Name, report.Replicas
		if u.class.Replicas == scenario.Individual {
			if slots = count.most; slots > 0 {
				report.ObjectReplicas[name] = slots
			}
		}
		reserved += u.weight(object) * float64(slots)
		spare += u.weight(object) * float64(slots*u.scenario.Intervals-count.total)
		if u.class.Strict && count.fewest != slots {
			report.violate(notStrict, func() string {
				return fmt.Sprintf("the replica count of %s is %d in interval %d, but %s is strict and needs %d in every interval",
					name, count.fewest, count.fewestIn, u.class.Name, slots)
			})
		}
	}
	return reserved, spare
}

// reserveCapacity raises each server's peak load to the capacity that is paid
// for: the same for all if it is uniform, and enough for every replica slot.
func (u *usage) reserveCapacity(capacity []float64, reserved float64, report *Report) {
	uniform := u.class.Capacity == scenario.Uniform
	for _, m := range u.servers {
		if uniform {
			capacity[m] = report.Capacity
		}
		if u.class.Strict {
			u.checkFull(m, capacity[m], report)
		}
	}
	short := max(0, reserved-sum(capacity))
	if uniform {
		for _, m := range u.servers {
			capacity[m] += short / float64(len(u.servers))
		}
	} else {
		capacity[u.cheapest()] += short
		report.NodeCapacity = make(map[string]float64)
		for _, m := range u.servers {
			report.NodeCapacity[u.scenario.Nodes[m].Name] = capacity[m]
		}
	}
	report.Capacity = slices.Max(capacity)
}

func (u *usage) checkFull(server int, capacity float64, report *Report) {
	const relativeTolerance = 1e-9
	least, interval := 0.0, 0
	if load := u.load[server]; load != nil {
		least = slices.Min(load)
		interval = slices.Index(load, least)
	}
	if capacity-least > relativeTolerance*capacity {
		report.violate(notStrict, func() string {
			return fmt.Sprintf("%s holds %s in interval %d, but %s is strict and needs %s in every interval",
				u.scenario.Nodes[server].Name, report.amount(least), interval, u.class.Name, report.amount(capacity))
		})
	}
}

func (u *usage) cheapest() int {
	best := u.servers[0]
	for _, m := range u.servers {
		if u.price(m) < u.price(best) {
			best = m
		}
	}
	return best
}

func sum(values []float64) float64 {
	var total float64
	for _, value := range values {
		total += value
	}
	return total
}
