package solver

import (
	"context"
	"os/exec"
	"runtime"
	"time"
)

// terminationTime is how long a process has to end after SIGTERM. A launcher
// needs that time to cancel its remote job.
const terminationTime = time.Second

// runProcess runs a command to its end. If ctx ends first, the command is
// interrupted, and has the grace to write what it has before it is terminated.
// On return, the process and all that it started are gone.
func runProcess(ctx context.Context, cmd *exec.Cmd, grace time.Duration) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	// Linux ties a child's life to the thread that started it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	cmd.SysProcAttr = ownGroup()
	cmd.WaitDelay = terminationTime
	if err := cmd.Start(); err != nil {
		return err
	}
	var exit error
	done := make(chan struct{})
	go func() {
		exit = cmd.Wait()
		close(done)
	}()
	defer killStragglers(cmd.Process)
	select {
	case <-done:
		return exit
	case <-ctx.Done():
	}
	interrupt(cmd.Process, grace)
	terminate(cmd.Process)
	select {
	case <-done:
	case <-time.After(terminationTime):
		_ = cmd.Process.Kill() // it may just have ended
		<-done
	}
	return exit
}
