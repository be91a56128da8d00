package rounding

import (
	"math"
	"slices"

	"mcperf/compiler"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

// reader is what one node's reads earn from each source worth using.
type reader struct {
	servers []int       // by rank, nearest first
	credits [][]float64 // by goal
	penalty []float64
	served  []float64 // nil if an origin is in reach
}

func (p *problem) newReader(sources []placement.Source) reader {
	horizon := 0.0 // no source beyond it can matter
	for _, g := range p.Goals {
		horizon = max(horizon, g.Within)
	}
	if p.HasGoal(scenario.Average) || p.Prices.Penalty.Amount > 0 {
		horizon = math.Inf(1)
	}
	var r reader
	var latencies []float64
	fallback, farthest := math.Inf(1), 0.0
	for _, source := range sources {
		farthest = source.Latency
		if p.Nodes[source.Node].Role == scenario.Origin {
			fallback = source.Latency
			break
		}
		if source.Latency <= horizon {
			r.servers, latencies = append(r.servers, source.Node), append(latencies, source.Latency)
		}
	}
	latencies = append(latencies, fallback)
	credits := func(earn func(latency float64) float64) []float64 {
		byRank := make([]float64, len(latencies))
		for rank, latency := range latencies {
			byRank[rank] = earn(latency)
		}
		return byRank
	}
	within := func(threshold float64) []float64 {
		return credits(func(latency float64) float64 {
			if latency <= threshold {
				return 1
			}
			return 0
		})
	}

	// A read with no source counts as a farthest one; servedRow forbids it.
	for _, g := range p.Goals {
		if g.Metric == scenario.QoS {
			r.credits = append(r.credits, within(g.Within))
		} else {
			r.credits = append(r.credits, credits(func(latency float64) float64 { return -min(latency, farthest) }))
		}
	}
	r.penalty = credits(func(latency float64) float64 {
		return -p.Prices.Penalty.Amount * max(0, min(latency, farthest)-p.Prices.LateAfter)
	})
	if math.IsInf(fallback, 1) {
		r.served = within(math.MaxFloat64)
	}
	return r
}

func (p *problem) addRuns(rules *placement.Rules) {
	readers := make([]reader, len(p.Nodes))
	for n := range readers {
		readers[n] = p.newReader(rules.Sources(n))
	}
	p.cells = make([]cell, 0, len(p.Demand))
	first, reads := 0, 0.0
	for at, c := range p.Demand {
		if c.Reads > 0 && int(c.Interval) >= p.Warmup {
			p.cells = append(p.cells, cell{float64(c.Reads), c.Interval})
			reads += float64(c.Reads)
		}
		lastOfRun := at+1 == len(p.Demand) || p.Demand[at+1].Node != c.Node || p.Demand[at+1].Object != c.Object
		if lastOfRun && reads > 0 {
			p.addRun(int(c.Node), int(c.Object), &readers[c.Node], span{first, len(p.cells)}, reads)
			first, reads = len(p.cells), 0
		}
	}
	for key, row := range p.goalAt {
		// Half of the verifier's margin leaves room for rounding errors.
		goal, g := p.Goals[key.Other], &p.goals[row]
		if goal.Metric == scenario.QoS {
			g.need = math.Ceil((goal.Target - 0.5e-9) * g.reads / 100)
		} else {
			g.need = -(goal.Target + 0.5e-9) * g.reads
		}
	}
	p.goals[servedRow].need = p.goals[servedRow].reads
	for row := range p.goals {
		p.goals[row].typicalCredit = p.typicalCredit(row)
	}
}

func (p *problem) typicalCredit(row int) float64 {
	credit, cells := 0.0, 0
	for _, index := range p.goals[row].runs {
		r := &p.runs[index]
		t := r.terms[slices.IndexFunc(r.terms, func(t term) bool { return t.row == row })]
		for _, c := range p.cells[r.first:r.end] {
			credit += c.reads * (t.credit[0] - t.credit[len(r.holders)])
		}
		cells += r.end - r.first
	}
	if credit == 0 {
		return 1
	}
	return credit / float64(cells)
}

func (p *problem) addRun(node, object int, from *reader, cells span, reads float64) {
	index := int32(len(p.runs))
	r := run{span: cells}
	join := func(row int, credit []float64) {
		r.terms = append(r.terms, term{row, credit})
		p.goals[row].reads += reads
		p.goals[row].runs = append(p.goals[row].runs, index)
	}
	routed := p.Prices.Penalty.Amount > 0
	if routed {
		join(penaltyRow, from.penalty)
	}
	for g, goal := range p.Goals {
		if includes(goal.Nodes, node) && includes(goal.Objects, object) {
			join(p.goalRowFor(g, node, object), from.credits[g])
			routed = routed || goal.Metric == scenario.Average
		}
	}
	if routed && from.served != nil {
		join(servedRow, from.served)
	}

	pairs := p.byObject[object]
	r.holders = make([]int32, len(from.servers))
	for rank, server := range from.servers {
		r.holders[rank] = none
		at, found := slices.BinarySearchFunc(p.pairs[pairs.first:pairs.end], server, func(pr pair, node int) int { return pr.node - node })
		if found && len(r.terms) > 0 {
			r.holders[rank] = int32(pairs.first + at)
			pr := &p.pairs[pairs.first+at]
			pr.services = append(pr.services, service{index, uint16(rank)})
		}
	}
	p.runs = append(p.runs, r)
}

func includes(sorted []int, member int) bool {
	_, found := slices.BinarySearch(sorted, member)
	return found || sorted == nil
}

// goalRowFor finds or adds the row of a scope, under the key that the model's
// row has.
func (p *problem) goalRowFor(goal, node, object int) int {
	g := p.Goals[goal]
	key := compiler.Key{Family: compiler.QoSRow, Other: int16(goal), Node: compiler.None, Interval: compiler.None, Object: compiler.None}
	if g.Metric == scenario.Average {
		key.Family = compiler.AverageRow
	}
	if g.PerNode {
		key.Node = int16(node)
	}
	if g.PerObject {
		key.Object = int32(object)
	}
	row, found := p.goalAt[key]
	if !found {
		row = len(p.goals)
		p.goalAt[key], p.goals = row, append(p.goals, goalRow{})
	}
	return row
}
