// Package external asks another program for a dialect's answers, so that a
// language can be compared whatever it is written in.
//
// The program reads one JSON request a line, and writes one JSON reply a line,
// in order. docs/your-dialect.md has the protocol, and the folder adapters has examples.
package external

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/display"
)

// DefaultTimeout is how long a reply may take, unless [Config] says otherwise.
const DefaultTimeout = 10 * time.Second

// Config describes an adapter.
type Config struct {
	// Name is the dialect's. If it is a built-in language and a tag, as in
	// "groq@live", each request also has the expression in that language's syntax.
	Name     string
	Command  []string              // The program and its arguments. No shell reads them.
	Timeout  time.Duration         // For each reply.
	Progress func(done, total int) // If not nil, it is called as replies arrive.
}

// Adapter is a running program that answers questions. It is a [dialects.Answerer].
type Adapter struct {
	config   Config
	language *dialects.Dialect // The shipped edition whose syntax it takes, or nil.
	process  *process

	mu      sync.Mutex // One batch at a time, since replies are told apart by their order.
	lastID  int64
	ops     opSet // Nil until a reply has listed them, or the first question has been asked for that.
	failure error // Once set, the program is gone.
}

// Error is an adapter's failure to answer. It is never an outcome.
type Error struct {
	Name       string
	Expression string // The one that it was to answer, if any.
	Err        error
	Stderr     string // The end of its standard error.
}

func (e *Error) Error() string {
	message := "adapter " + display.Escape(e.Name) + " " + e.Err.Error()
	if e.Expression != "" {
		message += "\n  expression: " + display.Shorten(e.Expression, 200)
	}
	if e.Stderr != "" {
		message += "\n  the end of its standard error:"
		for line := range strings.Lines(strings.TrimSpace(e.Stderr)) {
			message += "\n    " + display.Escape(strings.TrimRight(line, "\r\n"))
		}
	}
	return message
}

func (e *Error) Unwrap() error { return e.Err }

// Start starts the program. Call [Adapter.Close] to end it; it is also killed when ctx ends.
func Start(ctx context.Context, config Config) (*Adapter, error) {
	config.Timeout = cmp.Or(config.Timeout, DefaultTimeout)
	a := &Adapter{config: config}
	language, _, tagged := strings.Cut(strings.ToLower(config.Name), "@")
	if d := builtin.Lookup(language); tagged && d != nil {
		_, shipped := d.Editions()
		a.language = cmp.Or(shipped, d)
	}
	var err error
	if a.process, err = startProcess(ctx, config.Command); err != nil {
		return nil, &Error{Name: config.Name, Err: fmt.Errorf("cannot start: %w", err)}
	}
	return a, nil
}

// Close ends the program, and any that it started. It gets a moment to exit by itself first.
func (a *Adapter) Close() { a.process.stop(time.Second) }

// Info describes the adapter.
func (a *Adapter) Info() dialects.Info {
	name := a.config.Name
	info := dialects.Info{Name: name, Language: name, Edition: dialects.External, Source: "an adapter"}
	if a.language != nil {
		info.Language = a.language.Info().Language
	}
	return info
}

// Source returns the source text that a request for n has, if any.
func (a *Adapter) Source(n *expr.Node) (string, bool) {
	if a.language == nil {
		return "", false
	}
	return a.language.Source(n)
}

// Answer asks the program. A question with an operation that it has
// not said that it knows is not sent, and is "?". Any failure ends the program.
func (a *Adapter) Answer(ctx context.Context, questions []dialects.Question) ([]dialects.Result, error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.failure != nil || len(questions) == 0 {
		return nil, a.failure
	}
	results := make([]dialects.Result, len(questions))
	var known []dialects.Question
	var positions []int
	if err := a.learnOps(ctx, questions); err != nil {
		return nil, err
	}
	for i, q := range questions {
		if op := a.ops.firstUnknown(q.Tree); op != "" {
			results[i] = outcome.NotSent(fmt.Sprintf(`The adapter does not list %q under "ops"`, op))
		} else {
			known, positions = append(known, q), append(positions, i)
		}
	}
	answers, err := a.exchange(ctx, known)
	if err != nil {
		return nil, err
	}
	for i, answer := range answers {
		results[positions[i]] = answer
	}
	return results, nil
}

// exchange sends all the questions ahead, and reads their replies.
func (a *Adapter) exchange(ctx context.Context, questions []dialects.Question) ([]dialects.Result, error) {
	if len(questions) == 0 {
		return nil, nil
	}
	firstID := a.lastID + 1
	a.lastID += int64(len(questions))
	sent := make(chan struct{})
	go func() {
		defer close(sent)
		a.send(firstID, questions)
	}()

	results, timer := make([]dialects.Result, len(questions)), time.NewTimer(a.config.Timeout)
	defer timer.Stop()
	for i, q := range questions {
		timer.Reset(a.config.Timeout)
		line, err := a.process.readLine(ctx, timer.C)
		if err == nil {
			results[i], err = a.result(line, firstID+int64(i), q.Tree)
		}
		if err != nil {
			return nil, a.fail(ctx, q, err)
		}
		if a.config.Progress != nil {
			a.config.Progress(i+1, len(questions))
		}
	}
	select {
	case <-sent:
		return results, nil
	case <-timer.C:
		return nil, a.fail(ctx, questions[len(questions)-1], errors.New("replied to requests that it has not read"))
	}
}

// send leaves a failure to write for the reader to meet, which knows the question that went unanswered.
func (a *Adapter) send(firstID int64, questions []dialects.Question) {
	out := bufio.NewWriter(a.process.stdin)
	var line []byte
	for i, q := range questions {
		line = a.appendRequest(line[:0], firstID+int64(i), q)
		if _, err := out.Write(line); err != nil {
			return
		}
	}
	_ = out.Flush()
}

func (a *Adapter) fail(ctx context.Context, q dialects.Question, cause error) error {
	// A moment's grace lets what it has just written to standard error arrive.
	a.process.stop(50 * time.Millisecond)
	if errors.Is(cause, errTimeout) {
		cause = fmt.Errorf("timed out: no reply within %v (does it flush each line?)", a.config.Timeout)
	}
	a.failure = cmp.Or[error](ctx.Err(), &Error{a.config.Name, q.String(), cause, string(a.process.stderr.last)})
	return a.failure
}
