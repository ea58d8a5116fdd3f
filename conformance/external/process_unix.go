//go:build unix

package external

import (
	"os/exec"
	"syscall"
)

func isolate(command *exec.Cmd) { command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }

// kill ends the whole process group.
func (p *process) kill() error { return syscall.Kill(-p.command.Process.Pid, syscall.SIGKILL) }
