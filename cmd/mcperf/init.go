package main

import (
	"cmp"
	"context"
	_ "embed"

	"mcperf/dsl"
)

var initCommand = &command{
	name:     "init",
	operands: "[FILE...]",
	summary:  "Print a commented scenario to start from",
	about: `Given logs, tables of counts or latencies, or topologies, it writes a scenario
for them: with the formats and columns that it found, the commonest sites as
nodes, and a fitting interval. Comments marked DECIDE say what only you know.
With no files it prints an example. Either runs as it is.`,
	examples: `mcperf init > shop.mcperf
mcperf init logs/*.gz rtt.csv > shop.mcperf
mcperf compare shop.mcperf`,
	runner: func() runner { return initRunner{} },
}

//go:embed starter.mcperf
var starter string

type initRunner struct{ noFlags }

func (initRunner) run(ctx context.Context, c *console, paths []string) error {
	if len(paths) == 0 {
		return c.writeText(standardStream, starter)
	}
	var text string
	c.showStatus("reading " + paths[0])
	err := interruptible(ctx, func() (err error) {
		text, err = dsl.Draft(paths, dsl.Options{Progress: new(c.showReading(ctx))})
		return err
	})
	c.clearStatus()
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return cmp.Or(c.writeText(standardStream, text), err)
}
