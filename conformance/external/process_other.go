//go:build !unix

package external

import "os/exec"

func isolate(*exec.Cmd) {}

// kill ends the program alone: there are no process groups to signal here.
func (p *process) kill() error { return p.command.Process.Kill() }
