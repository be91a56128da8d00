// Package subproblem solves one object's part of MC-PERF, at given prices for the
// rows that objects share.
//
// That part is a facility location problem over time. Each server has a chain of
// steps to take or leave, and each read gains from the best step that serves it.
// A Lagrangian dual gives each read a level above which it pays the servers that
// could serve it; the chains then fall apart, and a dynamic program solves each.
// Any levels give a lower bound. Block coordinate ascent sets them, in sweeps
// forward and back through time that pass min-marginals along the chains, and the
// same min-marginals guide a placement. For most objects the two meet at once.
//
// Limits on the number of copies, and goals per object, lie inside the subproblem.
// They get multipliers of their own, and branch and bound closes what gap is left.
package subproblem

import (
	"math"
	"slices"

	"mcperf/compiler/problem"
)

const none = problem.None

// Prices are what an object is charged for its part in the shared rows.
type Prices struct {
	Scopes []float64 // for each unit of loss
	// Rents has a row for each of the Loads' limits: the price of a unit of load up
	// to the start of each window, and then the total twice.
	Rents [][]float64
	// Budget is the price of the room that a unit of weight reserves for a replica.
	Budget float64
	// Tolls, if set, charge for each read that a node serves. A server whose toll is
	// +Inf holds nothing.
	Tolls []float64
	// A uniform replica count keeps the copies of every object between these.
	LeastCopies, MostCopies int
	// Stiffness, if set, holds an object to the placement that it starts from.
	Stiffness *Stiffness
	// Room, if set, forbids the copies that do not fit in it. The bound is then none.
	Room *Occupancy
}

// Task says what a solve is for.
type Task struct {
	// Routed serves reads as a placement does, and not as freely as the model may.
	// With metered reads the bound is then no bound on the model.
	Routed bool
	// Tolerance is the gap, as a share of an object's cost, that needs no closing.
	Tolerance float64
	// Under goals per object, the search may take so many Sweeps of an object, and visit
	// Work steps and options besides. Small objects gain the most from it.
	Sweeps, Work int
	// Width is the most copies that the exact method may track at once.
	Width int

	spareCopies int // that a rule asks for, but are not to be held
}

// Run says that a server holds the object from interval First to Last.
type Run struct{ Node, First, Last int32 }

// Solver solves one object after another, and reuses its memory.
type Solver struct {
	object *problem.Object
	loads  *Loads
	// allowances are those of the shared scopes, and then of the object's own.
	allowances []float64

	prices *Prices
	task   Task

	// The priced problem; see build.go.
	demands []demand
	choices []choice
	holders []holder
	steps   []step
	moments []moment
	cells   []cell
	options []option
	built   bool
	routed  bool
	// fixed is the priced cost of the reads that no server can serve.
	fixed float64
	// ceiling is above the priced cost of any valid placement, and penalty is the
	// price of breaking a rule.
	ceiling, penalty float64
	// A moment may have at most so many copies, if limitsCopies.
	mostCopies   int
	limitsCopies bool

	// reserved is what the replica count being tried adds to any placement, and peak
	// the most copies in any that was considered.
	reserved float64
	peak     int

	sweepsLeft int
	own, kept  []ownScope
	branching  branching

	best                []bool // by step
	bestValue, bestCost float64

	start, suggested []bool
	components       []component
	tables           []float64
	traces           []uint8
	sorted           []option
	changes          []float64
	marginals        []float64
	order, partCells []int32
	seen             []bool
}

// New prepares to solve the objects of a problem, whose form must be Aligned if
// the class has a replica count.
func New(p *problem.Problem, loads *Loads) *Solver {
	s := &Solver{object: p.NewObject(), loads: loads}
	for _, scope := range p.Scopes {
		s.allowances = append(s.allowances, p.Allowance(scope))
	}
	return s
}

// roundingMargin is taken off each bound for floating-point error, as a share of
// the magnitudes that were summed.
const roundingMargin = 1e-11

// Solve appends to runs the best placement of an object that it finds, which is
// no worse than start. It returns a lower bound on the priced cost of any valid
// one, which is +Inf if there is none.
func (s *Solver) Solve(object int, prices *Prices, task Task, start, runs []Run) ([]Run, float64) {
	s.prices, s.task = prices, task
	s.load(object)
	if len(start) == 0 {
		if value, best := s.holdingNothing(); best {
			return runs, (value + s.object.FixedCost()) * (1 - roundingMargin)
		}
	}
	s.build()
	first, bound := len(runs), 0.0
	if len(s.own) == 0 && !s.hasOwnReplicaCount() && s.planTables() {
		bound = s.solveExactly()
	} else {
		bound = s.searchFrom(start)
	}
	runs = s.appendRuns(runs)
	if prices.Stiffness != nil && !slices.Equal(runs[first:], start) && !s.worthLeaving(start) {
		runs = append(runs[:first], start...)
	}
	if bound > s.ceiling {
		bound = math.Inf(1)
	}
	return runs, max(0, bound) + s.object.FixedCost()*(1-roundingMargin)
}

// searchFrom returns a bound, and leaves in the steps the best placement that it finds.
func (s *Solver) searchFrom(start []Run) float64 {
	if len(s.own) > 0 {
		s.noteCosts()
	}
	s.bestValue, s.peak = math.Inf(1), 0
	s.sweepsLeft = s.task.Sweeps + s.task.Work/(1+len(s.steps)+len(s.options))
	s.adopt(start)
	s.consider(s.evaluate())
	bound := s.searchReplicaCounts()
	s.restore(s.best)
	return bound
}

// closeEnough reports whether a bound leaves too little to gain. The reads that
// are lost weigh on both sides alike, so the gap is held against the rest.
func (s *Solver) closeEnough(value, bound, cost float64) bool {
	return value-bound <= s.task.Tolerance*cost+10*roundingMargin*s.ceiling
}

func grow[T step | cell | option | moment | holder | component | bool | uint8 | float64](slice []T, length int) []T {
	if cap(slice) < length {
		return make([]T, length, 2*length)
	}
	return slice[:length]
}
