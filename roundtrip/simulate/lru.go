package simulate

// lru evicts the least recently used.
type lru struct {
	site *Site
	queue
}

func newLRU(site *Site) Policy { return &lru{site, newQueue(site)} }

func (p *lru) Access(a Access) {
	if a.Held || p.site.Keep() {
		p.push(a.Key)
	}
}

func (p *lru) Evict() int { return p.pop() }
