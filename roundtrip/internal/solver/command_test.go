//go:build unix

package solver

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"testing"
	"time"
)

// script returns a solver that runs shell commands, with the model in $1 and the
// solution in $2. It checks that the run leaves no temporary file.
func script(t *testing.T, body string) Solver {
	samples, err := filepath.Abs("testdata")
	must(t, err)
	t.Chdir(t.TempDir())
	temporary := filepath.Join(t.TempDir(), "with space")
	must(t, os.Mkdir(temporary, 0o777))
	t.Setenv("TMPDIR", temporary)
	t.Setenv("SAMPLES", samples)
	t.Setenv("PATH", os.Getenv("PATH")+":/bin:/usr/bin")
	t.Cleanup(func() {
		if left, _ := os.ReadDir(temporary); len(left) > 0 {
			t.Errorf("the run left %v", left)
		}
	})
	must(t, os.WriteFile("my solver.sh", []byte(body), 0o666))
	s, err := Command(`sh "my solver.sh" {model} {solution}.json {seconds} '$HOME; *'`)
	must(t, err)
	return s
}

func TestCommandGetsItsWordsUntouched(t *testing.T) {
	t.Setenv("LC_ALL", "de_DE.UTF-8")
	s := script(t,
		`test "$*" = 'model.mps solution.sol.json 60 $HOME; *' && test $LC_ALL = C && `+
			`grep -q ENDATA $1 && cp "$SAMPLES/gurobi.json" $2`)
	got := solve(t, s, &diet().Model, Options{TimeLimit: time.Minute})
	if got.Solver != "gurobi" || !slices.Equal(got.Dual, dietDuals) {
		t.Errorf("got %+v", got)
	}
}

func TestAWholeFileCountsForMoreThanAnExitCode(t *testing.T) {
	if got := solve(t, script(t, `cp "$SAMPLES/glpk.sol" $2; exit 1`), &diet().Model, Options{}); got.Stop != Optimal {
		t.Errorf("got %+v", got)
	}
}

func TestFailuresSayWhy(t *testing.T) {
	for body, want := range map[string]string{
		`true`: "sh ended normally, but it wrote no solution. It printed nothing",
		`seq 100; echo no licence >&2; exit 7`: "sh failed (exit status 7), and it wrote no solution. " +
			"Its log ends:\n  | 90\n",
		`echo last words; kill -KILL $$`: "(signal: killed), and it wrote no solution. Its log ends:\n" +
			"  | last words",
		`head -n 5 "$SAMPLES/glpk.sol" > $2`:  "but the solution is cut short",
		`sed s/9/8/ "$SAMPLES/glpk.sol" > $2`: "belongs to another model",
	} {
		t.Run(want, func(t *testing.T) {
			_, err := script(t, body).Solve(t.Context(), &diet().Model, Options{})
			wantError(t, body, err, want)
		})
	}
}

func TestBadCommands(t *testing.T) {
	for template, want := range map[string]string{
		"":                              "must say where its result goes",
		"sh {model}":                    "must say where its result goes",
		"sh 'open {solution}":           "unclosed quote",
		"sh {model} > {solution}":       "runs without a shell",
		"no-such-solver {solution}":     "no-such-solver: executable file not found",
		"./testdata/cbc.sol {solution}": "permission denied",
	} {
		_, err := Command(template)
		wantError(t, template, err, want)
	}
}

func TestAFailedRunKeepsItsLogAndNoStaleSolution(t *testing.T) {
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, SolutionFile), []byte(sample(t, "glpk.sol")), 0o666))
	_, err := script(t, "echo broken").Solve(t.Context(), &diet().Model, Options{KeepDir: dir})
	wantError(t, "a stale file", err, "wrote no solution")
	log, _ := os.ReadFile(filepath.Join(dir, LogFile))
	if string(log) != "broken\n" || exists(filepath.Join(dir, SolutionFile)) {
		t.Errorf("the log is %q, or the stale solution remains", log)
	}
}

// stubborn ignores SIGINT and SIGTERM, and has a child.
const stubborn = `trap '' INT TERM; sleep 1000 & echo >&3; wait`

// watched returns a solver whose script writes to descriptor 3 once it has started.
// All its processes hold that pipe open, so the pipe's end proves that they are gone.
func watched(t *testing.T, body string, started func()) (s Solver, gone <-chan error) {
	pipe := filepath.Join(t.TempDir(), "alive")
	must(t, syscall.Mkfifo(pipe, 0o666))
	t.Setenv("PIPE", pipe)
	ended := make(chan error, 1)
	go func() {
		r, err := os.Open(pipe)
		if err == nil {
			defer r.Close()
			r.Read(make([]byte, 1))
			started()
			_, err = io.Copy(io.Discard, r)
		}
		ended <- err
	}()
	return script(t, `exec 3>"$PIPE"; `+body), ended
}

func TestInterruptLeavesNothing(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	s, gone := watched(t, stubborn, interrupt)
	got, err := s.Solve(ctx, &diet().Model, Options{})
	if err != nil || got.Stop != Limit || got.Primal != nil {
		t.Errorf("got %+v and %v", got, err)
	}
	must(t, <-gone)
}

// The outer script dies at the interrupt, before the inner one has written.
func TestAnInterruptedSolverMayStillWrite(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	t.Setenv("FINISH", `sleep 0.1; echo "Lower bound: 8.5"; sed s/Optimal/Stopped/ "$SAMPLES/cbc.sol" > $1; exit`)
	s, gone := watched(t, `sh -c 'trap "$FINISH" INT; echo >&3; while :; do sleep 0.05; done' sh $2; true`, interrupt)
	got, err := s.Solve(ctx, &diet().whole().Model, Options{})
	if err != nil || got.Stop != Limit || !slices.Equal(got.Primal, dietPoint) || !near(got.Bound, 8.5, 1e-3) {
		t.Errorf("got %+v and %v", got, err)
	}
	must(t, <-gone)
}

func TestAnOverrunLeavesNothing(t *testing.T) {
	s, gone := watched(t, stubborn, func() {})
	if got := solve(t, s, &diet().Model, Options{TimeLimit: time.Millisecond}); got.Stop != Limit || got.Primal != nil {
		t.Errorf("got %+v", got)
	}
	must(t, <-gone)
}
