package external

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"

	"github.com/typelens/typelens/internal/textin"
)

// process is a program with a group of its own, so that whatever it starts can be killed with it.
type process struct {
	command *exec.Cmd
	stdin   io.WriteCloser
	stdout  *os.File
	stderr  tail
	lines   chan string   // Closed at the end of its output.
	readErr error         // Why that came early. Set before lines is closed.
	exited  chan struct{} // Closed once it has been waited for.
	stopped chan struct{}
	once    sync.Once
}

var errTimeout = errors.New("timed out")

func startProcess(ctx context.Context, words []string) (*process, error) {
	if len(words) == 0 {
		return nil, errors.New("its command is empty")
	}
	p := &process{
		command: exec.CommandContext(ctx, words[0], words[1:]...),
		lines:   make(chan string, 256), exited: make(chan struct{}), stopped: make(chan struct{}),
	}
	// With a pipe of our own, Wait does not close it under replies that are still to be read.
	stdout, writeEnd, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer writeEnd.Close()
	p.stdout, p.command.Stdout, p.command.Stderr = stdout, writeEnd, &p.stderr
	p.command.Cancel = p.kill
	p.command.WaitDelay = 200 * time.Millisecond // For a child of its own that holds standard error open.
	isolate(p.command)
	if p.stdin, err = p.command.StdinPipe(); err == nil {
		err = p.command.Start()
	}
	if err != nil {
		return nil, errors.Join(err, stdout.Close())
	}
	go p.readLines()
	go func() {
		_ = p.command.Wait() // ProcessState says the same.
		_ = p.kill()         // It fails if nothing is left, which is the aim.
		close(p.exited)
	}()
	return p, nil
}

func (p *process) readLines() {
	defer close(p.lines)
	scanner := bufio.NewScanner(p.stdout)
	scanner.Buffer(make([]byte, 64<<10), textin.MaxLine)
	scanner.Split(splitLines())
	for scanner.Scan() {
		line := strings.TrimSpace(strings.TrimPrefix(scanner.Text(), "\uFEFF"))
		if line == "" {
			continue
		}
		select {
		case p.lines <- line:
		case <-p.stopped:
			return
		}
	}
	p.readErr = scanner.Err()
}

// splitLines is [bufio.ScanLines], which would search all of a long line again after each read from the pipe.
func splitLines() bufio.SplitFunc {
	searched := 0
	return func(data []byte, atEOF bool) (int, []byte, error) {
		if !atEOF && bytes.IndexByte(data[searched:], '\n') < 0 {
			searched = len(data)
			return 0, nil, nil
		}
		searched = 0
		return bufio.ScanLines(data, atEOF)
	}
}

func (p *process) readLine(ctx context.Context, timeout <-chan time.Time) (string, error) {
	select {
	case line, open := <-p.lines:
		if open {
			return line, nil
		}
	case <-timeout:
		return "", errTimeout
	case <-ctx.Done():
		return "", ctx.Err()
	}
	if errors.Is(p.readErr, bufio.ErrTooLong) {
		return "", fmt.Errorf("sent a line longer than the limit of %d MiB", textin.MaxLine>>20)
	}
	select {
	case <-p.exited:
		return "", fmt.Errorf("exited before it answered (%v)", p.command.ProcessState)
	case <-time.After(time.Second):
		return "", errors.New("closed its standard output before it answered")
	}
}

// stop closes the program's input, gives it a moment to exit, and kills what is left.
func (p *process) stop(grace time.Duration) {
	p.once.Do(func() {
		close(p.stopped)
		_ = p.stdin.Close() // It may be closed already.
		select {
		case <-p.exited:
		case <-time.After(grace):
			_ = p.kill()
			<-p.exited
		}
		_ = p.stdout.Close()
	})
}

// tail keeps the last of what is written to it. It is read only once the program has been waited for.
type tail struct{ last []byte }

func (t *tail) Write(p []byte) (int, error) {
	const kept = 2000
	t.last = append(t.last, p[max(len(p)-kept, 0):]...)
	t.last = t.last[max(len(t.last)-kept, 0):]
	return len(p), nil
}
