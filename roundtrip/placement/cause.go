package placement

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"mcperf/dsl/scenario"
)

// Cause says why a goal is out of a class's reach. It is about the reads of the
// goal's worst scope that wait longer than the goal's threshold, or its average,
// whatever is stored. Shares are percentages of all the reads of that scope.
type Cause struct {
	// TooFar is the share from nodes that may read from no source near enough.
	// Reader is the one with the most. Source is its nearest, and is empty if it has none.
	TooFar  float64 `json:"too_far"`
	Reader  string  `json:"reader,omitempty"`
	Source  string  `json:"nearest_source,omitempty"`
	Latency float64 `json:"nearest_latency,omitempty"`
	// FirstAccesses is the share that a reactive class learns of too late.
	FirstAccesses float64 `json:"first_accesses"`
	// Unseen is the share from nodes that no server near enough knows of.
	Unseen float64 `json:"unseen"`
	// Reasons has a clause for each share that is not 0.
	Reasons []string `json:"reasons"`
}

func (c *Cause) String() string { return strings.Join(c.Reasons, "; ") }

// findCause explains a scope that the fullest placement misses.
func (r *Rules) findCause(g *goalScore, where scope) *Cause {
	limit := g.Within
	if g.Metric == scenario.Average {
		limit = g.Target
	}
	late, reads := r.lateReads(g, where, limit)
	var tooFar, first, unseen int64
	farthest := -1
	for n, count := range late {
		knowsInTime := func(m Source) bool { return m.Latency <= limit && r.knows[m.Node][r.scenario.Gateway(n)] }
		switch {
		case count == 0:
		case len(r.sources[n]) == 0 || r.sources[n][0].Latency > limit:
			tooFar += count
			if farthest < 0 || count > late[farthest] {
				farthest = n
			}
		case slices.ContainsFunc(r.routes[n].servers, knowsInTime):
			first += count
		default:
			unseen += count
		}
	}
	share := func(count int64) float64 { return 100 * float64(count) / float64(reads) }
	c := &Cause{TooFar: share(tooFar), FirstAccesses: share(first), Unseen: share(unseen)}
	if tooFar > 0 {
		c.Reader = r.scenario.Nodes[farthest].Name
		if sources := r.sources[farthest]; len(sources) > 0 {
			c.Source, c.Latency = r.scenario.Nodes[sources[0].Node].Name, sources[0].Latency
		}
		text := c.nearestSource()
		if where.node == all {
			text = fmt.Sprintf("%s come from nodes with no source within %s: %s", ofReads(c.TooFar), ms(limit), text)
		}
		c.Reasons = append(c.Reasons, text)
	}
	if first > 0 {
		c.Reasons = append(c.Reasons, fmt.Sprintf(
			"%s are first accesses, in an interval before any server within %s may copy the object",
			ofReads(c.FirstAccesses), ms(limit)))
	}
	if unseen > 0 {
		c.Reasons = append(c.Reasons, fmt.Sprintf(
			"%s come from nodes whose accesses no server within %s knows of", ofReads(c.Unseen), ms(limit)))
	}
	return c
}

func (c *Cause) nearestSource() string {
	switch c.Source {
	case "":
		return c.Reader + " has no path to any source that the class allows"
	case c.Reader:
		return fmt.Sprintf("the nearest source that the class allows for %s is %[1]s, which is %s from itself",
			c.Reader, ms(c.Latency))
	}
	return fmt.Sprintf("the nearest source that the class allows for %s is %s, at %s",
		c.Reader, c.Source, ms(c.Latency))
}

// lateReads counts a scope's reads, and by node those that wait longer than the
// limit in the fullest placement.
func (r *Rules) lateReads(g *goalScore, where scope, limit float64) (late []int64, reads int64) {
	shards := r.shards
	if where.object != all {
		shards = []shard{{where.object, where.object + 1}}
	}
	type counts struct {
		late  []int64
		reads int64
	}
	late = make([]int64, len(r.scenario.Nodes))
	for _, found := range mapShards(shards, func(part shard) counts {
		found, f := counts{late: make([]int64, len(late))}, r.newFullest()
		for o := range r.objects(part) {
			f.place(o)
			for _, v := range o.visits {
				if where.node != all && where.node != v.node || !g.covers(v.node, o.number) {
					continue
				}
				for at := range v.cells {
					if cell := &v.cells[at]; r.counts(cell) {
						found.reads += cell.Reads
						if f.wait(cell) > limit {
							found.late[v.node] += cell.Reads
						}
					}
				}
			}
		}
		return found
	}) {
		reads += found.reads
		for n, count := range found.late {
			late[n] += count
		}
	}
	return late, reads
}

// ofReads words a share with two decimals, or as many more as it takes not to
// read as none or all.
func ofReads(percent float64) string {
	shown := percent
	for scale := 1e2; scale <= 1e15; scale *= 10 {
		if rounded := math.Round(percent*scale) / scale; rounded > 0 && rounded < 100 {
			shown = rounded
			break
		}
	}
	return strconv.FormatFloat(shown, 'f', -1, 64) + "% of the reads"
}

func ms(latency float64) string { return strconv.FormatFloat(latency, 'f', -1, 64) + "ms" }
