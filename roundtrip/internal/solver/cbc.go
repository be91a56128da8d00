package solver

import (
	"context"
	"regexp"

	"mcperf/compiler/lp"
)

var cbc = dialect{
	name:        "cbc",
	program:     "cbc",
	install:     "apt install coinor-cbc, or brew install cbc",
	versionArgs: []string{"-quit"},
	invoke:      invokeCBC,
	bound: func(log string) float64 {
		return loggedBound(cbcBound, log, func(size float64) float64 { return max(0.0005, size*1e-6) })
	},
}

// cbcBound has three decimals, or in some versions six digits.
var cbcBound = regexp.MustCompile(`(?m)^Lower bound: +(\S+)`)

const cbcDumpFile = "solution.bin"

// invokeCBC lists commands, which CBC carries out in order.
func invokeCBC(_ context.Context, path string, m *lp.Model, o Options) invocation {
	argv := []string{path, ModelFile}
	if o.TimeLimit > 0 {
		argv = append(argv, "-timeMode", "elapsed", "-seconds", seconds(o.TimeLimit))
	}
	if hasIntegers(m) {
		// By default CBC overlooks any placement that is less than 1e-5 better.
		argv = append(argv, "-ratioGap", decimal(o.Tolerance), "-increment", "1e-9")
	}
	argv = append(argv, "-solve", "-printingOptions", "all", "-solution", SolutionFile, "-saveSolution", cbcDumpFile)
	return invocation{argv: argv, dump: cbcDumpFile}
}
