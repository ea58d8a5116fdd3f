package question

import (
	"errors"
	"io"
	"iter"
	"strings"

	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/textin"
)

// CaseFile reads closed questions in the notation, one a line.
type CaseFile struct {
	Languages   Languages         // As a [Reader]'s.
	OnlyBuiltIn bool              // As a [Reader]'s.
	Warn        func(note string) // If not nil, it gets each question's notes, with their place.
}

// Scan gives an error in the place of each bad line and goes on, unless the rest cannot be read or is a recording.
func (f *CaseFile) Scan(name string, r io.Reader) iter.Seq2[dialects.Question, error] {
	return func(yield func(dialects.Question, error) bool) {
		notation := &Reader{Languages: f.Languages, Source: Cases, OnlyBuiltIn: f.OnlyBuiltIn}
		source := textin.NewLines(name, r)
		for {
			lines, err := source.Next()
			if errors.Is(err, io.EOF) {
				return
			}
			if err != nil {
				yield(dialects.Question{}, err)
				return
			}
			for _, line := range lines {
				q, err := f.questionOn(notation, name, line)
				if err != nil && strings.HasPrefix(line.Text, "expression\t") {
					yield(dialects.Question{}, &textin.Error{Name: name, Line: line.Number, Err: errRecording})
					return
				}
				if !yield(q, err) {
					return
				}
			}
		}
	}
}

var errRecording = errors.New("this is a recording: expected only its first column, without the header")

func (f *CaseFile) questionOn(notation *Reader, name string, line textin.Line) (dialects.Question, error) {
	parsed, err := notation.Closed(line.Text)
	if err != nil {
		return dialects.Question{}, &textin.Error{Name: name, Line: line.Number, Err: notation.Hinted(err)}
	}
	for _, note := range parsed.Notes {
		if f.Warn != nil {
			f.Warn((&textin.Error{Name: name, Line: line.Number, Err: errors.New(note)}).Error())
		}
	}
	return dialects.Question{Tree: parsed.Tree, Text: strings.TrimSpace(line.Text)}, nil
}
