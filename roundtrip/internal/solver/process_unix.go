//go:build unix

package solver

import (
	"os"
	"syscall"
	"time"
)

// ownGroup makes a process the leader of a group, which its children then join.
func ownGroup() *syscall.SysProcAttr {
	attributes := &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(attributes)
	return attributes
}

// pollInterval is how often an interrupted group is asked whether it is empty.
const pollInterval = 10 * time.Millisecond

// interrupt sends SIGINT, and waits up to grace for the whole group to end: a
// wrapping script dies at once, while its solver is still writing.
func interrupt(leader *os.Process, grace time.Duration) {
	deadline := time.Now().Add(grace)
	err := syscall.Kill(-leader.Pid, syscall.SIGINT)
	for err == nil && time.Now().Before(deadline) {
		time.Sleep(pollInterval)
		err = syscall.Kill(-leader.Pid, 0)
	}
}

// Both signals fail only if the group is already empty.

func terminate(leader *os.Process)      { _ = syscall.Kill(-leader.Pid, syscall.SIGTERM) }
func killStragglers(leader *os.Process) { _ = syscall.Kill(-leader.Pid, syscall.SIGKILL) }
