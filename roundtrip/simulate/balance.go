package simulate

import (
	"math"
	"slices"
)

// Sites that serve each other change each other's curves, so that what one learnt at the others'
// old levels misleads it. They are balanced instead: all move at once, down if they meet their
// goals and up if not, by a step that shrinks whenever a site turns round.
const (
	balanceRounds = 24
	settleRounds  = 8   // in which only the sites that are short move
	firstStep     = 0.5 // in the level's logarithm
	stepGrowth    = 1.2
	longestStep   = 2
	shortestStep  = 0.01
)

func (t *tuner) balance() {
	levels := slices.Clone(t.levels)
	steps := slices.Repeat([]float64{-firstStep / stepGrowth}, len(levels))
	for round := range balanceRounds + settleRounds {
		result := t.try(levels)
		if result == nil || round >= balanceRounds && result.Valid {
			return
		}
		for n, p := range t.standings(result, true) {
			switch turns := p.met != (steps[n] < 0); {
			case p.met && round >= balanceRounds:
				continue
			case turns:
				steps[n] = math.Copysign(max(math.Abs(steps[n])/2, shortestStep), -steps[n])
			default:
				steps[n] = math.Copysign(min(math.Abs(steps[n])*stepGrowth, longestStep), steps[n])
			}
			moved := t.scale.round(max(levels[n], t.scale.low) * math.Exp(steps[n]))
			if !p.met {
				moved = max(moved, levels[n]+t.scale.step)
			}
			levels[n] = min(moved, t.scale.high)
		}
	}
}

// movingWork is how many requests moveSites may replay in all, which takes about half a second.
const movingWork = 5_000_000

// moveSites moves one site at a time, far, and keeps what lowers the whole bill. Small steps by a
// site's own cost cannot find that it had better hold nothing and read from a neighbour.
func (t *tuner) moveSites() {
	const stride = 4
	runs := movingWork / max(len(t.requests), quickRequests)
	for improved := true; improved; {
		improved = false
		for _, factor := range []float64{0, 1.0 / stride, stride} {
			for m, keys := range t.objects {
				if len(keys) == 0 {
					continue
				}
				if t.err != nil || runs == 0 {
					return
				}
				runs--
				improved = t.move(m, factor) || improved
			}
		}
	}
}

// move keeps a change to one site's level only if it gains enough to be worth a setting of its own.
func (t *tuner) move(site int, factor float64) bool {
	result, levels, moved := t.result, t.levels, slices.Clone(t.levels)
	moved[site] *= factor
	if moved[site] > 0 {
		moved[site] = min(t.scale.round(moved[site]), t.scale.high)
	}
	if t.try(moved) == nil {
		return false
	}
	if t.result.Cost >= result.Cost*(1-costTolerance) {
		t.result, t.levels = result, levels
	}
	return t.result != result
}
