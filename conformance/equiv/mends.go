package equiv

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// mend rewrites one node of a filter. It returns nil where it does not apply.
type mend func(n *expr.Node) *expr.Node

var (
	yes     = expr.NewLiteral(core.Bool(true))
	no      = expr.NewLiteral(core.Bool(false))
	unknown = expr.NewLiteral(core.Null())
)

// testMends are for what is used as a condition, and is not itself logic. They say what it is on null or absence.
var testMends = []mend{
	nullSafe,
	guarded(func(known, test *expr.Node) *expr.Node { return expr.New(expr.And, known, test) }),
	guarded(func(known, test *expr.Node) *expr.Node { return expr.New(expr.Or, negation(known), test) }),
	guarded(func(known, test *expr.Node) *expr.Node { return expr.NewCall("if", known, test, no) }),
	guarded(func(known, test *expr.Node) *expr.Node { return expr.NewCall("if", known, test, yes) }),
	guarded(func(known, test *expr.Node) *expr.Node { return expr.NewCall("if", known, test, unknown) }),
	func(test *expr.Node) *expr.Node { return expr.New(expr.Is, test, yes) },
	func(test *expr.Node) *expr.Node { return negation(expr.New(expr.Is, test, no)) },
	func(test *expr.Node) *expr.Node { return expr.New(expr.Coalesce, test, no) },
}

// mendsFor returns the usual repairs of a node.
func mendsFor(n *expr.Node, isCondition bool) []mend {
	switch op := n.Op(); {
	case op == expr.And || op == expr.Or:
		return []mend{conditional}
	case op == expr.Not:
		return []mend{comparedWith(no), func(n *expr.Node) *expr.Node { return negation(comparedWith(yes)(n)) }}
	case op == expr.Field && isCondition:
		return append([]mend{member, comparedAsMember}, testMends...)
	case op == expr.Field:
		return []mend{member}
	case isCondition && op != expr.Literal && op != expr.Keeps:
		return testMends
	}
	return nil
}

// takesConditions reports whether n's operands are used as conditions.
func takesConditions(n *expr.Node) bool {
	return slices.Contains([]expr.Op{expr.Keeps, expr.And, expr.Or, expr.Not}, n.Op())
}

func negation(n *expr.Node) *expr.Node { return expr.New(expr.Not, n) }

func nullSafe(n *expr.Node) *expr.Node {
	switch n.Op() {
	case expr.Equal:
		return expr.New(expr.Is, n.Args()...)
	case expr.NotEqual:
		return negation(expr.New(expr.Is, n.Args()...))
	default:
		return nil
	}
}

// conditional makes sure that the right operand of && or || runs only if it is needed.
func conditional(n *expr.Node) *expr.Node {
	if n.Op() == expr.And {
		return expr.NewCall("if", n.Arg(0), n.Arg(1), no)
	}
	return expr.NewCall("if", n.Arg(0), yes, n.Arg(1))
}

// comparedWith asks whether the operand of a negation is that very boolean.
func comparedWith(boolean *expr.Node) mend {
	return func(not *expr.Node) *expr.Node { return expr.New(expr.Is, not.Arg(0), boolean) }
}

// member reads a field as "@.name", which may be null where the bare name is an error.
func member(field *expr.Node) *expr.Node { return expr.NewMember(field.Name()) }

func comparedAsMember(field *expr.Node) *expr.Node { return expr.New(expr.Is, member(field), yes) }

// guarded joins a test to the condition that all the names in it are defined.
func guarded(join func(known, test *expr.Node) *expr.Node) mend {
	return func(test *expr.Node) *expr.Node {
		var known *expr.Node
		for _, path := range appendPaths(nil, test) {
			defined := expr.NewCall("defined", path)
			if known != nil {
				defined = expr.New(expr.And, known, defined)
			}
			known = defined
		}
		if known == nil {
			return nil
		}
		return join(known, test)
	}
}

// appendPaths appends the fields, parameters and paths from them that n reads, each once.
func appendPaths(paths []*expr.Node, n *expr.Node) []*expr.Node {
	if !isPath(n) {
		for _, arg := range n.Args() {
			paths = appendPaths(paths, arg)
		}
		return paths
	}
	if slices.ContainsFunc(paths, func(path *expr.Node) bool { return path.String() == n.String() }) {
		return paths
	}
	return append(paths, n)
}

func isPath(n *expr.Node) bool {
	switch n.Op() {
	case expr.Field, expr.Member, expr.Parameter:
		return true
	case expr.Get:
		return n.Arg(1).Op() == expr.Literal && isPath(n.Arg(0))
	default:
		return false
	}
}
