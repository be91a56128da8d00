package study

import (
	"slices"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
	"mcperf/roundtrip/placement"
)

// gapGrowth is the share by which reusing a placement may widen its gap.
const gapGrowth = 0.01

// reuse makes a narrow class's result from that of a wide one which contains it,
// or returns nil if the narrow class needs a solve of its own. The bound holds by
// containment. The placement is verified anew, and must leave the gap all but as
// it was, so that it is as good as a solve's.
func reuse(s *scenario.Scenario, wide *roundtrip.Result, narrow scenario.Class) (*roundtrip.Result, error) {
	if wide.Status != roundtrip.Solved {
		return nil, nil
	}
	rules := placement.NewRules(s, narrow)
	rows := reschedule(s, rules, wide.Placement)
	report := rules.Verify(rows)
	if !report.Valid || report.Cost > *wide.Cost*(1+sameCost)+gapGrowth*(*wide.Cost-*wide.Bound) {
		return nil, nil
	}
	result := *wide
	result.Release()
	result.Class, result.Seconds = narrow.Name, 0
	result.Placement, result.Verified, result.Cost, result.Breakdown = rows, report, &report.Cost, &report.Breakdown
	if *wide.Bound > report.Cost*(1+sameCost) {
		return nil, contradiction(wide, &result) // a solver's own claim is merely set aside
	}
	setBound(&result, *wide.Bound)
	return &result, nil
}

// reschedule starts each row when the rules next allow its creation. If a copies rule binds the
// object, though, no row can wait, and it starts when they last allowed it.
func reschedule(s *scenario.Scenario, rules *placement.Rules, p placement.Placement) placement.Placement {
	initial := make(map[scenario.Replica]bool, len(s.Initial))
	for _, replica := range s.Initial {
		initial[replica] = true
	}
	rows := p.Normalize()
	may := make([]bool, len(s.Nodes)*s.Intervals)
	for at := range rows {
		row := &rows[at]
		if at == 0 || row.Object != rows[at-1].Object {
			rules.Creatable(row.Object, may)
		}
		if row.First == 0 && initial[scenario.Replica{Node: row.Node, Object: row.Object}] {
			continue
		}
		allowed := may[row.Node*s.Intervals:][:s.Intervals]
		if rules.CopiesNeeded(row.Object) > 0 {
			row.First = lastAllowed(allowed, row.First)
		}
		for row.First <= row.Last && !allowed[row.First] {
			row.First++
		}
	}
	return slices.DeleteFunc(rows, func(row scenario.Holding) bool { return row.First > row.Last }).Normalize()
}

// lastAllowed returns the last interval up to one that is allowed, or that one if none is.
func lastAllowed(allowed []bool, interval int) int {
	for before := interval; before >= 0; before-- {
		if allowed[before] {
			return before
		}
	}
	return interval
}
