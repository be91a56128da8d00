package rounding

import (
	"math"

	"mcperf/compiler"
)

// guide is what the relaxation says, in the search's terms and the scenario's
// own units.
type guide struct {
	point  []float64 // by column
	limits []float64 // by reserve
	open   []float64 // by node; 1 where opening is free

	goalPrices, slotPrices []float64
	reservePrices          []float64
	// typicalCost is the cost of making a typical copy and holding it for an
	// interval. It sets the scale of the springs.
	typicalCost float64
}

func newGuide(p *problem, m *compiler.Model, point, duals []float64) *guide {
	g := &guide{
		point: point, limits: make([]float64, len(p.reserves)), open: make([]float64, len(p.Nodes)),
		goalPrices: make([]float64, len(p.goals)), slotPrices: make([]float64, p.slots),
	}
	for n := range g.open {
		g.open[n] = 1
	}
	reserveAt := map[compiler.Key]int{}
	for at, r := range p.reserves {
		reserveAt[r.key] = at
		g.reservePrices = append(g.reservePrices, r.price)
	}
	for j, key := range m.ColumnKeys {
		switch key.Family {
		case compiler.Open:
			g.open[key.Node] = point[j]
		case compiler.Capacity:
			g.limits[reserveAt[key]] = point[j] * m.CapacityUnit
		case compiler.Replicas:
			g.limits[reserveAt[key]] = point[j]
		}
	}
	g.readDuals(p, m, duals)
	g.typicalCost = typicalCost(p, point)
	return g
}

func (g *guide) readDuals(p *problem, m *compiler.Model, duals []float64) {
	// The slots are those of each server in turn, if there is a capacity, and
	// then those of each object.
	firstSlot, slots := make([]int, len(p.Nodes)), 0
	for i, dual := range duals {
		key, price := m.RowKeys[i], -dual*m.Scale
		switch key.Family {
		case compiler.QoSRow, compiler.AverageRow:
			g.goalPrices[p.goalAt[key]] = math.Abs(price)
		case compiler.LoadRow:
			if key.Interval == 0 {
				firstSlot[key.Node], slots = slots, slots+p.Intervals
			}
			g.slotPrices[firstSlot[key.Node]+int(key.Interval)] = price / m.CapacityUnit
		case compiler.CopiesRow:
			g.slotPrices[slots+int(key.Object)*p.Intervals+int(key.Interval)] = price
		case compiler.BudgetRow:
			for at, r := range p.reserves {
				g.reservePrices[at] = max(0, r.price-r.room*price/m.CapacityUnit)
			}
		}
	}
}

// typicalCost takes a geometric mean, since sizes span orders of magnitude.
func typicalCost(p *problem, point []float64) float64 {
	logs, weights := 0.0, 0.0
	for at := range p.pairs {
		pr := &p.pairs[at]
		cost := pr.creation + p.Nodes[pr.node].Storage*p.Interval.Hours()*p.weight(pr.object)
		weight := 1e-6
		for _, column := range pr.column {
			if column != none {
				weight = max(weight, point[column])
			}
		}
		if cost > 0 {
			logs, weights = logs+weight*math.Log(cost), weights+weight
		}
	}
	if weights == 0 {
		return 1
	}
	return math.Exp(logs / weights)
}
