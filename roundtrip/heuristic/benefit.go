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
	server  int
	benefit float64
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
			counts[g] = 0
			if scenario.Includes(goal.Objects, k) {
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
		sources, withoutCopy := rules.Sources(n), math.Inf(1)
		isOrigin := func(m placement.Source) bool { return s.Nodes[m.Node].Role == scenario.Origin }
		if at := slices.IndexFunc(sources, isOrigin); at >= 0 {
			sources, withoutCopy = sources[:at], sources[at].Latency
		}
		for _, source := range sources {
			benefit := loss(s, goals, n, withoutCopy) - loss(s, goals, n, source.Latency)
			if benefit > 0 {
				options[n] = append(options[n], option{source.Node, benefit})
			}
		}
	}
	return options
}

// loss is what one read does to the goals that count it: 1 for each QoS
// threshold that it exceeds, and its latency as a share of each average.
func loss(s *scenario.Scenario, goals []scenario.Goal, node int, latency float64) float64 {
	// A read with no source makes an average or a penalty infinite, so it outweighs any wait.
	const unservedLoss = 1e6
	unserved := math.IsInf(latency, 1)
	var total float64
	if unserved && s.Prices.Penalty.Amount > 0 {
		total = unservedLoss
	}
	for _, goal := range goals {
		switch {
		case !scenario.Includes(goal.Nodes, node):
		case goal.Metric == scenario.Average:
			total += min(unservedLoss, latency/max(goal.Target, 1))
		case latency > goal.Within:
			total++
		}
	}
	return total
}
