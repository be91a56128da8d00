package simulate

import (
	"context"
	"time"

	"mcperf/dsl/scenario"
)

// A manner is the part of adaptive's settings that a search keeps the same at all sites.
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
		if widest.err != nil || !best.result.Valid || widest.beats(best, 0) {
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

// A favourite is the setting at which a site has cost least while it met its own goals.
type favourite struct {
	setting Setting
	cost    float64
	found   bool
}

func (e *experiment) noteManner(site int, p point, setting Setting) {
	if e.favourites == nil {
		e.favourites = make([]favourite, len(e.scenario.Nodes))
	}
	f := &e.favourites[site]
	if p.met && (!f.found || p.cost < f.cost || p.cost == f.cost && setting.Value < f.setting.Value) {
		*f = favourite{setting, p.cost, true}
	}
}

// mixManners lets each site have its own favourite, if sites share neither reads nor counts.
func (t *tuner) mixManners() {
	local := scenario.Sphere{Reach: scenario.Local}
	class := t.heuristic.Class
	if t.err != nil || !t.result.Valid || !t.weighsCopies() || class.Routing != local || class.Knowledge != local {
		return
	}
	if t.isQuick() {
		t.tryManners()
	}
	if t.err != nil {
		return
	}
	settings := make([]Setting, len(t.favourites))
	for n := range settings {
		settings[n] = t.favourites[t.owner(n)].setting
	}
	result, err := t.run(t.ctx, settings, noneFree)
	if err != nil || result.Valid && result.Cost < t.result.Cost {
		t.result, t.err = result, err
	}
}

// tryManners offers the sites a grid of manners, which is to adaptive what comb is to the others.
func (t *tuner) tryManners() {
	span := t.start(t.scenario.Intervals)
	for _, margin := range []float64{0.5, 0.7, 1, 1.4, 2, 3} {
		for horizon := span * 2; horizon > max(span/32, firstBand); horizon /= 2 {
			other := t.newTuner(t.ctx, manner{horizon, margin})
			other.tryCommon(0)
			other.try(t.levels)
			if other.err != nil {
				t.result, t.err = nil, other.err
				return
			}
		}
	}
}
