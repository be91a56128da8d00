package problem

import (
	"cmp"
	"math"
	"slices"

	"mcperf/dsl/scenario"
)

// Neighbour is a node as the users of another see it.
type Neighbour struct {
	Node    int
	Latency float64
}

// Compare puts the nearer of two neighbours first, or else the first declared.
func (a Neighbour) Compare(b Neighbour) int {
	return cmp.Or(cmp.Compare(a.Latency, b.Latency), cmp.Compare(a.Node, b.Node))
}

// Reachable lists the nodes that n has a path to, nearest first.
func (p *Problem) Reachable(n int) []Neighbour { return p.routes[n] }

// MayRead reports whether the class lets n read from m, an origin or a server.
// An object's home is open to every class besides.
func (p *Problem) MayRead(n, m int) bool {
	role := p.Nodes[m].Role
	return role == scenario.Origin || role == scenario.Server && p.inSphere(p.Class.Routing, p.Gateway(n), m)
}

// Knows reports whether server m sees the accesses that pass through node n.
func (p *Problem) Knows(m, n int) bool { return p.inSphere(p.Class.Knowledge, m, n) }

func (p *Problem) findNeighbours() {
	p.routes = make([][]Neighbour, len(p.Nodes))
	for n := range p.Nodes {
		for m := range p.Nodes {
			if latency := p.ReadLatency(n, m); !math.IsInf(latency, 1) {
				p.routes[n] = append(p.routes[n], Neighbour{m, latency})
			}
		}
		slices.SortFunc(p.routes[n], Neighbour.Compare)
	}
	if p.Class.Knowledge.Reach == scenario.Global {
		return
	}
	p.knowers = make([][]int32, len(p.Nodes))
	for n := range p.Nodes {
		for _, m := range p.Servers {
			if p.Knows(m, p.Gateway(n)) {
				p.knowers[n] = append(p.knowers[n], int32(m))
			}
		}
	}
}

func (p *Problem) inSphere(sphere scenario.Sphere, centre, n int) bool {
	if n == centre {
		return true
	}
	switch sphere.Reach {
	case scenario.Local:
		return false
	case scenario.Within:
		return p.Latency[centre][n] <= sphere.Radius
	case scenario.SameGroup:
		return slices.ContainsFunc(p.Groups, func(g scenario.Group) bool {
			return slices.Contains(g.Nodes, centre) && slices.Contains(g.Nodes, n)
		})
	}
	return true
}
