package heuristic

import (
	"math"
	"slices"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

// An option is a server at which a copy would help a reader, and by how much
// for each read, compared with having no copy on any server.
type option struct {
	server int
	relief float64
}

// optionsByObject returns, for each object and reader, the options best first.
// Objects that count towards the same goals share one table.
func optionsByObject(s *scenario.Scenario, rules *placement.Rules) [][][]option {
	tables := make(map[string][][]option)
	options := make([][][]option, len(s.Objects))
	counts := make([]byte, len(s.Goals))
	for k := range s.Objects {
		var goals []scenario.Goal
		for g, goal := range s.Goals {
			if counts[g] = 0; includes(goal.Objects, k) {
				counts[g], goals = 1, append(goals, goal)
			}
		}
		if tables[string(counts)] == nil {
			tables[string(counts)] = optionsByReader(s, rules, goals)
		}
		options[k] = tables[string(counts)]
	}
	return options
}

func optionsByReader(s *scenario.Scenario, rules *placement.Rules, goals []scenario.Goal) [][]option {
	options := make([][]option, len(s.Nodes))
	for n := range s.Nodes {
		route := routeOf(s, rules, n)
		for _, source := range route.servers {
			relief := pain(s, goals, n, route.origin) - pain(s, goals, n, source.Latency)
			if relief > 0 {
				options[n] = append(options[n], option{source.Node, relief})
			}
		}
	}
	return options
}

// pain is what one read does to the goals that count it: 1 for each QoS
// threshold that it exceeds, and its latency as a share of each average.
func pain(s *scenario.Scenario, goals []scenario.Goal, node int, latency float64) float64 {
	// A read with no source ruins an average or a penalty, so it outweighs any wait.
	const ruin = 1e6
	unserved := math.IsInf(latency, 1)
	var total float64
	if unserved && s.Prices.Penalty.Amount > 0 {
		total = ruin
	}
	for _, goal := range goals {
		switch {
		case !includes(goal.Nodes, node):
		case goal.Metric == scenario.Average:
			total += min(ruin, latency/max(goal.Target, 1))
		case latency > goal.Within:
			total++
		}
	}
	return total
}

// includes reports whether a goal's list of nodes or objects has the member.
func includes(list []int, member int) bool {
	_, found := slices.BinarySearch(list, member)
	return list == nil || found
}
