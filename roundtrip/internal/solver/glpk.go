package solver

import (
	"context"
	"math"
	"regexp"
	"strconv"

	"mcperf/compiler/lp"
)

var glpk = dialect{
	name:        "glpk",
	program:     "glpsol",
	install:     "apt install glpk-utils, or brew install glpk",
	versionArgs: []string{"--version"},
	invoke:      invokeGLPK,
	bound: func(log string) float64 {
		return loggedBound(glpkBound, log, func(size float64) float64 { return size * 1e-9 })
	},
	reachedGap: regexp.MustCompile(`RELATIVE MIP GAP TOLERANCE REACHED`),
}

// glpkBound matches "+  412: mip =  1.2e+01 >=  1.1e+01   8.3% (7; 0)".
var glpkBound = regexp.MustCompile(`(?m)^\+ *\d+: .*>= +([-+.e\d]+) `)

func invokeGLPK(_ context.Context, path string, m *lp.Model, o Options) invocation {
	argv := []string{path, "--freemps", ModelFile, "-w", SolutionFile}
	if hasIntegers(m) {
		// Rounding cuts turn minutes into seconds on average-latency goals. The
		// other cuts cost more than they save.
		argv = append(argv, "--mir", "--mipgap", decimal(o.Tolerance))
	} else {
		// With presolve, anything but an optimum is reported as undefined. The dual
		// method starts feasible, as no cost is negative, and has a bound if stopped.
		argv = append(argv, "--nopresol", "--dual")
	}
	if o.TimeLimit > 0 {
		argv = append(argv, "--tmlim", strconv.Itoa(int(min(math.Ceil(o.TimeLimit.Seconds()), math.MaxInt32/1000))))
	}
	return invocation{argv: argv}
}
