//go:build unix

package solver

import (
	"os"
	"syscall"
)

// ownGroup makes a process the leader of a group, which its children then join.
func ownGroup() *syscall.SysProcAttr {
	attributes := &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(attributes)
	return attributes
}

// Both signals fail only if the group is already empty.

func askToEnd(leader *os.Process)       { _ = syscall.Kill(-leader.Pid, syscall.SIGTERM) }
func killStragglers(leader *os.Process) { _ = syscall.Kill(-leader.Pid, syscall.SIGKILL) }
