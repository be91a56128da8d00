package solver

import (
	"os"
	"os/exec"
	"strconv"
	"syscall"
)

// ownGroup keeps Ctrl-C from the process, so that it is still there to lead
// taskkill to its children.
func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// askToEnd ends the tree by force: a console program cannot be asked.
func askToEnd(leader *os.Process) {
	_ = exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(leader.Pid)).Run() // Kill follows if this fails
}

// killStragglers can do nothing, since a tree is lost with its root.
func killStragglers(*os.Process) {}
