package conformance

import (
	"errors"
	"io"
	"iter"
	"strings"

	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/question"
	"github.com/typelens/typelens/internal/textin"
)

// ReadQuestions reads expressions in the notation, one a line, as a file of
// cases has them. Blank lines, and those that start with #, are passed over. If
// some lines are bad it returns the others, with an error that places each by the given name.
func ReadQuestions(name string, r io.Reader) ([]dialects.Question, error) {
	var questions []dialects.Question
	var faults []error
	for q, err := range ScanQuestions(name, r) {
		if err != nil {
			faults = append(faults, err)
		} else {
			questions = append(questions, q)
		}
	}
	return questions, errors.Join(faults...)
}

// ScanQuestions is like [ReadQuestions], but holds only a few lines at a time. It gives
// an error in the place of each bad line and goes on, unless the rest cannot be read or is a recording.
func ScanQuestions(name string, r io.Reader) iter.Seq2[dialects.Question, error] {
	return func(yield func(dialects.Question, error) bool) {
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
				q, err := questionOn(name, line)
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

func questionOn(name string, line textin.Line) (dialects.Question, error) {
	var notation question.Reader
	parsed, err := notation.Closed(line.Text)
	if err != nil {
		return dialects.Question{}, &textin.Error{Name: name, Line: line.Number, Err: notation.Hinted(err)}
	}
	return dialects.Question{Tree: parsed.Tree, Text: strings.TrimSpace(line.Text)}, nil
}
