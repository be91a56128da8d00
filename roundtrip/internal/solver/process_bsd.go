//go:build unix && !linux

package solver

import "syscall"

// dieWithParent is something that only Linux offers.
func dieWithParent(*syscall.SysProcAttr) {}
