package resolve

import (
	"slices"

	"mcperf/dsl/internal/syntax"
	"mcperf/dsl/scenario"
)

func (r *resolver) goals() {
	statements, at := r.inBlocks("goal")
	for _, s := range r.settings(statements, "qos", "average") {
		goal := scenario.Goal{Pos: s.Span().Pos}
		switch form := s.Form.(type) {
		case *syntax.QoS:
			goal.Metric, goal.Target, goal.Within = scenario.QoS, r.percent(form.Target), r.latency(form.Within)
			if 0 < goal.Target && goal.Target < 1 {
				r.Problems.Warnf(form.Target.Span, "the goal is less than one read in a hundred").Hintf("did you mean %.12g%%?", 100*goal.Target)
			}
			r.clauses(&goal, s, form.Clauses)
		case *syntax.Average:
			goal.Metric, goal.Target = scenario.Average, r.latency(form.Target)
			r.clauses(&goal, s, form.Clauses)
		}
		if r.failures() == 0 && !r.countsReads(goal) {
			r.Problems.Warnf(s.Span(), "no read after the warm-up counts toward this goal, so it always holds")
		}
		r.Scenario.Goals = append(r.Scenario.Goals, goal)
	}
	if len(r.Scenario.Goals) == 0 {
		r.missing(at, "the scenario has no goal", "state one, as in: goal { qos 99% within 150ms }")
	}
}

func (r *resolver) clauses(goal *scenario.Goal, s *syntax.Statement, clauses []syntax.Clause) {
	var nodes, objects []syntax.Name
	scopes := 0
	goal.PerNode = true
	for _, clause := range clauses {
		nodes, objects = append(nodes, clause.Nodes...), append(objects, clause.Objects...)
		if clause.Overall || clause.Per != nil {
			goal.PerNode, goal.PerObject = slices.Contains(clause.Per, "node"), slices.Contains(clause.Per, "object")
			scopes++
		}
	}
	if scopes > 1 {
		r.Problems.Errorf(s.Span(), "a goal has one scope").Hintf("use one of: per node, per object, per node and object, overall")
	}
	if nodes != nil {
		goal.Nodes = r.nodeSet(nodes)
	}
	for _, name := range objects {
		if k, ok := r.object(name); ok {
			goal.Objects = append(goal.Objects, k)
		}
	}
	slices.Sort(goal.Objects)
	goal.Objects = slices.Compact(goal.Objects)
}

func (r *resolver) countsReads(goal scenario.Goal) bool {
	among := func(set []int, member int32) bool {
		_, found := slices.BinarySearch(set, int(member))
		return found || set == nil
	}
	return slices.ContainsFunc(r.Scenario.Demand, func(c scenario.Cell) bool {
		return c.Reads > 0 && int(c.Interval) >= r.Scenario.Warmup && among(goal.Nodes, c.Node) && among(goal.Objects, c.Object)
	})
}
