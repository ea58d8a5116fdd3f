package question

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/scan"
	"github.com/typelens/typelens/internal/typo"
)

// LoneSurrogate is the warning for a question or a record that has one.
const LoneSurrogate = "warning: a lone surrogate is read as U+FFFD, so an answer about it may not be the engine's"

// ConstantWarning returns a warning for a field whose name is another language's constant.
func ConstantWarning(field string) string {
	constant := typo.Constant(field)
	if constant == "" || constant == field {
		return ""
	}
	return fmt.Sprintf("warning: %s is read as a field; for the constant, write %s", field, constant)
}

func notAnObject(text string, field *expr.Node, record core.Value) error {
	return errorAt(text, field, fmt.Sprintf("%v is a field, but the document is not an object (it is of type %v); "+
		"to ask about each of many records, use 'typelens filter'", expr.NewField(field.Name()), record.Kind()))
}

// noRecord points at a field that is another language's constant, or else at the first field, or else at @.
func (r *Reader) noRecord(text string, tree *expr.Node) error {
	what, key := "@ is the record, and there is none", "a"
	culprit := cmp.Or(
		First(tree, func(n *expr.Node) bool { return isField(n) && ConstantWarning(n.Name()) != "" }),
		First(tree, isField),
		First(tree, func(n *expr.Node) bool { return n.Op() == expr.Record }),
	)
	if isField(culprit) {
		key = culprit.Name()
		what = fmt.Sprintf("%v is a field, and there is no record", expr.NewField(key))
	}
	if ConstantWarning(key) != "" {
		return errorAt(text, culprit, what+"; for the constant, write "+typo.Constant(key))
	}
	var ways []string
	if r.Syntax == "" {
		ways = append(ways, fmt.Sprintf("add one, as in: with {%v: 1}", core.String(key)))
	}
	if r.Source != Cases {
		ways = append(ways, "give one with --record JSON or --data FILE")
	}
	return errorAt(text, culprit, what+": "+strings.Join(ways, ", or "))
}

var errOpen = errors.New("the question is not closed")

// errorAt returns an error at the place where a node was written.
func errorAt(text string, n *expr.Node, message string) *core.SyntaxError {
	return &core.SyntaxError{Text: text, Offset: max(scan.Offset(n), 0), Message: message, Cause: errOpen}
}

// First returns the matching node of a tree that was written first, or nil.
func First(n *expr.Node, matches func(*expr.Node) bool) (found *expr.Node) {
	if matches(n) {
		found = n
	}
	for i := range n.Len() {
		inner := First(n.Arg(i), matches)
		if inner != nil && (found == nil || scan.Offset(inner) < scan.Offset(found)) {
			found = inner
		}
	}
	return found
}

func isField(n *expr.Node) bool { return n.Op() == expr.Field || n.Op() == expr.Member }

// IsMalformed reports whether an error of Reader is about text that its own language would not read either.
func IsMalformed(err error) bool {
	syntax, ok := errors.AsType[*core.SyntaxError](err)
	return ok && syntax.Cause == nil
}
