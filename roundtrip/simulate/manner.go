package simulate

import (
	"context"
	"time"
)

// A manner is the part of adaptive's settings that is the same at all sites.
type manner struct {
	horizon time.Duration
	margin  float64
}

const (
	mannerSteps = 8 // each way, by a factor of 2
	// widestMargin has adaptive keep whatever saves anything, as a TTL without end does.
	widestMargin = 1024
	// quickRequests is up to where a run takes so few milliseconds that more can be spent on chance gains.
	quickRequests = 1 << 14
)

func (e *experiment) weighsCopies() bool { return e.heuristic.Knob == Value && e.heuristic.New != nil }
func (e *experiment) isQuick() bool      { return len(e.requests) <= quickRequests }

// search tunes the knob and, for a cache that weighs its copies, the horizon and then the margin.
func (e *experiment) search(ctx context.Context) *tuner {
	span := e.start(e.scenario.Intervals)
	best := e.tune(ctx, manner{span, 1})
	if !e.weighsCopies() {
		return best
	}
	best = e.descend(best, func(m manner) manner { return manner{max(m.horizon/2, firstBand), m.margin} })
	if best.manner.horizon == span {
		best = e.descend(best, func(m manner) manner { return manner{min(m.horizon, never/4) * 2, m.margin} })
	}
	best = e.descend(best, func(m manner) manner { return manner{m.horizon, m.margin * 2} })
	if best.err == nil {
		widest := e.newTuner(ctx, manner{span, widestMargin})
		widest.tryCommon(widest.scale.high)
		if widest.err != nil || widest.beats(best, 0) {
			return widest
		}
	}
	return best
}

// descend changes the manner step by step while that pays, and returns the best.
func (e *experiment) descend(best *tuner, step func(manner) manner) *tuner {
	patience := 1
	if e.isQuick() {
		patience = 3
	}
	m, failures := best.manner, 0
	for at := 0; at < mannerSteps && failures < patience && best.err == nil; at++ {
		m = step(m)
		t := e.tune(best.ctx, m)
		if t.err != nil {
			return t
		}
		failures++
		if t.beats(best, costTolerance) {
			failures = 0
		}
		if t.beats(best, 0) {
			best = t
		}
	}
	return best
}

// beats reports whether a search met the goals at a cost that is below another's by more than a share.
func (t *tuner) beats(other *tuner, share float64) bool {
	return t.result.Valid && (!other.result.Valid || t.result.Cost < other.result.Cost*(1-share))
}
