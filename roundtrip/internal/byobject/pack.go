// Steering meets the rows only on average, which is enough if each holds very many copies.
// A small cache, a peak within a window or a few heavy objects call for packing: objects
// are placed one by one into the room that the others have left, at every instant. The
// rents stay as they are, and each goal's price rises until it is met, so the room goes to
// the copies that earn the most for it.

package byobject

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"mcperf/roundtrip/internal/subproblem"
)

// packing is a placement of the whole that keeps some levels.
type packing struct {
	standing
	solver *subproblem.Solver
	task   subproblem.Task
	start  multipliers
	prices subproblem.Prices
	room   *subproblem.Occupancy
	random *rand.Rand

	runs  [][]subproblem.Run // by object
	next  []subproblem.Run
	slack []float64 // by scope
	// aims are the losses that the scopes may have.
	aims []float64
	// passesLeft limits the work.
	passesLeft int
}

// While a goal is unmet, its price goes through these multiples of the bound's. They lie
// close where most copies are decided, and end where any copy that fits is taken.
var priceLadder = []float64{0.6, 0.8, 1, 1.25, 1.6, 2.3, 5, 30, 1e4}

const (
	// A copy is shed, if a goal can spare it, unless it would be taken at shedShare of its gain.
	shedShare = 0.7
	// Rents are moved so far towards their mean, since a window with room on average may
	// have none at some instant.
	rentSmoothing = 0.15
	// A price of 0 is taken as this share of the highest, so that it can order the copies.
	leastShare = 0.01
)

func (c *coordinator) newPacking(config configuration, m multipliers, passes int) *packing {
	all := c.samples[len(c.samples)-1]
	p := &packing{
		standing: standing{coordinator: c, rows: all, config: config},
		solver:   subproblem.New(c.Problem, c.loads), start: c.smoothed(m),
		room: subproblem.NewOccupancy(c.loads, c.Intervals), random: rand.New(rand.NewPCG(1, 1)),
		runs: make([][]subproblem.Run, len(c.Objects)), slack: make([]float64, len(c.Scopes)),
		aims: slices.Clone(all.allowances), passesLeft: passes,
	}
	o := c.newOrder(replace, all, config, p.start)
	p.prices, p.task = o.Prices, o.Task
	p.prices.Room, p.task.Routed, p.task.Sweeps, p.task.Work = p.room, true, leastSweeps, 0
	for at, scope := range c.Scopes {
		if c.common(at) {
			p.aims[at] += c.bound() * float64(scope.Reads)
		}
	}
	return p
}

func (c *coordinator) smoothed(m multipliers) multipliers {
	m = m.clone()
	// Rents compare by what it would cost to hold everything.
	everything := make([]float64, len(m.rents))
	dearestRent, dearestScope := 0.0, 0.0
	for at, limit := range c.loads.Limits {
		for k := range c.Objects {
			everything[at] += limit.Load(c.Problem, k)
		}
		dearestRent = max(dearestRent, sum(m.rents[at])*everything[at])
	}
	for at, row := range m.rents {
		mean := max(sum(row), leastShare*dearestRent/cmp.Or(everything[at], 1)) / float64(len(row))
		for w := range row {
			row[w] += rentSmoothing * (mean - row[w])
		}
	}
	guesses := c.samples[0].guesses
	for at, guess := range guesses {
		if guess > 0 {
			dearestScope = max(dearestScope, m.scopes[at]/guess)
		}
	}
	for at, guess := range guesses {
		if m.scopes[at] == 0 {
			m.scopes[at] = leastShare * max(dearestScope, leastShare) * guess
		}
	}
	return m
}

// fill packs the objects within the levels, and reports whether that meets every goal and rule.
func (p *packing) fill() bool {
	for rung, factor := range priceLadder {
		for at, price := range p.start.scopes {
			if rung == 0 || p.slack[at] < 0 {
				p.prices.Scopes[at] = price * factor
			}
		}
		finished := p.sweep()
		if !finished {
			return false
		}
		if slices.Min(append(p.slack, 0)) >= 0 {
			break
		}
	}
	for at := range p.slack {
		if p.slack[at] < 0 && !p.common(at) {
			return false
		}
	}
	return p.usage.Broken == 0
}

// sweep places each object anew, in random order. It reports whether it got to the end.
func (p *packing) sweep() bool {
	fresh := p.usage == nil
	if fresh {
		p.usage = subproblem.NewUsage(p.Problem, p.loads)
	}
	p.passesLeft--
	for _, k := range p.random.Perm(len(p.runs)) {
		if p.ctx.Err() != nil {
			return false
		}
		old := p.runs[k]
		p.solver.Occupy(p.room, k, old, -1)
		p.next, _ = p.solver.Solve(k, &p.prices, p.task, old, p.next[:0])
		if fresh {
			p.solver.Account(p.usage, p.next, 1)
			p.runs[k] = slices.Clone(p.next)
		} else {
			p.replace(k)
			p.shed(k)
		}
		p.solver.Occupy(p.room, k, p.runs[k], 1)
	}
	p.measureSlack()
	return true
}

// replace makes next the placement of the object last solved.
func (p *packing) replace(k int) {
	if !slices.Equal(p.next, p.runs[k]) {
		p.solver.Account(p.usage, p.runs[k], -1)
		p.solver.Account(p.usage, p.next, 1)
		p.runs[k] = append(p.runs[k][:0], p.next...)
	}
}

// shed drops the copies of the object last solved that the goals can spare.
func (p *packing) shed(k int) {
	p.measureSlack()
	if slices.ContainsFunc(p.slack, func(slack float64) bool { return slack > 0 }) {
		p.next = p.solver.Shed(p.next, p.slack, shedShare)
		p.replace(k)
	}
}

func (p *packing) measureSlack() {
	for at, aim := range p.aims {
		p.slack[at] = aim - p.usage.Losses[at]
	}
}

// cost is what the placement costs at its true peaks.
func (p *packing) cost() float64 {
	p.load = p.load[:0]
	for at := range p.loads.Limits {
		p.load = append(p.load, []float64{p.room.Peak(at)})
	}
	return p.placementCost()
}

// shortfall values what the goals lack, at the bound's prices.
func (p *packing) shortfall() (value float64) {
	for at, slack := range p.slack {
		value += p.start.scopes[at] * max(0, -slack)
	}
	return value
}
