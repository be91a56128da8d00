// [20, 20a, 21]  create[m,i,k] = 0 unless a node that m knows of accessed k in
// the window: the last h intervals up to i, or up to i−1 if the class is
// reactive. An initial replica is an access in interval −1.

package compiler

import "mcperf/dsl/scenario"

var historyFamily = family{
	word:     "history",
	equation: "[20, 21]  create[m,i,k] ≤ 0 where no node that m knows of accessed k in the window",
	meaning:  "{node} cannot create {object} in interval {interval}, since it knows of no access to it in the class's window",
	cause:    classCause,
}

// restricted reports whether the class needs an access before it creates.
func (p *plan) restricted() bool {
	return p.class.History != 0 || p.class.Reactive || p.class.Knowledge.Reach != scenario.Global
}

func (o *object) markCreatable() {
	if !o.restricted() {
		if o.index == 0 {
			for at := range o.creatable {
				o.creatable[at] = true
			}
		}
		return
	}
	span := o.Intervals + 1
	clear(o.accessed)
	for _, cell := range o.cells {
		o.accessed[o.Gateway(int(cell.Node))*span+int(cell.Interval)+1] = true
	}
	for _, m := range o.initialsOf[o.index] {
		o.accessed[m*span] = true
	}
	for rank, m := range o.servers {
		if rank == 0 || o.class.Knowledge.Reach != scenario.Global {
			clear(o.seen)
			for _, n := range o.known[m] {
				for at, accessed := range o.accessed[n*span : (n+1)*span] {
					o.seen[at] = o.seen[at] || accessed
				}
			}
		}
		o.markWindows(timeline(o, o.creatable, m))
	}
}

// markWindows marks the intervals whose window holds an access in o.seen.
func (o *object) markWindows(creatable []bool) {
	lag := 0
	if o.class.Reactive {
		lag = 1
	}
	latest := -1 // a position in o.seen
	if o.seen[0] {
		latest = 0
	}
	for i := range creatable {
		end := i + 1 - lag
		if o.seen[end] {
			latest = end
		}
		creatable[i] = latest >= 0 && (o.class.History <= 0 || end-latest < o.class.History)
	}
}
