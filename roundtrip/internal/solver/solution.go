// Package solver runs external solvers and reads their solution files.
//
// Nothing a solver says is taken on trust. An exit code proves nothing, so a run
// has succeeded only if it leaves a complete file. A reader turns one solver's
// layout into a statement, which is then held against the model: it must have
// the model's rows and columns, its figures must follow from its own point, and
// a point that it calls feasible or optimal must be so.
//
// Each solver that can be run has one file here, and each layout has one reader.
package solver

import "fmt"

// Solution is what a solver found.
type Solution struct {
	Solver string
	Stop   Stop
	// Primal has a value for each column and Dual one for each row. Either is nil
	// if it is absent or means nothing. A point that comes with Limit need not be
	// feasible.
	Primal, Dual []float64
	// Objective is the point's value, and never a bound. Bound is what an integer
	// solve proved: its dual bound, which equals Objective only if the gap is known
	// to be closed. Both are the solver's claims, in the model's units, or NaN.
	Objective, Bound float64
}

// Stop is why a solver stopped, which says nothing on what it has found or proved.
type Stop uint8

const (
	Unstated Stop = iota // the solver did not say, or does not know
	Optimal              // to within the solver's tolerances and whatever integer gap it was allowed
	Infeasible
	Unbounded
	InfeasibleOrUnbounded
	Limit // of time, iterations or the like; or an interrupt
)

func (s Stop) String() string {
	names := [...]string{
		"unstated", "optimal", "infeasible", "unbounded", "infeasible or unbounded", "stopped at a limit",
	}
	if int(s) < len(names) {
		return names[s]
	}
	return fmt.Sprintf("Stop(%d)", uint8(s))
}

// CallsInfeasible reports whether s says that a bounded model has no point.
func (s Stop) CallsInfeasible() bool { return s == Infeasible || s == InfeasibleOrUnbounded }

// rulesOutPoint reports whether any values that come with s are debris.
func (s Stop) rulesOutPoint() bool {
	return s.CallsInfeasible() || s == Unbounded
}
