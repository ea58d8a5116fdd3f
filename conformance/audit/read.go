package audit

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"runtime"
	"strings"

	"github.com/typelens/typelens/conformance/audit/internal/split"
	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/document"
	"github.com/typelens/typelens/internal/textin"
)

// Read audits one input: JSON Lines, concatenated values, a top-level array or
// one document; gzipped or not; in UTF-8 or UTF-16. The name is for examples and
// errors. For malformed JSON the error is a [*Fault], and the auditor is of no more use.
func (a *Auditor) Read(ctx context.Context, name string, r io.Reader) error {
	if err := document.CheckPath(a.options.Path); err != nil {
		return err
	}
	text, err := decompressed(r)
	if err != nil {
		return &textin.Error{Name: name, Err: err}
	}
	splitter := split.New(textin.Decode(text), a.options.SkipInvalid, survey.IsBroken)

	// Each chunk is surveyed on a goroutine of its own, and merged here in order. The queue's length bounds both.
	var queue []chan *survey.Survey
	defer func() {
		for _, pending := range queue {
			<-pending
		}
	}()
	at, ahead, readErr := position{file: name, line: 1}, 1, error(nil)
	for readErr == nil || len(queue) > 0 {
		if readErr == nil && len(queue) <= ahead {
			var chunk split.Chunk
			if chunk, readErr = splitter.Next(); readErr == nil {
				done := make(chan *survey.Survey, 1)
				go func() { done <- survey.Of(chunk, a.options.Path) }()
				queue = append(queue, done)
			}
			continue
		}
		s := <-queue[0]
		queue = queue[1:]
		if err := cmp.Or(ctx.Err(), a.merge(s, &at)); err != nil {
			return err
		}
		ahead = chunksAhead(s)
		splitter.Release(s.Chunk)
		s.Release()
	}
	switch {
	case errors.Is(readErr, io.EOF):
		return nil
	case errors.Is(readErr, io.ErrUnexpectedEOF):
		readErr = errors.New("the gzip data is cut short")
	}
	return &textin.Error{Name: name, Line: at.line, Err: readErr}
}

// chunksAhead is how many chunks may be surveyed while one is merged: one for each core, or
// fewer if they are as dense in values as the last, so that memory is the same on a large machine.
func chunksAhead(last *survey.Survey) int {
	const maxChunks, maxValues = 32, 500_000
	return max(min(runtime.GOMAXPROCS(0), maxChunks, maxValues/(len(last.Sightings)+last.Records+1)), 1)
}

func decompressed(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReaderSize(r, 64<<10)
	start, err := buffered.Peek(4)
	switch magic := string(start); {
	case strings.HasPrefix(magic, "\x1f\x8b"):
		return gzip.NewReader(buffered)
	case magic == "\x28\xb5\x2f\xfd" || magic == "PK\x03\x04" || magic == "\xfd7zX" || strings.HasPrefix(magic, "BZh"):
		return nil, errors.New("the file is compressed, and not with gzip: unpack it into standard input")
	case err != nil && !errors.Is(err, io.EOF):
		return nil, err
	}
	return buffered, nil
}

// position is where a chunk starts in its input.
type position struct {
	file    string
	records int // Before it.
	line    int
	column  int // Before it on that line.
}

const maxInvalidShown = 100

func (a *Auditor) merge(s *survey.Survey, at *position) error {
	for _, flaw := range s.Flaws {
		if s.Chunk.Mode == split.Lines && len(a.report.Invalid) == maxInvalidShown {
			break
		}
		place := &core.SyntaxError{Text: s.Chunk.Text, Offset: flaw.Offset}
		line, column := place.Position()
		if line == 1 {
			column += at.column
		}
		fault := Fault{at.file, at.line + line - 1, column, flaw.Message, place.Excerpt()}
		if s.Chunk.Mode != split.Lines {
			return &fault
		}
		a.report.Invalid = append(a.report.Invalid, fault)
	}
	a.profile.merge(source{s, *at})
	a.report.Records, a.report.Skipped = a.report.Records+s.Records, a.report.Skipped+s.Skipped

	if s.Newlines > 0 {
		at.column = 0
	}
	at.records, at.line, at.column = at.records+s.Records, at.line+s.Newlines, at.column+s.LastLine
	if a.read += int64(len(s.Chunk.Text)); a.options.Progress != nil {
		a.options.Progress(a.read)
	}
	return nil
}
