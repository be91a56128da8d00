package study

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
	"mcperf/roundtrip/heuristic"
)

// Options say what to compare and how.
type Options struct {
	// Classes are compared with general. None means all that the scenario has.
	Classes []scenario.Class
	Sweep   Sweep
	// Solve applies to each trip, but its Threads are shared by all the jobs.
	Solve roundtrip.Options
	// Jobs is how many tasks run at once; 0 picks by the number of threads.
	Jobs int

	// Simulate runs the heuristics of the built-in classes compared, each at its cheapest settings.
	Simulate bool
	Reactive bool // the greedy heuristics see only the past
	Seed     uint64
	Baseline heuristic.Heuristic // what savings are measured against; LRU if zero
	Holdout  float64             // see heuristic.Tuning

	// Progress, if set, is called as results begin and end, one call at a time.
	Progress func(Progress)
}

// Progress is a report on a comparison under way.
type Progress struct {
	Done, Total int
	Running     []string // such as "decentralized at 99%"
}

// defaultJobs is a ceiling, since each job holds a model in memory.
const defaultJobs = 4

// Compare bounds each class at each target. It always
// returns a comparison: an entry that is missing has an Error or is Interrupted.
func Compare(ctx context.Context, s *scenario.Scenario, o Options) *Comparison {
	return compareWith(ctx, s, o, roundtrip.Solve)
}

type solveFunc func(context.Context, *scenario.Scenario, scenario.Class, roundtrip.Options) (*roundtrip.Result, error)

func compareWith(ctx context.Context, s *scenario.Scenario, o Options, solve solveFunc) *Comparison {
	c := &Comparison{Scenario: s, Classes: withGeneral(s, o.Classes), Levels: o.Sweep.levels(s)}
	threads := cmp.Or(o.Solve.Threads, runtime.GOMAXPROCS(0))
	r := &run{Comparison: c, options: o, solve: solve, threads: threads, jobs: cmp.Or(o.Jobs, min(threads, defaultJobs))}
	tasks := r.planSweeps()
	if o.Simulate {
		tasks = append(tasks, r.planSimulations()...)
	}
	r.tasksLeft = len(tasks)

	var group errgroup.Group
	group.SetLimit(r.jobs)
	for _, task := range tasks {
		group.Go(func() error {
			task(ctx)
			r.update(func() { r.tasksLeft-- })
			return nil
		})
	}
	_ = group.Wait() // tasks put their errors in the grid

	c.inheritBounds()
	for _, level := range c.Levels {
		level.conclude()
	}
	return c
}

func withGeneral(s *scenario.Scenario, chosen []scenario.Class) []scenario.Class {
	if len(chosen) == 0 {
		return s.AllClasses()
	}
	classes := scenario.BuiltInClasses()[:1]
	for _, class := range chosen {
		if !slices.Contains(classes, class) {
			classes = append(classes, class)
		}
	}
	return classes
}

// A run is a comparison being filled in.
type run struct {
	*Comparison
	options       Options
	solve         solveFunc
	jobs, threads int

	mu        sync.Mutex // guards the rest
	progress  Progress
	tasksLeft int
}

type task func(context.Context)

// planSweeps lays out the entries, as interrupted until a task says otherwise,
// and returns a task for each class, with the narrower ones that can reuse its results.
func (r *run) planSweeps() []task {
	var families [][]int
	for at, class := range r.Classes {
		for _, level := range r.Levels {
			pending := &roundtrip.Result{Class: class.Name, Status: roundtrip.Unknown, Interrupted: true}
			level.Entries = append(level.Entries, Entry{Target: level.Target, Result: pending, Rules: class})
			r.progress.Total++
		}
		f := slices.IndexFunc(families, func(family []int) bool {
			wide := r.Classes[family[0]]
			return wide.HistoryIsSpare(class) && wide.Period == class.Period // the period decides a result's validity
		})
		if f >= 0 {
			families[f] = append(families[f], at)
		} else {
			families = append(families, []int{at})
		}
	}
	var tasks []task
	for _, family := range families {
		tasks = append(tasks, func(ctx context.Context) { r.sweep(ctx, family[0], family[1:]) })
	}
	return tasks
}

// sweep solves one class at each target in turn, each from the one before.
func (r *run) sweep(ctx context.Context, class int, narrower []int) {
	var warm *roundtrip.Result
	for _, level := range r.Levels {
		entry := &level.Entries[class]
		r.step(ctx, entry.Class, level, func() { r.fill(ctx, level, entry, warm) })
		for _, at := range narrower {
			narrow := &level.Entries[at]
			r.step(ctx, narrow.Class, level, func() { r.fillFrom(ctx, level, narrow, entry.Result) })
			narrow.Placement = nil
			narrow.Release()
		}
		entry.Placement = nil
		if entry.Bound != nil {
			release(warm)
			warm = entry.Result
		}
	}
	release(warm)
}

func (r *run) fill(ctx context.Context, level *Level, entry *Entry, warm *roundtrip.Result) {
	o := r.options.Solve
	o.Progress, o.Warm, o.Threads = nil, warm, r.threadsEach()
	if result, err := r.solve(ctx, level.Scenario, entry.Rules, o); err == nil {
		entry.Result = result
	} else if ctx.Err() == nil {
		entry.fail(err)
	}
}

// fillFrom reuses a wider class's result if it can.
func (r *run) fillFrom(ctx context.Context, level *Level, entry *Entry, wide *roundtrip.Result) {
	switch result, err := reuse(level.Scenario, wide, entry.Rules); {
	case err != nil:
		entry.fail(err)
	case result != nil:
		entry.Result = result
	default:
		r.fill(ctx, level, entry, nil)
	}
}

func release(result *roundtrip.Result) {
	if result != nil {
		result.Release()
	}
}

// threadsEach shares the threads among the jobs, which get more as fewer are left.
func (r *run) threadsEach() int {
	r.mu.Lock()
	defer r.mu.Unlock()
	return max(1, r.threads/min(r.jobs, r.tasksLeft))
}

// step does the work for one cell and reports it, unless the run is cancelled.
func (r *run) step(ctx context.Context, name string, level *Level, work func()) {
	if ctx.Err() != nil {
		return
	}
	name += " at " + level.Target.Label
	r.update(func() { r.progress.Running = append(r.progress.Running, name) })
	work()
	r.update(func() {
		r.progress.Done++
		r.progress.Running = slices.DeleteFunc(slices.Clone(r.progress.Running), func(other string) bool { return other == name })
	})
}

func (r *run) update(change func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	change()
	if r.options.Progress != nil {
		r.options.Progress(r.progress)
	}
}

// conclude works out what depends on more than one cell.
func (l *Level) conclude() {
	if general := l.Entries[0]; general.Finished() {
		for at := range l.Entries {
			l.Entries[at].Ratio = ratio(l.Entries[at].Bound, general.Bound)
		}
	}
	lru := l.lru()
	for at := range l.Simulations {
		sim := &l.Simulations[at]
		if entry, compared := l.Entry(sim.Class); compared && !sim.OutsideClass {
			sim.Bound, sim.Ratio = entry.Bound, ratio(sim.Cost, entry.Bound)
		}
		if share := ratio(sim.Cost, lru.Cost); share != nil {
			sim.Saving = new(1 - *share)
		}
	}
}
