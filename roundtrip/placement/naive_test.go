package placement_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

// naive states the model cell by cell, with no thought for speed, for the
// verifier to be compared with.
type naive struct {
	*scenario.Scenario
	class scenario.Class
}

type slot struct{ node, interval, object int }

func (v naive) near(a, b int, sphere scenario.Sphere) bool {
	grouped := slices.ContainsFunc(v.Groups, func(g scenario.Group) bool {
		return slices.Contains(g.Nodes, a) && slices.Contains(g.Nodes, b)
	})
	return a == b || sphere.Reach == scenario.Global ||
		sphere.Reach == scenario.Within && v.Latency[a][b] <= sphere.Radius ||
		sphere.Reach == scenario.SameGroup && grouped
}

func (v naive) mayCreate(at slot) bool {
	c := v.class
	if c.History == 0 && !c.Reactive && c.Knowledge.Reach == scenario.Global {
		return true
	}
	last := at.interval
	if c.Reactive {
		last--
	}
	knows := func(node, interval, object int) bool {
		return object == at.object && v.near(at.node, v.Gateway(node), c.Knowledge) &&
			interval <= last && (c.History <= 0 || interval > last-c.History)
	}
	known := func(d scenario.Cell) bool { return knows(int(d.Node), int(d.Interval), int(d.Object)) }
	return slices.ContainsFunc(v.Demand, known) ||
		slices.ContainsFunc(v.Initial, func(r scenario.Replica) bool { return knows(r.Node, -1, r.Object) })
}

func (v naive) kept(stored map[slot]bool, at slot) bool {
	return stored[slot{at.node, at.interval - 1, at.object}] ||
		at.interval == 0 && slices.Contains(v.Initial, scenario.Replica{Node: at.node, Object: at.object})
}

func (v naive) wait(stored map[slot]bool, cell scenario.Cell) float64 {
	best := math.Inf(1)
	for m := range v.Nodes {
		if v.serves(stored, cell, m) {
			best = min(best, v.ReadLatency(int(cell.Node), m))
		}
	}
	return best
}

func (v naive) counted() []scenario.Cell {
	return slices.DeleteFunc(slices.Clone(v.Demand),
		func(c scenario.Cell) bool { return c.Reads == 0 || int(c.Interval) < v.Warmup })
}

// worst returns what the goal measures in its worst scope.
func (v naive) worst(stored map[slot]bool, goal scenario.Goal) (value float64, met bool) {
	reads, sums := map[[2]int32]float64{}, map[[2]int32]float64{}
	for _, cell := range v.counted() {
		if goal.Nodes != nil && !slices.Contains(goal.Nodes, int(cell.Node)) ||
			goal.Objects != nil && !slices.Contains(goal.Objects, int(cell.Object)) {
			continue
		}
		var key [2]int32
		if goal.PerNode {
			key[0] = cell.Node
		}
		if goal.PerObject {
			key[1] = cell.Object
		}
		reads[key] += float64(cell.Reads)
		if wait := v.wait(stored, cell); goal.Metric == scenario.Average {
			sums[key] += float64(cell.Reads) * wait
		} else if wait <= goal.Within {
			sums[key] += float64(cell.Reads) * 100
		}
	}
	least, most := 100.0, 0.0
	for key := range reads {
		least, most = min(least, sums[key]/reads[key]), max(most, sums[key]/reads[key])
	}
	if goal.Metric == scenario.QoS {
		return least, least >= goal.Target-1e-9
	}
	return most, most <= goal.Target+1e-9
}

