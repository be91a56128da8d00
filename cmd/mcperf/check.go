package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"mcperf/cmd/internal/study"
	"mcperf/cmd/internal/words"
	"mcperf/compiler"
	"mcperf/dsl"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
	"mcperf/roundtrip/placement"
)

var checkCommand = &command{
	name:     "check",
	operands: "FILE",
	summary:  "Report every error in a scenario, or sum up what was read",
	about: `Needs no solver. The summary has what each data file gave, the size of the
class's model, and the best that each goal can reach when all that the class
allows is stored. Exits with 3 if a goal is out of reach.`,
	examples: `mcperf check shop.mcperf
mcperf check shop.mcperf --class local-caching --qos 99.9
mcperf check shop.mcperf --json`,
	json:   true,
	runner: func() runner { return &checkRunner{} },
}

type checkRunner struct {
	scenario scenarioFlags
	model    compiler.Options
}

func (r *checkRunner) flags(fs *pflag.FlagSet) {
	r.scenario.flags(fs)
	modelFlags(fs, &r.model)
}

// summary is what check finds out.
type summary struct {
	Nodes     int    `json:"nodes"`
	Objects   int    `json:"objects"`
	Intervals int    `json:"intervals"`
	Interval  string `json:"interval"`
	Reads     int64  `json:"reads"`
	Writes    int64  `json:"writes"`

	Class     string              `json:"class"`
	Model     *compiler.Size      `json:"model"` // nil if it cannot be built
	TooLarge  bool                `json:"only_by_object,omitempty"`
	Feasible  *bool               `json:"goals_reachable"`
	Reachable []placement.Outcome `json:"reachable"`
	Unserved  []string            `json:"unserved,omitempty"`
	// Validity says, if a goal is out of reach, whether that holds for real heuristics.
	Validity *roundtrip.Validity `json:"validity,omitempty"`

	Inputs      *dsl.Report     `json:"inputs"`
	Diagnostics dsl.Diagnostics `json:"diagnostics"`
	Error       string          `json:"error,omitempty"`
}

func (r *checkRunner) run(ctx context.Context, c *console, operands []string) error {
	p, err := r.scenario.problem(ctx, c, operands[0])
	if err != nil {
		return err
	}
	s := p.scenario
	found := summary{
		Nodes: len(s.Nodes), Objects: len(s.Objects), Intervals: s.Intervals, Interval: dsl.FormatDuration(s.Interval),
		Class: p.class.Name, Reachable: []placement.Outcome{},
		Inputs: p.report, Diagnostics: append(dsl.Diagnostics{}, p.report.Warnings...),
	}
	found.Reads, found.Writes = s.Totals()
	// What was read is worth showing even if its model cannot be measured.
	failure := interruptible(ctx, func() error { return found.examine(p, r.model) })
	if ctx.Err() != nil {
		return ctx.Err()
	} else if failure != nil {
		found.Error = failure.Error()
	}

	if c.json {
		err = c.printJSON(found)
	} else {
		err = found.print(c.stdout, p)
	}
	if err == nil && failure == nil && !*found.Feasible {
		return errNo
	}
	return errors.Join(failure, err)
}

// examine adds what depends on the class.
func (found *summary) examine(p *problem, o compiler.Options) error {
	rules := placement.NewRules(p.scenario, p.class)
	found.Reachable = append(found.Reachable, rules.Reachable()...)
	for _, n := range rules.Unserved() {
		found.Unserved = append(found.Unserved, p.scenario.Nodes[n].Name)
	}
	missed := slices.ContainsFunc(found.Reachable, func(o placement.Outcome) bool { return !o.Met })
	found.Feasible = new(!missed && found.Unserved == nil)
	if !*found.Feasible {
		found.Validity = new(roundtrip.ValidityOf(p.scenario, p.class))
	}

	size, err := compiler.Measure(p.scenario, p.class, o)
	switch {
	case err == nil:
		found.Model = &size
	case errors.Is(err, compiler.ErrTooLarge) && !o.Literal && !o.Integer: // those two forms exist only as a matrix
		found.TooLarge = true
	default:
		return err
	}
	return nil
}

func (found *summary) print(out *stream, p *problem) error {
	s := p.scenario
	time := words.Count(s.Intervals, "interval") + " of " + found.Interval
	if s.Warmup > 0 {
		time += fmt.Sprintf(", %d of them warm-up", s.Warmup)
	}
	rows := [][]string{
		{"system", words.Count(found.Nodes, "node") + ": " + roles(s)},
		{"workload", words.Count(found.Objects, "object") + ", " + words.Count(found.Reads, "read") + ", " + words.Count(found.Writes, "write")},
		{"time", time},
	}
	if found.Model != nil {
		rows = append(rows, []string{"model", modelSize(*found.Model)})
	} else if found.TooLarge {
		rows = append(rows, []string{"model", "too large for a matrix, so only --solver by-object can take this scenario"})
	}
	printTitle(out, p)
	out.table("  ll", rows)

	var inputs strings.Builder
	if err := p.report.Write(&inputs); err != nil {
		return err
	}
	if inputs.Len() > 0 {
		out.printf("\n%s", multiline(inputs.String()))
	}
	printReach(out, found.Reachable)
	if found.Unserved != nil {
		out.printf("\n")
		out.paragraph("A penalty needs a source for every read, and nothing can serve some at " + words.List(found.Unserved, "and") + ".")
	}
	if found.Validity != nil && found.Validity.Indicative {
		printParagraphs(out, study.Caveat("the class", true, *found.Validity))
	}
	return nil
}

// roles counts a system's nodes by kind: "4 servers and 1 origin".
func roles(s *scenario.Scenario) string {
	var counts []string
	for role, noun := range []string{scenario.Server: "server", scenario.Origin: "origin", scenario.Client: "client", scenario.Via: "via node"} {
		if n := len(s.NodesWithRole(scenario.Role(role))); n > 0 {
			counts = append(counts, words.Count(n, noun))
		}
	}
	return words.List(counts, "and")
}
