package main

import (
	"context"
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

// showReading returns what keeps the status line up to date with a long file. An
// interrupt does not stop the reading, so it stops the showing.
func (c *console) showReading(ctx context.Context) func(path string, rows int64, share float64) {
	var shown time.Time
	return func(path string, rows int64, share float64) {
		if time.Since(shown) < redrawPeriod || ctx.Err() != nil {
			return
		}
		shown = time.Now()
		// The path comes last, since a long line loses its end.
		line := words.Count(rows, "row")
		if !math.IsNaN(share) {
			line += fmt.Sprintf(", %.0f%%", math.Floor(100*share))
		}
		c.showStatus("read " + line + " of " + path)
	}
}

const redrawPeriod = 100 * time.Millisecond

// followProgress shows a trip's progress until stop is called. The clock keeps
// running between reports, of which an external solver makes none.
func (c *console) followProgress() (report func(roundtrip.Progress), stop func()) {
	var latest atomic.Pointer[roundtrip.Progress]
	start, done := time.Now(), make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for tick := time.Tick(redrawPeriod); ; {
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
