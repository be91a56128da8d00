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
	s, replay, requests, keys := r.scenario, r.replay, r.requests[from:to], r.keys[from:to]
	for _, request := range requests {
		var holds int64
		if replay.Holds(0, int(request.Object)) {
			holds = 1
		}
		sum += holds + int64(s.Home(int(request.Object)))
	}
	if r.heuristic.New == nil {
		r.loaded += sum
		return
	}
	// The shorter a loop, the more of its reads wait at once.
	caches := r.caches
	for at, request := range requests {
		if site := caches[request.Node]; site != nil {
			sum += site.entries[keys[at]].bytes
			if site.expiries != nil {
				sum += int64(site.expiries[keys[at]].at)
			}
		}
	}
	for at, request := range requests {
		if site := caches[request.Node]; site != nil && site.preloader != nil {
			sum += site.preloader.preload(int(keys[at]), int(request.Object))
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
