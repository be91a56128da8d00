package main

import (
	"cmp"
	"context"
	_ "embed"

	"github.com/spf13/pflag"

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
mcperf init --cloud > bucket.mcperf
mcperf compare shop.mcperf`,
	runner: func() runner { return &initRunner{} },
}

//go:embed starter.mcperf
var starter string

//go:embed starter-cloud.mcperf
var cloudStarter string

//go:embed starter-cdn.mcperf
var cdnStarter string

type initRunner struct{ cloud, cdn bool }

func (r *initRunner) flags(fs *pflag.FlagSet) {
	fs.BoolVar(&r.cloud, "cloud", false, "an example of an object store's bill, with homes, copies and residency")
	fs.BoolVar(&r.cdn, "cdn", false, "an example of a CDN whose disks are bought already")
}

func (r *initRunner) run(ctx context.Context, c *console, paths []string) error {
	switch {
	case r.cloud && r.cdn:
		return usagef("give --cloud or --cdn, not both")
	case (r.cloud || r.cdn) && len(paths) > 0:
		return usagef("--cloud and --cdn print examples, and take no files")
	case r.cloud:
		return c.writeText(standardStream, cloudStarter)
	case r.cdn:
		return c.writeText(standardStream, cdnStarter)
	case len(paths) == 0:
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
