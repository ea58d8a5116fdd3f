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
	switch path {
	case "":
		return errors.New("a file's name is empty")
	case "-":
		return read(standardInput, interruptible(ctx, s.in))
	}
	file, err := os.Open(path)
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
	if _, isFile := r.(*os.File); !isFile || statOf(r) != nil {
		return r
	}
	reader, writer := io.Pipe()
	context.AfterFunc(ctx, func() { writer.CloseWithError(ctx.Err()) })
	go func() {
		const pipeSize = 64 << 10 // The struct hides the file's WriteTo, which would read less at a time.
		_, err := io.CopyBuffer(writer, struct{ io.Reader }{r}, make([]byte, pipeSize))
		writer.CloseWithError(err)
	}()
	return reader
}

// scanCases gives use the questions of a --cases file as they are read. It reports bad lines, and goes on without them.
func (j *job) scanCases(ctx context.Context, path string, use func(iter.Seq[dialects.Question]) error) error {
	return j.readFile(ctx, path, func(name string, r io.Reader) error {
		file := question.CaseFile{Languages: known.Languages(), OnlyBuiltIn: j.execFlags == nil, Warn: j.warn}
		isEmpty := true
		err := use(func(yield func(dialects.Question) bool) {
			for q, fault := range file.Scan(name, r) {
				isEmpty = false
				if ctx.Err() != nil || (fault == nil && !yield(q)) {
					return
				}
				if fault != nil {
					j.report(fault)
				}
			}
		})
		if isEmpty {
			err = &textin.Error{Name: name, Err: errors.New("expected an expression on each line, found none")}
		}
		return cmp.Or(ctx.Err(), err)
	})
}

// readCases returns all that [job.scanCases] gives, which is at least one question.
func (j *job) readCases(ctx context.Context, path string) (all []dialects.Question, err error) {
	err = j.scanCases(ctx, path, func(questions iter.Seq[dialects.Question]) error {
		if all = slices.Collect(questions); all == nil {
			return errReported
		}
		return nil
	})
	return all, err
}

// readData returns what feeds data("path") from a --data file.
func (s *invocation) readData(ctx context.Context, path string) (question.DataFunc, error) {
	doc, err := s.readDocument(ctx, path)
	if err != nil {
		return nil, err
	}
	if doc.HasLoneSurrogate() {
		s.warnOfSurrogate(nameOf(path), 0)
	}
	return doc.Get, nil
}

// readDocument reads a whole file of JSON.
func (s *invocation) readDocument(ctx context.Context, path string) (doc *document.Document, err error) {
	ctx, _ = unexamined.Watch(ctx) // It is read whole or not at all, and is not what a gate examines.
	err = s.readFile(ctx, path, func(name string, r io.Reader) (err error) {
		doc, err = document.Read(ctx, name, r)
		return err
	})
	return doc, err
}
