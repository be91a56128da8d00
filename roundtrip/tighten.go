package roundtrip

import (
	"cmp"
	"math"
	"slices"

	"mcperf/roundtrip/internal/builtin"
	"mcperf/roundtrip/internal/rounding"
)

const (
	// worthClosing is the gap above which branching is tried.
	worthClosing = 0.02
	// worthSplitting is the share of the bound that rounding a column up must
	// cost for it to be branched on.
	worthSplitting = 0.003
	// Branching stops after leastSplits, or once it has visited branchingWork
	// nonzeros, whichever comes later, and after mostSplits in any case.
	leastSplits, mostSplits = 2, 16
	branchingWork           = 2_000_000_000
)

// branch is the relaxation with some whole columns confined to part of their
// range. The open branches together hold every placement.
type branch struct {
	confined []confinement
	bound    float64
	point    builtin.Point
}

type confinement struct {
	column       int
	lower, upper float64
}

// tighten raises the bound by branching on the few columns that are whole in
// every placement and bear on all objects: a uniform replica count or capacity,
// and whether a server is open. The branches' points also round better.
//
// It always uses the built-in solver, so each branch has a certificate, and
// Round repeats Solve exactly.
func (t *trip) tighten(root builtin.Point) error {
	if t.cost <= t.bound*(1+worthClosing) {
		return nil
	}
	var whole []int
	for j := range t.model.NumColumns() {
		if t.model.IsWhole(j) {
			whole = append(whole, j)
		}
	}
	branches := []branch{{bound: t.bound, point: root}}
	if err := t.dive(branches[0], whole); err != nil {
		return err
	}
	for splits, work := 0, 0; splits < mostSplits && (splits < leastSplits || work < branchingWork); splits++ {
		lowest := branches[0]
		if t.cost <= lowest.bound*(1+worthClosing) || math.IsInf(lowest.bound, 1) || t.ctx.Err() != nil {
			break
		}
		halves := t.split(lowest, whole)
		if halves == nil {
			break
		}
		for _, half := range halves {
			work += t.solveBranch(half) * t.model.NumNonzeros()
			if err := t.roundBranch(half); err != nil {
				return err
			}
			branches = append(branches, *half)
		}
		branches = branches[1:]
		slices.SortStableFunc(branches, func(a, b branch) int { return cmp.Compare(a.bound, b.bound) })
		t.bound = branches[0].bound
	}
	if math.IsInf(t.bound, 1) {
		return t.acceptInfeasible()
	}
	return nil
}

// roundBranch rounds a branch's point, if that could well beat the placement.
func (t *trip) roundBranch(b *branch) error {
	enough := b.bound * (1 + worthClosing/2)
	if t.cost <= enough || t.ctx.Err() != nil {
		return nil
	}
	return t.round(b.point, rounding.Effort{Attempts: 6, Work: 10_000_000, Enough: enough})
}

// split divides a branch at the column that is dearest to round up, the upper
// half first. It returns nil if no column is worth it.
func (t *trip) split(b branch, whole []int) []*branch {
	best, dearest := confinement{column: -1}, worthSplitting*b.bound/t.model.Scale
	for _, j := range whole {
		value, c := b.point.Primal[j], confinement{j, t.model.Lower[j], t.model.Upper[j]}
		for _, earlier := range b.confined {
			if earlier.column == j {
				c = earlier
			}
		}
		if value < c.lower+1e-3 || value > c.upper-1e-3 {
			continue
		}
		price := t.model.Cost[j]
		if price == 0 { // a replica count that is paid for through the capacity
			price = b.bound / t.model.Scale / value
		}
		// A server that is hardly open is more likely to be closed than opened.
		loss := price * (math.Ceil(value-1e-3) - value) * min(1, 4*value)
		if loss > dearest {
			best, dearest = c, loss
		}
	}
	if best.column < 0 {
		return nil
	}
	below := math.Floor(b.point.Primal[best.column])
	half := func(lower, upper float64) *branch {
		return &branch{append(slices.Clip(b.confined), confinement{best.column, lower, upper}), b.bound, b.point}
	}
	return []*branch{half(below+1, max(below+1, best.upper)), half(best.lower, below)}
}

// solveBranch replaces the parent's bound and point by the branch's own, and
// returns the iterations that it took.
func (t *trip) solveBranch(b *branch) int {
	m := t.model
	t.report("tightening")
	engine := t.builtinSolver()
	for _, c := range b.confined {
		defer func(lower, upper float64) { m.Lower[c.column], m.Upper[c.column] = lower, upper }(m.Lower[c.column], m.Upper[c.column])
		m.Lower[c.column], m.Upper[c.column] = c.lower, c.upper
	}
	outcome := engine.Solve(t.ctx, builtin.Request{
		Start: b.point, Cutoff: t.cost / m.Scale, Rough: true,
		Progress: func(float64, float64) { t.report("tightening") },
	})
	b.bound, b.point = max(b.bound, outcome.Bound*m.Scale), outcome.Point
	return outcome.Iterations
}
