package simulate

// ttl keeps a copy for a fixed time after its last access. A full disk loses the copy
// that would expire first.
type ttl struct {
	site *Site
	// byAccess is kept only if the site can fill up.
	byAccess queue
}

func newTTL(site *Site) Policy {
	if site.limit == unlimited {
		return &ttl{site: site}
	}
	return &ttl{site, newQueue(site)}
}

func (p *ttl) Access(a Access) {
	if p.site.KeepFor(p.site.setting.TTL) && p.byAccess.links != nil {
		p.byAccess.push(a.Key)
	}
}

func (p *ttl) Evict() int { return p.byAccess.pop() }
