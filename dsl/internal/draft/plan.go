package draft

import (
	"fmt"
	"math"
	"slices"
	"time"

	"mcperf/dsl/internal/table"
	"mcperf/dsl/internal/unit"
)

// placeholder is the latency, in milliseconds, of a link that no file has. The
// goal is then half of it, so that sites need copies and there is something to solve.
const placeholder = 100

// plan is what the draft decides for the user.
type plan struct {
	origin    string
	sites     []site
	elsewhere site // takes the requests that are left over, if there are any
	interval  time.Duration
	threshold float64 // milliseconds
}

func (d *draft) plan() plan {
	p := plan{interval: d.interval(), threshold: placeholder / 2}
	p.sites, p.elsewhere.share = d.sites.commonest(d.knows())
	taken := map[string]bool{}
	for _, name := range d.nodes.Nodes {
		taken[table.Fold(name)] = true
	}
	for _, s := range p.sites {
		if s.pattern == "" {
			taken[table.Fold(s.name)] = true
		}
	}
	unused := func(stem string) string {
		name := stem
		for n := 2; taken[table.Fold(name)]; n++ {
			name = fmt.Sprintf("%s-%d", stem, n)
		}
		taken[table.Fold(name)] = true
		return name
	}
	for i, s := range p.sites {
		if s.pattern != "" {
			p.sites[i].name = unused(s.name)
		}
	}
	if p.elsewhere.share == 1 {
		p.elsewhere.name = unused("users")
	} else if p.elsewhere.share > 0 {
		p.elsewhere.name = unused("elsewhere")
	}
	p.origin = unused("hq")
	if d.measured != nil {
		p.origin, p.threshold = d.centre()
	}
	return p
}

// interval returns the shortest round length of which a day's hours would cover the requests.
func (d *draft) interval() time.Duration {
	const mostIntervals = 24
	if d.rows == 0 {
		return time.Hour
	}
	length := time.Second
	for _, length = range []time.Duration{
		time.Second, 5 * time.Second, 15 * time.Second, time.Minute, 5 * time.Minute, 15 * time.Minute,
		30 * time.Minute,
		time.Hour, 2 * time.Hour, 3 * time.Hour, 6 * time.Hour, 12 * time.Hour,
		unit.Day, 2 * unit.Day, 7 * unit.Day, 30 * unit.Day, 90 * unit.Day, 365 * unit.Day,
	} {
		if d.last-d.first <= mostIntervals*length {
			break
		}
	}
	return length
}

func isFinite(ms float64) bool { return !math.IsInf(ms, 0) }

// centre returns the node that is nearest to the most others, and a threshold that
// fewer than half of them meet from it, but that each meets with a copy of its own.
func (d *draft) centre() (name string, threshold float64) {
	var nearest []float64
	leastSum, slowestOwn := 0.0, 0.0
	for n, node := range d.measured.Nodes {
		var reached []float64
		sum := 0.0
		for m, row := range d.measured.Latency {
			if m != n && isFinite(row[n]) {
				reached, sum = append(reached, row[n]), sum+row[n]
			}
		}
		if n == 0 || len(reached) > len(nearest) || len(reached) == len(nearest) && sum < leastSum {
			name, nearest, leastSum = node.Name, reached, sum
		}
		slowestOwn = max(slowestOwn, d.measured.Latency[n][n])
	}
	threshold = placeholder / 2
	slices.Sort(nearest)
	if nearest != nil {
		const belowMedian = 0.75
		threshold = nearest[len(nearest)/2] * belowMedian
	}
	return name, max(math.Floor(threshold), math.Ceil(slowestOwn), 1)
}
