package byobject

import (
	"slices"

	"mcperf/roundtrip/internal/subproblem"
)

// diskPeaks returns the highest load on a disk in each window, from the placement of the
// whole. The totals have only the windows' means, and a disk must hold in every interval.
func (s *shards) diskPeaks(limit subproblem.Limit, loads *subproblem.Loads) []float64 {
	p := s.problem
	s.changes = slices.Grow(s.changes[:0], p.Intervals+1)[:p.Intervals+1]
	clear(s.changes)
	disk := p.Nodes[limit.Node].Disk
	for _, shard := range s.all {
		part := shard.parts[whole]
		for at := range part.blocks {
			first, end := shard.span(part, at)
			for k := first; k < end; k++ {
				for _, r := range part.blocks[at].runsOf(k - first) {
					if int(r.Node) == limit.Node {
						s.changes[r.First] += disk.Measure(p.Objects[k])
						s.changes[r.Last+1] -= disk.Measure(p.Objects[k])
					}
				}
			}
		}
	}
	peaks, load := make([]float64, loads.Windows), 0.0
	for i, change := range s.changes[:p.Intervals] {
		load += change
		window := loads.WindowOf(i)
		peaks[window] = max(peaks[window], load)
	}
	return peaks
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
			s.ripple[at] = s.shards.diskPeaks(limit, s.loads)
			for w, mean := range s.load[at] {
				s.ripple[at][w] -= mean
			}
		}
	}
	s.sumLoads()
	s.measured = true
}
