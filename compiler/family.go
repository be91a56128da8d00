package compiler

import "mcperf/dsl/scenario"

// family is what an auditor is told about a kind of row or column.
type family struct {
	word     string
	equation string
	// meaning is a sentence about one member. Its {placeholders} are filled from
	// the member's Key; {placeholder|text} gives the text if the Key lacks it.
	meaning string
	// cause finds the scenario lines behind a member, or behind the whole family
	// if the Key names no member.
	cause func(*plan, Key) []scenario.Pos
}

var families = [numFamilies]family{
	Store:    storeFamily,
	Create:   createFamily,
	Covered:  coveredFamily,
	Route:    routeFamily,
	Open:     openFamily,
	Capacity: capacityFamily,
	Replicas: replicasFamily,
	Constant: {
		word:     "constant",
		equation: "constant = 1, priced at the penalty that no placement avoids",
		meaning:  "always 1; it carries the cost that every placement pays",
		cause:    penaltyCause,
	},
	QoSRow:      qosFamily,
	AverageRow:  averageFamily,
	CreationRow: creationFamily,
	HistoryRow:  historyFamily,
	CoverRow:    coverFamily,
	AssignRow:   assignFamily,
	HolderRow:   holderFamily,
	OpenRow:     openedFamily,
	LoadRow:     loadFamily,
	CopiesRow:   copiesFamily,
	BudgetRow:   budgetFamily,
	PlaceholderRow: {
		word:     "placeholder",
		equation: "constant = 1",
		meaning:  "nothing needs a row, but solvers refuse a model with none",
		cause:    func(*plan, Key) []scenario.Pos { return nil },
	},
}

func classCause(p *plan, _ Key) []scenario.Pos { return []scenario.Pos{p.class.Pos} }

func penaltyCause(p *plan, _ Key) []scenario.Pos { return []scenario.Pos{p.Prices.Penalty.Pos} }

func storageCause(p *plan, key Key) []scenario.Pos {
	return append(p.priceCause(key, p.Prices.Storage, func(n scenario.Node) float64 { return n.Storage }), p.Prices.Update.Pos)
}

func createCause(p *plan, key Key) []scenario.Pos {
	return p.priceCause(key, p.Prices.Create, func(n scenario.Node) float64 { return n.Create })
}

func openCause(p *plan, key Key) []scenario.Pos {
	return p.priceCause(key, p.Prices.Open, func(n scenario.Node) float64 { return n.Open })
}

// priceCause points at a node's own price where it has one.
func (p *plan) priceCause(key Key, general scenario.Price, own func(scenario.Node) float64) []scenario.Pos {
	if key.Node != None && own(p.Nodes[key.Node]) != general.Amount {
		return []scenario.Pos{p.Nodes[key.Node].Pos}
	}
	return []scenario.Pos{general.Pos}
}

func routingCause(p *plan, key Key) []scenario.Pos {
	return append(goalCause(scenario.Average)(p, key), p.Prices.Penalty.Pos)
}

func goalCause(metric scenario.Metric) func(*plan, Key) []scenario.Pos {
	return func(p *plan, key Key) []scenario.Pos {
		var places []scenario.Pos
		for index := range p.goals {
			if g := &p.goals[index]; g.Metric == metric && g.concerns(index, key) {
				places = append(places, g.Pos)
			}
		}
		return places
	}
}

func (g *goal) concerns(index int, key Key) bool {
	if key == sharedKey(key.Family) {
		return true
	}
	if key.Family == QoSRow || key.Family == AverageRow {
		return int(key.Other) == index
	}
	_, applies := g.scopeOf(int(key.Node), int(key.Object))
	return applies && (g.Metric != scenario.QoS || int(key.Other) == g.threshold)
}
