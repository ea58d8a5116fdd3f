// Package records reads streams of JSON records, on all cores and in bounded memory.
//
// An input is JSON Lines, concatenated values, one document, or one top-level array, whose elements are
// then the records. It may be gzipped, in UTF-8 or UTF-16, with any line ends. [Files] finds the inputs
// under a directory.
//
// A [Reader] cuts each input into chunks of whole records. Work runs on many chunks at once, and Merge
// gets its results one at a time, in the input's order, so nothing depends on the number of cores:
//
//	reader := records.Reader[[]records.Record]{
//		Options: records.Options{Path: path},
//		Work: func(c *records.Chunk) (kept []records.Record) {
//			c.Each(func(r records.Record) {
//				if keeps(r.Bytes()) {
//					kept = append(kept, r)
//				}
//			})
//			return kept
//		},
//		Merge: func(c *records.Chunk, kept []records.Record) error {
//			for _, r := range kept {
//				fmt.Println(c.File, c.Line(r.Offset), r.Text)
//			}
//			return nil
//		},
//	}
//	err := reader.Read(ctx, "orders.jsonl", file)
//
// Work goes through its chunk once, in one of three ways. [Chunk.Each] gives it records that are known to be
// valid. [Chunk.Offer] saves a pass for a caller that checks the JSON anyway. [Chunk.Walk] is for a caller with
// a parser of its own. A chunk's memory is used again once Merge returns, so clone any text that must last.
package records

import (
	"cmp"
	"context"
	"errors"
	"io"
	"runtime"

	"github.com/typelens/typelens/internal/textin"
)

// Options says how to read.
type Options struct {
	// Path leads to the records inside a wrapper: [Chunk.Each] and [Chunk.Offer] give what it selects.
	// Where that is an array, and the path does not end in #, they give its elements. If only keys lead to
	// that array, it is cut into chunks too; any other record is held whole.
	Path Path
	// SkipInvalid passes over the bad lines of JSON Lines. [Chunk.Skipped] counts them.
	SkipInvalid bool
	// Lenient lets through NaN, Infinity, -Infinity and strings that are not UTF-8.
	Lenient bool
	// Progress, if not nil, is told after each Merge how much text all the inputs have had so far.
	Progress func(bytes int64)
}

// Reader reads any number of inputs, one after another. T is what Work makes of a chunk.
type Reader[T any] struct {
	Options
	Work  func(*Chunk) T
	Merge func(*Chunk, T) error // Its error ends the reading, and is returned as it is.

	bytesRead int64
	doubt     string
}

// Doubt names the first input that had lines skipped and seems to be no JSON Lines at all, as CSV is, and says why.
// What was read of it may be only scraps. If there is none, it is empty.
func (r *Reader[T]) Doubt() string { return r.doubt }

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
	chunks, err := open(ctx, input, r.Options)
	if err != nil {
		return &textin.Error{Name: name, Err: err}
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
		if err := r.finish(ctx, done, next); err != nil {
			return err
		}
		signs.add(done.chunk)
		next, ahead = done.chunk.end(), chunksAhead(done.chunk)
		chunks.release(done.chunk)
	}
	if errors.Is(readErr, io.EOF) {
		r.doubt = cmp.Or(r.doubt, signs.doubt(name))
		return nil
	}
	return &textin.Error{Name: name, Line: next.line, Err: readErr}
}

func (r *Reader[T]) start(chunk *Chunk) job[T] {
	result := make(chan T, 1)
	go func() {
		chunk.measure()
		result <- r.Work(chunk)
	}()
	return job[T]{chunk, result}
}

func (r *Reader[T]) finish(ctx context.Context, done job[T], start position) error {
	result := <-done.result
	done.chunk.startAt(start)
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := r.Merge(done.chunk, result); err != nil {
		return err
	}
	if done.chunk.Broken() {
		return done.chunk.place(*done.chunk.fault)
	}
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
