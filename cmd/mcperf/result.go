package main

import (
	"fmt"
	"slices"

	"mcperf/cmd/internal/study"
	"mcperf/cmd/internal/words"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
)

// printResult prints the result of solve or round: the figures first, then the
// placement, then what the reader must know to rely on them.
func printResult(out *stream, p *problem, r *roundtrip.Result) {
	printTitle(out, p)
	switch r.Status {
	case roundtrip.Infeasible:
		out.printf("%s no placement of this class meets the goals.\n", out.paint(red, "Infeasible:"))
		printReach(out, r.Reachable)
	case roundtrip.Unknown:
		out.printf("%s there is neither a bound nor a placement.\n", out.paint(yellow, "Unknown:"))
	default:
		printFigures(out, r)
	}
	if r.Verified != nil {
		printBreakdown(out, r.Verified.Breakdown)
		printProvision(out, p, r.Verified)
		printGoals(out, r.Verified.Goals)
	}
	printBinding(out, r.Binding)

	notes := slices.Clone(r.Notes)
	if r.Bound != nil && r.Validity.Indicative {
		notes = append(notes, "The bound is only indicative: "+r.Validity.Reason+".")
	} else if r.Status == roundtrip.Infeasible && r.Validity.Indicative {
		notes = append(notes, study.Caveat("the class", true, r.Validity))
	}
	for _, note := range notes {
		out.printf("\n")
		out.paragraph(note)
	}
	if r.Reachable == nil {
		out.printf("\n%s\n", out.paint(faint, fmt.Sprintf("Solver: %s. Time: %.1f s.", r.Solver, r.Seconds)))
	}
}

func printFigures(out *stream, r *roundtrip.Result) {
	basis := "the solver's word"
	if r.Certified {
		basis = "certified"
	}
	rows := [][]string{{"bound", words.Amount(*r.Bound), "no placement of the class costs less (" + basis + ")"}}
	if r.Cost != nil {
		rows[0][1] = words.AmountLike(*r.Bound, *r.Cost)
		rows = append(rows, []string{"cost", words.AmountLike(*r.Cost, *r.Cost), "a verified placement"})
	}
	if r.Gap != nil {
		rows = append(rows, []string{"gap", words.Percent(*r.Gap), "the most by which it can exceed the optimum"})
	}
	out.table("  lrl", rows)
}

// printBinding lists the scopes whose targets hold the bound up, goal by goal.
func printBinding(out *stream, binding []roundtrip.BindingGoal) {
	if len(binding) > 0 {
		printHeading(out, "Binding goals")
	}
	var goals [][]roundtrip.BindingGoal
	for _, b := range binding {
		at := slices.IndexFunc(goals, func(scopes []roundtrip.BindingGoal) bool { return scopes[0].Pos == b.Pos })
		if at < 0 {
			at, goals = len(goals), append(goals, nil)
		}
		goals[at] = append(goals[at], b)
	}
	for _, scopes := range goals {
		printPrices(out, scopes)
	}
}

// printPrices prints one goal's scopes, which come dearest first.
func printPrices(out *stream, scopes []roundtrip.BindingGoal) {
	goal, total, step := scopes[0], 0.0, "one more point"
	for _, scope := range scopes {
		total += scope.Price
	}
	if goal.Metric == scenario.Average {
		step = "one millisecond less"
	}
	// A rate at one point deserves two digits fewer than a cost.
	price := func(x float64) string { return words.AmountLike(x, 100*total) }
	out.printf("  %s: at the margin, %s costs %s\n", goal.Goal, step, price(total))
	if goal.Node == "" && goal.Object == "" {
		return
	}
	var rows [][]string
	for _, scope := range scopes[:min(len(scopes), listed)] {
		where := scope.Node + scope.Object
		if scope.Node != "" && scope.Object != "" {
			where = scope.Object + " at " + scope.Node
		}
		rows = append(rows, []string{where, price(scope.Price)})
	}
	if len(scopes) > listed {
		rows = append(rows, []string{fmt.Sprintf("and %d more", len(scopes)-listed)})
	}
	out.table("    lr", rows)
}
