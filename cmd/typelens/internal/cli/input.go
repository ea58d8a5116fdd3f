package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/typelens/typelens/cmd/typelens/internal/known"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/document"
	"github.com/typelens/typelens/internal/question"
	"github.com/typelens/typelens/internal/records"
	"github.com/typelens/typelens/internal/textin"
	"github.com/typelens/typelens/internal/unexamined"
)

const standardInput = "standard input"

func nameOf(path string) string {
	if path == "-" {
		return standardInput
	}
	return path
}

// readFile gives read a file, or standard input for "-", with the name to call it by.
func (s *invocation) readFile(ctx context.Context, path string, read func(name string, r io.Reader) error) error {
	if path == "-" {
		return read(standardInput, s.in)
	}
	file, err := os.Open(path)
	if path == "" {
		return errors.New("a file's name is empty")
	}
	if err != nil {
		return &textin.Error{Name: path, Err: err}
	}
	defer file.Close()
	return read(path, interruptible(ctx, file))
}

// inputFiles returns the files that the arguments name, with those under each directory, or "-" if there are none.
func inputFiles(ctx context.Context, arguments []string) (files []string, err error) {
	if len(arguments) == 0 {
		return []string{"-"}, nil
	}
	for _, argument := range arguments {
		found, err := records.Files(ctx, argument)
		if err != nil {
			return nil, err
		}
		files = append(files, found...)
	}
	return files, nil
}

// sharedDirectory returns the directory, with its separator, that all the files' names start with.
// What is left of each name still tells them apart.
func sharedDirectory(files []string) string {
	shared, _ := filepath.Split(files[0])
	for _, file := range files {
		for !strings.HasPrefix(file, shared) {
			shared, _ = filepath.Split(shared[:len(shared)-1])
		}
	}
	return shared
}

// readRecords gives each of the files in turn to a reader of records, such as the Read of a [records.Reader].
func (s *invocation) readRecords(ctx context.Context, files []string, read recordsFunc) error {
	for _, file := range files {
		err := s.readFile(ctx, file, func(name string, r io.Reader) error { return read(ctx, name, r) })
		if err != nil {
			return err
		}
	}
	return nil
}

type recordsFunc = func(ctx context.Context, name string, r io.Reader) error

// stat describes a file, or standard input for "-". It returns nil if it cannot.
func (s *invocation) stat(path string) fs.FileInfo {
	if path == "-" {
		return statOf(s.in)
	}
	info, _ := os.Stat(path)
	return info
}

// statOf describes a stream that is a regular file, and returns nil for any other.
func statOf(stream any) fs.FileInfo {
	if file, isFile := stream.(*os.File); isFile {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info
		}
	}
	return nil
}

// refuseOwnOutput is for a command that writes as it reads, and so would never reach the end of its own output.
func (s *invocation) refuseOwnOutput(files ...string) error {
	for _, file := range files {
		if os.SameFile(s.stat(file), s.outFile) {
			return fmt.Errorf("%s is also the output: write to another file", nameOf(file))
		}
	}
	return nil
}

// ballast is for a run that streams. So little stays live from block to block that the collector would run
// for each. It paces itself by the size of the heap, to which this adds without ever being touched.
func ballast() []byte { return make([]byte, 16<<20) }

// showBytesRead is the Progress of a reader of records.
func (s *invocation) showBytesRead(bytes int64) {
	s.progress.show(func() string { return display.Count(int(bytes/1e6)) + " MB read" })
}

// interruptible lets a read that is waiting on a pipe or a keyboard end with ctx.
func interruptible(ctx context.Context, r io.Reader) io.Reader {
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil && !info.Mode().IsRegular() {
			return &backgroundReader{stop: ctx.Done(), source: r}
		}
	}
	return r
}

type backgroundReader struct {
	stop   <-chan struct{}
	source io.Reader
	buffer []byte // Its own, since an abandoned read may still write to it.
}

func (b *backgroundReader) Read(p []byte) (int, error) {
	type result struct {
		n   int
		err error
	}
	if b.buffer == nil {
		b.buffer = make([]byte, 64<<10)
	}
	done, buffer := make(chan result, 1), b.buffer[:min(len(p), len(b.buffer))]
	go func() {
		n, err := b.source.Read(buffer)
		done <- result{n, err}
	}()
	select {
	case r := <-done:
		return copy(p, buffer[:r.n]), r.err
	case <-b.stop:
		b.buffer = nil
		return 0, context.Canceled
	}
}

// scanCases gives use the questions of a --cases file as they are read. It reports bad lines, and goes on without them.
func (s *invocation) scanCases(
	ctx context.Context, path string, sel *selection, use func(iter.Seq[dialects.Question]) error,
) error {
	return s.readFile(ctx, path, func(name string, r io.Reader) error {
		file := question.CaseFile{Languages: known.Languages(), OnlyBuiltIn: sel.isOnlyBuiltIn(), Warn: s.warn}
		isEmpty := true
		err := use(func(yield func(dialects.Question) bool) {
			for q, fault := range file.Scan(name, r) {
				isEmpty = false
				if ctx.Err() != nil || (fault == nil && !yield(q)) {
					return
				}
				if fault != nil {
					s.report(fault)
				}
			}
		})
		if isEmpty {
			err = &textin.Error{Name: name, Err: errors.New("expected an expression on each line, found none")}
		}
		return cmp.Or(ctx.Err(), err)
	})
}

// readCases returns all that [invocation.scanCases] gives, which is at least one question.
func (s *invocation) readCases(ctx context.Context, path string, sel *selection) (all []dialects.Question, err error) {
	err = s.scanCases(ctx, path, sel, func(questions iter.Seq[dialects.Question]) error {
		if all = slices.Collect(questions); all == nil {
			return errReported
		}
		return nil
	})
	return all, err
}

// readData returns what feeds data("path") from a --data file, or nil if there is none.
func (s *invocation) readData(ctx context.Context, path string) (question.DataFunc, error) {
	doc, err := s.readDocument(ctx, path)
	if doc == nil {
		return nil, err
	}
	if doc.HasLoneSurrogate() {
		s.warnOfSurrogate(nameOf(path), 0)
	}
	return doc.Get, nil
}

// readDocument returns a --data file, or nil if there is none.
func (s *invocation) readDocument(ctx context.Context, path string) (doc *document.Document, err error) {
	if path == "" {
		return nil, nil
	}
	ctx, _ = unexamined.Watch(ctx) // It is read whole or not at all, and is not what a gate examines.
	err = s.readFile(ctx, path, func(name string, r io.Reader) (err error) {
		doc, err = document.Read(ctx, name, r)
		return err
	})
	return doc, err
}
