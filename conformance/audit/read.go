package audit

import (
	"context"
	"errors"
	"io"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/internal/records"
)

// Read audits one input: JSON Lines, concatenated values, a top-level array or
// one document; gzipped or not; in UTF-8 or UTF-16. The name is for examples and
// errors. For malformed JSON the error is a [*Fault], and the auditor is of no more use.
//
// Several arrays in a row are each a record. If the first has over 16 MiB, r must be
// an [io.Seeker] and an [io.ReaderAt], as a file is, or else the second is refused.
func (a *Auditor) Read(ctx context.Context, name string, r io.Reader) error {
	if a.pathErr != nil {
		return a.pathErr
	}
	err := a.reader.Read(ctx, name, r)
	if fault, ok := errors.AsType[*records.Fault](err); ok {
		return new(faultOf(fault))
	}
	return err
}

func faultOf(f *records.Fault) Fault { return Fault{f.File, f.Line, f.Column, f.Message, f.Excerpt} }

func (a *Auditor) merge(chunk *records.Chunk, s *survey.Survey) error {
	defer s.Release()
	if chunk.Broken() {
		return nil
	}
	a.profile.merge(&source{s, chunk, make([]*field, s.Nodes)})
	a.report.Records += chunk.Records
	a.report.Examined += chunk.Records - chunk.Missed
	if s.HasValues {
		chunk.Examined = chunk.Records - chunk.Missed
	}
	a.report.Skipped += chunk.Skipped
	if room := records.MaxInvalid - len(a.report.Invalid); room > 0 {
		invalid := chunk.Invalid()
		for _, fault := range invalid[:min(room, len(invalid))] {
			a.report.Invalid = append(a.report.Invalid, faultOf(fault))
		}
	}
	return nil
}

// source is a surveyed chunk.
type source struct {
	*survey.Survey
	chunk  *records.Chunk
	fields []*field // What each node has been merged into, by its id.
}

// place returns an example that has only the place of the value at an offset.
func (s *source) place(at int32) Example {
	record, offset := s.Place(at)
	return Example{File: s.chunk.File, Record: s.chunk.RecordsBefore() + record + 1, Line: s.chunk.Line(offset)}
}

func (s *source) example(at int32) Example {
	e := s.place(at)
	e.Value, e.literal = describe(s.Scalar(at))
	return e
}
