package rounding

import (
	"math"
	"slices"
)

// spring is one row's term of an augmented Lagrangian. Its force at an excess
// of 0 is the multiplier, and grows with the excess. Unless it is two-sided it
// goes slack rather than push.
type spring struct {
	multiplier, stiffness float64
	twoSided              bool
}

func (s *spring) force(excess float64) float64 {
	force := s.multiplier + s.stiffness*excess
	if force < 0 && !s.twoSided {
		return 0
	}
	return force
}

// stretch returns the energy that it takes to go from one excess to another.
func (s *spring) stretch(from, to float64) float64 {
	a, b := s.force(from), s.force(to)
	if a != 0 && b != 0 {
		return (a + b) / 2 * (to - from)
	}
	return (b*b - a*a) / (2 * s.stiffness)
}

// resetSprings starts the multipliers from the relaxation's duals.
func (s *search) resetSprings() {
	for row, price := range s.guide.goalPrices {
		s.goalSprings[row].multiplier = price
	}
	for slot, price := range s.guide.slotPrices {
		s.slotSprings[slot] = spring{multiplier: price, twoSided: s.class.Strict}
	}
}

// goalSoftness allows for the many copies that tie at a goal's price, and so
// move together.
const goalSoftness = 0.05

// stiffen sets the springs so that a typical copy changes each force by about
// the given share.
func (s *search) stiffen(share float64) {
	typical := s.guide.typicalCost
	for row := servedRow; row < len(s.goals); row++ {
		g, spring := &s.goals[row], &s.goalSprings[row]
		price := max(spring.multiplier, 0.1*typical/g.typicalCredit)
		spring.stiffness = goalSoftness * share * price * max(price/typical, 1/g.typicalCredit)
	}
	for at, r := range s.reserves {
		mean := max(s.guide.reservePrices[at]/float64(r.end-r.first), 0.05*typical/r.unit)
		for slot := r.first; slot < r.end; slot++ {
			spring := &s.slotSprings[slot]
			spring.stiffness = share * max(math.Abs(spring.multiplier), mean) / r.unit
		}
	}
}

// typicalPrice is the price of a row's credit at which a typical copy pays for
// itself from one cell.
func (s *search) typicalPrice(row int) float64 {
	return s.guide.typicalCost / s.goals[row].typicalCredit
}

func (s *search) moveMultipliers() {
	for row := servedRow; row < len(s.goals); row++ {
		// Stiffness grows with the multiplier, so a row that cannot be met would
		// otherwise overflow it in a few sweeps.
		spring := &s.goalSprings[row]
		spring.multiplier = min(s.price(row), 2*spring.multiplier+s.typicalPrice(row))
	}
	s.moveSlotMultipliers()
}

func (s *search) moveSlotMultipliers() {
	for at, r := range s.reserves {
		for slot := r.first; slot < r.end; slot++ {
			s.slotSprings[slot].multiplier = s.slotSprings[slot].force(s.load[slot] - s.limits[at])
		}
	}
}

// moveLimits sets each free limit where its price balances its slots' springs.
func (s *search) moveLimits() {
	for at, r := range s.reserves {
		if s.pinned[at] {
			continue
		}
		price := s.guide.reservePrices[at]
		low, high := 0.0, slices.Max(s.load[r.first:r.end])
		for range 16 {
			middle, force := (low+high)/2, 0.0
			for slot := r.first; slot < r.end; slot++ {
				force += s.slotSprings[slot].force(s.load[slot] - middle)
			}
			if force > price {
				low = middle
			} else {
				high = middle
			}
		}
		s.work += 8 * (r.end - r.first)
		if s.limits[at] = high; r.whole {
			s.limits[at] = math.Round(high/r.unit) * r.unit
		}
	}
}
