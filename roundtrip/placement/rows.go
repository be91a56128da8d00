package placement

import (
	"fmt"

	"mcperf/dsl/scenario"
)

// possibleRows returns the placement normalized, and without what cannot exist.
// That is p itself if nothing has to change.
func (r *Rules) possibleRows(p Placement, found *violations) Placement {
	possible := true
	for at := range p {
		possible = possible && r.isPossible(&p[at])
	}
	if possible && p.IsNormal() {
		return p
	} else if possible {
		return p.Normalize()
	}
	rows := make(Placement, 0, len(p))
	for _, row := range p {
		if !r.isPossible(&row) {
			found.add(badRow, func() string { return r.whyImpossible(row) })
			row.First, row.Last = max(row.First, 0), min(row.Last, r.scenario.Intervals-1)
		}
		if r.isPossible(&row) {
			rows = append(rows, row)
		}
	}
	return rows.Normalize()
}

func (r *Rules) isPossible(row *scenario.Holding) bool {
	return r.exists(row) && r.scenario.Nodes[row.Node].Role == scenario.Server &&
		0 <= row.First && row.First <= row.Last && row.Last < r.scenario.Intervals &&
		r.scenario.Home(row.Object) != row.Node
}

func (r *Rules) exists(row *scenario.Holding) bool {
	return uint(row.Node) < uint(len(r.scenario.Nodes)) && uint(row.Object) < uint(len(r.scenario.Objects))
}

func (r *Rules) whyImpossible(row scenario.Holding) string {
	s := r.scenario
	if !r.exists(&row) {
		return fmt.Sprintf("the scenario has no node %d or no object %d", row.Node, row.Object)
	}
	node := &s.Nodes[row.Node]
	cannot := node.Name + " cannot hold " + s.Objects[row.Object].Name
	if s.Home(row.Object) == row.Node {
		return cannot + ": it is the object's home, whose master copy is not listed in a placement"
	}
	switch node.Role {
	case scenario.Origin:
		return cannot + ": it is an origin, which has every object and is not listed in a placement"
	case scenario.Via:
		return cannot + ": it goes via " + s.Nodes[node.Through].Name + " and stores nothing"
	case scenario.Client:
		return cannot + ": it is a client and stores nothing"
	}
	return fmt.Sprintf("%s from %s %d to %d: %[2]ss run from 0 to %[5]d",
		cannot, r.timeUnit(), row.First, row.Last, s.Intervals-1)
}
