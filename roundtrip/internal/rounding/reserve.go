package rounding

import (
	"math"
	"slices"

	"mcperf/compiler"
	"mcperf/dsl/scenario"
)

// reserve is a capacity or a replica count: a limit on the load of some slots,
// paid for at their peak. A slot is a server, or an object, in one interval.
type reserve struct {
	span  // its slots
	key   compiler.Key
	price float64 // for each unit of the peak
	// unit is the load of a typical copy. If whole, every load is a multiple.
	unit  float64
	whole bool
	// room is what a unit adds to the room for replicas: positive for a
	// capacity, negative for a replica count.
	room float64
}

// claim is the load that a pair puts on a slot in each interval that it holds.
type claim struct {
	reserve, firstSlot int
	load               float64
}

func (p *problem) addReserves() {
	servers := p.NodesWithRole(scenario.Server)
	if len(servers) == 0 {
		return
	}
	hours := p.Interval.Hours() * float64(p.Intervals)
	if p.class.Capacity != scenario.Unlimited {
		unit, whole := p.typicalWeight()
		claims := make([]claim, len(p.Nodes))
		for rank, m := range servers {
			if rank == 0 || p.class.Capacity == scenario.Individual {
				p.beginReserve(compiler.Capacity, unit, whole)
			}
			r := &p.reserves[len(p.reserves)-1]
			if p.class.Capacity == scenario.Individual {
				r.key.Node = int16(m)
			}
			claims[m] = p.extendReserve(p.Nodes[m].Storage*hours, 1)
		}
		for at := range p.pairs {
			c := claims[p.pairs[at].node]
			c.load = p.weight(p.pairs[at].object)
			p.pairs[at].claims = append(p.pairs[at].claims, c)
		}
	}
	if p.class.Replicas != scenario.Unlimited {
		price := p.cheapestStorage() * hours
		if p.class.Capacity != scenario.Unlimited {
			price = 0
		}
		for k, pairs := range p.byObject {
			if k == 0 || p.class.Replicas == scenario.Individual {
				p.beginReserve(compiler.Replicas, 1, true)
			}
			if p.class.Replicas == scenario.Individual {
				p.reserves[len(p.reserves)-1].key.Object = int32(k)
			}
			c := p.extendReserve(price*p.weight(k), -p.weight(k))
			for at := pairs.first; at < pairs.end; at++ {
				p.pairs[at].claims = append(p.pairs[at].claims, c)
			}
		}
	}
}

func (p *problem) beginReserve(family compiler.Family, unit float64, whole bool) {
	key := compiler.Key{Family: family, Node: compiler.None, Other: compiler.None, Interval: compiler.None, Object: compiler.None}
	p.reserves = append(p.reserves, reserve{span: span{p.slots, p.slots}, key: key, unit: unit, whole: whole})
}

// extendReserve adds one server's or object's slots to the latest reserve.
func (p *problem) extendReserve(price, room float64) claim {
	r := &p.reserves[len(p.reserves)-1]
	c := claim{reserve: len(p.reserves) - 1, firstSlot: p.slots, load: 1}
	p.slots += p.Intervals
	r.end, r.price, r.room = p.slots, r.price+price, r.room+room
	return c
}

// typicalWeight returns the median weight, and whether all are the same.
func (p *problem) typicalWeight() (weight float64, equal bool) {
	var weights []float64
	for k := range p.Objects {
		if w := p.weight(k); w > 0 {
			weights = append(weights, w)
		}
	}
	if len(weights) == 0 {
		return 1, true
	}
	slices.Sort(weights)
	return weights[len(weights)/2], weights[0] == weights[len(weights)-1]
}

// reserveCost prices the peaks. Replica counts that need more room than the
// capacities give are topped up with the cheapest capacity.
func (p *problem) reserveCost(peaks []float64) float64 {
	cost, room, topUp := 0.0, 0.0, math.Inf(1)
	for at, r := range p.reserves {
		cost += r.price * peaks[at]
		room += r.room * peaks[at]
		if r.room > 0 {
			topUp = min(topUp, r.price/r.room)
		}
	}
	if room < 0 && !math.IsInf(topUp, 1) {
		cost -= room * topUp
	}
	return cost
}

// exceeds allows for the rounding errors in sums of unequal weights.
func (r *reserve) exceeds(load, limit float64) bool { return load > limit+1e-9*r.unit }
