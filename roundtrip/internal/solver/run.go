package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"mcperf/compiler/lp"
	"mcperf/emit"
)

// workspace is the folder of one run. It is new, so no stale file can pass for a
// result, and the solver runs inside it, so no path needs quoting.
type workspace string

func (w workspace) path(name string) string { return filepath.Join(string(w), name) }

// run writes the model, runs a solver on it, and parses what the solver wrote.
// invoke gets the options with the time that is left.
func run(ctx context.Context, program string, m *lp.Model, o Options, invoke func(Options) invocation) (s *statement, err error) {
	start := time.Now()
	w, err := newWorkspace(o.KeepDir)
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(string(w))
	if err := w.writeModel(m); err != nil {
		return nil, err
	}

	limited := ctx
	if o.TimeLimit > 0 {
		o.TimeLimit = max(o.TimeLimit-time.Since(start), time.Millisecond)
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, o.TimeLimit+overtime(o.TimeLimit, m))
		defer cancel()
	}
	inv := invoke(o)
	if err := cmp.Or(w.writeTexts(inv.inputs), w.writeTexts(map[string]string{CommandFile: shellLine(inv.argv) + "\n"})); err != nil {
		return nil, err
	}
	if o.KeepDir != "" {
		defer func() { err = errors.Join(err, w.keep(o.KeepDir, inv)) }()
	}

	start = time.Now()
	exit := w.execute(limited, inv)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	outOfTime := o.TimeLimit > 0 && time.Since(start) >= o.TimeLimit
	s, err = w.parseResult(inv, m)
	switch {
	case err == nil:
		if s.Stop == Unstated && outOfTime {
			s.Stop = Limit
		}
	case outOfTime: // HiGHS, for one, writes nothing if time ends while it reads
		s = newStatement(program)
		s.Stop = Limit
	default:
		return nil, failure(program, exit, err, w.logTail())
	}
	if d := dialectNamed(s.Solver); d != nil && hasIntegers(m) && math.IsNaN(s.Bound) && !s.Stop.rulesOutPoint() {
		s.Bound = d.bound(w.logTail())
	}
	return s, nil
}

// overtime is how long a solver may overrun its limit: to notice it, and to read
// and write its files, which some do off the clock.
func overtime(limit time.Duration, m *lp.Model) time.Duration {
	return 2*time.Second + limit/10 + time.Duration(m.NumNonzeros())*2*time.Microsecond
}

// newWorkspace makes a folder inside keepDir, if there is one: the files can
// then be moved, and a cluster's nodes may see it when they do not see TMPDIR.
func newWorkspace(keepDir string) (workspace, error) {
	if keepDir != "" {
		if err := os.MkdirAll(keepDir, 0o777); err != nil {
			return "", err
		}
	}
	dir, err := os.MkdirTemp(keepDir, "mcperf-run-")
	if err != nil {
		return "", fmt.Errorf("cannot make a folder for the solver's files: %w", err)
	}
	return workspace(dir), nil
}

func (w workspace) create(name string, fill func(io.Writer) error) error {
	file, err := os.Create(w.path(name))
	if err != nil {
		return err
	}
	return cmp.Or(fill(file), file.Close())
}

func (w workspace) writeModel(m *lp.Model) error {
	return w.create(ModelFile, func(file io.Writer) error {
		_, err := emit.Write(file, m, emit.MPS)
		return err
	})
}

func (w workspace) writeTexts(texts map[string]string) error {
	for name, text := range texts {
		if err := os.WriteFile(w.path(name), []byte(text), 0o666); err != nil {
			return err
		}
	}
	return nil
}

func (w workspace) execute(ctx context.Context, inv invocation) error {
	log, err := os.Create(w.path(LogFile))
	if err != nil {
		return err
	}
	defer log.Close()
	cmd := exec.Command(inv.argv[0], inv.argv[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = string(w), log, log
	cmd.Env = append(cmd.Environ(), "LC_ALL=C") // decimal points, not commas
	return runProcess(ctx, cmd)
}

var errNoSolution = errors.New("it wrote no solution")

func (w workspace) parseResult(inv invocation, m *lp.Model) (*statement, error) {
	if inv.result != "" {
		_ = os.Rename(w.path(inv.result), w.path(SolutionFile)) // if it is missing, Open says so
	}
	file, err := os.Open(w.path(SolutionFile))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errNoSolution
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	s, err := parse(file, m)
	if err != nil || inv.dump == "" {
		return s, err
	}
	if dump, err := os.Open(w.path(inv.dump)); err == nil {
		defer dump.Close()
		_ = s.refine(dump, m) // the text alone will do
	}
	return s, nil
}

// keep moves the run's files to dir, where none of an earlier run's may remain
// to be mistaken for them.
func (w workspace) keep(dir string, inv invocation) error {
	for _, name := range append(slices.Collect(maps.Keys(inv.inputs)), ModelFile, CommandFile, LogFile, SolutionFile) {
		kept := filepath.Join(dir, name)
		err := os.Rename(w.path(name), kept)
		if errors.Is(err, fs.ErrNotExist) {
			err = os.Remove(kept)
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("cannot keep the solver's files: %w", err)
		}
	}
	return nil
}
