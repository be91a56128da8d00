package main

import (
	"context"

	"mcperf/compiler"
	"mcperf/roundtrip"
)

var solversCommand = &command{
	name:    "solvers",
	summary: "List the solvers found, and how to install the rest",
	about: `None has to be installed. An external solver is needed only for --integer; any
that is not listed here can run through 'mcperf solve --solver-command'.`,
	examples: "mcperf solvers",
	json:     true,
	runner:   func() runner { return solversRunner{} },
}

type solversRunner struct{ noFlags }

func (solversRunner) run(_ context.Context, c *console, _ []string) error {
	type listing struct {
		roundtrip.SolverInfo
		Found bool `json:"found"`
	}
	var solvers []listing
	var rows [][]string
	own := func(name, use string) {
		solvers = append(solvers, listing{roundtrip.SolverInfo{Name: name, Version: compiler.Version()}, true})
		rows = append(rows, []string{name, compiler.Version(), "part of mcperf; " + use})
	}
	own("builtin", "solves relaxations, not --integer")
	for _, info := range roundtrip.Solvers() {
		solvers = append(solvers, listing{info, info.Path != ""})
		if info.Path != "" {
			rows = append(rows, []string{info.Name, info.Version, info.Path})
		} else {
			rows = append(rows, []string{info.Name, "not found", "install: " + info.Install})
		}
	}
	own("by-object", "for many objects, with no matrix")
	if c.json {
		return c.printJSON(solvers)
	}
	c.stdout.table("lll", rows)
	return nil
}
