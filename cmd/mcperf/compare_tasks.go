package main

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/pflag"

	"mcperf/cmd/internal/launch"
	"mcperf/cmd/internal/resume"
	"mcperf/cmd/internal/words"
	"mcperf/dsl"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/study"
)

// taskFlags say where a study's tasks run, and where their results are kept.
type taskFlags struct {
	launch launchFlags
	resume string

	setup    taskSetup
	launched *launchedTasks // nil without --launcher
	folder   *resume.Folder // nil without --resume
	stored   int            // the results that the folder had
}

func (f *taskFlags) flags(fs *pflag.FlagSet) {
	f.launch.flags(fs)
	fs.StringVar(&f.resume, "resume", "", "keep each finished task in this `DIR`, and take from it those that it has")
}

// check comes before the scenario is loaded.
func (f *taskFlags) check(ctx context.Context, c *console, path string) error {
	if f.launch.command == "" && (f.launch.program != "" || f.launch.restarts != nil) {
		return usagef("--worker-path and --restarts are about workers, so they need --launcher")
	}
	if f.resume == standardStream {
		return usagef("--resume needs a folder")
	}
	if f.launch.command != "" {
		launcher, err := f.launch.launcher(c)
		if err != nil {
			return err
		}
		f.launched = &launchedTasks{launcher: launcher}
		f.setup.Source, err = newScenarioSource(ctx, c, path)
		if err != nil {
			return err
		}
	}
	if f.resume == "" {
		return nil
	}
	err := cmp.Or(c.claim(f.resume), c.claim(filepath.Join(f.resume, "*"+resume.Extension)))
	if err == nil {
		f.stored, err = resume.Prepare(f.resume)
	}
	return err
}

// apply gives the options their runner. The scenario was loaded as setup says.
func (f *taskFlags) apply(c *console, s *scenario.Scenario, read *dsl.Report, o *study.Options) error {
	if f.launched == nil && f.resume == "" {
		return nil
	}
	local, err := study.NewLocal(s)
	if err != nil {
		return err
	}
	o.Runner = local
	if f.launched != nil {
		setup, err := encodeSetup(f.setup)
		if err := cmp.Or(err, checkRereadable(read.Files)); err != nil {
			return err
		}
		f.launched.job = launch.Job{Kind: taskKind, Setup: setup, Fingerprint: local.Fingerprint()}
		o.Runner, o.Jobs = f.launched, cmp.Or(o.Jobs, study.DefaultJobs) // this machine's cores have no say
	}
	if f.resume != "" {
		programs, err := identifyPrograms(o.Solve.Command)
		if err != nil {
			return err
		}
		warn := func(err error) { c.warnAside(err.Error()) }
		f.folder = &resume.Folder{Path: f.resume, Programs: programs, Next: o.Runner, Warn: warn}
		o.Runner = f.folder
	}
	return nil
}

// identifyPrograms digests mcperf's build, and the script or settings of a solver's command.
func identifyPrograms(solverCommand string) (string, error) {
	build, err := launch.ThisBuild()
	digest := sha256.New()
	fmt.Fprintln(digest, build.Version, build.Source)
	for _, word := range commandWords(solverCommand) {
		if !isReplaceable(word) {
			continue
		}
		if file, err := os.Open(word); err == nil {
			_, _ = io.Copy(digest, file) // the solve reports a file that cannot be read
			file.Close()
		}
	}
	return fmt.Sprintf("%x", digest.Sum(nil)), err
}

// reportResumed says how much came from the folder.
func (f *taskFlags) reportResumed(c *console) {
	if f.folder == nil {
		return
	}
	c.clearStatus()
	switch asked, reused := f.folder.Counts(); {
	case reused > 0:
		c.stderr.printf("Took %d of %s from %s.\n", reused, words.Count(asked, "task"), f.resume)
	case f.stored > 0 && asked > 0:
		c.warnf("nothing in %s is for this scenario with these options and this build of mcperf", f.resume)
	}
}
