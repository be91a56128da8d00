package simulate

import (
	"context"
	"math"
	"slices"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

// These limit the runs on the whole workload that follow a search on its sample.
const (
	followRounds = 7
	firstStride  = 1.3 // a sample's settings are seldom off by more
	// overshoot aims a little past the estimated edge of the goals, as a share of the step.
	overshoot = 0.03
)

// cheapestBySample searches the sample, and corrects its settings on the whole workload. It
// returns nil if that fails, so that the whole has to be searched.
func (e *experiment) cheapestBySample(ctx context.Context, part sample) (*tuner, error) {
	small, err := part.newExperiment(e.heuristic)
	if err != nil {
		return nil, err
	}
	widest := manner{e.start(e.scenario.Intervals), widestMargin}
	whole := e.newTuner(ctx, widest)
	top := whole.tryCommon(whole.scale.high)
	if top == nil || !top.Valid && !e.scenario.HasDisks() {
		return whole, whole.err
	}
	probe := small.newTuner(ctx, widest)
	smallTop := probe.tryCommon(probe.scale.high)
	if smallTop == nil {
		return nil, probe.err
	}
	// The sample's targets are moved by as much as it differs from the whole with the knob at its top.
	goals := slices.Clone(part.scenario.Goals)
	for at := range goals {
		if shift := smallTop.Goals[at].Value - top.Goals[at].Value; math.Abs(shift) < math.Inf(1) {
			goals[at].Target = max(0, goals[at].Target+shift)
		}
	}
	small, err = part.WithGoals(goals).newExperiment(e.heuristic)
	if err != nil {
		return nil, err
	}
	guide := small.search(ctx)
	if guide.err != nil || !guide.result.Valid && !top.Valid {
		return whole, guide.err
	}
	guess := slices.Clone(guide.levels)
	for n := 0; n < len(guess) && e.heuristic.Knob == Capacity; n++ {
		guess[n] *= float64(part.thinning)
	}
	if !whole.follow(guess, guide.manner) && whole.err == nil {
		return nil, nil
	}
	return whole, whole.err
}

// follow multiplies a guess at the levels, by a factor for each site that has goals of its own and
// else by one for all. It reports whether it came to settings that meet the goals.
func (t *tuner) follow(guess []float64, m manner) (met bool) {
	t.manner = m
	own := t.bySite() && slices.ContainsFunc(t.scenario.Goals, isPerNode)
	paths, factors := make([]curve, len(guess)), slices.Repeat([]float64{1}, len(guess))
	top := max(1, t.scale.high/max(slices.Min(guess), t.scale.low)) // no higher factor changes a level
	var levels []float64
	for range followRounds {
		levels = make([]float64, len(guess))
		for n, level := range guess {
			if factors[n] > 1 {
				level = max(level, t.scale.low)
			}
			if level*factors[n] >= t.scale.low {
				levels[n] = min(t.scale.round(level*factors[n]), t.scale.high)
			}
		}
		result := t.try(levels)
		if result == nil {
			return false
		}
		met = met || result.Valid
		for n, p := range t.standings(result, own) {
			p.level = factors[n]
			paths[n].add(p)
			factors[n] = min(paths[n].aim(), top)
		}
	}
	return met || own && t.repair(levels)
}

// standings returns what came of a run for each site, or for all together.
func (t *tuner) standings(result *Result, own bool) []point {
	all := point{cost: result.Cost, met: true, slack: math.Inf(1)}
	for at, outcome := range result.Goals {
		if !own || !isPerNode(t.scenario.Goals[at]) {
			all.met = all.met && outcome.Met
			all.slack = min(all.slack, slack(t.scenario.Goals[at], outcome.Value))
		}
	}
	if !own {
		return slices.Repeat([]point{all}, len(result.Nodes))
	}
	all.cost = 0
	points := slices.Repeat([]point{all}, len(result.Nodes))
	for n, node := range result.Nodes {
		p := &points[t.owner(n)]
		p.cost, p.met = p.cost+node.Cost, p.met && !node.Short
		for _, goal := range t.scenario.Goals {
			if isPerNode(goal) && scenario.Includes(goal.Nodes, n) && node.Reads > 0 {
				p.slack = min(p.slack, slack(goal, measured(goal.Metric, node)))
			}
		}
	}
	return points
}

func measured(metric scenario.Metric, node placement.NodeReport) float64 {
	if metric == scenario.QoS {
		return 100 * float64(node.Reads-node.Late) / float64(node.Reads)
	}
	return node.Waited / float64(node.Reads)
}

// slack is by how much a goal is met: in points of QoS, or in percent of an average.
func slack(goal scenario.Goal, value float64) float64 {
	if goal.Metric == scenario.QoS {
		return value - goal.Target
	}
	return 100 * (goal.Target - value) / max(goal.Target, 1)
}

// aim returns the level to try next, or the best so far if little is left to gain. Unlike next
// it takes cost and slack to be smooth in the level's logarithm, as they are in a long workload.
func (c curve) aim() float64 {
	at := c.best(0)
	best, last := c[at], len(c)-1
	matters := func(gain float64) bool { return gain > costTolerance*best.cost }
	switch {
	case last == 0 && best.met:
		return best.level / firstStride
	case last == 0:
		return best.level * firstStride
	case !best.met:
		return along(c[last-1], best, 1+stride(c[last-1], best)*(1+overshoot))
	case at == 0 && matters(c[1].cost-best.cost):
		return along(c[1], best, 1+stride(c[1], best)*(1-overshoot))
	case at == last && matters(c[at-1].cost-best.cost):
		return along(c[at-1], best, 2)
	case at > 0 && !c[at-1].met:
		share := 0.5
		if edge := best.slack / (best.slack - c[at-1].slack); 0 <= edge && edge < 1 {
			share = edge * (1 - overshoot)
		}
		if matters(share * (best.cost - c[at-1].cost)) {
			return along(best, c[at-1], share)
		}
	case 0 < at && at < last:
		if level, cost := vertex(c[at-1], best, c[at+1]); matters(best.cost - cost) {
			return level
		}
	}
	return best.level
}

// vertex returns the lowest point of the parabola through three, or the middle one if it has none.
func vertex(low, middle, high point) (level, cost float64) {
	left, right := math.Log(middle.level/low.level), math.Log(high.level/middle.level)
	fall, rise := (low.cost-middle.cost)/left, (high.cost-middle.cost)/right
	curvature := (fall + rise) / (left + right)
	if curvature <= 0 {
		return middle.level, middle.cost
	}
	offset := (fall/curvature - left) / 2
	return middle.level * math.Exp(offset), middle.cost - curvature*offset*offset
}

// stride returns how far beyond b the edge of the goals lies, in steps from a to b.
func stride(a, b point) float64 {
	const longest = 3 // a straight line is not trusted further
	if steps := b.slack / (a.slack - b.slack); steps >= 0 {
		return min(steps, longest)
	}
	return longest
}

// along returns the level at a share of the way from one point to another, in logarithms.
func along(from, to point, share float64) float64 {
	return from.level * math.Pow(to.level/from.level, share)
}
