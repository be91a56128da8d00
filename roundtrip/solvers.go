package roundtrip

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"mcperf/compiler"
	"mcperf/roundtrip/internal/pdhg"
	"mcperf/roundtrip/internal/solver"
)

const builtinName = "builtin"

// SolverInfo describes an external solver that Options.Solver can name.
type SolverInfo struct {
	Name    string `json:"name"`
	Path    string `json:"path"` // empty if it is not installed
	Version string `json:"version"`
	Install string `json:"install"` // how to get it
}

// Solvers describes the external solvers, installed or not, the best first.
func Solvers() []SolverInfo {
	var infos []SolverInfo
	for _, info := range solver.List() {
		infos = append(infos, SolverInfo(info))
	}
	return infos
}

// KeptFiles names the files that Solve may write or remove in the folder Keep.
func (o Options) KeptFiles() []string {
	return solver.KeptFiles(o.Command == "" && (o.Solver == "" || o.Solver == "auto" || o.Solver == "highs"))
}

// namedSolver returns the external solver that the options ask for, if any.
func namedSolver(o Options) (solver.Solver, error) {
	switch {
	case o.Command != "":
		return solver.Command(o.Command)
	case o.Solver == builtinName && o.Model.Integer:
		return nil, errors.New("the built-in solver solves only the relaxation; " +
			"an integer model needs highs, cbc or glpk")
	case o.Solver == "" || o.Solver == "auto" || o.Solver == builtinName || o.Solver == byObjectName:
		return nil, checkByObject(o)
	}
	return solver.Find(o.Solver)
}

// quickNonzeros is the size up to which a simplex method answers at once.
const quickNonzeros = 10_000

// autoSolver returns nil to choose the built-in solver.
func autoSolver(m *compiler.Model, o Options) (solver.Solver, error) {
	if !o.Model.Integer && m.NumNonzeros() > quickNonzeros {
		return nil, nil
	}
	var missing []string
	for _, name := range []string{"highs", "cbc", "glpk"} {
		found, err := solver.Find(name)
		if err == nil {
			return found, nil
		}
		missing = append(missing, err.Error())
	}
	if o.Model.Integer {
		return nil, fmt.Errorf("an integer model needs an external solver, and there is none:\n  %s",
			strings.Join(missing, "\n  "))
	}
	return nil, nil
}

// An external solver that runs out of time may leave nothing, so part of the limit
// is kept for the built-in solver and for rounding: reservedShare of it, but no
// more than several times what they take on a model of the size.
const (
	reservedShare      = 0.25
	reservedBase       = 2 * time.Second
	reservedPerNonzero = 20 * time.Microsecond
)

func (t *trip) reservedTime() time.Duration {
	ample := reservedBase + time.Duration(t.model.NumNonzeros())*reservedPerNonzero
	return min(ample, time.Duration(reservedShare*float64(t.options.TimeLimit)))
}

func (t *trip) solveExternal(external solver.Solver) (*solver.Solution, error) {
	t.report("solving with " + external.Name())
	options := solver.Options{
		Tolerance: t.options.Tolerance, Threads: t.options.Threads, KeepDir: t.options.Keep, Note: t.note,
	}
	deadline, limited := t.deadline()
	if limited {
		options.TimeLimit = max(time.Millisecond, time.Until(deadline)-t.reservedTime())
	}
	// The solver keeps its own time, so that it can still write what it has.
	solution, err := external.Solve(t.caller, &t.model.Model, options)
	if err != nil {
		return nil, err
	}
	t.ranSolver = true
	if limited && time.Until(deadline) < t.reservedTime() { // it overran
		t.endAt(time.Now().Add(t.reservedTime()))
	}
	if solution.Solver == "" || t.options.Command == "" {
		solution.Solver = external.Name()
	}
	return solution, nil
}

func (t *trip) solveBuiltin() (*solver.Solution, error) {
	request := pdhg.Request{Progress: t.solverProgress("solving")}
	if warm := t.options.Warm; warm != nil && warm.warm.fits(t.model) {
		request.Start = warm.warm.Point
	}
	outcome := t.builtinSolver().Solve(t.ctx, request)
	solution := &solver.Solution{
		Solver: builtinName, Stop: solver.Limit, Primal: outcome.Primal, Dual: outcome.Dual,
		Objective: t.model.Objective(outcome.Primal), Bound: math.NaN(),
	}
	switch {
	case math.IsInf(outcome.Bound, 1):
		solution.Stop, solution.Primal, solution.Dual, solution.Objective = solver.Infeasible, nil, nil, math.NaN()
	case outcome.Converged:
		solution.Stop = solver.Optimal
	}
	t.certified = &outcome.Bound
	if t.options.Keep == "" {
		return solution, nil
	}
	command := "# no command: the solver is built into mcperf " + compiler.Version()
	return solution, solver.Keep(t.options.Keep, &t.model.Model, solution, command, outcome.Log)
}

func (t *trip) builtinSolver() pdhg.Solver {
	if t.builtin == nil {
		t.builtin = pdhg.New(t.model, t.options.Tolerance, t.options.Threads)
	}
	return t.builtin
}
