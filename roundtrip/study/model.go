package study

import (
	"context"
	"fmt"

	"mcperf/compiler"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
)

// mostForMatrix is the most requests that a matrix of the per-access model is solved for. Beyond it
// every solver but by-object takes minutes, where the rest of a study takes seconds.
const mostForMatrix = 2_000

// solveOne solves a class in the task's model. If it must depart from the task, a note says so.
func (l *Local) solveOne(
	ctx context.Context, t Task, system *scenario.Scenario, class scenario.Class,
) (*roundtrip.Result, error) {
	s, o, note := system, t.tripOptions(), ""
	if t.Model == PerAccess {
		each, obstacle := l.perAccess(t, system, class)
		switch {
		case obstacle != nil:
			note = fmt.Sprintf("The per-access model was not used: %v.", obstacle)
		case each.Intervals > mostForMatrix && asksForMatrix(o):
			s, o.Solver, o.Command, o.Model = each, "", "", compiler.Options{}
			note = "The requests are too many for the solver or the form that was asked for, " +
				"so mcperf chose its own."
		default:
			s = each
		}
	}
	result, err := l.solve(ctx, t.atTarget(s), class, o)
	if err == nil && note != "" {
		result.Notes = append(result.Notes, note)
	}
	return result, err
}

func (l *Local) perAccess(t Task, system *scenario.Scenario, class scenario.Class) (*scenario.Scenario, error) {
	if reads, writes := system.Totals(); class.Strict && reads+writes > mostForMatrix {
		return nil, fmt.Errorf("a strict class needs a matrix, which is slow to solve for more than %d requests",
			mostForMatrix)
	}
	return l.orderFor(t, system).perAccess()
}

func asksForMatrix(o roundtrip.Options) bool {
	free := o.Solver == "" || o.Solver == "auto" || o.Solver == "by-object"
	return !free || o.Command != "" || o.Model != compiler.Options{}
}
