package solver

import (
	"math"
	"strings"
	"testing"
	"time"
)

func sameFigure(a, b float64) bool { return near(a, b, 1e-3) || math.IsNaN(a) && math.IsNaN(b) }

func TestOnlySomeFilesProveTheirObjective(t *testing.T) {
	const glpk = "s mip 3 3 STATUS 9\ni 1 4\ni 2 3\ni 3 5\nj 1 3\nj 2 1\nj 3 0\ne o f\n"
	edit := func(name, old, new string) string { return strings.Replace(sample(t, name), old, new, 1) }
	for text, want := range map[string]float64{
		sample(t, "highs-sparse.sol"):                                   nan,
		sample(t, "cbc.sol"):                                            nan,
		edit("cbc.sol", "Optimal", "Optimal (within gap tolerance)"):    nan,
		strings.Replace(glpk, "STATUS", "o", 1):                         9,
		strings.Replace(glpk, "STATUS", "f", 1):                         nan,
		sample(t, "scip.sol"):                                           9,
		edit("scip.sol", "optimal solution found", "gap limit reached"): nan,
		edit("cplex.sol", `StatusValue="1"`, `StatusValue="101"`):       9,
		edit("cplex.sol", `StatusValue="1"`, `StatusValue="102"`):       nan,
		sample(t, "gurobi.json"):                                        8.5,
		sample(t, "gurobi.sol"):                                         nan,
		sample(t, "miplib.sol"):                                         nan,
	} {
		got, err := Read(strings.NewReader(text), &diet().whole().Model)
		if err != nil || !sameFigure(got.Bound, want) {
			t.Errorf("got %+v and %v, want the bound %v, for:\n%s", got, err, want, text)
		}
	}
}

func TestHowARunEndedDecidesWhatItProved(t *testing.T) {
	const (
		complete = "Result - Optimal solution found\n"
		glpkGap  = "+  41: mip =   9.0e+00 >=   8.0e+00   4.0% (3; 10)\nRELATIVE MIP GAP TOLERANCE REACHED\n"
	)
	early, late := ending{elapsed: time.Second, limit: time.Minute}, ending{elapsed: time.Minute, limit: time.Minute}
	for _, c := range []struct {
		solver string
		stated Stop
		ending ending
		stop   Stop
		bound  float64
	}{
		{"highs", Optimal, ending{exact: true}, Optimal, 9},
		{"highs", Optimal, ending{log: "  Dual bound   8\n"}, Optimal, 8},
		{"highs", Optimal, ending{}, Optimal, nan},
		{"cbc", Optimal, ending{log: complete}, Optimal, 9},
		{"cbc", Optimal, ending{log: "Cbc0011I Exiting as integer gap of 1 less than\n" + complete}, Optimal, nan},
		{"cbc", Optimal, ending{exact: true, interrupted: true}, Limit, nan},
		{"cbc", Limit, ending{log: "Lower bound: -1.79769e+308\n"}, Limit, nan},
		{"cbc", Infeasible, early, Infeasible, nan},
		{"cbc", Infeasible, late, Limit, nan},
		{"cbc", Infeasible, ending{interrupted: true}, Limit, nan},
		{"glpk", Unstated, ending{log: glpkGap}, Optimal, 8},
		{"glpsol", Unstated, ending{log: strings.Split(glpkGap, "REL")[0], interrupted: true}, Limit, 8},
		{"gurobi", InfeasibleOrUnbounded, late, Limit, nan},
	} {
		s := newStatement(c.solver)
		s.Stop, s.Objective = c.stated, 9
		s.reconcile(c.ending, true)
		if s.Stop != c.stop || !sameFigure(s.Bound, c.bound) {
			t.Errorf("%+v: got %v with the bound %v", c, s.Stop, s.Bound)
		}
	}
}
