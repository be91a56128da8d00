package main

import (
	"context"
	"runtime"

	"mcperf/compiler"
)

var versionCommand = &command{
	name:     "version",
	summary:  "Print the version",
	examples: "mcperf version",
	json:     true,
	runner:   func() runner { return versionRunner{} },
}

type versionRunner struct{ noFlags }

func (versionRunner) run(_ context.Context, c *console, _ []string) error {
	build := struct {
		Version  string `json:"version"`
		Go       string `json:"go"`
		Platform string `json:"platform"`
	}{compiler.Version(), runtime.Version(), runtime.GOOS + "/" + runtime.GOARCH}
	if c.json {
		return c.printJSON(build)
	}
	c.stdout.printf("mcperf %s (%s, %s)\n", build.Version, build.Go, build.Platform)
	return nil
}
