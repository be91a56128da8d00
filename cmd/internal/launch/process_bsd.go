//go:build unix && !linux

package launch

import "syscall"

// endWithParent is something that only Linux offers. Elsewhere a job that was queued starts,
// finds its input closed, and ends.
func endWithParent(*syscall.SysProcAttr) {}
