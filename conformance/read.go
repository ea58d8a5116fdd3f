package conformance

import (
	"errors"
	"io"
	"strings"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/textin"
)

// ReadQuestions reads expressions in the notation, one a line, as a file of
// cases has them. Blank lines, and those that start with #, are passed over. If
// some lines are bad it returns the others, with an error that places each by the given name.
func ReadQuestions(name string, r io.Reader) ([]dialects.Question, error) {
	lines, err := textin.NewLines(name, r).All()
	if err != nil {
		return nil, err
	}
	var questions []dialects.Question
	var faults []error
	for _, line := range lines {
		if tree, err := expr.Parse(line.Text); err != nil {
			faults = append(faults, &textin.Error{Name: name, Line: line.Number, Err: err})
		} else {
			questions = append(questions, dialects.Question{Tree: tree, Text: strings.TrimSpace(line.Text)})
		}
	}
	return questions, errors.Join(faults...)
}
