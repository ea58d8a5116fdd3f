package playground

import (
	"context"
	"errors"
	"unicode/utf16"

	"github.com/typelens/typelens/cmd/typelens/internal/known"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/question"
)

// input names one of the page's text boxes.
type input string

const (
	expressionInput input = "expression"
	recordInput     input = "record"
	otherInput      input = "other"
)

// fault is the error that the page shows in place of an answer.
type fault struct {
	Message string `json:"message"`
	Input   input  `json:"input,omitempty"` // The text that it is in, if any,
	Offset  int    `json:"offset"`          // and the place, in UTF-16 units as JavaScript counts.
	// Readers are the other syntaxes that read the text, where an empty one is the notation.
	Readers []string `json:"readers,omitempty"`
}

func (f *fault) Error() string { return f.Message }

func faultOf(err error) *fault {
	if located, ok := errors.AsType[*fault](err); ok {
		return located
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return &fault{Message: "this takes longer than the limit for one question, which --timeout sets"}
	}
	if errors.Is(err, dialects.ErrTooMuchText) {
		err = errTooMuchText
	}
	return &fault{Message: err.Error()}
}

// inputError locates a syntax error in its input, and adds the command's hint.
func (a *asking) inputError(where input, err error) error {
	syntax, ok := errors.AsType[*core.SyntaxError](err)
	if !ok {
		return err
	}
	before := syntax.Text[:min(syntax.Offset, len(syntax.Text))]
	located := &fault{Message: err.Error(), Input: where, Offset: len(utf16.Encode([]rune(before)))}
	if where == recordInput || !question.IsMalformed(err) {
		return located
	}
	located.Message = a.reader.Hinted(err).Error()
	for _, name := range append([]string{""}, known.Languages().Syntaxes()...) {
		if a.reader.ReadsAs(name, syntax.Text) {
			located.Readers = append(located.Readers, name)
		}
	}
	return located
}
