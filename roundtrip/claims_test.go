package roundtrip_test

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"mcperf/compiler"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
)

// The optima of the scenarios in testdata, on which HiGHS and CBC agree.
const gapStopOptimum, strictOfficesOptimum = 714, 446

var integer = compiler.Options{Integer: true}

func readText(t *testing.T, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func round(
	t *testing.T, s *scenario.Scenario, c scenario.Class, solution string, o roundtrip.Options,
) *roundtrip.Result {
	t.Helper()
	r, err := roundtrip.Round(t.Context(), s, c, strings.NewReader(solution), o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func wantEnclosed(t *testing.T, what string, r *roundtrip.Result, least, optimum float64) {
	t.Helper()
	if r.Bound == nil {
		t.Fatalf("%s: the status is %s: %q", what, r.Status, r.Notes)
	}
	if *r.Bound < least || !atMost(*r.Bound, optimum, 1e-9) || r.Cost != nil && !atMost(optimum, *r.Cost, 1e-9) {
		t.Errorf("%s: the bound is %g and the cost %v; the optimum is %g", what, *r.Bound, r.Verified, optimum)
	}
}

func wantNote(t *testing.T, r *roundtrip.Result, want string) {
	t.Helper()
	if !strings.Contains(strings.Join(r.Notes, " "), want) {
		t.Errorf("the notes are %q, want %q", r.Notes, want)
	}
}

// mockSolver is a command that runs shell lines, with the solution's name in $1.
func mockSolver(t *testing.T, lines string) string {
	if runtime.GOOS == "windows" {
		t.Skip("there is no sh")
	}
	return fmt.Sprintf("sh -c '%s' sh {solution}", lines)
}

func TestAFileThatStoppedAtAGapGivesTheRelaxation(t *testing.T) {
	s, class := parse(t, readText(t, "testdata", "gap-stop.mcperf"), "general")
	r := round(t, s, class, readText(t, "testdata", "gap-stop.sol"), roundtrip.Options{Model: integer})
	wantEnclosed(t, "CBC's file", r, 680, gapStopOptimum)
	if !r.Certified || *r.Cost > 721 {
		t.Errorf("certified %t at a cost of %g", r.Certified, *r.Cost)
	}
}

func TestAKeptIntegerSolveRepeatsWhatWasProved(t *testing.T) {
	s, class := parse(t, readText(t, "testdata", "gap-stop.mcperf"), "general")
	for _, name := range []string{"highs", "cbc", "glpk"} {
		t.Run(name, func(t *testing.T) {
			requireSolver(t, name)
			for _, tolerance := range []float64{0, 0.05, 0.25} {
				o := roundtrip.Options{Model: integer, Solver: name, Tolerance: tolerance, Keep: t.TempDir()}
				solved := solve(t, s, class, o)
				wantEnclosed(t, "solve", solved, gapStopOptimum*(1-tolerance-1e-9), gapStopOptimum)
				if len(solved.Notes) > 0 {
					t.Errorf("a solve that reached %g notes %q", tolerance, solved.Notes)
				}
				repeated := round(t, s, class, readText(t, o.Keep, "checked.sol"), o)
				if diff := cmp.Diff(solved, repeated, sameFigures); diff != "" {
					t.Errorf("within %g: %s", tolerance, diff)
				}
				own := round(t, s, class, readText(t, o.Keep, "solution.sol"), o)
				wantEnclosed(t, "the solver's own file", own, 500, gapStopOptimum)
			}
		})
	}
}

// Without -printingOptions all, this is a whole file.
const cbcInfeasible = "Integer infeasible - objective value 0"

func TestInfeasibleNeedsAProofOrAFinishedRun(t *testing.T) {
	s, class := parse(t, readText(t, "testdata", "strict-offices.mcperf"), "exact")
	o := roundtrip.Options{Model: integer}
	wantEnclosed(t, "a file", round(t, s, class, cbcInfeasible+"\n", o), 400, strictOfficesOptimum)

	claim := "echo " + cbcInfeasible + " > $1"
	o.Command = mockSolver(t, claim)
	finished := solve(t, s, class, o)
	if finished.Status != roundtrip.Infeasible {
		t.Errorf("a finished run gives %s", finished.Status)
	}
	wantNote(t, finished, "the word of cbc")

	o.Command = mockSolver(t, "echo seconds was changed from 1e+100 to 0.01; sleep 0.02; "+claim)
	wantEnclosed(t, "a run at its own limit", solve(t, s, class, o), 400, strictOfficesOptimum)

	o.Command, o.TimeLimit = mockSolver(t, "sleep 0.3; "+claim), 400*time.Millisecond
	wantEnclosed(t, "a run at the time limit", solve(t, s, class, o), 0, strictOfficesOptimum)
}

func TestACertificateOfInfeasibilityIsNamed(t *testing.T) {
	found := 0
	for seed := range uint64(300) {
		s, class := parse(t, randomDraft(seed, enumerable[0]).String(), "custom")
		r := solve(t, s, class, roundtrip.Options{})
		if r.Status == roundtrip.Infeasible && strings.Contains(strings.Join(r.Notes, " "), "strict") {
			found++
			wantNote(t, r, "Dual values certify")
			wantNote(t, round(t, s, class, cbcInfeasible+"\n", roundtrip.Options{}), "Dual values certify")
		}
	}
	if found == 0 {
		t.Error("no scenario was infeasible for its strict limits alone")
	}
}

func TestASolverThatRunsOutOfTimeStillLeavesACertifiedBound(t *testing.T) {
	s, class := parse(t, triangle, "general")
	const nothing = `Model status\nTime limit reached\n\n# Primal solution values\nNone\n\n` +
		`# Dual solution values\nNone\n\n# Basis\nHiGHS v1\nNone\n`
	for what, lines := range map[string]string{
		"no values": `printf "` + strings.ReplaceAll(nothing, `\n`, "\n") + `" > $1`,
		"no file":   "sleep 2",
		"overrun":   "exec sleep 1000",
	} {
		t.Run(what, func(t *testing.T) {
			t.Parallel()
			r := solve(t, s, class, roundtrip.Options{Command: mockSolver(t, lines), TimeLimit: 2 * time.Second})
			wantEnclosed(t, what, r, 2.999, 4)
			if !r.Certified || r.Status != roundtrip.Solved {
				t.Errorf("%s, certified %t", r.Status, r.Certified)
			}
		})
	}
}
