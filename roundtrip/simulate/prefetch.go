package simulate

import (
	"cmp"
	"slices"
)

// prefetch loads each LRU cache with what its users will read in the interval, most reads
// for their size first.
func prefetch(r *run) {
	reads := make([]map[int]float64, len(r.sites))
	for at, end := len(r.before(r.interval)), len(r.before(r.interval+1)); at < end; at++ {
		m, key := r.siteOf[r.requests[at].Node], int(r.keys[at])
		if m == noSite || r.requests[at].Write {
			continue
		}
		if reads[m] == nil {
			reads[m] = make(map[int]float64)
		}
		reads[m][key]++
	}
	for m, counts := range reads {
		if counts == nil {
			continue
		}
		site := r.sites[m]
		type demand struct {
			density     float64
			object, key int
		}
		var demands []demand
		for key, count := range counts {
			e := &site.entries[key]
			// An object that needs copies gets them at its first access, which must find none.
			awaitsCopies := r.needsCopies && !r.accessed[e.object] && r.rules.CopiesNeeded(int(e.object)) > 0
			if site.offered(e) && !awaitsCopies && site.fixed.plus(e.room()).fits(site.limit) {
				demands = append(demands, demand{count / float64(site.measure(e.room())), int(e.object), key})
			}
		}
		slices.SortFunc(demands, func(a, b demand) int {
			return cmp.Or(cmp.Compare(b.density, a.density), a.object-b.object)
		})
		wanted := make([]int, len(demands))
		for at, d := range demands {
			wanted[at] = d.key
		}
		site.policy.(*lru).load(wanted)
	}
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
