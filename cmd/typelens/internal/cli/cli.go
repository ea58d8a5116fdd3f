// Package cli is the typelens command: its flags and its terminal output.
package cli

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/conformance/external"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsonout"
	"github.com/typelens/typelens/internal/unexamined"
)

// The exit statuses.
const (
	statusDone        = 0
	statusCheckFailed = 1
	statusBadInput    = 2
	statusInterrupted = 130 // As a shell reports SIGINT,
	statusClosedPipe  = 141 // and SIGPIPE.
)

var errReported = errors.New("the errors have been reported")

// Environment is what the command talks to.
type Environment struct {
	In       io.Reader
	Out, Err io.Writer
	Version  string // If empty, it is taken from the build.
}

// invocation is one run of the command.
type invocation struct {
	in       io.Reader
	out      *bufio.Writer // It keeps its first error, which Flush returns.
	outFile  fs.FileInfo   // Nil unless the output is a regular file.
	err      io.Writer
	screen   display.Screen
	progress *progress
	adapters []*external.Adapter // Those that were started.

	faults    int // The errors that have been reported.
	log       *unexamined.Log
	gate      gate // Nil unless the run is one.
	hasFailed bool // Whether the gate found what it looks for.
}

// job is the invocation as one command sees it, with the flags that most commands share.
type job struct {
	*invocation
	selection
	format string
}

// Run runs the command with the given arguments, and returns its exit status.
func Run(ctx context.Context, args []string, env Environment) int {
	ctx, log := unexamined.Watch(ctx)
	return run(ctx, log, args, env)
}

func run(ctx context.Context, log *unexamined.Log, args []string, env Environment) int {
	s := &invocation{
		in: env.In, out: bufio.NewWriterSize(env.Out, 64<<10), err: env.Err,
		outFile: statOf(env.Out), screen: screenOf(env.Out), progress: newProgress(env.Err), log: log,
	}
	root := s.rootCommand(cmp.Or(env.Version, builtVersion()))
	args = expressionsLast(root, args)
	root.SetArgs(args)
	root.PersistentPreRunE = func(c *cobra.Command, _ []string) error { return refuseEmptyFlags(c, args) }
	root.SetOut(s.out)
	root.SetErr(env.Err)
	err := root.ExecuteContext(ctx)
	if ctx.Err() == nil && err == nil {
		s.reportOmissions()
	}
	s.progress.clear()
	err = cmp.Or(s.flush(), err)
	for _, adapter := range s.adapters {
		adapter.Close()
	}
	switch {
	case ctx.Err() != nil:
		return statusInterrupted
	case errors.Is(err, syscall.EPIPE):
		return statusClosedPipe
	case err != nil && !errors.Is(err, errReported):
		s.report(err)
		return statusBadInput
	case s.faults > 0:
		return statusBadInput
	case s.hasFailed:
		return statusCheckFailed
	}
	return statusDone
}

func builtVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}

func (s *invocation) rootCommand(version string) *cobra.Command {
	root := &cobra.Command{
		Use:   "typelens",
		Short: "Show how query languages treat the same JSON values",
		Long: `typelens shows how MistQL, GROQ, Cozo and Genji treat the same JSON values, and why.

Exit status: 0 when the job is done (a dialect answering "error" is an answer),
1 when a check that was asked for fails, and 2 for bad usage or input.`,
		Example: `  typelens eval '9223372036854775807 + 1' 'null == null' '[1] == [1.0]'
  typelens filter 'coupon != "SPRING"' orders.jsonl
  typelens equiv '!($a < $b)' '$a >= $b'
  typelens report
  typelens diff cozo genji
  typelens audit orders.jsonl`,
		Version:       version,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("typelens {{.Version}}\n")
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error {
		return fmt.Errorf("%w; see '%s --help'", err, c.CommandPath())
	})
	for _, command := range []func(*job) *cobra.Command{
		evalCommand, filterCommand, auditCommand, equivCommand, checkCommand,
		reportCommand, serveCommand, diffCommand, lawsCommand, dialectsCommand,
	} {
		root.AddCommand(command(&job{invocation: s}))
	}
	return root
}

// report shows an error, which makes the exit status 2. The work may go on.
func (s *invocation) report(err error) {
	for _, message := range messagesOf(err) {
		s.faults++
		s.warn(message)
	}
}

// messagesOf returns that of each error that was joined to make err.
func messagesOf(err error) (messages []string) {
	joined, isJoined := err.(interface{ Unwrap() []error })
	if !isJoined {
		return []string{err.Error()}
	}
	for _, part := range joined.Unwrap() {
		messages = append(messages, messagesOf(part)...)
	}
	return messages
}

// warn writes to standard error, after what is waiting for standard output.
func (s *invocation) warn(message string) {
	s.progress.clear()
	_ = s.out.Flush() // It returns the same error at the last flush.
	lines := strings.Split(strings.TrimRight(message, "\n"), "\n")
	for i, line := range lines {
		lines[i] = display.Escape(strings.ReplaceAll(line, "\t", "  "))
	}
	_, _ = fmt.Fprintln(s.err, "typelens: "+strings.Join(lines, "\n")) // There is nowhere left to report a failure.
}

// print and printf write to standard output. A failure shows at the next flush.
func (s *invocation) print(text string) {
	s.progress.clear()
	_, _ = s.out.WriteString(text)
}

func (s *invocation) printf(format string, args ...any) { s.print(fmt.Sprintf(format, args...)) }

func (s *invocation) flush() error {
	if err := s.out.Flush(); err != nil {
		return fmt.Errorf("cannot write the output: %w", err)
	}
	return nil
}

func printJSON[T any](s *invocation, v T) {
	text, err := jsonout.Indented(v)
	if err != nil {
		s.report(err)
	}
	s.print(string(text))
}
