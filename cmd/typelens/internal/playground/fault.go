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

// fault says why there is no answer.
type fault struct {
	Message string `json:"message"`
	Input   input  `json:"input,omitempty"` // The text that it is in, if any,
	Offset  int    `json:"offset"`          // and the place, in UTF-16 units as JavaScript counts.
	// Readers are the other syntaxes that read the text, where an empty one is the notation.
	Readers []string `json:"readers,omitempty"`
}

func (f *fault) Error() string { return f.Message }

func faultOf(err error) *fault {
	if placed, ok := errors.AsType[*fault](err); ok {
		return placed
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return &fault{Message: "this takes longer than the limit for one question, which --timeout sets"}
	}
	if errors.Is(err, dialects.ErrTooMuchText) {
		err = errTooMuchText
	}
	return &fault{Message: err.Error()}
}

// misread places an error of reading in its input, with the command's hint.
func (a *asking) misread(where input, err error) error {
	syntax, ok := errors.AsType[*core.SyntaxError](err)
	if !ok {
		return err
	}
	before := syntax.Text[:min(syntax.Offset, len(syntax.Text))]
	placed := &fault{Message: err.Error(), Input: where, Offset: len(utf16.Encode([]rune(before)))}
	if where == recordInput || !question.IsMalformed(err) {
		return placed
	}
	placed.Message = a.reader.Hinted(err).Error()
	for _, name := range append([]string{""}, known.Languages().Syntaxes()...) {
		if a.reader.ReadsAs(name, syntax.Text) {
			placed.Readers = append(placed.Readers, name)
		}
	}
	return placed
}
