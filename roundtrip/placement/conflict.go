package placement

import (
	"fmt"
	"slices"
	"strings"

	"mcperf/dsl/scenario"
)

// Conflict is a copies rule that no placement of the class can keep, whatever the goals.
type Conflict struct {
	Rule string       `json:"rule"`
	Pos  scenario.Pos `json:"pos"`
	// Objects counts those that cannot have their copies even with every disk to
	// themselves. Object is the first that can have the fewest, and Most is how many.
	// All three are zero if the objects fit one by one, but not together.
	Objects int    `json:"objects"`
	Object  string `json:"object,omitempty"`
	Most    int    `json:"most"`
	Reason  string `json:"reason"`
}

func (c Conflict) String() string { return c.Rule + " cannot be kept: " + c.Reason }

// Conflicts lists the copies rules that too few places, or too little room in all,
// rule out. Disks may rule out more, in ways that only a solver can show.
func (r *Rules) Conflicts() []Conflict {
	if r.copies == nil {
		return nil
	}
	total := r.newCensus()
	for _, part := range mapShards(r.shards, r.takeCensus) {
		total.merge(part)
	}
	var conflicts []Conflict
	for at := range r.copies {
		if c := total.short[&r.copies[at]]; c != nil {
			if c.Objects > 1 {
				c.Reason += fmt.Sprintf("; %d objects fall short in all", c.Objects)
			}
			conflicts = append(conflicts, *c)
		}
	}
	for at := 0; at < len(total.due) && conflicts == nil; at++ {
		conflicts = r.lackOfRoom(at, total.due[at])
	}
	return conflicts
}

// A census is what the copies rules ask of some objects.
type census struct {
	short map[*objectRule]*Conflict
	// due has the copies of the last interval: for the objects of each stay rule, then for all.
	due []dueCopies
}

type dueCopies struct {
	volume
	rule *objectRule // the first that asks for any
}

func (d *dueCopies) merge(other dueCopies) {
	d.volume.merge(other.volume)
	if d.rule == nil {
		d.rule = other.rule
	}
}

func (r *Rules) newCensus() *census {
	return &census{short: map[*objectRule]*Conflict{}, due: make([]dueCopies, len(r.stays)+1)}
}

func (c *census) merge(later *census) {
	for rule, conflict := range later.short {
		earlier := c.short[rule]
		if earlier == nil {
			c.short[rule] = conflict
			continue
		}
		objects := earlier.Objects + conflict.Objects
		if conflict.Most < earlier.Most {
			*earlier = *conflict
		}
		earlier.Objects = objects
	}
	for at := range c.due {
		c.due[at].merge(later.due[at])
	}
}

func (r *Rules) takeCensus(part shard) *census {
	c, f := r.newCensus(), r.newFullest()
	for o := range r.objects(part) {
		rule, from := r.copiesDue(o)
		if rule == nil {
			continue
		}
		due := dueCopies{rule: rule}
		due.add(float64(rule.count-r.masters(o)), o.size)
		for at := range c.due {
			if at == len(r.stays) || r.stays[at].covers(o.number) {
				c.due[at].merge(due)
			}
		}
		// The fullest placement only gains copies, so the first interval is its worst.
		f.place(o)
		most := r.masters(o)
		for _, m := range r.servers {
			if f.holds(m, from) {
				most++
			}
		}
		if most >= rule.count {
			continue
		}
		if c.short[rule] == nil {
			c.short[rule] = rule.conflict()
			c.short[rule].Most = rule.count
		}
		conflict := c.short[rule]
		conflict.Objects++
		if most < conflict.Most {
			conflict.Object, conflict.Most = r.scenario.Objects[o.number].Name, most
			conflict.Reason = fmt.Sprintf("%s can have at most %s, because %s",
				conflict.Object, copiesInWords(most), f.whyNoMore(from))
		}
	}
	return c
}

func (rule *objectRule) conflict() *Conflict {
	return &Conflict{Rule: scenario.CopyRule{Count: rule.count}.String(), Pos: rule.pos}
}

// whyNoMore gives one server for each reason that keeps the object off some.
func (f *fullest) whyNoMore(interval int) string {
	o, s := f.object, f.scenario
	var stay, disk, class string
	for _, m := range slices.Backward(f.servers) {
		switch {
		case m == o.home || f.holds(m, interval):
		case f.brokenStay(o.number, m) != nil:
			stay = f.whyBarred(o.number, m)
		case !f.mayHold(o, m):
			disk = f.whyBarred(o.number, m)
		default:
			class = fmt.Sprintf("under %s, %s cannot have created it by interval %d", f.class.Name, s.Nodes[m].Name,
				interval)
		}
	}
	reasons := slices.DeleteFunc([]string{stay, disk, class}, func(reason string) bool { return reason == "" })
	if len(reasons) == 0 {
		return "there are no more servers"
	}
	return strings.Join(reasons, ", and ")
}

// lackOfRoom holds the copies that are due against all the disks of the servers
// that a stay rule allows or, past the last such rule, of all servers.
func (r *Rules) lackOfRoom(stay int, due dueCopies) []Conflict {
	var all scenario.Disk
	for _, m := range r.servers {
		if stay < len(r.stays) && !r.stays[stay].nodes[m] {
			continue
		}
		disk := r.scenario.Nodes[m].Disk
		if disk.Unit == scenario.NoDisk || all.Unit != scenario.NoDisk && all.Unit != disk.Unit {
			return nil
		}
		all.Unit, all.Size = disk.Unit, all.Size+disk.Size
	}
	needed := due.copies
	if all.Unit == scenario.DiskBytes {
		needed = due.bytes
	}
	if !overflows(all, needed) {
		return nil
	}
	c := due.rule.conflict()
	which, where := "the copies", "all disks together"
	if stay < len(r.stays) {
		which, where = "the copies under the stay rule"+statedAt(r.stays[stay].pos), "the disks of its nodes"
	}
	c.Reason = fmt.Sprintf("%s need room for %s beside their masters, and %s take %s",
		which, room(needed, all.Unit), where, room(all.Size, all.Unit))
	return []Conflict{*c}
}
