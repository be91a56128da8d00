package placement

import (
	"fmt"

	"mcperf/dsl/scenario"
)

// Verify checks a placement against the goals and the class, and prices it.
func (r *Rules) Verify(p Placement) *Report {
	report := &Report{Valid: true, Violations: []Violation{}, Open: []string{}, CapacityUnit: "objects"}
	if r.scenario.Prices.Storage.PerGB {
		report.CapacityUnit = "GB"
	}
	router, usage := r.newRouter(), r.newUsage()
	writes := make([]float64, r.scenario.Intervals+1)

	rest := r.possibleRows(p, report).normalizeInPlace()
	for object := range r.scenario.Objects {
		var rows Placement
		rows, rest = rest.cutObject(object)
		r.chargeCreations(rows, report)
		report.Breakdown.Update += r.updateCost(object, rows, writes)
		usage.add(object, rows)
		router.serve(object, rows)
	}
	usage.charge(report)
	r.judge(router.score, report)
	report.Cost = report.Breakdown.Total()
	return report
}

// possibleRows returns a copy of the placement without what cannot exist.
func (r *Rules) possibleRows(p Placement, report *Report) Placement {
	s := r.scenario
	rows := make(Placement, 0, len(p))
	for _, row := range p {
		if row.Node < 0 || row.Node >= len(s.Nodes) || row.Object < 0 || row.Object >= len(s.Objects) {
			report.violate(badRow, func() string {
				return fmt.Sprintf("the scenario has no node %d or no object %d", row.Node, row.Object)
			})
			continue
		}
		node := &s.Nodes[row.Node]
		if node.Role != scenario.Server {
			report.violate(badRow, func() string {
				return fmt.Sprintf("%s cannot hold %s: %s", node.Name, s.Objects[row.Object].Name, r.whyNoServer(node))
			})
			continue
		}
		if row.First < 0 || row.First > row.Last || row.Last >= s.Intervals {
			report.violate(badRow, func() string {
				return fmt.Sprintf("%s cannot hold %s from interval %d to %d: intervals run from 0 to %d",
					node.Name, s.Objects[row.Object].Name, row.First, row.Last, s.Intervals-1)
			})
			row.First, row.Last = max(row.First, 0), min(row.Last, s.Intervals-1)
		}
		rows = append(rows, row)
	}
	return rows
}

func (r *Rules) whyNoServer(node *scenario.Node) string {
	switch node.Role {
	case scenario.Origin:
		return "it is an origin, which has every object and is not listed in a placement"
	case scenario.Via:
		return "it goes via " + r.scenario.Nodes[node.Through].Name + " and stores nothing"
	}
	return "it is a client and stores nothing"
}

func (r *Rules) chargeCreations(rows Placement, report *Report) {
	s := r.scenario
	for _, row := range rows {
		if row.First == 0 && r.startsWith(row.Node, row.Object) {
			continue
		}
		report.Breakdown.Create += s.Nodes[row.Node].Create * s.Prices.Create.Measure(s.Objects[row.Object])
		if !r.mayCreate(row.Node, row.First, row.Object) {
			report.violate(badCreation, func() string {
				return fmt.Sprintf("%s cannot create %s in interval %d: under %s it knows of no access to it %s",
					s.Nodes[row.Node].Name, s.Objects[row.Object].Name, row.First, r.class.Name, r.remembered(row.First))
			})
		}
	}
}

// remembered words the window of history behind an interval.
func (r *Rules) remembered(interval int) string {
	last := interval
	if r.class.Reactive {
		last--
	}
	switch history := r.class.History; {
	case last < 0:
		return "before the start"
	case history <= 0 || history > last+1:
		return fmt.Sprintf("up to interval %d", last)
	case history == 1:
		return fmt.Sprintf("in interval %d", last)
	default:
		return fmt.Sprintf("in intervals %d to %d", last-history+1, last)
	}
}

// updateCost prices sending every write of the object to each of its copies.
// writesBefore is scratch space for the running total by interval.
func (r *Rules) updateCost(object int, rows Placement, writesBefore []float64) float64 {
	price := r.scenario.Prices.Update
	if price.Amount == 0 || len(rows) == 0 {
		return 0
	}
	clear(writesBefore)
	for _, v := range r.visits[object] {
		for _, cell := range v.cells {
			writesBefore[cell.Interval+1] += float64(cell.Writes)
		}
	}
	for i := 1; i < len(writesBefore); i++ {
		writesBefore[i] += writesBefore[i-1]
	}
	var sent float64
	for _, row := range rows {
		sent += writesBefore[row.Last+1] - writesBefore[row.First]
	}
	return price.Amount * price.Measure(r.scenario.Objects[object]) * sent
}

func (r *Rules) judge(score *Scorecard, report *Report) {
	report.Goals = score.Outcomes()
	for at, worst := range report.Goals {
		if worst.Met {
			continue
		}
		// The worst scope leads, so that it is never among those omitted.
		report.violate(missedGoal, worst.String)
		g := &score.goals[at]
		for where, value := range g.values() {
			if !meets(g.Metric, value, g.Target) && !score.names(where, worst) {
				report.violate(missedGoal, func() string { return score.outcome(g.Goal, where, value).String() })
			}
		}
	}
	var finite bool
	if report.Breakdown.Penalty, finite = score.Penalty(); !finite {
		for _, n := range score.unservedNodes() {
			report.violate(unservedRead, func() string {
				return "a read at " + r.scenario.Nodes[n].Name + " has no source, so its penalty is infinite"
			})
		}
	}
}

// names reports whether the outcome, of the same goal, is about the scope.
func (c *Scorecard) names(where scope, o Outcome) bool {
	return (where.node == all || c.scenario.Nodes[where.node].Name == o.Node) &&
		(where.object == all || c.scenario.Objects[where.object].Name == o.Object)
}
