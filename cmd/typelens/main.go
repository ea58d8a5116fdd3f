// Typelens shows how query languages treat the same JSON values.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/typelens/typelens/cmd/typelens/internal/cli"
)

// version is set by "make dist".
var version string

func main() {
	// With SIGPIPE caught, a closed pipe is an error from Write, and adapters still get stopped.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	endings := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // As it is under nohup.
		endings = append(endings, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), endings...)
	context.AfterFunc(ctx, stop) // A second signal ends the program at once.
	os.Exit(cli.Run(ctx, os.Args[1:], cli.Environment{In: os.Stdin, Out: os.Stdout, Err: os.Stderr, Version: version}))
}
