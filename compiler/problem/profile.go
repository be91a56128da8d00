package problem

import (
	"encoding/binary"
	"slices"

	"mcperf/dsl/scenario"
)

// profile is what follows from an object's home and from the goals and rules
// that list it. Most objects share one of a few.
type profile struct {
	masters []int  // the origins, and the home
	mayHold []bool // by node
	// leastCopies is how many copies servers must hold beside the masters.
	leastCopies int
	inbound     []float64 // by node: the transfer price of a new copy
	readers     []*Reader // by node, made when first needed
}

// findProfile sets the profile of the object being described.
func (o *Object) findProfile() {
	key := binary.AppendVarint(o.profileKey[:0], int64(o.Home(o.Index)))
	for _, objects := range o.objectLists {
		key = append(key, 0)
		if scenario.Includes(objects, o.Index) {
			key[len(key)-1] = 1
		}
	}
	o.profileKey = key
	if o.profile != nil && string(key) == o.lastKey {
		return
	}
	found, known := o.profiles[string(key)]
	if !known {
		found = keyedProfile{string(key), o.newProfile(o.Index)}
		o.profiles[found.key] = found
	}
	o.lastKey, o.profile = found.key, found.profile
}

type keyedProfile struct {
	key string
	*profile
}

// listsOfObjects returns the lists by which goals and rules tell objects apart.
func (p *Problem) listsOfObjects() [][]int {
	var lists [][]int
	for _, goal := range p.Goals {
		lists = append(lists, goal.Objects)
	}
	for _, rule := range p.Copies {
		lists = append(lists, rule.Objects)
	}
	for _, rule := range p.Stays {
		lists = append(lists, rule.Objects)
	}
	return slices.DeleteFunc(lists, func(objects []int) bool { return objects == nil })
}

func (p *Problem) newProfile(object int) *profile {
	f := &profile{
		masters: p.NodesWithRole(scenario.Origin),
		mayHold: make([]bool, len(p.Nodes)),
		inbound: make([]float64, len(p.Nodes)),
		readers: make([]*Reader, len(p.Nodes)),
	}
	home := p.Home(object)
	if home != scenario.NoHome {
		f.masters = append(f.masters, home)
	}
	for _, m := range p.Servers {
		f.mayHold[m] = m != home && !slices.ContainsFunc(p.Stays, func(rule scenario.StayRule) bool {
			return scenario.Includes(rule.Objects, object) && !slices.Contains(rule.Nodes, m)
		})
		if p.Transfers != nil {
			f.inbound[m] = p.cheapestTransfer(f.masters, m)
		}
	}
	for _, rule := range p.Copies {
		if scenario.Includes(rule.Objects, object) {
			f.leastCopies = max(f.leastCopies, rule.Count-len(f.masters))
		}
	}
	return f
}

// MayHold reports whether a node may hold a copy: it is a server, it is not the
// object's home, and no rule keeps the object away.
func (o *Object) MayHold(m int) bool { return o.profile.mayHold[m] }
