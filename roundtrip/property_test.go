package roundtrip_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"mcperf/compiler"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
)

var literal = roundtrip.Options{Model: compiler.Options{Literal: true}}

func TestBoundAndCostEncloseTheEnumeratedOptimum(t *testing.T) {
	eachSmallCase(t, 200, func(t *testing.T, d draft) {
		s, class := parse(t, d.String(), "custom")
		optimum := enumerate(s, class)
		for _, options := range []roundtrip.Options{{}, literal} {
			r := solve(t, s, class, options)
			switch {
			case r.Status == roundtrip.Infeasible:
				if !math.IsInf(optimum, 1) {
					t.Errorf("infeasible, but a placement costs %g", optimum)
				}
			case !r.Certified || !atMost(*r.Bound, optimum, 1e-9):
				t.Errorf("bound %g, certified %t; optimum %g", *r.Bound, r.Certified, optimum)
			case r.Status == roundtrip.Solved:
				if !atMost(optimum, *r.Cost, 1e-9) {
					t.Errorf("cost %g is below the optimum %g", *r.Cost, optimum)
				}
			case !class.Strict:
				t.Errorf("status %s for a class that is not strict", r.Status)
			}
		}
	})
}

func TestIntegerModelHasTheEnumeratedOptimum(t *testing.T) {
	requireSolver(t, "glpk")
	eachSmallCase(t, 120, func(t *testing.T, d draft) {
		s, class := parse(t, d.String(), "custom")
		optimum := enumerate(s, class)
		for _, isLiteral := range []bool{false, true} {
			r := solve(t, s, class, roundtrip.Options{Solver: "glpk", Model: compiler.Options{Integer: true, Literal: isLiteral}})
			bound, cost := math.Inf(1), math.Inf(1)
			if r.Status != roundtrip.Infeasible {
				bound, cost = *r.Bound, *r.Cost
			}
			if !near(bound, optimum, 1e-6) || !near(cost, optimum, 1e-6) {
				t.Errorf("literal %t: bound %g and cost %g; optimum %g", isLiteral, bound, cost, optimum)
			}
		}
	})
}

func TestBuiltinSolverAgreesWithSimplex(t *testing.T) {
	requireSolver(t, "glpk")
	for seed := range uint64(24) {
		d := randomDraft(seed, shape{servers: 6, intervals: 6, objects: 3 + 17*int(seed%2)})
		s, class := parse(t, d.String(), "custom")
		got, want := relaxation(solve(t, s, class, roundtrip.Options{})), relaxation(solve(t, s, class, roundtrip.Options{Solver: "glpk"}))
		if !atMost(got, want, 1e-7) || !atMost(want, got, 1e-3) {
			t.Errorf("seed %d: built-in bound %g, simplex %g", seed, got, want)
		}
	}
}

// Only the rounding up of reads may raise the relaxation, and a goal of 100% or
// an average has nothing to round.
func TestReductionsKeepTheRelaxation(t *testing.T) {
	eachSmallCase(t, 120, func(t *testing.T, d draft) {
		s, class := parse(t, d.String(), "custom")
		s = s.WithTarget(scenario.QoS, 100)
		reduced, whole := relaxation(solve(t, s, class, roundtrip.Options{})), relaxation(solve(t, s, class, literal))
		if !near(reduced, whole, 1e-3) {
			t.Errorf("reduced %g, literal %g", reduced, whole)
		}
	})
}

// harder checks that neither the optimum nor the relaxation falls from one
// problem to another.
func harder(t *testing.T, s *scenario.Scenario, class scenario.Class, s2 *scenario.Scenario, class2 scenario.Class) {
	t.Helper()
	if before, after := enumerate(s, class), enumerate(s2, class2); !atMost(before, after, 1e-9) {
		t.Errorf("the optimum falls from %g to %g", before, after)
	}
	before, after := relaxation(solve(t, s, class, roundtrip.Options{})), relaxation(solve(t, s2, class2, roundtrip.Options{}))
	if !atMost(before, after, 1e-3) {
		t.Errorf("the relaxation falls from %g to %g", before, after)
	}
}

func TestNoClassBeatsTheGeneralOne(t *testing.T) {
	eachSmallCase(t, 60, func(t *testing.T, d draft) {
		s, class := parse(t, d.String(), "custom")
		harder(t, s, scenario.Class{Name: "general"}, s, class)
	})
}

func TestAStricterGoalNeverCostsLess(t *testing.T) {
	eachSmallCase(t, 60, func(t *testing.T, d draft) {
		s, class := parse(t, d.String(), "custom")
		harder(t, s, class, s.WithTarget(scenario.QoS, 95).WithTarget(scenario.Average, 80), class)
	})
}

func TestOrderAndNamesChangeNothing(t *testing.T) {
	// The new names collide once they are made portable.
	rename := strings.NewReplacer("N0", `"São Paulo"`, "N1", "Sao_Paulo", "N2", "inf", "K0", `"a,b)"`, "K1", `"a b("`)
	eachSmallCase(t, 60, func(t *testing.T, d draft) {
		s, class := parse(t, d.String(), "custom")
		for _, lines := range []*[]string{&d.nodes, &d.links, &d.objects, &d.demand, &d.goals} {
			*lines = slices.Clone(*lines)
			slices.Reverse(*lines)
		}
		s2, class2 := parse(t, rename.Replace(d.String()), "custom")
		harder(t, s, class, s2, class2)
		harder(t, s2, class2, s, class)
	})
}

func TestReductionsAccountForEveryColumn(t *testing.T) {
	eachSmallCase(t, 120, func(t *testing.T, d draft) {
		s, class := parse(t, d.String(), "custom")
		columns := func(options compiler.Options) (sum int) {
			m, err := compiler.Compile(s, class, options)
			if err != nil {
				t.Fatal(err)
			}
			audit := m.Audit()
			if size, _ := compiler.Measure(s, class, options); size != audit.Size {
				t.Errorf("measured %+v, built %+v", size, audit.Size)
			}
			for _, family := range audit.ColumnFamilies {
				if family.Name != compiler.Constant.String() {
					sum += family.Count
				}
			}
			for _, reduction := range audit.Reductions {
				sum += reduction.Columns
			}
			return sum
		}
		if accounted, all := columns(compiler.Options{}), columns(literal.Model); accounted != all {
			t.Errorf("%d columns kept or left out; the literal model has %d", accounted, all)
		}
	})
}
