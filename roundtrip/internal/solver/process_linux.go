package solver

import "syscall"

// dieWithParent ends the solver even if mcperf is killed outright.
func dieWithParent(attributes *syscall.SysProcAttr) { attributes.Pdeathsig = syscall.SIGKILL }
