package main

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"github.com/google/shlex"
)

// The files in testdata/release were written by release 2da9552, with init, fmt,
// deploy -o and solve --keep, and the figures here are its own. Never write them anew.

type figures struct {
	Nodes, Objects, Intervals, Reads, Writes int
	Bound, Relaxation, Cost                  float64
}

func figuresOf(t *testing.T, args ...string) figures {
	t.Helper()
	stdout, stderr, code := invoke(t, append(args, "--json")...)
	if code != 0 {
		t.Fatalf("%q exits with %d:\n%s%s", args, code, stdout, stderr)
	}
	var f figures
	must(t, json.Unmarshal([]byte(stdout), &f))
	return f
}

func TestTheReleasesScenariosMeanTheSame(t *testing.T) {
	t.Chdir(filepath.Join("testdata", "release"))
	for name, want := range map[string]figures{
		"starter.mcperf":  {Nodes: 7, Objects: 60, Intervals: 12, Reads: 40_000, Relaxation: 1861.2857},
		"wide.mcperf":     {Nodes: 5, Objects: 5, Intervals: 3, Reads: 100, Writes: 5, Relaxation: 19.156115},
		"deployed.mcperf": {Nodes: 5, Objects: 5, Intervals: 3, Reads: 100, Writes: 5, Relaxation: 4.496531},
	} {
		got := figuresOf(t, "check", name)
		got.Relaxation = figuresOf(t, "solve", name, "--solver", "builtin").Relaxation
		if math.Abs(got.Relaxation/want.Relaxation-1) <= 1e-3 { // the default tolerance
			got.Relaxation = want.Relaxation
		}
		if got != want {
			t.Errorf("%s: got %+v, want %+v", name, got, want)
		}
	}
}

// repeatedStep matches a figure in repeat.sh and the command that repeats it.
var repeatedStep = regexp.MustCompile(`(?m)^# (?:bound|cost) (\S+)\r?\nmcperf (.*)$`)

func TestTheReleasesKeptFoldersOpen(t *testing.T) {
	t.Chdir(filepath.Join("testdata", "release"))
	// Each bound must lie between the relaxation and the cost of a known placement.
	// From highs-gap, the release itself repeated a bound of 721.
	for folder, want := range map[string]struct{ least, most float64 }{
		"builtin":     {21.1, 23.5298},
		"glpk":        {21.3, 22.1595},
		"cbc-integer": {22.2, 24.5441},
		"highs-gap":   {695, 714},
	} {
		script, err := os.ReadFile(filepath.Join(folder, keptScript))
		must(t, err)
		steps := repeatedStep.FindAllStringSubmatch(string(script), -1)
		if len(steps) != 2 {
			t.Fatalf("%s: the script has %d steps", folder, len(steps))
		}
		repeat := func(step []string) figures {
			args, err := shlex.Split(step[2])
			must(t, err)
			return figuresOf(t, args...)
		}
		if bound := repeat(steps[0]).Bound; bound < want.least || bound > want.most {
			t.Errorf("%s: the bound is %g, want %+v", folder, bound, want)
		}
		keptCost, err := strconv.ParseFloat(steps[1][1], 64)
		must(t, err)
		if cost := repeat(steps[1]).Cost; math.Abs(cost/keptCost-1) > 1e-9 {
			t.Errorf("%s: the placement costs %g, and was kept at %g", folder, cost, keptCost)
		}
	}
}
