//go:build unix

package launch

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// The test program is its own worker.
func TestMain(m *testing.M) {
	if len(os.Args) != 2 || os.Args[1] != Verb {
		os.Exit(m.Run())
	}
	if version := os.Getenv("WORKER_VERSION"); version != "" {
		thisBuild = func() (Build, error) { return Build{Version: version}, nil }
	}
	if err := Serve(context.Background(), os.Stdin, os.Stdout, map[string]Kind{"test": testKind}); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func testKind(_ context.Context, setup []byte) (*Work, error) {
	if string(setup) == "missing" {
		return nil, errors.New("no such file")
	}
	return &Work{Fingerprint: "same", Converse: func(_ context.Context, stream io.ReadWriter) error {
		switch string(setup) {
		case "fail":
			return errors.New("out of luck")
		case "crash":
			panic("out of memory")
		}
		_, err := io.Copy(stream, stream)
		return err
	}}, nil
}

// scripted returns a launcher that runs a shell script in a new current folder.
func scripted(t *testing.T, script string) *Launcher {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("launch.sh", []byte(script), 0o666); err != nil {
		t.Fatal(err)
	}
	l, err := New("sh launch.sh", "")
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func echo(w *Worker) error {
	sent := bytes.Repeat([]byte("\x00\n\r\xff mcperf<"), 100_000)
	go w.Write(sent)
	got := make([]byte, len(sent))
	if _, err := io.ReadFull(w, got); err != nil {
		return err
	}
	if !bytes.Equal(got, sent) {
		return errors.New("the echo differs")
	}
	return nil
}

func TestWhatBecomesOfAJob(t *testing.T) {
	const plain = `exec "$@"`
	const cutOffOnce = `mkdir once || exec "$@"; "$@" | { read a; echo "$a"; read a; echo "$a"; }`
	for name, c := range map[string]struct {
		script, setup, fingerprint string
		restarts                   int
		is                         error
		says                       string
	}{
		"it works":        {script: `printf 'Welcome\nto'; exec "$@"`, fingerprint: "same"},
		"it is preempted": {script: cutOffOnce, restarts: 1},
		"another version": {script: `WORKER_VERSION=0.0.9 exec "$@"`, is: ErrUnfit, says: "is mcperf 0.0.9"},
		"other data":      {script: plain, fingerprint: "other", is: ErrUnfit, says: "has other data"},
		"no data":         {script: plain, setup: "missing", is: ErrUnfit, says: "no such file"},
		"two copies":      {script: `"$@" </dev/null; "$@"`, is: ErrUnfit, says: "several copies"},
		"it fails":        {script: plain, setup: "fail", says: "failed: out of luck"},
		"it crashes":      {script: plain, setup: "crash", restarts: 1, is: ErrLost, says: "panic: out of memory"},
		"no input":        {script: `exec "$@" </dev/null`, restarts: 1, is: ErrLost, says: "only with -i"},
		"a bad launcher": {
			script: `echo no such partition >&2; exit 3`, restarts: 1,
			is: ErrUnfit, says: "(exit status 3) and printed:\n  | no such partition",
		},
	} {
		t.Run(name, func(t *testing.T) {
			l, restarts := scripted(t, c.script), 0
			l.Restarts, l.OnRestart = 1, func(Job, int, error) { restarts++ }
			converse := echo
			if c.setup == "fail" {
				converse = func(w *Worker) error { _, err := io.ReadAll(w); return err }
			}
			err := l.Run(t.Context(), Job{Kind: "test", Setup: []byte(c.setup), Fingerprint: c.fingerprint}, converse)
			if (err == nil) != (c.says == "") || c.is != nil && !errors.Is(err, c.is) ||
				!strings.Contains(fmt.Sprint(err), c.says) || restarts != c.restarts {
				t.Errorf("after %d restarts: %v", restarts, err)
			}
		})
	}
}

// The outer script dies at the signal, while the inner one is still cancelling.
func TestAQueuedJobIsCancelled(t *testing.T) {
	l := scripted(t, `sh -c 'trap "sleep 0.2; rm queued; exit" TERM; : >queued; while :; do sleep 0.05; done'; true`)
	ctx, interrupt := context.WithCancel(t.Context())
	go func() {
		defer interrupt()
		for ctx.Err() == nil && !exists("queued") {
			time.Sleep(time.Millisecond)
		}
	}()
	if err := l.Run(ctx, Job{Kind: "test"}, echo); !errors.Is(err, context.Canceled) || exists("queued") {
		t.Errorf("got %v, and the job is queued: %v", err, exists("queued"))
	}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// Like ssh, the stand-in joins its words and hands them to a shell.
func TestAPathSurvivesTheShellOfSSH(t *testing.T) {
	dir := t.TempDir()
	own, _ := os.Executable()
	program := filepath.Join(dir, "it's $HERE")
	ssh := filepath.Join(dir, "ssh")
	script := []byte("#!/bin/sh\nshift; exec sh -c \"$*\"")
	err := errors.Join(os.Symlink(own, program), os.WriteFile(ssh, script, 0o777))
	if err != nil {
		t.Fatal(err)
	}
	l, err := New(ssh+" host", program)
	if err == nil {
		err = l.Run(t.Context(), Job{Kind: "test"}, echo)
	}
	if err != nil {
		t.Error(err)
	}
}

func TestBadLaunchers(t *testing.T) {
	for command, want := range map[string]string{
		"env 'open": "unclosed quote", "env | cat": "without a shell", "no-such-launcher": "not found",
		"sbatch --wait": "use srun",
	} {
		if _, err := New(command, ""); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: %v", command, err)
		}
	}
}
