package main

import (
	"fmt"
	"math"
	"sync"
	"sync/atomic"
	"time"

	"mcperf/cmd/internal/words"
	"mcperf/roundtrip"
)

// showProgress keeps the status line up to date with a trip.
func (c *console) showProgress(p roundtrip.Progress) {
	line := p.Stage
	if !math.IsNaN(p.Bound) {
		line += "  bound " + words.Amount(p.Bound)
	}
	if !math.IsNaN(p.Gap) && !math.IsInf(p.Gap, 0) {
		line += "  gap " + words.Percent(p.Gap)
	}
	c.showStatus(fmt.Sprintf("%s  %.1f s", line, p.Elapsed.Seconds()))
}

// followProgress shows a trip's progress until stop is called. The clock keeps
// running between reports, of which an external solver makes none.
func (c *console) followProgress() (report func(roundtrip.Progress), stop func()) {
	var latest atomic.Pointer[roundtrip.Progress]
	start, done := time.Now(), make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for tick := time.Tick(100 * time.Millisecond); ; {
			select {
			case <-done:
				return
			case <-tick:
			}
			if p := latest.Load(); p != nil {
				p.Elapsed = time.Since(start)
				c.showProgress(*p)
			}
		}
	})
	return func(p roundtrip.Progress) { latest.Store(&p) }, func() {
		close(done)
		drawing.Wait()
		c.clearStatus()
	}
}
