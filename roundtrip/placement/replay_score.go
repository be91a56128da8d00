package placement

import (
	"slices"

	"mcperf/dsl/scenario"
)

// pendingReads counts reads by reader and source, to be scored together. That is all that
// matters about them where no goal tells objects apart.
type pendingReads struct {
	sources int // each node, and the lack of one
	counts  []readCount
}

type readCount struct {
	reads   int64
	latency float64
}

// Beyond mostPendingNodes the counts would take longer to fetch from memory than reads to score.
const mostPendingNodes = 256

func (r *Rules) newPendingReads() *pendingReads {
	nodes := len(r.scenario.Nodes)
	byObject := func(g scenario.Goal) bool { return g.PerObject || g.Objects != nil }
	if nodes > mostPendingNodes || slices.ContainsFunc(r.scenario.Goals, byObject) {
		return nil
	}
	return &pendingReads{nodes + 1, make([]readCount, nodes*(nodes+1))}
}

func (p *pendingReads) add(node int, from Source) {
	c := &p.counts[node*p.sources+from.Node+1]
	c.reads, c.latency = c.reads+1, from.Latency
}

func (p *Replay) scorePending() {
	if p.pending == nil {
		return
	}
	const anyObject = 0
	for at, c := range p.pending.counts {
		if c.reads > 0 {
			p.scoreReads(at/p.pending.sources, anyObject, c.reads, c.latency)
		}
	}
	clear(p.pending.counts)
}

func (p *Replay) scoreReads(node, object int, reads int64, latency float64) {
	p.score.Add(node, object, reads, latency)
	account := &p.nodes[node]
	account.reads += reads
	account.waited += float64(reads) * latency
	if latency > account.within {
		account.late += reads
	}
}
