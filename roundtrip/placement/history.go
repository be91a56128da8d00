package placement

import (
	"slices"
	"sort"

	"mcperf/dsl/scenario"
)

// initialAccess is the interval in which an initial replica counts as accessed.
const initialAccess = -1

// Creatable sets may[node*Intervals+interval] to whether the class may create
// a copy of the object there and then. It is false for all but servers.
// Keeping a copy, an initial one included, is not creating it.
func (r *Rules) Creatable(object int, may []bool) {
	intervals := r.scenario.Intervals
	row := func(node int) []bool { return may[node*intervals:][:intervals] }
	clear(may[:len(r.scenario.Nodes)*intervals])
	for at, m := range r.servers {
		switch {
		case at > 0 && r.class.Knowledge.Reach == scenario.Global:
			copy(row(m), row(r.servers[0]))
		case r.unrestricted():
			fill(row(m), 0, intervals)
		default:
			r.markCreatable(m, object, row(m))
		}
	}
}

func (r *Rules) markCreatable(server, object int, may []bool) {
	if r.knowsInitial(server, object) {
		from, to := r.window(initialAccess)
		fill(may, from, to)
	}
	for _, v := range r.visits[object] {
		if !r.knows[server][v.gateway] {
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

// mayCreate reports whether the class may create the object on the server in
// the interval.
func (r *Rules) mayCreate(server, interval, object int) bool {
	return r.nextCreatable(server, interval, object) == interval
}

// nextCreatable returns the first interval from start on in which the class
// may create the object on the server, or Intervals if there is none.
func (r *Rules) nextCreatable(server, start, object int) int {
	if r.unrestricted() {
		return start
	}
	next := r.scenario.Intervals
	if from, to := r.window(initialAccess); start < to && r.knowsInitial(server, object) {
		next = max(from, start)
	}
	for _, v := range r.visits[object] {
		if next == start {
			break
		}
		if !r.knows[server][v.gateway] {
			continue
		}
		remembered := sort.Search(len(v.cells), func(c int) bool {
			_, to := r.window(int(v.cells[c].Interval))
			return start < to
		})
		if remembered < len(v.cells) {
			from, _ := r.window(int(v.cells[remembered].Interval))
			next = min(next, max(from, start))
		}
	}
	return next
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

func (r *Rules) unrestricted() bool {
	return r.class.History == 0 && !r.class.Reactive && r.class.Knowledge.Reach == scenario.Global
}

func (r *Rules) knowsInitial(server, object int) bool {
	return slices.ContainsFunc(r.initial[object], func(holder int) bool { return r.knows[server][holder] })
}

func (r *Rules) startsWith(server, object int) bool {
	return slices.Contains(r.initial[object], server)
}
