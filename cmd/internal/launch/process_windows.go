package launch

import (
	"os"
	"syscall"
)

// detached keeps Ctrl-C from a launcher.
func detached() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// stopGroup ends the launcher alone. Its worker then finds its input closed.
func stopGroup(leader *os.Process, _ func() bool) { _ = leader.Kill() } // it may have ended
