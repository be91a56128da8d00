package placement

import (
	"math"
	"math/bits"
	"slices"

	"mcperf/dsl/scenario"
)

// Replay prices and judges a policy that acts within intervals, such as a cache,
// which no Placement can describe. The policy says, in order of time, which
// copies it adds and removes; the replay routes each read, counts what is paid
// for, and prices it as Verify does. It takes the policy's word that it keeps to
// the class's history and knowledge, and it does not count replicas. It applies none
// of Scenario.CloudStatements, so a run under any of them is never valid.
type Replay struct {
	rules *Rules
	usage *usage
	score *Scorecard

	// For each object, objects has so many words: the bits of its size and then
	// the set of servers that hold it, so that one fetch from memory brings both.
	objects []uint64
	words   int

	held, most []volume // by server: now, and the highest of each figure so far

	begun, counted bool
}

// NewReplay starts a run with empty servers.
func (r *Rules) NewReplay() *Replay {
	s := r.scenario
	words := 1 + (len(s.Nodes)+63)/64
	p := &Replay{
		rules: r, usage: r.newUsage(), score: NewScorecard(s),
		objects: make([]uint64, words*len(s.Objects)), words: words,
		held: make([]volume, len(s.Nodes)), most: make([]volume, len(s.Nodes)),
	}
	for k, object := range s.Objects {
		p.objects[k*words] = math.Float64bits(object.Size)
	}
	return p
}

func (p *Replay) size(object int) float64 { return math.Float64frombits(p.objects[object*p.words]) }

// word returns the part of an object's set of holders that has the server.
func (p *Replay) word(server, object int) *uint64 { return &p.objects[object*p.words+1+server>>6] }

// Begin says that what follows happens in the interval.
func (p *Replay) Begin(interval int) { p.begun, p.counted = true, interval >= p.rules.scenario.Warmup }

// Holds reports whether the server has a copy of the object.
func (p *Replay) Holds(server, object int) bool {
	return *p.word(server, object)>>(server&63)&1 != 0
}

// Add gives a server a copy, unless it has one. That is paid for as a creation,
// except for an initial replica that is added before the first Begin.
func (p *Replay) Add(server, object int) {
	if p.Holds(server, object) {
		return
	}
	*p.word(server, object) |= 1 << (server & 63)
	size := p.size(object)
	held, most := &p.held[server], &p.most[server]
	held.add(1, size)
	if held.copies > most.copies {
		most.copies = held.copies
	}
	if held.bytes > most.bytes {
		most.bytes = held.bytes
	}
	if p.begun || !slices.Contains(p.rules.initial[object], server) {
		p.usage.created[server].add(1, size)
	}
}

// Remove drops a server's copy, if it has one.
func (p *Replay) Remove(server, object int) {
	if p.Holds(server, object) {
		*p.word(server, object) &^= 1 << (server & 63)
		p.held[server].add(-1, p.size(object))
	}
}

// Read serves one read from the nearest copy that the class lets the node use.
func (p *Replay) Read(node, object int) {
	if !p.counted {
		return
	}
	route := &p.rules.routes[node]
	source := route.origin
	for _, server := range route.servers {
		if p.Holds(server.Node, object) {
			source = server
			break
		}
	}
	p.score.Add(node, object, 1, source.Latency)
}

// Write sends one write to each copy of the object.
func (p *Replay) Write(object int) {
	copies := 0
	for _, word := range p.objects[object*p.words:][1:p.words] {
		copies += bits.OnesCount64(word)
	}
	p.usage.updated.add(float64(copies), p.size(object))
}

// Report gives the verdict on the run so far. Every server pays throughout for
// the capacity, in the report's CapacityUnit, or for more if it ever held more.
func (p *Replay) Report(capacity float64) *Report {
	s := p.rules.scenario
	var found violations
	for _, keyword := range s.CloudStatements() {
		found.add(badRow, func() string { return "a replay cannot judge a scenario with " + keyword })
	}
	p.usage.loads = make([]load, len(s.Nodes))
	for n, most := range p.most {
		peak := max(capacity, most.measure(s.Prices.Storage))
		p.usage.loads[n] = load{open: most.copies > 0, peak: peak, hours: peak * s.Span()}
		if most.copies > 0 && s.Nodes[n].Role != scenario.Server {
			found.add(badRow, func() string { return s.Nodes[n].Name + " is not a server, and cannot hold a copy" })
		}
	}
	return p.rules.report(p.usage, p.score, &found)
}
