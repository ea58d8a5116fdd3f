package equiv

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/paths"
)

// repair rewrites one node of a filter. It returns nil where it does not apply.
type repair func(n *expr.Node) *expr.Node

var (
	yes     = expr.NewLiteral(core.Bool(true))
	no      = expr.NewLiteral(core.Bool(false))
	unknown = expr.NewLiteral(core.Null())
)

// testRepairs are for what is used as a condition, and is not itself logic. They say what it is on null or absence.
var testRepairs = []repair{
	nullSafe,
	guarded(itself, onlyIf), guarded(itself, orUnless),
	guarded(itself, otherwise(no)), guarded(itself, otherwise(yes)), guarded(itself, otherwise(unknown)),
	guarded(parents, onlyIf), guarded(parents, orUnless),
	after(nullSafe, guarded(parents, onlyIf)), after(nullSafe, guarded(parents, orUnless)),
	guarded(lineage, onlyIf), guarded(lineage, orUnless),
	func(test *expr.Node) *expr.Node { return expr.New(expr.Is, test, yes) },
	func(test *expr.Node) *expr.Node { return negation(expr.New(expr.Is, test, no)) },
	func(test *expr.Node) *expr.Node { return expr.New(expr.Coalesce, test, no) },
}

// repairsFor returns the usual repairs of a node.
func repairsFor(n *expr.Node, isCondition bool) []repair {
	switch op := n.Op(); {
	case op == expr.And || op == expr.Or:
		return []repair{conditional}
	case op == expr.Not:
		return []repair{comparedWith(no), func(n *expr.Node) *expr.Node { return negation(comparedWith(yes)(n)) }}
	case op == expr.Field && isCondition:
		return append([]repair{member, comparedAsMember}, testRepairs...)
	case op == expr.Field:
		return []repair{member}
	case isCondition && op != expr.Literal && op != expr.Keeps:
		return testRepairs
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
func comparedWith(boolean *expr.Node) repair {
	return func(not *expr.Node) *expr.Node { return expr.New(expr.Is, not.Arg(0), boolean) }
}

// member reads a field as "@.name", which may be null where the bare name is an error.
func member(field *expr.Node) *expr.Node { return expr.NewMember(field.Name()) }

func comparedAsMember(field *expr.Node) *expr.Node { return expr.New(expr.Is, member(field), yes) }

// after applies one repair to what another gives.
func after(first, second repair) repair {
	return func(n *expr.Node) *expr.Node {
		if n = first(n); n == nil {
			return nil
		}
		return second(n)
	}
}

// join puts a guard before a test.
type join func(known, test *expr.Node) *expr.Node

func onlyIf(known, test *expr.Node) *expr.Node   { return expr.New(expr.And, known, test) }
func orUnless(known, test *expr.Node) *expr.Node { return expr.New(expr.Or, negation(known), test) }

func otherwise(fallback *expr.Node) join {
	return func(known, test *expr.Node) *expr.Node { return expr.NewCall("if", known, test, fallback) }
}

// reach picks what a guard asks about for a path, in the order that it must: of a.b.c, the parents are a and a.b.
type reach func(path *expr.Node) []*expr.Node

func itself(path *expr.Node) []*expr.Node  { return []*expr.Node{path} }
func lineage(path *expr.Node) []*expr.Node { return append(parents(path), path) }

func parents(path *expr.Node) []*expr.Node {
	if path.Op() != expr.Get {
		return nil
	}
	return lineage(path.Arg(0))
}

// guarded joins a test to the condition that all that is reached from the paths in it is defined.
func guarded(reached reach, joined join) repair {
	return func(test *expr.Node) *expr.Node {
		var known *expr.Node
		for _, path := range appendPaths(nil, test, reached) {
			defined := expr.NewCall("defined", path)
			if known != nil {
				defined = expr.New(expr.And, known, defined)
			}
			known = defined
		}
		if known == nil {
			return nil
		}
		return joined(known, test)
	}
}

// appendPaths appends what is reached from the fields, parameters and paths that n reads, each once.
func appendPaths(list []*expr.Node, n *expr.Node, reached reach) []*expr.Node {
	if root, _ := paths.Split(n); root == nil || n.Op() == expr.Record {
		for _, arg := range n.Args() {
			list = appendPaths(list, arg, reached)
		}
		return list
	}
	for _, path := range reached(n) {
		if !slices.ContainsFunc(list, func(other *expr.Node) bool { return other.String() == path.String() }) {
			list = append(list, path)
		}
	}
	return list
}
