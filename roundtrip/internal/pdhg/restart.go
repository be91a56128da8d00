package pdhg

import "math"

// The restart rule has the three tests of cuPDLP (Lu and Yang, 2023), each
// against the error at the last restart.
const (
	// At sufficientDecay the anchor is so much worse than the point that it only holds it back.
	sufficientDecay = 0.2
	// At necessaryDecay a restart is worth it once the error turns upwards.
	necessaryDecay = 0.8
	// An anchor is too old at artificialShare of all steps so far. That is a third of
	// their share, since the weights are learnt only at restarts.
	artificialShare = 0.12
)

// A solve gives up if its error has not fallen to progressDecay of its least for
// patience steps, many times a usual solve, and for as long as all before.
const (
	progressDecay = 0.9
	patience      = 30_000
)

// schedule decides when to restart, and when to give up.
type schedule struct {
	anchored   int // the step of the last restart
	progressed int // the step at which least was set
	// The error now, at the check before, at the anchor, and at its last real fall.
	latest, previous, atAnchor, least float64
}

func newSchedule() *schedule {
	return &schedule{latest: math.Inf(1), atAnchor: math.Inf(1), least: math.Inf(1)}
}

func (s *schedule) observe(steps int, err float64) {
	s.previous, s.latest = s.latest, err
	if err < progressDecay*s.least {
		s.least, s.progressed = err, steps
	}
}

func (s *schedule) restartDue(steps int) bool {
	return s.latest < sufficientDecay*s.atAnchor ||
		s.latest < necessaryDecay*s.atAnchor && s.latest > s.previous ||
		float64(steps-s.anchored) >= artificialShare*float64(steps)
}

func (s *schedule) restart(steps int) { s.anchored, s.atAnchor = steps, s.latest }

func (s *schedule) stalled(steps int) bool { return steps-s.progressed > max(patience, s.progressed) }
