package solver

import (
	"context"
	"os/exec"
	"runtime"
	"time"
)

// lastRequest is how long a process has to end by itself once it is told to. A
// launcher needs that time to cancel its remote job.
const lastRequest = time.Second

// runProcess runs a command to its end or to that of ctx. When it returns, the
// process and all that it started are gone.
func runProcess(ctx context.Context, cmd *exec.Cmd) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	// Linux ties a child's life to the thread that started it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	cmd.SysProcAttr = ownGroup()
	cmd.WaitDelay = lastRequest
	if err := cmd.Start(); err != nil {
		return err
	}
	done := make(chan error, 1)
	go func() { done <- cmd.Wait() }()
	defer killStragglers(cmd.Process)
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	askToEnd(cmd.Process)
	select {
	case err := <-done:
		return err
	case <-time.After(lastRequest):
		_ = cmd.Process.Kill() // it may just have ended
		return <-done
	}
}
