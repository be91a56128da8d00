package simulate

// lfu evicts the copy with the fewest accesses since its admission.
type lfu struct {
	site *Site
	ranking
}

func newLFU(site *Site) Policy { return &lfu{site, newRanking(site)} }

func (p *lfu) Access(a Access) {
	if a.Held || p.site.Keep() {
		p.set(a, p.count(a))
	}
}

func (p *lfu) Evict() int { return p.popLowest().key }
