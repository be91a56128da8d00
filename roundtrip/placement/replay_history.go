package placement

import "mcperf/dsl/scenario"

// plannedCopies are the creations that followed no access. They are judged together at the end,
// so that each object's demand is looked up once.
type plannedCopies struct {
	latest []int32 // by object: the place of its last creation, counted from 1, or 0
	made   []plannedCopy
}

type plannedCopy struct{ server, interval, previous int32 }

func (c *plannedCopies) add(objects, server, object, interval int) {
	if c.latest == nil {
		c.latest = make([]int32, objects)
	}
	c.made = append(c.made, plannedCopy{int32(server), int32(interval), c.latest[object]})
	c.latest[object] = int32(len(c.made))
}

func (c *plannedCopies) check(r *Rules, found *violations) {
	for o := range r.objects(shard{0, len(c.latest)}) {
		for at := c.latest[o.number]; at > 0; at = c.made[at-1].previous {
			row := scenario.Holding{Node: int(c.made[at-1].server), Object: o.number, First: int(c.made[at-1].interval)}
			if !r.mayCreate(o, row.Node, row.First) {
				found.add(badCreation, func() string { return r.whyNotCreatable(row) })
			}
		}
	}
}
