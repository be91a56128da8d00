package main

import (
	"context"
	_ "embed"
)

var initCommand = &command{
	name:    "init",
	summary: "Print a commented scenario to start from",
	about:   "It runs as it is. Replace its sites, demand, prices and goal with your own.",
	examples: `mcperf init > shop.mcperf
mcperf compare shop.mcperf`,
	runner: func() runner { return initRunner{} },
}

//go:embed starter.mcperf
var starter string

type initRunner struct{ noFlags }

func (initRunner) run(_ context.Context, c *console, _ []string) error {
	return c.writeText(standardStream, starter)
}
