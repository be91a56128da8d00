package simulate

// gdsf (greedy dual size frequency) evicts the copy with the fewest accesses for its size.
// Each priority starts from the last evicted one, so that copies age.
type gdsf struct {
	site *Site
	ranking
	inflation float64
}

// gdsfScale is libCacheSim's. It decides only how sums round, and so which priorities tie.
const gdsfScale = 1e6

func newGDSF(site *Site) Policy { return &gdsf{site: site, ranking: newRanking(site)} }

func (p *gdsf) Access(a Access) {
	if a.Held || p.site.Keep() {
		p.set(a, p.inflation+p.count(a)*gdsfScale/float64(max(1, p.site.entries[a.Key].bytes)))
	}
}

func (p *gdsf) Evict() int {
	lowest := p.popLowest()
	p.inflation = lowest.priority
	return lowest.key
}
