package byobject

import (
	"math"
	"slices"

	"mcperf/compiler/problem"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/internal/subproblem"
)

// configuration confines the decisions that bear on all objects. Its cost has a
// fixed part, which it implies, and a variable part, which the objects decide.
type configuration struct {
	least, most int       // a uniform replica count
	servers     []opening // by node
}

type opening uint8

const (
	open opening = iota // or free to open
	closed
	// An undecided server spreads its opening price over all the reads that it could
	// serve, as a toll. It serves no more than those, so that never overcharges.
	undecided
)

func (c *coordinator) rootConfiguration() configuration {
	config := configuration{most: len(c.Servers), servers: make([]opening, len(c.Nodes))}
	for _, m := range c.Servers {
		if c.Nodes[m].Open > 0 {
			config.servers[m] = undecided
		}
	}
	return config
}

func (config configuration) with(m int, state opening) configuration {
	config.servers = slices.Clone(config.servers)
	config.servers[m] = state
	return config
}

// usedBy returns the one configuration that a placement is in.
func (config configuration) usedBy(p *problem.Problem, u *subproblem.Usage) configuration {
	if p.Class.Replicas == scenario.Uniform {
		config.least = mostCopies(u)
		config.most = config.least
	}
	config.servers = make([]opening, len(p.Nodes))
	for _, m := range p.Servers {
		if p.Nodes[m].Open > 0 && u.Runs[m] == 0 {
			config.servers[m] = closed
		}
	}
	return config
}

func (c *coordinator) fixedCost(config configuration) float64 {
	cost := c.ReplicaPrice() * c.Weights.Total * float64(config.least)
	for _, m := range c.Servers {
		if config.servers[m] == open {
			cost += c.Nodes[m].Open
		}
	}
	return cost
}

// leastMatters reports whether the lower end of the replica count bears on the
// variable cost.
func (c *coordinator) leastMatters() bool { return c.Strict() || c.HasBudget() }

// relaxes reports whether a bound on one configuration's variable cost holds for
// another's.
func (c *coordinator) relaxes(a, b configuration) bool {
	return a.most >= b.most && (a.least <= b.least || !c.leastMatters()) && slices.Equal(a.servers, b.servers)
}

func (c *coordinator) same(a, b configuration) bool { return c.relaxes(a, b) && c.relaxes(b, a) }

// confine sets the prices that follow from a configuration.
func (c *coordinator) confine(p *subproblem.Prices, config configuration) {
	p.LeastCopies, p.MostCopies, p.Tolls = 0, config.most, nil
	if c.Strict() {
		p.LeastCopies = config.least
	}
	if !slices.ContainsFunc(config.servers, func(state opening) bool { return state != open }) {
		return
	}
	p.Tolls = make([]float64, len(c.Nodes))
	for m, state := range config.servers {
		switch servable := c.whole.Servable[m]; {
		case state == closed:
			p.Tolls[m] = math.Inf(1)
		case state == undecided && servable > 0:
			p.Tolls[m] = c.Nodes[m].Open / servable
		}
	}
}
