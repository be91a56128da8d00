//go:build unix

package launch

import (
	"os"
	"syscall"
	"time"
)

// detached puts a launcher in a session of its own. Ctrl-C then reaches it only through stopGroup,
// and ssh, having no terminal, fails where it would wait for a password that nobody can type.
func detached() *syscall.SysProcAttr {
	attributes := &syscall.SysProcAttr{Setsid: true}
	endWithParent(attributes)
	return attributes
}

// pollInterval is how often a group that was told to end is asked whether it is empty.
const pollInterval = 10 * time.Millisecond

// stopGroup waits for the whole group: a wrapping script dies at once, while its srun is still
// cancelling the job. A group of processes that nobody reaps never empties, but it is quiet.
// The signals fail only if the group is empty.
func stopGroup(leader *os.Process, quiet func() bool) {
	deadline := time.Now().Add(cancelTime)
	err := syscall.Kill(-leader.Pid, syscall.SIGTERM)
	for err == nil && !quiet() && time.Now().Before(deadline) {
		time.Sleep(pollInterval)
		err = syscall.Kill(-leader.Pid, 0)
	}
	if err == nil && !quiet() {
		_ = syscall.Kill(-leader.Pid, syscall.SIGKILL)
	}
}
