package byobject

import (
	"mcperf/compiler/problem"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/internal/parallel"
	"mcperf/roundtrip/internal/subproblem"
)

// order tells every shard what to do with some of its objects.
type order struct {
	Action action
	Sample int
	// A pass over a sample takes Rounds orders. Each pass shuffles the objects anew.
	Pass, Round, Rounds int
	Prices              subproblem.Prices
	Task                subproblem.Task
	Costs               bool // of a survey: it is to have them
	// Fresh says that the placements are from another configuration, and no place to start.
	Fresh bool
	// Keep first sets aside the placement of the whole as it stands.
	Keep bool
}

type action uint8

const (
	survey      action = iota
	place              // solve afresh, and count the placements in the totals
	replace            // solve again, and count the changes
	bound              // solve again for the bound alone
	priceCopies        // find what the copies rules cost
	idle
)

// totals is the shards' answer to an order.
type totals struct {
	Bound  float64
	Usage  *subproblem.Usage
	Survey *subproblem.Survey
	Copies []float64 // by rule
}

func newTotals(p *problem.Problem, loads *subproblem.Loads) *totals {
	return &totals{Usage: subproblem.NewUsage(p, loads), Survey: subproblem.NewSurvey(p), Copies: make([]float64, len(p.Copies))}
}

// take moves the answer to an action into these totals.
func (t *totals) take(other *totals, a action) {
	t.Bound, other.Bound = t.Bound+other.Bound, 0
	switch a {
	case survey:
		t.Survey.Take(other.Survey)
	case place, replace:
		t.Usage.Take(other.Usage)
	case priceCopies:
		for rule, cost := range other.Copies {
			t.Copies[rule], other.Copies[rule] = t.Copies[rule]+cost, 0
		}
	}
}

// shards are all the shards of one process.
type shards struct {
	problem *problem.Problem
	pool    *parallel.Pool
	solvers []*subproblem.Solver // by worker
	all     []*shard
	changes []loadChange // scratch for peaks
}

// There is a shard for each objectsPerShard, within limits. More would keep more
// cores busy, but each adds its own totals to every round.
const (
	objectsPerShard         = 100_000
	leastShards, mostShards = 8, 64
)

func newShards(p *problem.Problem, loads *subproblem.Loads, limits Sizes, threads int) *shards {
	count := min(mostShards, max(leastShards, len(p.Objects)/objectsPerShard))
	s := &shards{problem: p, pool: parallel.NewPool(threads)}
	for range min(threads, count) {
		s.solvers = append(s.solvers, subproblem.New(p, loads))
	}
	samples := map[int]sample{whole: {size: len(p.Objects)}}
	if sizes := limits.samples(len(p.Objects), len(p.Demand)); len(sizes) > 0 {
		importance := importances(p)
		for number, size := range sizes {
			members := drawSample(p, importance, size)
			samples[number] = sample{len(members), members}
		}
	}
	for number := range count {
		s.all = append(s.all, newShard(number, count, samples, newTotals(p, loads)))
	}
	return s
}

// do carries out an order, and adds the answer to sum.
func (s *shards) do(o *order, sum *totals) {
	s.pool.Run(len(s.all), func(worker, at int) { s.all[at].do(o, s.solvers[worker]) })
	for _, shard := range s.all {
		sum.take(shard.totals, o.Action)
	}
}

// placement returns the one that was last kept, sorted by object.
func (s *shards) placement() []scenario.Holding {
	size := 0
	for _, shard := range s.all {
		for _, b := range shard.kept {
			size += len(b.runs)
		}
	}
	rows := make([]scenario.Holding, 0, size)
	for at := range s.all[0].kept {
		for _, shard := range s.all {
			if at < len(shard.kept) {
				rows = shard.appendKept(rows, at)
			}
		}
	}
	return rows
}
