package network

import (
	"container/heap"
	"math"

	"mcperf/dsl/scenario"
)

// Matrix returns the latency from each node to each other. A measured value is
// taken as it is, and also serves the other direction if that has none; of two
// for one pair the later wins. Other pairs take the shortest path over the
// two-way links, or +Inf.
func Matrix(nodes int, links, measured []Edge) [][]float64 {
	leaving := make([][]Edge, nodes)
	for _, e := range links {
		leaving[e.From] = append(leaving[e.From], e)
		leaving[e.To] = append(leaving[e.To], Edge{e.To, e.From, e.Latency})
	}
	matrix := make([][]float64, nodes)
	for n := range matrix {
		matrix[n] = shortestPaths(leaving, int32(n))
	}
	for _, e := range measured {
		matrix[e.To][e.From] = e.Latency
	}
	for _, e := range measured {
		matrix[e.From][e.To] = e.Latency
	}
	return matrix
}

// shortestPaths is Dijkstra's algorithm.
func shortestPaths(leaving [][]Edge, source int32) []float64 {
	distance := make([]float64, len(leaving))
	for n := range distance {
		distance[n] = math.Inf(1)
	}
	distance[source] = 0
	frontier := &paths{{source, source, 0}}
	for frontier.Len() > 0 {
		path := heap.Pop(frontier).(Edge)
		if path.Latency > distance[path.To] {
			continue
		}
		for _, hop := range leaving[path.To] {
			if sum := scenario.AddLatencies(path.Latency, hop.Latency); sum < distance[hop.To] {
				distance[hop.To] = sum
				heap.Push(frontier, Edge{source, hop.To, sum})
			}
		}
	}
	return distance
}

// paths is a heap with the shortest on top.
type paths []Edge

func (p paths) Len() int           { return len(p) }
func (p paths) Less(i, j int) bool { return p[i].Latency < p[j].Latency }
func (p paths) Swap(i, j int)      { p[i], p[j] = p[j], p[i] }
func (p *paths) Push(e any)        { *p = append(*p, e.(Edge)) }
func (p *paths) Pop() any {
	last := (*p)[len(*p)-1]
	*p = (*p)[:len(*p)-1]
	return last
}

// Parts divides the nodes into the sets that edges join, in either direction.
// It returns each node's part, named by its lowest node.
func Parts(nodes int, edges ...[]Edge) []int {
	part := make([]int, nodes)
	for n := range part {
		part[n] = n
	}
	root := func(n int) int {
		for part[n] != n {
			part[n] = part[part[n]]
			n = part[n]
		}
		return n
	}
	for _, some := range edges {
		for _, e := range some {
			a, b := root(int(e.From)), root(int(e.To))
			part[max(a, b)] = min(a, b)
		}
	}
	for n := range part {
		part[n] = root(n)
	}
	return part
}
