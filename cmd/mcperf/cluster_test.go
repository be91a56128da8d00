//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/testscript"
)

// TestCluster runs the scripts in testdata/cluster. Under .ci/slurm, $LAUNCHER is srun and the
// condition [slurm] holds. Otherwise the launcher is env.
func TestCluster(t *testing.T) {
	slurm := os.Getenv("MCPERF_TEST_SLURM") != ""
	params := scriptParams(filepath.Join("testdata", "cluster"))
	common := params.Setup
	params.Setup = func(env *testscript.Env) error {
		launcher := "env"
		if slurm {
			// Each script's jobs have its name, so that it can tell them from those of the others.
			name := filepath.Base(env.WorkDir)
			launcher = "srun -N1 -n1 -c2"
			env.Setenv("SLURM_CONF", os.Getenv("SLURM_CONF"))
			for _, variable := range []string{"SLURM_JOB_NAME", "SBATCH_JOB_NAME", "SQUEUE_NAMES"} {
				env.Setenv(variable, name)
			}
		}
		env.Setenv("LAUNCHER", launcher)
		for _, name := range []string{filepath.Join(root, "examples", "offices.mcperf"), "testdata/cluster/gate.sh"} {
			text, err := os.ReadFile(name)
			if err == nil {
				err = os.WriteFile(filepath.Join(env.WorkDir, filepath.Base(name)), text, 0o666)
			}
			if err != nil {
				return err
			}
		}
		return common(env)
	}
	params.Condition = func(name string) (bool, error) {
		if name != "slurm" {
			return false, fmt.Errorf("unknown condition %q", name)
		}
		return slurm, nil
	}
	params.Cmds["same"], params.Cmds["until"], params.Cmds["signal"] = sameResults, until, signalByFile
	testscript.Run(t, params)
}

var secondsTaken = regexp.MustCompile(`"seconds": [\d.e+-]+`)

// same FILE checks that standard output is the JSON in the file, to the last digit, but for the times taken.
func sameResults(ts *testscript.TestScript, _ bool, args []string) {
	timeless := func(name string) string { return secondsTaken.ReplaceAllString(ts.ReadFile(name), "") }
	if !strings.Contains(timeless(args[0]), `"solved"`) {
		ts.Fatalf("%s has no result", args[0])
	}
	if diff := cmp.Diff(timeless(args[0]), timeless("stdout")); diff != "" {
		ts.Fatalf("the results differ:\n%s", diff)
	}
}

// until CONDITION waits for a shell command to succeed.
func until(ts *testscript.TestScript, _ bool, args []string) {
	for range 600 {
		if ts.Exec("sh", "-c", args[0]) == nil {
			return
		}
		time.Sleep(100 * time.Millisecond)
	}
	ts.Fatalf("%s never came true", args[0])
}

// signal NAME FILE sends a signal to the process whose id is in the file.
func signalByFile(ts *testscript.TestScript, _ bool, args []string) {
	pid, err := strconv.Atoi(strings.TrimSpace(ts.ReadFile(args[1])))
	ts.Check(err)
	signals := map[string]syscall.Signal{"INT": syscall.SIGINT, "TERM": syscall.SIGTERM, "KILL": syscall.SIGKILL}
	ts.Check(syscall.Kill(pid, signals[args[0]]))
}
