package simulate

// replicateAll puts every object on every server that may hold it, from the start. Disks are
// filled in the scenario's order of objects, after the copies that a copies rule asks for.
func replicateAll(r *run) {
	if r.interval > 0 {
		return
	}
	for object := range r.scenario.Objects {
		r.addRequired(object, noSite)
	}
	for object := range r.scenario.Objects {
		for _, site := range r.sites {
			if site != nil && r.hasRoom(site, object) {
				r.fix(site, object)
			}
		}
	}
}
