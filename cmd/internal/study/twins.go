package study

import (
	"slices"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
	"mcperf/roundtrip/placement"
)

// twins reports whether the narrow class differs from the wide one only by a
// shorter history that cannot matter, so that one solve does for both. A
// proactive server that knows of all whom it serves loses nothing by putting
// off each creation until the copy is next accessed.
func twins(wide, narrow scenario.Class) bool {
	knowsItsReaders := wide.Routing == wide.Knowledge && (wide.Routing.Reach == scenario.Global || wide.Routing.Reach == scenario.Local)
	if wide.Reactive || wide.Strict || !knowsItsReaders || !contains(wide, narrow) {
		return false
	}
	narrow.Name, narrow.Pos, narrow.History = wide.Name, wide.Pos, wide.History
	return narrow == wide
}

// adopt makes a twin's result from the wide class's, or returns nil. The bound
// holds for any class that the wide one contains; the placement is verified anew.
func adopt(s *scenario.Scenario, wide *roundtrip.Result, twin scenario.Class) *roundtrip.Result {
	if wide.Status != roundtrip.Solved {
		return nil
	}
	rules := placement.NewRules(s, twin)
	rows := postpone(s, rules, wide.Placement)
	report := rules.Verify(rows)
	if !report.Valid {
		return nil
	}
	result := *wide
	result.Release()
	result.Class, result.Seconds = twin.Name, 0
	result.Placement, result.Verified, result.Cost, result.Breakdown = rows, report, &report.Cost, &report.Breakdown
	setBound(&result, *wide.Bound)
	return &result
}

// postpone starts each row when the rules first allow its creation.
func postpone(s *scenario.Scenario, rules *placement.Rules, p placement.Placement) placement.Placement {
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
		for row.First <= row.Last && !may[row.Node*s.Intervals+row.First] {
			row.First++
		}
	}
	return slices.DeleteFunc(rows, func(row scenario.Holding) bool { return row.First > row.Last })
}
