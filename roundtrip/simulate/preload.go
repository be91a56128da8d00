package simulate

// A replay spends most of its time waiting for memory, one record after another. So the records
// of the next few requests are first all read in one short loop, where the waits overlap. This
// changes no state, and so no decision.

// preloaded is how many requests' records fit in the processor's nearest cache with room to spare.
const preloaded = 64

// A preloader is a policy that reads its records of a key, and returns any part of them.
type preloader interface {
	preload(key, object int) int64
}

func (r *run) preload(from, to int) {
	var sum int64
	s, replay, keys := r.scenario, r.replay, r.keys[from:to]
	for at, request := range r.requests[from:to] {
		object, key := int(request.Object), int(keys[at])
		var holds int64
		if replay.Holds(0, object) {
			holds = 1
		}
		sum += holds + int64(s.Home(object))
		m := r.siteOf[request.Node]
		if m == noSite || r.heuristic.New == nil {
			continue
		}
		site := r.sites[m]
		sum += site.entries[key].bytes
		if site.expiries != nil {
			sum += int64(site.expiries[key].at)
		}
		if site.preloader != nil {
			sum += site.preloader.preload(key, object)
		}
	}
	r.loaded += sum
}

func (q queue) preload(key, _ int) int64    { return int64(q.links[key+1].older) }
func (r *ranking) preload(key, _ int) int64 { return r.records[key].used }

func (p *s3fifo) preload(key, _ int) int64 {
	return int64(p.hits[key]) + p.ghost.preload(key, 0) + p.small.preload(key, 0)
}

func (p *adaptive) preload(key, object int) int64 {
	if shared := p.popularity.counters; len(shared) > 0 {
		return int64(p.stakes[key].gap.since + shared[object].last)
	}
	return int64(p.stakes[key].gap.since)
}
