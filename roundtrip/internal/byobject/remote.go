package byobject

import (
	"cmp"
	"runtime"

	"mcperf/compiler/problem"
	"mcperf/dsl/scenario"
)

// Remote is shards in other processes, each with a Host that has been given the same
// scenario, class and totals.
type Remote interface {
	// Do has every host carry out an order, and returns their answers, always in one order.
	// If it fails it returns none, and ends the solve's context.
	Do(*Order) []*Totals
}

// Host is one process's shard of the objects, in one solve.
type Host struct {
	shards *shards
}

// NewHost prepares to take orders. The scenario is a shard, and whole sums up all of them.
func NewHost(s *scenario.Scenario, class scenario.Class, whole problem.Totals, o Options) (*Host, error) {
	o.Whole = &whole
	p, loads, err := state(s, class, o)
	if err != nil {
		return nil, err
	}
	threads := cmp.Or(o.Threads, runtime.GOMAXPROCS(0))
	return &Host{newShards(p, loads, o.sizes(), whole, threads)}, nil
}

// Do carries out an order. The answer has only the totals that the order bears on.
func (h *Host) Do(o *Order) *Totals {
	sum := newTotals(h.shards.problem, h.shards.loads)
	h.shards.do(o, sum)
	if o.Action != survey {
		sum.Survey = nil
	}
	if o.Action != place && o.Action != replace {
		sum.Usage = nil
	}
	sum.Changes = compact(sum.Changes)
	return sum
}

// Placement returns the host's part of the placement that the solve ended with.
func (h *Host) Placement() []scenario.Holding { return h.shards.placement() }

// do has all shards carry out an order, here or elsewhere, and adds the answers to sum. It
// reports whether they answered.
func (c *coordinator) do(o *Order, sum *Totals) bool {
	if c.remote == nil {
		c.shards.do(o, sum)
		return true
	}
	answers := c.remote.Do(o)
	for _, answer := range answers {
		sum.take(answer, o.Action)
	}
	return answers != nil
}
