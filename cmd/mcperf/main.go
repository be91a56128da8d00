// Mcperf bounds the cost of replica placement heuristics. Run "mcperf help" for
// its commands.
//
// This package holds flags and presentation only. Each command has one file,
// with a command value that describes it and a runner that holds its flags.
// Help and shell completion are derived from the table in command.go. A runner
// prints through a console, and tells the exit code by the error it returns.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"
)

func main() {
	// The heap is mostly large arrays without pointers, so collecting it often is
	// cheap, and keeps the peak near what is live.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(25)
	}
	os.Exit(run(untilInterrupted(), newConsole(), os.Args[1:]))
}

// cleanupTime is how long further signals are ignored after the first. Wrappers
// often pass a signal on twice, and that must not leave a solver running or
// cost it the time that it has to write its result.
const cleanupTime = 4 * time.Second

func untilInterrupted() context.Context {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, restore := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(ctx, func() { time.AfterFunc(cleanupTime, restore) })
	return ctx
}

// interruptible runs work that takes no context, and abandons it at Ctrl-C. The
// work must leave nothing behind that needs cleaning up.
func interruptible(ctx context.Context, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- work() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}
