// Package records reads streams of JSON records, on all cores and in bounded memory.
//
// An input is JSON Lines, concatenated values, one document, or one top-level array, whose elements are
// then the records. It may be gzipped, in UTF-8 or UTF-16, with any line ends. [Files] finds the inputs
// under a directory, and a tar archive is read like one. What is left out goes to package unexamined.
//
// A [Reader] cuts each input into chunks of whole records. Work runs on many chunks at once, and Merge
// gets its results one at a time, in the input's order, so nothing depends on the number of cores.
//
// Work goes through its chunk once, in one of three ways. [Chunk.Each] gives it records that are known to be
// valid. [Chunk.Offer] saves a pass for a caller that checks the JSON anyway. [Chunk.Walk] is for a caller with
// a parser of its own. A chunk's memory is used again once Merge returns, so clone any text that must last.
package records

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"

	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/textin"
	"github.com/typelens/typelens/internal/unexamined"
)

// Options says how to read.
type Options struct {
	// Path leads to the records inside a wrapper: [Chunk.Each] and [Chunk.Offer] give what it selects.
	// Where that is an array, and the path does not end in #, they give its elements. If only keys lead to
	// that array, it is cut into chunks too; any other record is held whole.
	Path Path
	// SkipInvalid skips the bad lines of JSON Lines. [Chunk.Skipped] counts them.
	SkipInvalid bool
	// Lenient lets through NaN, Infinity, -Infinity and strings that are not UTF-8.
	Lenient bool
	// Progress, if not nil, is told after each Merge how much text all the inputs have had so far.
	Progress func(bytes int64)
}

// Reader reads any number of inputs, one after another. T is Work's result for a chunk.
type Reader[T any] struct {
	Options
	Work  func(*Chunk) T
	Merge func(*Chunk, T) error // Its error ends the reading, and is returned as it is.

	bytesRead int64
	total     struct{ records, missed, skipped, examined int }
	notJSON   string
}

// FormatWarning names the first input that seems to be in another format, such as CSV, and says why.
// Only fragments of it were read. If there is none, it is empty.
func (r *Reader[T]) FormatWarning() string { return r.notJSON }

// job is a chunk that is being worked on.
type job[T any] struct {
	chunk  *Chunk
	result chan T
}

// Read reads one input. The name is for places and errors. For malformed JSON the error is a [*Fault], which comes
// after Merge has had the records before it.
//
// If the input starts with a long array, Read looks ahead for a second value, which would make the arrays
// themselves the records. In an input that cannot seek it looks 16 MiB ahead, and refuses a value that comes later.
func (r *Reader[T]) Read(ctx context.Context, name string, input io.Reader) error {
	err := r.read(ctx, name, input, 0)
	whyNone := "the input has no records"
	switch {
	case r.total.records > r.total.missed:
		whyNone = fmt.Sprintf("the path %q selects only empty arrays", r.Path)
	case r.total.records > 0:
		whyNone = fmt.Sprintf("the path %q selects nothing in %s", r.Path, display.Counted(r.total.records, "record"))
	case r.total.skipped > 0:
		whyNone = "no line is JSON (" + display.Counted(r.total.skipped, "invalid line") + " skipped)"
	}
	unexamined.Evidence(ctx, r.total.examined > 0, whyNone)
	return err
}

// read reads an input that is inside depth archives.
func (r *Reader[T]) read(ctx context.Context, name string, input io.Reader, depth int) error {
	chunks, err := open(ctx, input, r.Options)
	if err != nil {
		return &textin.Error{Name: name, Err: err}
	}
	if archive := chunks.source.archive; archive != nil {
		return r.readTar(ctx, name, archive, depth)
	}
	var queue []job[T] // Its length bounds both the goroutines and the memory.
	defer func() {
		for _, pending := range queue {
			<-pending.result
		}
	}()
	var readErr error
	var signs inputSigns
	next, ahead := position{line: 1}, 1
	for readErr == nil || len(queue) > 0 {
		if readErr == nil && len(queue) <= ahead {
			var chunk *Chunk
			chunk, readErr = chunks.next()
			if readErr == nil {
				chunk.File = name
				queue = append(queue, r.start(chunk))
			}
			continue
		}
		done := queue[0]
		queue = queue[1:]
		if err := r.finish(ctx, done, next, &signs); err != nil {
			return err
		}
		next, ahead = done.chunk.end(), chunksAhead(done.chunk)
		chunks.release(done.chunk)
	}
	if errors.Is(readErr, io.EOF) {
		r.noteOmissions(ctx, name, signs)
		return nil
	}
	return &textin.Error{Name: name, Line: next.line, Err: readErr}
}

// noteOmissions records what an input that was read to its end did not give.
func (r *Reader[T]) noteOmissions(ctx context.Context, name string, signs inputSigns) {
	r.total.records += signs.records
	r.total.skipped += signs.skipped
	switch why := signs.whyNotJSONLines(); {
	case why != "":
		why = name + " is not JSON Lines: " + why
		r.notJSON = cmp.Or(r.notJSON, why)
		unexamined.Note(ctx, unexamined.Omission{What: why, BadInput: true})
	case signs.records == 0:
		unexamined.Note(ctx, unexamined.Omission{What: name + " has no records", Harmless: true})
	}
}

func (r *Reader[T]) start(chunk *Chunk) job[T] {
	result := make(chan T, 1)
	go func() {
		chunk.measure()
		result <- r.Work(chunk)
	}()
	return job[T]{chunk, result}
}

func (r *Reader[T]) finish(ctx context.Context, done job[T], start position, signs *inputSigns) error {
	result := <-done.result
	done.chunk.startAt(start)
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := r.Merge(done.chunk, result); err != nil {
		return err
	}
	signs.add(done.chunk)
	if done.chunk.Broken() {
		fault := done.chunk.place(*done.chunk.fault)
		if signs.table != "" && fault.Message == done.chunk.fault.message { // No other cause was found.
			fault.Message += "; this looks like " + signs.table + ": convert it to JSON Lines"
		}
		return fault
	}
	r.total.missed += done.chunk.Missed
	r.total.examined += done.chunk.Examined
	r.bytesRead += int64(len(done.chunk.Text))
	if r.Progress != nil {
		r.Progress(r.bytesRead)
	}
	return nil
}

// chunksAhead is how many chunks may be worked on while one is merged: one for each core, or
// fewer if they are as dense in values as the last, so that memory is the same on a large machine.
func chunksAhead(last *Chunk) int {
	const maxChunks, maxValues = 32, 500_000
	return max(min(runtime.GOMAXPROCS(0), maxChunks, maxValues/(last.Held+last.Records+1)), 1)
}
