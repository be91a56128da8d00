// Package launch runs mcperf as a worker behind a command of the user's, such as srun, ssh or
// kubectl exec -i, and talks to it over that command's standard input and output.
//
// The worker's command line is only "mcperf worker", since ssh hands it to a shell. The worker
// speaks first, and names its build. It is then sent a job, loads the job's data, and answers
// with their fingerprint. After that the stream belongs to the job. A worker ends when its input
// does, so it cannot outlive the process that started it.
package launch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/google/shlex"
)

// Verb is the command that makes mcperf a worker.
const Verb = "worker"

// Launcher starts workers. Any number of goroutines may use one.
type Launcher struct {
	// Restarts is how often Run starts a job again after its worker was lost.
	Restarts int
	// OnRestart, if set, is told of each restart, counted from 1, and of its cause.
	OnRestart func(job Job, restart int, cause error)

	argv     []string
	build    Build
	answered atomic.Bool
}

// New returns a launcher for a command line, which is split as a shell would split it but is
// run by none. With no command, workers are this process's own children. The program is mcperf's
// path where the workers run, or empty for the same as here.
func New(command, program string) (*Launcher, error) {
	if runtime.GOOS == "windows" {
		command = strings.ReplaceAll(command, `\`, `\\`) // these separate folders
	}
	argv, err := shlex.Split(command)
	if err != nil {
		return nil, errors.New("the launcher has an unclosed quote, or ends in a backslash")
	}
	own, err := os.Executable()
	if err != nil {
		return nil, fmt.Errorf("cannot find mcperf's own program: %w", err)
	}
	program = cmp.Or(program, own)
	if len(argv) > 0 {
		if err := checkLauncher(argv); err != nil {
			return nil, err
		}
		if filepath.Base(argv[0]) == "ssh" {
			program = quoteForShell(program)
		}
	}
	build, err := ThisBuild()
	if err != nil {
		return nil, err
	}
	return &Launcher{argv: append(argv, program, Verb), build: build}, nil
}

func checkLauncher(argv []string) error {
	for _, operator := range []string{"|", "||", "&&", ";", "<", ">", ">>", "2>", "2>&1"} {
		if slices.Contains(argv, operator) {
			return fmt.Errorf("the launcher runs without a shell, so %s has no meaning; put it in a script", operator)
		}
	}
	if filepath.Base(argv[0]) == "sbatch" {
		return errors.New("sbatch cannot be a launcher, since it passes on no input; use srun")
	}
	if _, err := exec.LookPath(argv[0]); err != nil {
		return fmt.Errorf("cannot run the launcher's program, %s: %w", argv[0], errors.Unwrap(err))
	}
	return nil
}

// quoteForShell leaves a leading ~/ for the shell to expand.
func quoteForShell(path string) string {
	rest := strings.TrimPrefix(path, "~/")
	if !strings.ContainsAny(rest, " \t\n\"'`$&|;<>()[]{}*?!#\\") {
		return path
	}
	return path[:len(path)-len(rest)] + "'" + strings.ReplaceAll(rest, "'", `'\''`) + "'"
}

// Job is what a worker is started for.
type Job struct {
	Name  string // for messages
	Kind  string // a key of the worker's Kinds
	Setup []byte // what that kind needs to load its data
	// Fingerprint, if set, is the one that the worker's data must have.
	Fingerprint string
}

// ErrLost is in the error of a worker that died, was cancelled or was cut off, so that another
// may succeed.
var ErrLost = errors.New("a worker was lost")

// ErrUnfit is in an error that the next worker is likely to have too: one of another build, with
// other data or with none, or a launcher that has never produced a worker.
var ErrUnfit = errors.New("cannot use a worker")

// firstPause is the wait before the first restart. It doubles with each up to longestPause, so
// that a scheduler or a network that is briefly down does not use them all up.
const (
	firstPause   = 250 * time.Millisecond
	longestPause = 30 * time.Second
)

// Run starts a worker, converses with it and stops it. If the worker is lost, all of that is
// done again, so converse must be able to carry on with a new one.
func (l *Launcher) Run(ctx context.Context, job Job, converse func(*Worker) error) error {
	for restart := 1; ; restart++ {
		worker, err := l.Start(ctx, job)
		if err == nil {
			err = converse(worker)
			worker.Close()
		}
		if err == nil {
			return nil
		}
		if err := l.AwaitRestart(ctx, job, restart, err); err != nil {
			return err
		}
	}
}

// AwaitRestart pauses before a job's restart, which is counted from 1. It returns an error
// instead if the failure was not a lost worker, or the job has had all its restarts.
func (l *Launcher) AwaitRestart(ctx context.Context, job Job, restart int, failure error) error {
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case !errors.Is(failure, ErrLost):
		return failure
	case restart > l.Restarts:
		return l.giveUp(failure)
	case l.OnRestart != nil:
		l.OnRestart(job, restart, failure)
	}
	pause := firstPause
	for range restart - 1 {
		pause = min(2*pause, longestPause)
	}
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(pause):
		return nil
	}
}

func (l *Launcher) giveUp(last error) error {
	lost, known := errors.AsType[*lostError](last)
	switch {
	case known && !l.answered.Load():
		return fmt.Errorf("%w: none has answered, and %s", ErrUnfit, lost.how)
	case l.Restarts == 0:
		return last
	}
	return fmt.Errorf("gave up after %d tries: %w", l.Restarts+1, last)
}

type lostError struct{ host, how string }

func (e *lostError) Is(target error) bool { return target == ErrLost }

func (e *lostError) Error() string {
	if e.host == "" {
		return "a worker was lost before it answered: " + e.how
	}
	return "the worker on " + e.host + " was lost: " + e.how
}
