package placement

import (
	"math"

	"mcperf/dsl/scenario"
)

// A router sends each counted read to its nearest holder and scores the wait.
type router struct {
	*Rules
	score   *Scorecard
	held    []Placement // by node: its rows of the current object
	holders []holder
}

// A holder is a server that a reader prefers to every origin, with the rows
// that have not yet ended.
type holder struct {
	latency float64
	rows    Placement
}

func (r *Rules) newRouter() *router {
	return &router{Rules: r, score: NewScorecard(r.scenario), held: make([]Placement, len(r.scenario.Nodes))}
}

// serve scores the reads of one object, given its normalized rows.
func (r *router) serve(object int, rows Placement) {
	for at, row := range rows {
		r.held[row.Node] = rows[at-len(r.held[row.Node]) : at+1]
	}
	for _, v := range r.visits[object] {
		fallback := r.findHolders(v.node)
		for _, cell := range v.cells {
			if cell.Reads > 0 && int(cell.Interval) >= r.scenario.Warmup {
				r.score.Add(v.node, object, cell.Reads, r.wait(int(cell.Interval), fallback))
			}
		}
	}
	for _, row := range rows {
		r.held[row.Node] = nil
	}
}

// findHolders lists the reader's holders, nearest first, and returns the
// latency of its nearest origin.
func (r *router) findHolders(reader int) float64 {
	r.holders = r.holders[:0]
	for _, source := range r.sources[reader] {
		if r.scenario.Nodes[source.Node].Role == scenario.Origin {
			return source.Latency
		}
		if rows := r.held[source.Node]; len(rows) > 0 {
			r.holders = append(r.holders, holder{source.Latency, rows})
		}
	}
	return math.Inf(1)
}

// wait returns the latency of a read. Intervals must come in order.
func (r *router) wait(interval int, fallback float64) float64 {
	for at := range r.holders {
		h := &r.holders[at]
		for len(h.rows) > 0 && h.rows[0].Last < interval {
			h.rows = h.rows[1:]
		}
		if len(h.rows) > 0 && h.rows[0].First <= interval {
			return h.latency
		}
	}
	return fallback
}

// Reachable returns each goal's worst scope when every server holds every
// object as soon as the class allows, and keeps it. More copies never hurt a
// goal, so no placement of the class does better; and unless the class is
// strict, this placement is one of its own.
func (r *Rules) Reachable() []Outcome {
	return r.scoreFullest().Outcomes()
}

// Unserved lists the nodes with a counted read that no placement of the class
// can serve at all. That makes a penalty infinite; with no penalty it is nil.
func (r *Rules) Unserved() []int {
	if r.scenario.Prices.Penalty.Amount == 0 {
		return nil
	}
	return r.scoreFullest().unservedNodes()
}

func (r *Rules) scoreFullest() *Scorecard {
	router := r.newRouter()
	var rows Placement
	for object, visits := range r.visits {
		if len(visits) == 0 {
			continue
		}
		rows = rows[:0]
		for _, m := range r.servers {
			first := 0
			if !r.startsWith(m, object) {
				first = r.nextCreatable(m, 0, object)
			}
			rows = append(rows, scenario.Holding{Node: m, Object: object, First: first, Last: r.scenario.Intervals - 1})
		}
		router.serve(object, rows)
	}
	return router.score
}
