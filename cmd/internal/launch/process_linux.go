package launch

import "syscall"

// endWithParent lets a launcher cancel its job even if mcperf is killed outright.
func endWithParent(attributes *syscall.SysProcAttr) { attributes.Pdeathsig = syscall.SIGTERM }
