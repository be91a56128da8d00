package placement

import (
	"fmt"
	"slices"
	"sort"

	"mcperf/dsl/scenario"
)

// initialAccess is the interval in which an initial replica counts as accessed.
const initialAccess = -1

func (r *Rules) unrestricted() bool {
	return r.class.History == 0 && !r.class.Reactive && r.class.Knowledge.Reach == scenario.Global
}

// window returns the intervals, from inclusive and to exclusive, in which an
// access allows a creation.
func (r *Rules) window(access int) (from, to int) {
	from, to = access, r.scenario.Intervals
	if r.class.Reactive {
		from++
	}
	if history := r.class.History; history > 0 && history < to-from {
		to = from + history
	}
	return max(from, 0), to
}

// mayCreate reports whether the class may create the object on the server in
// the interval.
func (r *Rules) mayCreate(o *object, server, interval int) bool {
	if r.unrestricted() {
		return true
	}
	knows := r.knows[server]
	for at := range o.visits {
		if v := &o.visits[at]; knows[v.gateway] && r.remembers(v.cells, interval) {
			return true
		}
	}
	_, to := r.window(initialAccess)
	return interval < to && slices.ContainsFunc(o.initial, func(holder int) bool { return knows[holder] })
}

// remembers reports whether the window of any of a visit's cells has the interval.
func (r *Rules) remembers(cells []scenario.Cell, interval int) bool {
	from, to := r.window(int(cells[0].Interval))
	if interval < to {
		return from <= interval
	}
	unforgotten := sort.Search(len(cells), func(at int) bool {
		_, to := r.window(int(cells[at].Interval))
		return interval < to
	})
	if unforgotten == len(cells) {
		return false
	}
	from, _ = r.window(int(cells[unforgotten].Interval))
	return from <= interval
}

// Creatable sets may[node*Intervals+interval] to whether the class may create
// a copy of the object there and then. It is false for all but servers, and
// where the object has its home or must not stay.
// Keeping a copy, an initial one included, is not creating it.
func (r *Rules) Creatable(object int, may []bool) {
	intervals := r.scenario.Intervals
	row := func(node int) []bool { return may[node*intervals:][:intervals] }
	clear(may[:len(r.scenario.Nodes)*intervals])
	for o := range r.objects(shard{object, object + 1}) {
		for at, m := range r.servers {
			switch {
			case at > 0 && r.class.Knowledge.Reach == scenario.Global:
				copy(row(m), row(r.servers[0]))
			case r.unrestricted():
				fill(row(m), 0, intervals)
			default:
				r.markCreatable(o, m, row(m))
			}
		}
		for _, m := range r.servers {
			if m == o.home || r.brokenStay(object, m) != nil {
				clear(row(m))
			}
		}
	}
}

func (r *Rules) markCreatable(o *object, server int, may []bool) {
	knows := r.knows[server]
	if slices.ContainsFunc(o.initial, func(holder int) bool { return knows[holder] }) {
		from, to := r.window(initialAccess)
		fill(may, from, to)
	}
	for _, v := range o.visits {
		if !knows[v.gateway] {
			continue
		}
		marked := 0
		for _, cell := range v.cells {
			from, to := r.window(int(cell.Interval))
			fill(may, max(from, marked), to)
			marked = to
		}
	}
}

func fill(marks []bool, from, to int) {
	for i := from; i < to; i++ {
		marks[i] = true
	}
}

// whyNotCreatable words a row that begins outside every window.
func (r *Rules) whyNotCreatable(row scenario.Holding) string {
	last := row.First
	if r.class.Reactive {
		last--
	}
	var when string
	switch history := r.class.History; {
	case last < 0:
		when = "before the start"
	case history <= 0 || history > last+1:
		when = fmt.Sprintf("up to interval %d", last)
	case history == 1:
		when = r.when(last)
	default:
		when = fmt.Sprintf("in intervals %d to %d", last-history+1, last)
	}
	return fmt.Sprintf("%s cannot create %s %s: under %s it knows of no access to it %s",
		r.scenario.Nodes[row.Node].Name, r.scenario.Objects[row.Object].Name, r.when(row.First), r.class.Name, when)
}
