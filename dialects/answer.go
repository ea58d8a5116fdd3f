package dialects

import (
	"context"
	"fmt"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/parallel"
)

// Question is an expression to be answered.
type Question struct {
	Tree   *expr.Node
	Text   string // As it was written, or empty if it never was.
	Syntax string // The language that Text is in, or empty for the notation.
}

// String returns q as it was written, or else in the notation.
func (q Question) String() string {
	if q.Text == "" && q.Tree != nil {
		return q.Tree.String()
	}
	return q.Text
}

// Answerer is what the conformance tools ask: a [*Dialect], or another program.
type Answerer interface {
	Info() Info
	// Answer returns a result for each question. The error is for a failure to
	// answer, never for an outcome of "error".
	Answer(ctx context.Context, questions []Question) ([]Result, error)
	// Source returns n in the language's own syntax, if it has such text.
	Source(n *expr.Node) (string, bool)
}

// Answer evaluates the questions on all cores.
func (d *Dialect) Answer(ctx context.Context, questions []Question) ([]Result, error) {
	results := make([]Result, len(questions))
	return results, parallel.Each(ctx, len(questions), 256, func(i int) (err error) {
		if results[i], err = d.EvaluateContext(ctx, questions[i].Tree); err != nil {
			return fmt.Errorf("%s: %s: %w", d, display.Shorten(questions[i].String(), 60), err)
		}
		return nil
	})
}
