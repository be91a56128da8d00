package placement

import (
	"fmt"
	"math"
	"slices"

	"mcperf/dsl/scenario"
)

// copyCount sums up an object's copies over the intervals.
type copyCount struct {
	most, fewest int
	fewestIn     int // the first interval with the fewest
}

// A copyCounter keeps its memory from one object to the next.
type copyCounter struct {
	events []int // twice the interval from which a copy is gone, or 1 more than twice that from which it is there
}

// count sweeps over one object's normalized rows, in the intervals from the given one on.
func (c *copyCounter) count(rows Placement, from, intervals int) copyCount {
	c.events = append(c.events[:0], 2*intervals) // so that the sweep reaches the end
	for at := range rows {
		c.events = append(c.events, 2*rows[at].First+1, 2*(rows[at].Last+1))
	}
	slices.Sort(c.events)
	count := copyCount{fewest: math.MaxInt}
	copies, since := 0, from
	for _, event := range c.events {
		if event/2 > since {
			count.most = max(count.most, copies)
			if copies < count.fewest {
				count.fewest, count.fewestIn = copies, since
			}
			since = event / 2
		}
		copies += 2*(event%2) - 1
	}
	return count
}

// replicasOf returns how many copies of the object a replica limit reserves.
func (u *usage) replicasOf(object int) int {
	if u.objectReplicas != nil {
		return int(u.objectReplicas[object])
	}
	return u.replicas
}

// reservedReplicas returns all the copies that the class reserves, used or not.
func (r *Rules) reservedReplicas(u *usage) (reserved volume) {
	if r.class.Replicas != scenario.Unlimited {
		for k := range r.scenario.Objects {
			reserved.add(float64(u.replicasOf(k)), r.scenario.Objects[k].Size)
		}
	}
	return reserved
}

func (r *Rules) checkStrictReplicas(rest Placement, u *usage, found *violations) {
	if r.class.Replicas == scenario.Unlimited {
		return
	}
	var counter copyCounter
	for k, object := range r.scenario.Objects {
		var rows Placement
		rows, rest = rest.cutObject(k)
		if count := counter.count(rows, 0, r.scenario.Intervals); count.fewest != u.replicasOf(k) {
			found.add(notStrict, func() string {
				return fmt.Sprintf("the replica count of %s is %d in interval %d, "+
					"but %s is strict and needs %d in every interval",
					object.Name, count.fewest, count.fewestIn, r.class.Name, u.replicasOf(k))
			})
		}
	}
}
