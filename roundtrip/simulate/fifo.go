package simulate

// fifo evicts the first admitted.
type fifo struct {
	site *Site
	queue
}

func newFIFO(site *Site) Policy { return &fifo{site, newQueue(site)} }

func (p *fifo) Access(a Access) {
	if !a.Held && p.site.Keep() {
		p.push(a.Key)
	}
}

func (p *fifo) Evict() int { return p.pop() }
