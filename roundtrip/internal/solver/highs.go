package solver

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"mcperf/compiler/lp"
)

var highs = dialect{
	name:    "highs",
	program: "highs",
	install: "brew install highs, conda install -c conda-forge highs, " +
		"or a release from https://github.com/ERGO-Code/HiGHS",
	versionArgs: highsVersionArgs,
	invoke:      invokeHiGHS,
	bound: func(log string) float64 {
		return loggedBound(highsBound, log, func(size float64) float64 { return size * 1e-11 })
	},
}

var (
	highsVersionArgs = []string{"--version"}
	highsBound       = regexp.MustCompile(`(?m)^\s+Dual bound\s+(\S+)\s`)
)

const highsOptionsFile = "highs.opt"

func invokeHiGHS(ctx context.Context, path string, m *lp.Model, o Options) invocation {
	var options []string
	if hasIntegers(m) {
		// Naming a method here would make HiGHS solve the relaxation instead.
		options = []string{"mip_rel_gap = " + decimal(o.Tolerance), "mip_abs_gap = 0"}
	} else {
		version := func() string { return askVersion(ctx, path, highsVersionArgs) }
		options = highsMethod(m.NumNonzeros(), o.Tolerance, version)
	}
	if o.Threads > 0 {
		options = append(options, fmt.Sprint("threads = ", o.Threads))
	}
	argv := []string{
		path, "--model_file", ModelFile, "--options_file", highsOptionsFile, "--solution_file", SolutionFile,
	}
	if o.TimeLimit > 0 {
		argv = append(argv, "--time_limit", seconds(o.TimeLimit))
	}
	return invocation{argv: argv, inputs: map[string]string{highsOptionsFile: strings.Join(options, "\n") + "\n"}}
}

// simplexUpTo is the size, in nonzeros, up to which the simplex method is quick.
// Beyond it the method stalls on the rows that one capacity ties together.
const simplexUpTo = 300_000

// leastKKTTolerance is the least that HiGHS accepts; a smaller one aborts the run.
const leastKKTTolerance = 1e-10

// highsMethod chooses how to solve a relaxation.
func highsMethod(nonzeros int, tolerance float64, version func() string) []string {
	switch {
	case nonzeros <= simplexUpTo:
		return []string{"solver = simplex"}
	// A method that a version does not know aborts the run. The older first-order
	// method, pdlp, stops with duals too rough for a good certificate.
	case !atLeast(version(), 1, 15):
		return []string{"solver = ipm"}
	}
	// The certified bound also pays for the duals' infeasibility, so ask for more.
	kkt := max(cmp.Or(tolerance, defaultTolerance)/10, leastKKTTolerance)
	return []string{"solver = hipdlp", "kkt_tolerance = " + decimal(kkt)}
}

func atLeast(version string, major, minor int) bool {
	var has [2]int
	_, err := fmt.Sscanf(version, "%d.%d", &has[0], &has[1])
	return err == nil && slices.Compare(has[:], []int{major, minor}) >= 0
}
