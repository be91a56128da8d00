package pdhg

import (
	"math"

	"mcperf/roundtrip/internal/certificate"
)

// A weight says how far a column's value, or a row's dual, is expected to move.
// Steps follow from the weights by Pock and Chambolle's rule,
//
//	step[j] = weight[j] / Σ_i |a[i,j]|·weight[i]    and likewise for rows,
//
// which converges whatever the weights are. Learning them from the moves so far
// takes the place of scaling the matrix, so its entries stay ±1. It also lets a
// lone capacity column move as fast as the thousands of stores that it limits.

const (
	// dualReach is a dual's first weight, in costs of a typical copy.
	dualReach = 2
	// restingShare is how far a member that has not moved is expected to,
	// compared with the rest.
	restingShare = 0.17
	// leastShare of its first weight is the least that a member keeps. With less,
	// its steps are lost to rounding and its neighbours' amplify the noise.
	leastShare = 0.003
	// stepMargin keeps the steps inside the region of convergence.
	stepMargin = 0.998
)

// guessWeights gives each object's duals the size of its costs.
func (e *engine[T]) guessWeights() {
	typical := make([]vector[T], len(e.blocks)+1)
	e.eachBlock(func(index int, b *block[T]) {
		if b != e.shared {
			typical[index] = b.meanCosts()
		}
	})
	var sum, count float64
	for _, costs := range typical {
		for _, cost := range costs {
			if cost > 0 {
				sum, count = sum+float64(cost), count+1
			}
		}
	}
	// Where only shared columns have a price, as in reach, the rows share it.
	overall := T(certificate.Ceiling(e.model) / float64(e.model.NumRows()))
	if count > 0 {
		overall = T(sum / count)
	}

	e.eachBlock(func(index int, b *block[T]) {
		for lane, cost := range typical[index] {
			if cost == 0 {
				typical[index][lane] = overall
			}
		}
		b.eachMember(columns, func(s *side[T], at, lane int) {
			s.weight[at][lane] = sqrt(max(1, b.constants[s.lines[at].high][lane]))
		})
		b.eachMember(rows, func(s *side[T], at, lane int) { s.weight[at][lane] = dualReach * typical[index][lane] })
		if b != e.shared {
			for lane, cost := range typical[index] {
				b.sides[columns].leastWeight[lane] = leastShare
				b.sides[rows].leastWeight[lane] = leastShare * dualReach * cost
			}
		}
	})
	// A shared row's dual is a price for each read or byte, not for each copy.
	e.shared.eachMember(rows, func(s *side[T], at, lane int) {
		_, values := e.model.Rows.Line(int(s.members[at][lane]))
		size := 0.0
		for _, value := range values {
			size += math.Abs(value)
		}
		if size > 0 {
			s.weight[at][lane] *= T(dualReach * float64(len(values)) / size)
		}
	})
}

// meanCosts averages each lane's nonzero costs, those of slack columns included.
func (b *block[T]) meanCosts() vector[T] {
	var sum, count vector[T]
	note := func(lane int, cost T) {
		if cost > 0 && cost < math.MaxFloat32 {
			sum[lane] += cost
			count[lane]++
		}
	}
	b.eachMember(columns, func(s *side[T], at, lane int) { note(lane, b.constants[s.lines[at].offset][lane]) })
	b.eachMember(rows, func(s *side[T], at, lane int) { note(lane, -b.constants[s.lines[at].low][lane]) })
	for lane := range sum {
		sum[lane] /= max(1, count[lane])
	}
	return sum
}

func sqrt[T number](x T) T { return T(math.Sqrt(float64(x))) }

// setSteps derives the steps from the weights. A row's is negative, since its
// dual moves against its activity. A dead lane has no weight, so it never moves.
func (e *engine[T]) setSteps() {
	for which, scale := range [2]T{columns: stepMargin, rows: -stepMargin} {
		e.multiply(which, weightOf, true, func(_ int, b *block[T], resistance []vector[T]) {
			s := &b.sides[which]
			for at := range s.step {
				step, weight, against := &s.step[at], &s.weight[at], &resistance[at]
				for lane := range lanes {
					// A member with no terms goes straight to an end of its box.
					step[lane] = scale * weight[lane] / (against[lane] + 1e-12*weight[lane] + 1e-30)
				}
			}
		})
	}
}

// adaptWeights moves each weight halfway, in logarithms, to how far its member
// went since the anchor was set.
func (e *engine[T]) adaptWeights() {
	pace := e.pace()
	if !(pace[columns] > 0 && pace[rows] > 0) {
		return
	}
	// Only the ratios of weights matter, so their common drift is divided out.
	drift := T(math.Sqrt(pace[columns] * pace[rows]))
	e.eachBlock(func(_ int, b *block[T]) {
		for which := range b.sides {
			s, resting := &b.sides[which], T(restingShare*pace[which])/drift
			for at := range s.weight {
				weight, point, anchor := &s.weight[at], &s.point[at], &s.anchor[at]
				for lane, w := range weight {
					if w > 0 {
						moved := (point[lane] - anchor[lane]) / (w * drift)
						weight[lane] = max(s.leastWeight[lane], w*sqrt(sqrt(moved*moved+resting*resting)))
					}
				}
			}
		}
	})
}

// pace returns how far each side moved for its weights, in the steps' own norm.
func (e *engine[T]) pace() (pace [2]float64) {
	type squares struct{ moved, expected [2]float64 }
	parts := make([]squares, len(e.blocks)+1)
	e.eachBlock(func(index int, b *block[T]) {
		for which := range b.sides {
			s := &b.sides[which]
			var moved, expected float64
			for at := range s.weight {
				weight, point, anchor, step := &s.weight[at], &s.point[at], &s.anchor[at], &s.step[at]
				for lane, w := range weight {
					if step[lane] != 0 {
						move, inverse := float64(point[lane]-anchor[lane]), 1/float64(step[lane])
						moved += move * move * inverse
						expected += float64(w) * float64(w) * inverse
					}
				}
			}
			parts[index].moved[which], parts[index].expected[which] = moved, expected
		}
	})
	for which := range pace {
		var moved, expected float64
		for _, part := range parts {
			moved, expected = moved+part.moved[which], expected+part.expected[which]
		}
		pace[which] = math.Sqrt(moved / expected)
	}
	return pace
}
