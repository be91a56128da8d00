package main

import (
	"context"

	"github.com/spf13/pflag"

	"mcperf/cmd/internal/words"
	"mcperf/dsl"
	"mcperf/roundtrip/placement"
)

var verifyCommand = &command{
	name:     "verify",
	operands: "FILE",
	summary:  "Check a placement against the goals and a class, and price it",
	about: `The placement is CSV with the header node,object,first,last: the node holds the
object from interval first to last, inclusive, counted from 0. It may come from
anywhere. The check uses neither the model nor a solver. Exits with 3 if the
placement is invalid.`,
	examples: `mcperf verify shop.mcperf --placement where.csv
mcperf verify shop.mcperf --placement where.csv --class local-caching --qos 95`,
	json:   true,
	runner: func() runner { return &verifyRunner{} },
}

type verifyRunner struct {
	scenario  scenarioFlags
	placement string
}

func (r *verifyRunner) flags(fs *pflag.FlagSet) {
	fs.StringVar(&r.placement, "placement", "", "the CSV `FILE` to check")
	r.scenario.flags(fs)
}

func (r *verifyRunner) run(ctx context.Context, c *console, operands []string) error {
	if r.placement == "" {
		return usagef("verify needs --placement FILE")
	}
	p, err := r.scenario.problem(ctx, c, operands[0])
	if err != nil {
		return err
	}
	var report *placement.Report
	c.showStatus("verifying " + r.placement)
	err = interruptible(ctx, func() error {
		rows, err := dsl.LoadPlacement(r.placement, p.scenario)
		if err == nil {
			report = placement.NewRules(p.scenario, p.class).Verify(rows)
		}
		return err
	})
	c.clearStatus()
	if err != nil {
		return err
	}
	if c.json {
		err = c.printJSON(report)
	} else {
		printVerdict(c.stdout, p, report)
	}
	if err == nil && !report.Valid {
		return errNo
	}
	return err
}

func printVerdict(out *stream, p *problem, r *placement.Report) {
	printTitle(out, p)
	if r.Valid {
		out.printf("%s the placement meets every goal, at a cost of %s.\n",
			out.paint(green, "Valid:"),
			words.Money(p.scenario, r.Cost))
		printBreakdown(out, p.scenario, r.Breakdown)
		printProvision(out, p, r)
	} else {
		out.printf("%s the placement has %s. It would cost %s.\n\n", out.paint(red, "Invalid:"),
			words.Count(len(r.Violations)+r.Omitted, "violation"), words.Money(p.scenario, r.Cost))
		for _, violation := range r.Violations {
			out.printf("  %s\n", violation)
		}
		if r.Omitted > 0 {
			out.printf("  and %s\n", words.Count(r.Omitted, "more violation"))
		}
	}
	printGoals(out, r.Goals)
	for _, subset := range p.scenario.Subsets {
		out.printf("\n")
		out.paragraph("This result is about a subset of the workload: " + subset + ".")
	}
}
