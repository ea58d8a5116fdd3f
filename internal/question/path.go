package question

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// FieldPath returns the keys of a field or a path, such as a.b, and nil for any other expression.
func FieldPath(n *expr.Node) []string {
	if n.Op() == expr.Field || n.Op() == expr.Member {
		return []string{n.Name()}
	}
	if n.Op() != expr.Get || n.Arg(1).Value().Kind() != core.KindString {
		return nil
	}
	if parent := FieldPath(n.Arg(0)); parent != nil {
		return append(parent, n.Arg(1).Value().Text())
	}
	return nil
}
