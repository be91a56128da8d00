package byobject

import (
	"slices"

	"mcperf/roundtrip/internal/subproblem"
)

// peaks returns the highest load on a limit in each window, from the placement of the
// whole or else from the one that is kept. The totals have only the windows' means.
func (s *shards) peaks(limit subproblem.Limit, loads *subproblem.Loads, kept bool) []float64 {
	p := s.problem
	s.changes = s.changes[:0]
	for _, shard := range s.all {
		part := shard.parts[whole]
		blocks := part.blocks
		if kept {
			blocks = shard.kept
		}
		for at := range blocks {
			first, end := shard.span(part, at)
			for k := first; k < end && len(blocks[at].runs) > 0; k++ {
				for _, r := range blocks[at].runsOf(k - first) {
					if int(r.Node) == limit.Node {
						load := limit.Load(p, k)
						s.changes = append(s.changes, loadChange{r.First, load}, loadChange{r.Last + 1, -load})
					}
				}
			}
		}
	}
	slices.SortFunc(s.changes, func(a, b loadChange) int { return int(a.interval - b.interval) })
	peaks, load, since := make([]float64, loads.Windows), 0.0, int32(0)
	for _, change := range s.changes {
		if change.interval > since {
			for w := loads.WindowOf(int(since)); w <= loads.WindowOf(int(change.interval-1)); w++ {
				peaks[w] = max(peaks[w], load)
			}
		}
		load, since = load+change.load, change.interval
	}
	return peaks
}

// loadChange is what a limit gains as an interval begins.
type loadChange struct {
	interval int32
	load     float64
}

// payForPeaks corrects the cost of the placement that is kept, whose capacities were
// priced by the windows' means.
func (c *coordinator) payForPeaks() {
	limits := c.loads.Limits
	if c.loads.Exact() || len(c.Capacities) == 0 {
		return
	}
	c.cost -= c.roomCost
	for _, capacity := range c.Capacities {
		peak := 0.0
		for _, limit := range limits[:len(capacity.Servers)] {
			peak = max(peak, slices.Max(c.shards.peaks(limit, c.loads, true)))
		}
		c.cost, limits = c.cost+capacity.Cost(peak), limits[len(capacity.Servers):]
	}
}

// hasHiddenPeaks reports whether the totals cannot show that the disks hold.
func (c *coordinator) hasHiddenPeaks() bool { return !c.loads.Exact() && c.HasDisks() }

// measurePeaks finds how far each disk's peaks lie above the means. That is exact until
// the placement changes, and a good guess after.
func (s *standing) measurePeaks() {
	if !s.hasHiddenPeaks() {
		return
	}
	s.ripple = make([][]float64, len(s.load))
	s.sumLoads()
	for at, limit := range s.loads.Limits {
		if limit.Disk {
			s.ripple[at] = s.shards.peaks(limit, s.loads, false)
			for w, mean := range s.load[at] {
				s.ripple[at][w] -= mean
			}
		}
	}
	s.sumLoads()
	s.measured = true
}
