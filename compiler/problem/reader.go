package problem

import (
	"slices"

	"mcperf/dsl/scenario"
)

// Reader is where one node's reads of an object can go, and what is asked of
// them. Objects that are treated alike share their readers.
type Reader struct {
	Node  int
	Goals []int // those that count the reads
	// NeedsSource says that an average or a price applies, so that a read may not
	// go unserved.
	NeedsSource bool
	// Masters always hold the object, and Servers do if they have a copy. Both are
	// nearest first. Unless the form is literal, a source is left out if a master
	// is as good for every goal and price, or if it could be of no use at all.
	Masters, Servers []Source
	// LeftOut counts the sources that the class allows but those lists lack.
	LeftOut int

	sharedScopes []int32 // by goal; None for a goal per object
	hasOwnScopes bool
	// informsServers says that each of Servers knows of this node's accesses.
	informsServers bool
}

// Source is a node that can serve a reader.
type Source struct {
	Neighbour
	// Grade is lower for a source that is better for some goal of the reader's. A
	// placement serves a read from the cheapest holder of the lowest grade. The
	// model may route freely, so that its bound holds for any router.
	Grade int
	price readPrice
}

// Like reports whether two sources of a reader are the same to every goal and price.
func (s *Source) Like(other *Source) bool { return s.Grade == other.Grade && s.price == other.price }

func (s *Source) asGoodAs(other *Source) bool {
	return s.Grade <= other.Grade && s.price.atMost(other.price)
}

func (o *Object) reader(n int) *Reader {
	if o.profile.readers[n] == nil {
		o.profile.readers[n] = o.newReader(n)
	}
	return o.profile.readers[n]
}

func (o *Object) newReader(n int) *Reader {
	r := &Reader{Node: n, NeedsSource: o.pricesReads(), informsServers: true}
	for goal, g := range o.Goals {
		if !o.Counts(goal, n, o.Index) {
			continue
		}
		scope := int32(None)
		if !g.PerObject {
			scope = o.scopeAt[goal][n]
		}
		r.Goals, r.sharedScopes = append(r.Goals, goal), append(r.sharedScopes, scope)
		r.hasOwnScopes = r.hasOwnScopes || g.PerObject
		r.NeedsSource = r.NeedsSource || g.Metric == scenario.Average
	}
	o.findSources(r)
	if o.Form != Literal {
		o.dropUselessSources(r)
	}
	for _, from := range r.Servers {
		r.informsServers = r.informsServers && o.Knows(from.Node, o.Gateway(n))
	}
	return r
}

func (o *Object) findSources(r *Reader) {
	var last *Neighbour
	grade := 0
	for _, to := range o.Reachable(r.Node) {
		isMaster := slices.Contains(o.profile.masters, to.Node)
		if !isMaster && !(o.MayHold(to.Node) && o.MayRead(r.Node, to.Node)) {
			continue
		}
		worse := func(goal int) bool { return o.Loss(goal, to.Latency) > o.Loss(goal, last.Latency) }
		if last != nil && slices.ContainsFunc(r.Goals, worse) {
			grade++
		}
		last = &to
		source := Source{to, grade, o.priceRead(r.Node, to)}
		if isMaster {
			r.Masters = append(r.Masters, source)
		} else {
			r.Servers = append(r.Servers, source)
		}
	}
}

func (o *Object) dropUselessSources(r *Reader) {
	all := len(r.Masters) + len(r.Servers)
	var masters []Source
	outdone := func(s Source) bool {
		return slices.ContainsFunc(masters, func(master Source) bool { return master.asGoodAs(&s) })
	}
	for _, master := range r.Masters {
		if !outdone(master) {
			masters = append(masters, master)
		}
	}
	r.Masters = masters
	r.Servers = slices.DeleteFunc(r.Servers, func(s Source) bool {
		inTime := func(goal int) bool { return o.Loss(goal, s.Latency) == 0 }
		return outdone(s) || !r.NeedsSource && !slices.ContainsFunc(r.Goals, inTime)
	})
	r.LeftOut = all - len(r.Masters) - len(r.Servers)
}
