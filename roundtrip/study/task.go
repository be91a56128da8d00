package study

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"time"

	"github.com/vmihailenco/msgpack/v5"

	"mcperf/compiler"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
)

// A Runner carries out tasks, any number at once. If ctx ends, it may still return what it has.
type Runner interface {
	Run(ctx context.Context, t Task) (*Result, error)
}

// Task is one solve or one simulation. It depends on no other, so tasks may run in any order,
// anywhere, and more than once. Send and store it by MarshalBinary.
type Task struct {
	Name string // such as "decentralized at 99%"
	// Fingerprint digests what the task reads of the scenario that was planned for.
	Fingerprint string

	// Deployed makes the task about the system in which only the sites in Open are.
	Deployed bool
	Open     []string
	// OpenCost, if set, replaces the prices for opening.
	OpenCost *float64
	// Target, if set, is given to each goal of the Metric.
	Metric scenario.Metric
	Target *float64

	// Classes has one to solve in the Model, then narrower ones that may need no solve of their own.
	Classes []scenario.Class
	Model   Model
	Solve   SolveOptions

	// Heuristic, if set, is to be simulated in place of that.
	Heuristic string
	Reactive  bool
	Holdout   float64

	// Seed orders the accesses that have no time. It is 0 for a task that needs no order.
	Seed uint64

	// These two stay in the process that dispatched the task.
	threads  func() int
	progress func(roundtrip.Progress)
}

// SolveOptions are those of roundtrip.Options that are data.
type SolveOptions struct {
	Model           compiler.Options
	Solver, Command string
	Tolerance       float64
	TimeLimit       time.Duration
	Threads         int
}

func solveOptions(o roundtrip.Options) SolveOptions {
	return SolveOptions{o.Model, o.Solver, o.Command, o.Tolerance, o.TimeLimit, o.Threads}
}

func (t Task) tripOptions() roundtrip.Options {
	o := t.Solve
	if t.threads != nil {
		o.Threads = t.threads()
	}
	return roundtrip.Options{
		Model: o.Model, Solver: o.Solver, Command: o.Command, Tolerance: o.Tolerance, TimeLimit: o.TimeLimit,
		Threads: o.Threads, Progress: t.progress,
	}
}

// Key digests all that decides the task's result. It is the same in any plan that has the task.
func (t Task) Key() string {
	t.Name, t.Solve.Threads, t.Classes = "", 0, slices.Clone(t.Classes)
	for at := range t.Classes {
		t.Classes[at].Pos = scenario.Pos{}
	}
	encoded, err := t.MarshalBinary()
	if err != nil {
		panic(err) // a Task has only numbers and strings
	}
	digest := sha256.Sum256(encoded)
	return hex.EncodeToString(digest[:16])
}

// readsRequests reports whether the times of single requests matter to the task.
func (t Task) readsRequests() bool {
	return t.Heuristic != "" || slices.ContainsFunc(t.Classes, actsOnAccess)
}

func actsOnAccess(class scenario.Class) bool { return class.Period == scenario.EveryAccess }

// Result is what came of a task, without placements. Send and store it by MarshalBinary.
type Result struct {
	// Key and Fingerprint are the task's.
	Key, Fingerprint string
	// Solves has one for each of the task's classes.
	Solves     []Solve
	Simulation *Simulation
	// Goals has the goals' places when the task ran. A comment can move them, and changes no figure.
	Goals []scenario.Pos
}

// Solve is the outcome for one class. If it failed, it has only an Error.
type Solve struct {
	Result *roundtrip.Result
	Error  string
}

// Final reports whether the result is worth keeping: nothing in it failed, was interrupted, or
// ran out of time with nothing to show.
func (r *Result) Final() bool {
	unfinished := func(s Solve) bool { return s.Result == nil || !(Entry{Result: s.Result}).Finished() }
	sim := r.Simulation
	return !slices.ContainsFunc(r.Solves, unfinished) && (sim == nil || sim.Error == "" && !sim.Interrupted)
}

// Answers returns an error unless this is a result of the task.
func (r *Result) Answers(t Task) error {
	switch {
	case r == nil:
		return fmt.Errorf("there is no result for %s", t.Name)
	case r.Fingerprint != t.Fingerprint:
		return fmt.Errorf("the result for %s is of other data, with the fingerprint %s and not %s",
			t.Name, r.Fingerprint, t.Fingerprint)
	case r.Key != t.Key() || len(r.Solves) != len(t.Classes) || (r.Simulation == nil) != (t.Heuristic == ""):
		return fmt.Errorf("the result for %s is of another task", t.Name)
	}
	return nil
}

// The encoding is MessagePack, which keeps what JSON and gob would lose: an infinity, a name that
// is not UTF-8, a pointer to 0. It is for one version of mcperf only.
type (
	taskFields   Task
	resultFields Result
)

// MarshalBinary encodes the task exactly.
func (t Task) MarshalBinary() ([]byte, error) { return msgpack.Marshal(taskFields(t)) }

// UnmarshalBinary decodes what the same version of mcperf encoded.
func (t *Task) UnmarshalBinary(data []byte) error { return msgpack.Unmarshal(data, (*taskFields)(t)) }

// MarshalBinary encodes the result exactly.
func (r *Result) MarshalBinary() ([]byte, error) { return msgpack.Marshal((*resultFields)(r)) }

// UnmarshalBinary decodes what the same version of mcperf encoded.
func (r *Result) UnmarshalBinary(data []byte) error {
	return msgpack.Unmarshal(data, (*resultFields)(r))
}
