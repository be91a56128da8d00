package simulate

import (
	"cmp"
	"math"
	"slices"
)

// A search stops between two levels of a knob when their costs, or the levels themselves,
// differ by less than these shares.
const (
	costTolerance  = 0.002
	levelTolerance = 0.002
)

// A scale is the range of a knob: 0, and the levels from low to high.
type scale struct {
	low, high float64
	step      float64 // levels are multiples of it, unless it is 0
}

// between returns a level between two, in the middle of their logarithms.
func (s scale) between(a, b float64) (level float64, found bool) {
	if a == 0 {
		return s.low, s.low < b
	}
	level = s.round(math.Sqrt(a * b))
	return level, a < level && level < b && b > a*(1+levelTolerance)
}

// round keeps four digits, so that a setting can be written down as it was tried.
func (s scale) round(level float64) float64 {
	const digits = 4
	if power := digits - 1 - int(math.Floor(math.Log10(level))); power > 0 {
		level = math.Round(level*math.Pow10(power)) / math.Pow10(power)
	} else {
		level = math.Round(level/math.Pow10(-power)) * math.Pow10(-power)
	}
	if s.step > 0 {
		return math.Round(level/s.step) * s.step
	}
	return level
}

// A point is what came of one level: for all sites, or for one.
type point struct {
	level, cost float64
	met         bool
	loss        float64 // what the site's reads do to the goals that it shares with others
	slack       float64 // by how much the goals are met; see follow.go
}

// A curve is the points tried so far, in order of level.
type curve []point

func (c *curve) add(p point) {
	at, found := slices.BinarySearchFunc(*c, p, func(a, b point) int { return cmp.Compare(a.level, b.level) })
	if found {
		(*c)[at] = p
	} else {
		*c = slices.Insert(*c, at, p)
	}
}

// best returns the place of the cheapest point that meets the goals, with its loss at a
// price, or that of the highest if none does.
func (c curve) best(price float64) int {
	best, least := len(c)-1, math.Inf(1)
	for at, p := range c {
		cost := p.cost
		if price > 0 {
			cost += price * p.loss
		}
		if p.met && cost < least {
			best, least = at, cost
		}
	}
	return best
}

// next returns the level to try next: beside the best point, or at an edge of the goals that
// may be cheaper still. Of those gaps it splits the one that has the most to gain.
func (c curve) next(s scale) (level float64, found bool) {
	best := c.best(0)
	if !c[best].met {
		return 0, false
	}
	most := costTolerance * c[best].cost
	for at := 1; at < len(c); at++ {
		low, high := c[at-1], c[at]
		var gain float64
		if high.met && !low.met {
			gain = c[best].cost - low.cost
		}
		if at == best || at-1 == best {
			// A lowest cost between the two is seldom further below the one than the other is above.
			gain = max(gain, (max(low.cost, high.cost)-c[best].cost)/4)
		}
		if middle, exists := s.between(low.level, high.level); exists && gain > most {
			level, found, most = middle, true, gain
		}
	}
	return level, found
}
