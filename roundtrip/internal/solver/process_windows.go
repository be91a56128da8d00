package solver

import (
	"os"
	"os/exec"
	"strconv"
	"syscall"
	"time"
)

// ownGroup keeps Ctrl-C from the process, so that it is still there to lead
// taskkill to its children.
func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// interrupt does nothing: a process in a group of its own gets no Ctrl-C.
func interrupt(*os.Process, time.Duration) {}

// terminate ends the tree by force.
func terminate(leader *os.Process) {
	_ = exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(leader.Pid)).Run() // Kill follows if this fails
}

// killStragglers can do nothing, since a tree is lost with its root.
func killStragglers(*os.Process) {}
