//go:build unix

package ui

import (
	"os/signal"
	"syscall"

	"golang.org/x/sys/unix"
)

// canSuspend reports whether there is a shell with job control. Without one the process is in its session
// leader's group, whose stop signals the system drops, so nothing would ever resume it.
func canSuspend() bool {
	session, err := unix.Getsid(0)
	group, _ := unix.Getpgid(0)
	return err == nil && session != group && !signal.Ignored(syscall.SIGTSTP)
}
