//go:build unix

package solver

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// The script waits as if in a queue, and then runs for its own limit. Counted from its launch, it
// would be stopped after 4 + 0.4 + 2 s.
func TestASolverThatStartsLateGetsItsOwnLimit(t *testing.T) {
	s := script(t, `sleep 3; echo started; sleep $3; cp "$SAMPLES/glpk.sol" $2`)
	var notes []string
	o := Options{TimeLimit: 4 * time.Second, Note: func(sentence string) { notes = append(notes, sentence) }}
	got := solve(t, s, &diet().Model, o)
	if got.Primal == nil || !strings.Contains(strings.Join(notes, ""), "that much longer") {
		t.Errorf("got %+v, and the notes %q", got, notes)
	}
}

func TestSlurmsOwnMessagesAreNoSignOfTheSolver(t *testing.T) {
	w := workspace(t.TempDir())
	for log, want := range map[string]bool{
		"": false, "Submitted batch job 7\n": false,
		"srun: job 7 queued and waiting for resources\nsrun: job 7 has been allocated resources\n": false,
		"srun: job 7 queued and waiting for resources\nRunning HiGHS":                              true,
	} {
		must(t, w.writeTexts(map[string]string{LogFile: log}))
		if w.solverHasPrinted() != want {
			t.Errorf("%q is a sign: %v", log, !want)
		}
	}
}

func TestSlurmIsAskedOnlyAboutCommandsThatCallIt(t *testing.T) {
	wrapper := filepath.Join(t.TempDir(), "wrap.sh")
	must(t, os.WriteFile(wrapper, []byte("#!/bin/sh\nsbatch --wait --parsable job.sh"), 0o666))
	for command, want := range map[string]bool{
		"/usr/bin/srun highs": true, "sh " + wrapper: true, "/bin/sh -c scip": false, "misrun /dev/zero": false,
	} {
		if callsSlurm(strings.Fields(command)) != want {
			t.Errorf("%s calls Slurm: %v", command, !want)
		}
	}
}

func TestSlurmTimes(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"0:07": 7 * time.Second, "1:02:03": 3723 * time.Second, "2-00:00:01": 48*time.Hour + time.Second, "INVALID": 0,
	} {
		if got := parseSlurmTime(text); got != want {
			t.Errorf("%s is %v", text, got)
		}
	}
}
