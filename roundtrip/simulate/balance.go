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