func (v naive) judge(stored map[slot]bool) (cost placement.Breakdown, valid bool) {
	cost.Storage, valid = v.storage(stored)
	open := map[int]bool{}
	for at := range stored {
		object := v.Objects[at.object]
		if !v.kept(stored, at) {
			valid = valid && v.mayCreate(at)
			cost.Create += v.Nodes[at.node].Create * v.Prices.Create.Measure(object)
			cost.Transfer += v.copyTransfer(at)
		}
		for _, cell := range v.Demand {
			if int(cell.Object) == at.object && int(cell.Interval) == at.interval {
				cost.Update += v.Prices.Update.Amount * v.Prices.Update.Measure(object) * float64(cell.Writes)
			}
		}
		if !open[at.node] {
			open[at.node] = true
			cost.Open += v.Nodes[at.node].Open
		}
	}
	for _, goal := range v.Goals {
		_, met := v.worst(stored, goal)
		valid = valid && met
	}
	for _, cell := range v.counted() {
		if paid, served := v.payForRead(stored, cell); served {
			cost.Penalty += float64(cell.Reads) * paid.Penalty
			cost.Transfer += float64(cell.Reads) * paid.Transfer
			cost.Request += float64(cell.Reads) * paid.Request
		} else if v.Prices.Penalty.Amount > 0 || v.Prices.Metered {
			valid = false
		}
	}
	for k, home := range v.Homes {
		if home != scenario.NoHome {
			cost.Storage += v.Nodes[home].Storage * v.Prices.Storage.Measure(v.Objects[k]) * v.Span()
		}
	}
	return cost, valid && v.keepsStaysAndDisks(stored) && v.keepsCopies(stored)
}

// reserve returns each owner's limit, and whether it is met in every interval.
func (v naive) reserve(used map[[2]int]float64, owners []int, limit scenario.Limit) (peak map[int]float64, exact bool) {
	peak, exact = map[int]float64{}, true
	for key, amount := range used {
		for _, owner := range owners {
			if owner == key[0] || limit == scenario.Uniform {
				peak[owner] = max(peak[owner], amount)
			}
		}
	}
	for _, owner := range owners {
		for i := range v.Intervals {
			exact = exact && (limit == scenario.Unlimited || same(used[[2]int{owner, i}], peak[owner]))
		}
	}
	return peak, exact
}

func (v naive) hours(interval int) float64 {
	switch {
	case v.Ends == nil:
		return v.Interval.Hours()
	case interval == 0:
		return v.Ends[0].Hours()
	}
	return (v.Ends[interval] - v.Ends[interval-1]).Hours()
}

func (v naive) storage(stored map[slot]bool) (cost float64, valid bool) {
	servers := v.NodesWithRole(scenario.Server)
	weight := func(k int) float64 { return v.Prices.Storage.Measure(v.Objects[k]) }
	price := func(m int) float64 { return v.Nodes[m].Storage }
	load, copies := map[[2]int]float64{}, map[[2]int]float64{}
	var held, reserved, provided, mean float64
	for at := range stored {
		load[[2]int{at.node, at.interval}] += weight(at.object)
		copies[[2]int{at.object, at.interval}]++
		held += weight(at.object) * v.hours(at.interval)
		cost += price(at.node) * weight(at.object) * v.hours(at.interval)
	}
	capacity, full := v.reserve(load, servers, v.class.Capacity)
	replicas, even := v.reserve(copies, upTo(len(v.Objects)), v.class.Replicas)
	valid = !v.class.Strict || full && even
	if len(servers) == 0 {
		return 0, valid
	}
	cheapest, span := math.Inf(1), 0.0
	for i := range v.Intervals {
		span += v.hours(i)
	}
	for _, m := range servers {
		cheapest, mean = min(cheapest, price(m)), mean+price(m)/float64(len(servers))
	}
	if v.class.Replicas != scenario.Unlimited {
		for k, count := range replicas {
			reserved += weight(k) * count
		}
		cost += cheapest * (reserved*span - held)
	}
	if v.class.Capacity == scenario.Unlimited {
		return cost, valid
	}
	cost = 0
	for m, amount := range capacity {
		cost += span * price(m) * amount
		provided += amount
	}
	if v.class.Capacity == scenario.Uniform {
		cheapest = mean
	}
	return cost + span*cheapest*max(0, reserved-provided), valid
}

func same(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-9*max(1, min(a, b)) }

