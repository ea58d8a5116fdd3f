package dialects

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsontext"
)

// Error is an outcome that is not a value, as a Go error. Where the outcome is
// "unsupported", it matches [errors.ErrUnsupported].
type Error struct {
	Dialect  string
	Question *expr.Node
	Rule     *Rule
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s: %s: %s", e.Dialect, display.Shorten(e.Question.String(), 60), e.Rule.Reason)
}

// Is makes an unsupported outcome match [errors.ErrUnsupported].
func (e *Error) Is(target error) bool {
	return target == errors.ErrUnsupported && e.Rule.Status == Unsupported
}

// Eval answers an expression in the neutral notation. The error is a
// [*core.SyntaxError] if the text is wrong, and an [*Error] if the language refuses.
// For an expression with fields, write the record after "with", or use [Dialect.Compile].
func (d *Dialect) Eval(text string) (core.Value, error) {
	n, err := expr.Parse(text)
	if err != nil {
		return core.Null(), err
	}
	if err := n.Unbound(); err != nil {
		start := jsontext.SkipSpace(text, 0)
		return core.Null(), &core.SyntaxError{Text: text, Offset: start, Message: err.Error(), Cause: err}
	}
	return d.valueOf(n)
}

// Evaluate answers n. An outcome of "error" or "unsupported" is an answer: the error is only
// for an expression past a limit of typelens itself, or one that is not closed. See [expr.Node.Unbound].
func (d *Dialect) Evaluate(n *expr.Node) (Result, error) {
	return d.EvaluateContext(context.Background(), n)
}

// EvaluateContext is like [Dialect.Evaluate], but stops with the context's error once that is cancelled.
func (d *Dialect) EvaluateContext(ctx context.Context, n *expr.Node) (Result, error) {
	if err := checkClosed(n); err != nil {
		return Result{}, err
	}
	_, record, _ := n.Body()
	compiled := d.compile(n, nil)
	return compiled.result(ctx, record)
}

func checkClosed(n *expr.Node) error {
	if _, record, _ := n.Body(); max(n.Depth(), record.Depth()) > core.MaxDepth {
		return core.ErrTooDeep
	}
	return n.Unbound()
}

// valueOf is [Dialect.Evaluate] for a caller that wants a Go error for any outcome that is not a value.
func (d *Dialect) valueOf(n *expr.Node) (core.Value, error) {
	if n.Depth() > core.MaxDepth+1 { // One operation, on operands as deep as JSON may be.
		return core.Null(), core.ErrTooDeep
	}
	_, record, _ := n.Body()
	compiled := d.compile(n, nil)
	return compiled.valueOn(record)
}

// valueOn is result for such a caller.
func (c *code) valueOn(record core.Value) (core.Value, error) {
	result, err := c.result(context.Background(), record)
	if err == nil && result.Status() != Answered {
		err = &Error{Dialect: c.dialect.info.Name, Question: c.tree, Rule: result.Rule}
	}
	return result.Value, err
}

// result runs c on a record, with the reason.
func (c *code) result(ctx context.Context, record core.Value) (Result, error) {
	if record.Depth() > core.MaxDepth {
		return Result{}, core.ErrTooDeep
	}
	f := frame{budget: newBudget(ctx), explaining: true}
	o := c.runOn(&f, record)
	if err := f.close(ctx); err != nil {
		return Result{}, err
	}
	return c.dialect.resultOf(c.tree, o), nil
}

// resultOf converts the outcome of n for output, and names its type.
func (d *Dialect) resultOf(n *expr.Node, o Outcome) Result {
	if o.Status() != Answered {
		return Result{Outcome: Outcome{Rule: o.Rule}}
	}
	o.Rule = cmp.Or(o.Rule, d.rules.unexplained).declared()
	result := Result{Outcome: o, Type: o.Value.Kind().String()}
	result.IsJSONText = d.sem.IsJSONText != nil && d.sem.IsJSONText(o.Value)
	if d.sem.TypeName != nil {
		result.Type = d.sem.TypeName(o.Value)
	}
	if body, _, _ := n.Body(); body.Op() != expr.Keeps { // Its boolean is not a value of the language.
		result.Outcome = d.export(o)
	}
	return result
}

func (d *Dialect) load(v core.Value) Outcome {
	switch {
	case v.Has(core.HasOpaque):
		return d.rules.noForeignType.Refuses()
	case d.sem.Load != nil:
		return d.sem.Load(v)
	case v.Has(core.HasBytes):
		return d.rules.noBytes.Refuses()
	}
	return d.rules.literal.Gives(v)
}

func (d *Dialect) export(o Outcome) Outcome {
	if d.sem.Export == nil {
		return o
	}
	exported := d.sem.Export(o.Value)
	if exported.Status() == Answered {
		exported.Rule = o.Rule
	}
	return exported
}
