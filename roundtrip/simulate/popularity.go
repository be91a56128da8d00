package simulate

import "time"

// popularity counts accesses, and forgets them over about a horizon.
type popularity struct {
	horizon  float64 // in nanoseconds
	counters []counter
	accesses int64
}

type counter struct {
	accesses, writes float32
	last             time.Duration
}

func newPopularity(counters int, horizon time.Duration) *popularity {
	return &popularity{horizon: float64(horizon), counters: make([]counter, counters)}
}

func (p *popularity) count(at int, now time.Duration, write bool) {
	c := &p.counters[at]
	kept := float32(p.horizon / (p.horizon + float64(now-c.last)))
	// The conversions keep a processor from fusing the operations, which would round otherwise.
	c.accesses, c.writes, c.last = float32(c.accesses*kept)+1, float32(c.writes*kept), now
	if write {
		c.writes++
	}
	p.accesses++
}

// rates returns the accesses and the writes an hour, for a counter that has just counted.
// Early in a run they are over the time so far, and not the whole horizon.
func (p *popularity) rates(at int, now time.Duration) (accesses, writes float64) {
	perHour := float64(time.Hour)/p.horizon + float64(time.Hour)/float64(now+firstBand)
	c := &p.counters[at]
	return float64(c.accesses) * perHour, float64(c.writes) * perHour
}
