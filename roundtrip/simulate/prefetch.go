package simulate

import "slices"

// prefetch loads each LRU cache with what its users will read in the interval, most reads
// for their size first.
func prefetch(r *run) {
	read := make([][]int, len(r.sites)) // by site: the keys, once each
	for at, end := len(r.before(r.interval)), len(r.before(r.interval+1)); at < end; at++ {
		m, key := r.siteOf[r.requests[at].Node], int(r.keys[at])
		if m == noSite || r.requests[at].Write {
			continue
		}
		p := r.sites[m].policy.(*lru)
		if p.coming == nil {
			p.coming = make([]int32, len(p.site.entries))
		}
		if p.coming[key] == 0 {
			read[m] = append(read[m], key)
		}
		p.coming[key]++
	}
	for m, keys := range read {
		if keys != nil {
			p := r.sites[m].policy.(*lru)
			p.load(p.byDensity(keys))
		}
	}
}

// byDensity returns those of the coming keys that the site may load, in the order to load them.
func (p *lru) byDensity(keys []int) []int {
	type demand struct {
		density     float64
		object, key int32
	}
	site, r := p.site, p.site.run
	demands := make([]demand, 0, len(keys))
	for _, key := range keys {
		e := &site.entries[key]
		// An object that needs copies gets them at its first access, which must find none.
		awaitsCopies := r.needsCopies && !r.accessed[e.object] && r.rules.CopiesNeeded(int(e.object)) > 0
		if site.offered(e) && !awaitsCopies && site.fixed.plus(e.room()).fits(site.limit) {
			density := float64(p.coming[key]) / float64(site.measure(e.room()))
			demands = append(demands, demand{density, e.object, int32(key)})
		}
		p.coming[key] = 0
	}
	slices.SortFunc(demands, func(a, b demand) int {
		switch {
		case a.density > b.density:
			return -1
		case a.density < b.density:
			return 1
		}
		return int(a.object - b.object)
	})
	keys = keys[:0]
	for _, d := range demands {
		keys = append(keys, int(d.key))
	}
	return keys
}

// load keeps the keys, in their order until one does not fit. The outcome is that of
// accessing them all, last first, without paying for copies that would be evicted at once.
func (p *lru) load(keys []int) {
	site := p.site
	planned, fitting := site.fixed, 0
	for _, key := range keys {
		planned = planned.plus(site.entries[key].taken())
		if !planned.fits(site.limit) {
			break
		}
		fitting++
		if p.has(key) {
			p.push(key) // out of the way of the evictions below
		}
	}
	for _, key := range slices.Backward(keys[:fitting]) {
		if site.keep(key) {
			p.push(key)
		}
	}
	for 0 < fitting && fitting < len(keys) && p.oldest() != keys[fitting-1] {
		site.drop(p.pop())
	}
}
