package dialects

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/values"
)

// Error is an outcome that is no value, as a Go error. Where the outcome is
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
func (d *Dialect) Eval(text string) (core.Value, error) {
	n, err := expr.Parse(text)
	if err != nil {
		return core.Null(), err
	}
	return d.valueOf(n)
}

// Equal returns a == b, which in some languages can be null.
func (d *Dialect) Equal(a, b core.Value) (core.Value, error) {
	switch {
	case !d.sem.UsualScalars:
	case areSmallInts(a, b):
		return core.Bool(a.Int() == b.Int()), nil
	case a.Kind() == core.KindString && b.Kind() == core.KindString:
		return core.Bool(a.Text() == b.Text()), nil
	case areUsualNumbers(a, b):
		if x, y := a.Float(), b.Float(); x != y || isUsualTie(a, b, x) {
			return core.Bool(x == y), nil
		}
	}
	return d.infix(expr.Equal, a, b)
}

// Less returns a < b, which in some languages can be null or an error.
func (d *Dialect) Less(a, b core.Value) (core.Value, error) {
	switch {
	case !d.sem.UsualScalars:
	case areSmallInts(a, b):
		return core.Bool(a.Int() < b.Int()), nil
	case a.Traits()|b.Traits() == core.HasString && a.Kind() == b.Kind():
		return core.Bool(a.Text() < b.Text()), nil
	case areUsualNumbers(a, b):
		if x, y := a.Float(), b.Float(); x != y || isUsualTie(a, b, x) {
			return core.Bool(x < y), nil
		}
	}
	return d.infix(expr.Less, a, b)
}

// Compare is the order of the language's sort, in the form that
// [slices.SortStableFunc] takes. It has no error to return, so values that the
// language refuses to sort still get a place; Apply(expr.Sort, list) reports those.
func (d *Dialect) Compare(a, b core.Value) int {
	switch {
	case !d.sem.UsualScalars:
	case areSmallInts(a, b):
		return cmp.Compare(a.Int(), b.Int())
	case a.Traits()|b.Traits() == core.HasString && a.Kind() == b.Kind():
		return strings.Compare(a.Text(), b.Text())
	case areUsualNumbers(a, b):
		if x, y := a.Float(), b.Float(); x != y || isUsualTie(a, b, x) {
			return values.CompareBools(x > y, x < y)
		}
	}
	switch {
	case d.sem.Order == nil || max(a.Depth(), b.Depth()) > core.MaxDepth:
		return 0
	case d.isPlain(a.Traits() | b.Traits()):
		return d.sem.Order(a, b)
	}
	return d.sem.Order(d.load(a).Value, d.load(b).Value)
}

// areSmallInts reports whether a and b are ints that doubles hold exactly.
func areSmallInts(a, b core.Value) bool {
	return a.Kind() == core.KindInt && b.Kind() == core.KindInt && uint64((a.Int()+1<<53)|(b.Int()+1<<53)) < 1<<54
}

func areUsualNumbers(a, b core.Value) bool {
	return a.IsNumber() && b.IsNumber() && (a.Traits()|b.Traits())&core.HasNonFinite == 0
}

// isUsualTie reports whether two numbers that are both the double x have nothing else to tell them apart: a type, low bits or a sign.
func isUsualTie(a, b core.Value, x float64) bool {
	return a.Kind() == b.Kind() && a.Int() == b.Int() && (x != 0 || a.Kind() == core.KindInt)
}

// Cast returns "x as t".
func (d *Dialect) Cast(x core.Value, t expr.Type) (core.Value, error) {
	return d.valueOf(expr.NewCast(expr.NewLiteral(x), t))
}

// Store returns what a column of type t gives back after x is written to it.
func (d *Dialect) Store(x core.Value, t expr.Type) (core.Value, error) {
	return d.valueOf(expr.NewStore(expr.NewLiteral(x), t))
}

// Apply returns the result of any other operation, such as expr.Add or
// expr.Sort. Comparisons and arithmetic on scalars do not allocate.
func (d *Dialect) Apply(op expr.Op, operands ...core.Value) (core.Value, error) {
	switch {
	case !op.Takes(len(operands)):
		return core.Null(), fmt.Errorf("%v cannot be applied to %d operands", op, len(operands))
	case op >= expr.Equal && op <= expr.Power:
		return d.infix(op, operands[0], operands[1])
	case op == expr.Negate && d.sem.Negate != nil && operands[0].IsNumber() && d.isPlain(operands[0].Traits()):
		if v, ok := d.leave(d.sem.Negate(operands[0])); ok {
			return v, nil
		}
	}
	return d.applyAsTree(op, operands...)
}

// infix needs no tree to give a value. For anything else it builds one, which the error shows.
func (d *Dialect) infix(op expr.Op, a, b core.Value) (core.Value, error) {
	if operation := d.binary[op]; operation != nil && max(a.Depth(), b.Depth()) <= core.MaxDepth {
		left, right := Outcome{Value: a}, Outcome{Value: b}
		if !d.isPlain(a.Traits() | b.Traits()) {
			left, right = d.load(a), d.load(b)
		}
		if left.Status() == Answered && right.Status() == Answered {
			if v, ok := d.leave(operation(left.Value, right.Value)); ok {
				return v, nil
			}
		}
	}
	return d.applyAsTree(op, a, b)
}

func (d *Dialect) leave(o Outcome) (core.Value, bool) {
	if isPlain := o.Value.Kind() <= core.KindBool && d.sem.Plain != 0; o.Status() == Answered && !isPlain {
		o = d.export(o)
	}
	return o.Value, o.Status() == Answered
}

func (d *Dialect) applyAsTree(op expr.Op, operands ...core.Value) (core.Value, error) {
	args := make([]*expr.Node, len(operands))
	for i, operand := range operands {
		args[i] = expr.NewLiteral(operand)
	}
	return d.valueOf(expr.New(op, args...))
}

func (d *Dialect) valueOf(n *expr.Node) (core.Value, error) {
	if n.Depth() > core.MaxDepth+1 { // One operation, on operands as deep as JSON may be.
		return core.Null(), core.ErrTooDeep
	}
	result, err := d.evaluate(n)
	if err == nil && result.Status() != Answered {
		err = &Error{Dialect: d.info.Name, Question: n, Rule: result.Rule}
	}
	return result.Value, err
}
