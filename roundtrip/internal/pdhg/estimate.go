package pdhg

import "math"

// estimate brackets the optimum from the recorded point, in working precision.
// It steers the iteration; only a certificate makes a bound.
type estimate struct {
	primal float64 // the point's cost, slack columns included
	dual   float64 // about what the certificate would give
	unmet  float64 // the rows' violations, each priced at its own dual
}

// ceiling is above the optimum as long as no violated row's dual is less than
// half of what it should be.
func (s estimate) ceiling() float64 { return s.primal + 2*s.unmet }

// error is how far the point is from optimal, in cost.
func (s estimate) error() float64 { return math.Abs(s.primal+s.unmet-s.dual) + s.unmet }

func (e *engine[T]) estimate() estimate {
	parts := make([]estimate, len(e.blocks)+1)
	e.multiply(rows, pointOf, false, func(index int, b *block[T], activity []vector[T]) {
		parts[index] = b.estimateRows(activity)
	})
	e.multiply(columns, pointOf, false, func(index int, b *block[T], paid []vector[T]) {
		parts[index].add(b.estimateColumns(paid))
	})
	var sum estimate
	for _, part := range parts {
		sum.add(part)
	}
	return sum
}

func (s *estimate) add(part estimate) {
	s.primal += part.primal
	s.dual += part.dual
	s.unmet += part.unmet
}

func (b *block[T]) estimateRows(activity []vector[T]) (sum estimate) {
	s := &b.sides[rows]
	for at, l := range s.lines {
		rhs, low, high := &b.constants[l.offset], &b.constants[l.low], &b.constants[l.high]
		for lane, member := range &s.members[at] {
			if member == dead {
				continue
			}
			y := float64(s.point[at][lane])
			sum.dual += y * float64(rhs[lane])
			short := float64(rhs[lane] - activity[at][lane])
			price := float64(high[lane])
			if short < 0 {
				short, price = -short, -float64(low[lane])
			}
			if price < math.MaxFloat64 {
				sum.primal += price * short
			} else {
				sum.unmet += math.Abs(y) * short
			}
		}
	}
	return sum
}

func (b *block[T]) estimateColumns(paid []vector[T]) (sum estimate) {
	s := &b.sides[columns]
	for at, l := range s.lines {
		cost, low, high := &b.constants[l.offset], &b.constants[l.low], &b.constants[l.high]
		for lane, member := range &s.members[at] {
			if member == dead {
				continue
			}
			x, reduced := s.point[at][lane], cost[lane]-paid[at][lane]
			sum.primal += float64(cost[lane] * x)
			if high[lane] > 1 {
				// The certificate balances a wide column's duals, at about this price.
				sum.dual += float64(reduced * x)
			} else {
				sum.dual += float64(min(reduced*low[lane], reduced*high[lane]))
			}
		}
	}
	return sum
}