func upTo(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func someOf(random *rand.Rand, n int) []int {
	return slices.DeleteFunc(upTo(n), func(int) bool { return random.IntN(3) == 0 })
}

// randomCase draws a tiny scenario, which may lack servers, origins or reads,
// and a class.
func randomCase(random *rand.Rand) naive {
	price := func() scenario.Price {
		return scenario.Price{Amount: pick(random, 0, 0.5, 2), PerGB: pick(random, false, true)}
	}
	s := &scenario.Scenario{
		Intervals: 1 + random.IntN(6), Interval: pick(random, time.Hour, 30*time.Minute),
		Prices: scenario.Prices{
			Storage: price(), Create: price(), Update: price(),
			Penalty: scenario.Price{Amount: pick(random, 0, 0, 0.1)}, LateAfter: 40,
		},
	}
	s.Warmup = random.IntN(s.Intervals)
	if random.IntN(2) == 0 {
		var end time.Duration
		for range s.Intervals {
			end += pick(random, 0, time.Minute, time.Hour, 5*time.Hour)
			s.Ends = append(s.Ends, end)
		}
	}
	nodes := 1 + random.IntN(5)
	for n := range nodes {
		node := scenario.Node{
			Name: fmt.Sprint("n", n), Storage: pick(random, 1.0, 2, 3),
			Create: pick(random, 0.0, 1, 4), Open: pick(random, 0.0, 7),
		}
		node.Role = pick(random, scenario.Server, scenario.Server, scenario.Server, scenario.Origin, scenario.Client)
		if through := random.IntN(2 * nodes); through < n && s.Nodes[through].Role <= scenario.Origin {
			node.Role, node.Through = scenario.Via, through
		}
		s.Nodes = append(s.Nodes, node)
		s.Latency = append(s.Latency, make([]float64, nodes))
		for m := range nodes {
			s.Latency[n][m] = pick(random, 20, 50, 50, 90, 200, math.Inf(1))
		}
		s.Latency[n][n] = pick(random, 0.0, 0, 0, 60)
	}
	s.Groups = []scenario.Group{{Nodes: someOf(random, nodes)}, {Nodes: someOf(random, nodes)}}
	for k := range 1 + random.IntN(3) {
		s.Objects = append(s.Objects, scenario.Object{Name: fmt.Sprint("k", k), Size: pick(random, 1e8, 1e9, 3e9)})
		for n, node := range s.Nodes {
			if node.Role == scenario.Server && random.IntN(6) == 0 {
				s.Initial = append(s.Initial, scenario.Replica{Node: n, Object: k})
			}
			for i := range s.Intervals {
				cell := scenario.Cell{
					Object: int32(k), Node: int32(n), Interval: int32(i),
					Reads: pick[int64](random, 0, 0, 0, 1, 9), Writes: pick[int64](random, 0, 0, 0, 0, 2),
				}
				if cell.Reads+cell.Writes > 0 {
					s.Demand = append(s.Demand, cell)
				}
			}
		}
	}
	for range random.IntN(3) {
		s.Goals = append(s.Goals, scenario.Goal{
			Metric: pick(random, scenario.QoS, scenario.Average), Target: pick(random, 10.0, 50, 90), Within: 50,
			PerNode: pick(random, false, true), PerObject: pick(random, false, true),
			Nodes: pick(random, nil, someOf(random, nodes)), Objects: pick(random, nil, someOf(random, len(s.Objects))),
		})
	}
	if random.IntN(2) == 0 {
		addCloudRules(random, s)
	}
	limit := func() scenario.Limit { return scenario.Limit(random.IntN(3)) }
	sphere := func() scenario.Sphere { return scenario.Sphere{Reach: scenario.Reach(random.IntN(4)), Radius: 50} }
	return naive{s, scenario.Class{
		Capacity: limit(), Replicas: limit(), Strict: random.IntN(5) == 0, Routing: sphere(), Knowledge: sphere(),
		History: pick(random, 0, 0, 1, 2, scenario.AllHistory, math.MaxInt), Reactive: random.IntN(3) == 0,
	}}
}

// fill stores each slot that the class allows with the given chance. Below 1, it
// may break a stay rule or overflow a disk with one copy.
func (v naive) fill(random *rand.Rand, chance float64) map[slot]bool {
	stored := map[slot]bool{}
	for _, m := range v.NodesWithRole(scenario.Server) {
		for k := range v.Objects {
			for i := range v.Intervals {
				if v.Home(k) == m || chance == 1 && !v.keepsStaysAndDisks(map[slot]bool{{m, i, k}: true}) {
					continue
				}
				if at := (slot{m, i, k}); random.Float64() < chance && (v.kept(stored, at) || v.mayCreate(at)) {
					stored[at] = true
				}
			}
		}
	}
	return stored
}

func rowsOf(stored map[slot]bool) placement.Placement {
	var rows placement.Placement
	for at := range stored {
		rows = append(rows, scenario.Holding{Node: at.node, Object: at.object, First: at.interval, Last: at.interval})
	}
	return rows
}
