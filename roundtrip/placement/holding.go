package placement

import (
	"fmt"
	"math"
	"strconv"

	"mcperf/dsl/scenario"
)

// An objectRule is a copies or a stay rule, ready for look-ups.
type objectRule struct {
	objects []bool // nil if it is for all
	nodes   []bool // where they may stay
	count   int    // of copies
	number  int    // among the copies rules
	pos     scenario.Pos
}

func (rule *objectRule) covers(object int) bool { return rule.objects == nil || rule.objects[object] }

func (r *Rules) prepareHolding() {
	s := r.scenario
	r.origins, r.hasDisks = s.NodesWithRole(scenario.Origin), s.HasDisks()
	for at, rule := range s.Copies {
		r.copies = append(r.copies, objectRule{objects: marks(rule.Objects, len(s.Objects)), count: rule.Count,
			number: at, pos: rule.Pos})
	}
	for _, rule := range s.Stays {
		nodes := marks(append([]int{}, rule.Nodes...), len(s.Nodes))
		r.stays = append(r.stays, objectRule{objects: marks(rule.Objects, len(s.Objects)), nodes: nodes, pos: rule.Pos})
	}
}

func (r *Rules) masters(o *object) int {
	if o.home == scenario.NoHome {
		return len(r.origins)
	}
	return len(r.origins) + 1
}

// homeLatency returns how long a node waits for the object's home, or +Inf.
func (r *Rules) homeLatency(o *object, node int) float64 {
	if o.home == scenario.NoHome {
		return math.Inf(1)
	}
	return r.scenario.ReadLatency(node, o.home)
}

// brokenStay returns the first rule that forbids the copy, or nil.
func (r *Rules) brokenStay(object, server int) *objectRule {
	for at := range r.stays {
		if rule := &r.stays[at]; rule.covers(object) && !rule.nodes[server] {
			return rule
		}
	}
	return nil
}

func overflows(disk scenario.Disk, used float64) bool {
	return disk.Unit != scenario.NoDisk && used > disk.Size*(1+relativeTolerance)
}

// mayHold reports whether any placement can list the object on the server.
func (r *Rules) mayHold(o *object, server int) bool {
	if r.hasDisks {
		if disk := r.scenario.Nodes[server].Disk; overflows(disk, disk.Measure(scenario.Object{Size: o.size})) {
			return false
		}
	}
	return server != o.home && r.brokenStay(o.number, server) == nil
}

// whyBarred explains a server, not the object's home, that may not hold it.
func (r *Rules) whyBarred(object, server int) string {
	name, node := r.scenario.Objects[object].Name, r.scenario.Nodes[server]
	if rule := r.brokenStay(object, server); rule != nil {
		return fmt.Sprintf("the stay rule%s keeps %s off %s", statedAt(rule.pos), name, node.Name)
	}
	return fmt.Sprintf("%s does not fit on the disk of %s%s", name, node.Name, statedAt(node.Disk.Pos))
}

// statedAt is a remark on where a rule is stated, if it is from a file.
func statedAt(pos scenario.Pos) string {
	if pos.Line == 0 {
		return ""
	}
	return " (" + pos.String() + ")"
}

// copiesDue returns the rule that asks for the most copies of the object and the
// interval from which it holds, or nil if the masters are enough.
func (r *Rules) copiesDue(o *object) (strictest *objectRule, from int) {
	most := r.masters(o)
	for at := range r.copies {
		if rule := &r.copies[at]; rule.count > most && rule.covers(o.number) {
			strictest, most = rule, rule.count
		}
	}
	if strictest == nil || len(o.initial) > 0 {
		return strictest, 0
	}
	from = r.scenario.Intervals
	for _, v := range o.visits {
		from = min(from, int(v.cells[0].Interval)+1)
	}
	if from == r.scenario.Intervals {
		return nil, 0
	}
	return strictest, from
}

func (v *shardVerifier) checkCopies(o *object, rows Placement) {
	rule, from := v.copiesDue(o)
	if rule == nil {
		return
	}
	count := v.counter.count(rows, from, v.scenario.Intervals)
	if copies := v.masters(o) + count.fewest; copies < rule.count {
		v.found.add(tooFewCopies, func() string {
			return fmt.Sprintf("%s has %s %s, but needs %d%s",
				v.scenario.Objects[o.number].Name, copiesInWords(copies), v.when(count.fewestIn), rule.count,
				statedAt(rule.pos))
		})
	}
}

func copiesInWords(count int) string {
	if count == 1 {
		return "1 copy"
	}
	return strconv.Itoa(count) + " copies"
}

func (v *shardVerifier) checkStays(o *object, rows Placement) {
	if v.stays == nil {
		return
	}
	for _, row := range rows {
		if v.brokenStay(o.number, row.Node) != nil {
			v.found.add(strayCopy, func() string {
				return fmt.Sprintf("%s, which holds it %s", v.whyBarred(o.number, row.Node), v.when(row.First))
			})
		}
	}
}

func (r *Rules) checkDisks(u *usage, found *violations) {
	for _, m := range r.servers {
		if node, l := r.scenario.Nodes[m], u.loads[m]; overflows(node.Disk, l.onDisk) {
			found.add(fullDisk, func() string {
				return fmt.Sprintf("%s holds %s %s, but its disk takes %s%s", node.Name,
					room(l.onDisk, node.Disk.Unit), r.when(l.onDiskIn), room(node.Disk.Size, node.Disk.Unit),
					statedAt(node.Disk.Pos))
			})
		}
	}
}

// room words an amount of disk, with enough digits to tell an overflow from a fit.
func room(amount float64, unit scenario.DiskUnit) string {
	units := []string{"B", "kB", "MB", "GB", "TB"}
	switch {
	case unit == scenario.DiskBytes:
		for amount >= 1000 && len(units) > 1 {
			amount, units = amount/1000, units[1:]
		}
	case amount == 1:
		units[0] = "object"
	default:
		units[0] = "objects"
	}
	return strconv.FormatFloat(amount, 'g', 11, 64) + " " + units[0]
}
