package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"mcperf/compiler/lp"
	"mcperf/emit"
)

// workspace is the folder of one run. It is new, so no stale file can pass for a
// result, and the solver runs inside it, so no path needs quoting.
type workspace string

func (w workspace) path(name string) string { return filepath.Join(string(w), name) }

// A runner is a solver as run needs it.
type runner interface {
	// prepare gets the options with the time that is left.
	prepare(ctx context.Context, m *lp.Model, o Options) invocation
	// vet holds what the solver wrote against the model.
	vet(s *statement, m *lp.Model) error
}

// run writes the model, runs a solver on it, and reads what the solver wrote.
func run(ctx context.Context, r runner, m *lp.Model, o Options) (solution *Solution, err error) {
	start := time.Now()
	w, err := newWorkspace(o.KeepDir)
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(string(w))
	if err := w.writeModel(m); err != nil {
		return nil, err
	}
	if o.TimeLimit > 0 {
		o.TimeLimit = max(o.TimeLimit-time.Since(start), time.Millisecond)
	}
	inv := r.prepare(ctx, m, o)
	command := map[string]string{CommandFile: shellLine(inv.argv) + "\n"}
	if err := cmp.Or(w.writeTexts(inv.inputs), w.writeTexts(command)); err != nil {
		return nil, err
	}
	if o.KeepDir != "" {
		defer func() { err = errors.Join(err, w.keep(o.KeepDir, inv)) }()
	}

	stated, err := w.solve(ctx, inv, m, o)
	if err != nil {
		return nil, err
	}
	if err := r.vet(stated, m); err != nil {
		return nil, err
	}
	solution = stated.solution()
	if o.KeepDir != "" {
		err = w.writeSolution(ResultFile, m, solution)
	}
	return solution, err
}

// solve runs the solver, and returns what its file and its log say together.
func (w workspace) solve(ctx context.Context, inv invocation, m *lp.Model, o Options) (*statement, error) {
	// fileTime is for reading and writing files, which some solvers do off the clock.
	fileTime := time.Duration(m.NumNonzeros()) * fileTimePerNonzero
	limit, watched := o.TimeLimit, watch{workspace: w, inv: inv, grace: noticeTime + fileTime, note: o.note}
	if limit > 0 {
		watched.allowed = limit + limit/10 + watched.grace
	}
	start := time.Now()
	exit := watched.run(ctx)
	end := ending{elapsed: time.Since(start), limit: limit, interrupted: ctx.Err() != nil, exact: inv.exact}
	w.adoptBatchLogs()
	end.log = w.logTail()

	s, err := w.parseResult(inv, m)
	if err != nil && !end.cutOff(1) {
		return nil, failure(inv.program, exit, err, end.log)
	} else if err != nil { // HiGHS, for one, writes nothing if time ends while it reads
		s = newStatement(inv.program)
	}
	s.reconcile(end, hasIntegers(m))
	return s, nil
}

const (
	// noticeTime is how long a solver gets to notice its limit or an interrupt.
	noticeTime         = 2 * time.Second
	fileTimePerNonzero = 2 * time.Microsecond
)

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

func (w workspace) writeSolution(name string, m *lp.Model, s *Solution) error {
	return w.create(name, func(file io.Writer) error { return Write(file, m, s) })
}

func (w workspace) writeTexts(texts map[string]string) error {
	for name, text := range texts {
		if err := os.WriteFile(w.path(name), []byte(text), 0o666); err != nil {
			return err
		}
	}
	return nil
}

func (w workspace) execute(ctx context.Context, inv invocation, grace time.Duration) error {
	log, err := os.Create(w.path(LogFile))
	if err != nil {
		return err
	}
	defer log.Close()
	cmd := exec.Command(inv.argv[0], inv.argv[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = string(w), log, log
	cmd.Env = append(cmd.Environ(), "LC_ALL=C") // decimal points, not commas
	return runProcess(ctx, cmd, grace)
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
