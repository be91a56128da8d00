package main

import (
	"bytes"
	"context"
	"fmt"

	"github.com/spf13/pflag"

	"mcperf/cmd/internal/words"
	"mcperf/dsl"
)

var fmtCommand = &command{
	name:     "fmt",
	operands: "FILE...",
	summary:  "Lay scenario files out in the canonical way",
	about: `Prints each file with its layout mended. Comments stay, and the model never
changes. The FILE - is standard input, for editors.`,
	examples: `mcperf fmt shop.mcperf
mcperf fmt -w *.mcperf
mcperf fmt --check *.mcperf`,
	runner: func() runner { return &fmtRunner{} },
}

type fmtRunner struct{ write, check bool }

func (r *fmtRunner) flags(fs *pflag.FlagSet) {
	fs.BoolVarP(&r.write, "write", "w", false, "rewrite the files in place")
	fs.BoolVar(&r.check, "check", false, "list the files that would change, and exit with 3 if there are any")
}

func (r *fmtRunner) run(ctx context.Context, c *console, paths []string) error {
	if r.write && r.check {
		return usagef("give -w or --check, not both")
	}
	failed, untidy := 0, false
	for _, path := range paths {
		changes, err := r.format(ctx, c, path)
		if ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			c.printError(err)
			failed++
		}
		untidy = untidy || changes
	}
	if failed > 0 {
		return fmt.Errorf("%s could not be formatted", words.Count(failed, "file"))
	} else if r.check && untidy {
		return errNo
	}
	return nil
}

func (r *fmtRunner) format(ctx context.Context, c *console, path string) (changes bool, err error) {
	name, text, err := c.readText(ctx, path)
	if err != nil {
		return false, err
	}
	tidy, err := dsl.Format(name, text)
	if err != nil {
		return false, err
	}
	changes = !bytes.Equal(tidy, text)
	switch {
	case r.check && changes:
		c.stdout.printf("%s\n", name)
	case r.check:
	case !r.write || path == standardStream:
		err = c.writeText(standardStream, string(tidy))
	case changes:
		err = c.writeText(path, string(tidy))
	}
	return changes, err
}
