package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"mcperf": main})
}

// TestScripts runs the commands as a user would. Each script starts with
// testdata/small.mcperf in its folder.
func TestScripts(t *testing.T) { testscript.Run(t, scriptParams(filepath.Join("testdata", "script"))) }

func scriptParams(dir string) testscript.Params {
	return testscript.Params{
		Dir:                 dir,
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Values[tKey{}] = env.T()
			text, err := os.ReadFile(filepath.Join("testdata", "small.mcperf"))
			return errors.Join(err, os.WriteFile(filepath.Join(env.WorkDir, "small.mcperf"), text, 0o666))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "json": jsonHas, "need": need, "await": await, "nosolvers": noSolvers,
		},
	}
}

// exits CODE PROGRAM ARG... runs a program that must end with that code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("the exit code is %d, want %s", code, args[0])
	}
}

// json PATH=VALUE... checks that standard output is one JSON value with those
// fields. A path is like goals.0.met; numbers match to 0.2%.
func jsonHas(ts *testscript.TestScript, _ bool, args []string) {
	var root any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &root))
	for _, arg := range args {
		path, want, _ := strings.Cut(arg, "=")
		value, found := root, true
		for key := range strings.SplitSeq(path, ".") {
			if list, ok := value.([]any); ok {
				i, err := strconv.Atoi(key)
				found = err == nil && i < len(list)
				if found {
					value = list[i]
				}
			} else {
				object, _ := value.(map[string]any)
				value, found = object[key]
			}
			if !found {
				ts.Fatalf("there is no %s", path)
			}
		}
		got := strings.ReplaceAll(fmt.Sprint(value), "<nil>", "null")
		if !sameWord(got, want, 0.002) {
			ts.Fatalf("%s is %s, want %s", path, got, want)
		}
	}
}

// sameWord compares two words, as numbers if they are.
func sameWord(got, want string, tolerance float64) bool {
	x, errX := strconv.ParseFloat(got, 64)
	y, errY := strconv.ParseFloat(want, 64)
	return got == want || errX == nil && errY == nil && math.Abs(x-y) <= tolerance*math.Abs(y)
}

// need PROGRAM... skips the rest of a script if a program is missing, except in CI.
func need(ts *testscript.TestScript, _ bool, programs []string) {
	for _, program := range programs {
		_, err := exec.LookPath(program)
		if err != nil && os.Getenv("CI") == "" {
			ts.Value(tKey{}).(testscript.T).Skip(err)
		}
		ts.Check(err)
	}
}

type tKey struct{}

// await FILE waits until a background command has made a file.
func await(ts *testscript.TestScript, _ bool, args []string) {
	for range 6000 {
		if _, err := os.Stat(ts.MkAbs(args[0])); err == nil {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	ts.Fatalf("%s never appeared", args[0])
}

// nosolvers leaves nothing on PATH but mcperf, whose folder comes first.
func noSolvers(ts *testscript.TestScript, _ bool, _ []string) {
	ts.Setenv("PATH", filepath.SplitList(ts.Getenv("PATH"))[0])
}
