package conformance

import (
	"errors"
	"io"
	"iter"

	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/question"
)

// ReadQuestions reads expressions in the notation, one a line, as a file of
// cases has them. Blank lines, and those that start with #, are skipped. If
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
	return (&question.CaseFile{Languages: builtin.Documented()}).Scan(name, r)
}
