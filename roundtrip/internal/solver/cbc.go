package solver

import (
	"context"
	"regexp"
	"strings"
	"time"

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
	// CBC's result line has a plain "Optimal" also when a restarted search exits at the gap.
	closedGap: func(log string) bool {
		return strings.Contains(log, "Result - Optimal solution found\n") &&
			!strings.Contains(log, "Exiting as integer gap")
	},
	limit:          cbcLimit,
	mistakesCutOff: true,
}

var cbcSeconds = regexp.MustCompile(`(?m)^seconds was changed from \S+ to (\S+)`)

func cbcLimit(log string) time.Duration {
	seconds := lastFigure(cbcSeconds, log)
	if !(seconds < noLimit.Seconds()) {
		return 0
	}
	return time.Duration(seconds * float64(time.Second))
}

// cbcBound has three decimals, or in some versions six digits.
var cbcBound = regexp.MustCompile(`(?m)^Lower bound: +(\S+)\s`)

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
