package syntax

import (
	"cmp"
	"math"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/groq/internal/constant"
	"github.com/typelens/typelens/internal/function"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/scan"
)

// Print returns n as GROQ source, and false if GROQ has no such text. A pair or a range as a value has
// none, and neither does a filtering subscript. It prints keeps(...) as a query, and a "with" as its body.
func Print(n *expr.Node) (string, bool) {
	source, ok := grammar.Printer{Scalar: scalar, Key: grammar.JSONKey, Operation: operation}.Print(n)
	if strings.HasPrefix(source, "fn") { // The engine takes any text that starts so for a function's declaration.
		source = "(" + source + ")"
	}
	return source, ok
}

func scalar(v core.Value) grammar.Source {
	switch {
	case v.Kind() == core.KindBytes:
		return grammar.Source{}
	case v.Has(core.HasNonFinite):
		return language.Infix(expr.Divide, scalar(core.Int(sign(v.Float()))), grammar.Text("0"))
	}
	return grammar.Literal(v, levelPower)
}

func sign(f float64) int64 {
	if math.IsNaN(f) {
		return 0
	}
	return int64(cmp.Compare(f, 0))
}

func operation(n *expr.Node, args []grammar.Source) grammar.Source {
	switch op := n.Op(); op {
	case expr.Field, expr.Member:
		return field(n)
	case expr.Record:
		return grammar.Text("@")
	case expr.Keeps:
		return query(n, args)
	case expr.In:
		return membership(args[0], args[1].At(levelSum))
	case expr.InRange, expr.InOpenRange:
		low, high := args[1].At(levelSum), args[2].At(levelSum)
		return membership(args[0], grammar.Binding(levelSum, low, dots(op == expr.InOpenRange), high))
	case expr.Not:
		return grammar.Prefix("!", levelPostfix, args[0])
	case expr.Negate:
		return grammar.Prefix("-", levelPower, args[0])
	case expr.Get:
		return get(n, args[0], args[1])
	case expr.Slice, expr.OpenSlice:
		return slice(n, args)
	default:
		if op.IsInfix() && op != expr.Coalesce {
			return language.Infix(op, args[0], args[1])
		}
		return call(n, args)
	}
}

// call prints what GROQ writes as a call.
func call(n *expr.Node, args []grammar.Source) grammar.Source {
	switch op := n.Op(); {
	case op == expr.Sort:
		return grammar.Postfix(args[0], levelPostfix, grammar.Text(" | order(@)"))
	case n.Operation() == function.SortDescending:
		return grammar.Postfix(args[0], levelPostfix, grammar.Text(" | order(@ desc)"))
	case op == expr.Truthy:
		return grammar.List("select(", " => true, false)", args[0])
	case n.Operation() == "if" || n.Operation() == ownSelect:
		return selection(args)
	}
	return functions.Print(n, args)
}

func selection(args []grammar.Source) grammar.Source {
	var arms []grammar.Source
	for ; len(args) >= 2; args = args[2:] {
		arms = append(arms, grammar.Join(args[0], grammar.Text(" => "), args[1]))
	}
	return grammar.List("select(", ")", append(arms, args...)...)
}

func field(n *expr.Node) grammar.Source {
	name := n.Name()
	isConstant := name == "null" || name == "true" || name == "false"
	switch {
	case !scan.IsName(name):
		return grammar.List("@[", "]", grammar.JSONKey(name))
	case n.Op() == expr.Member || isConstant:
		return grammar.Text("@." + name)
	}
	return grammar.Text(name)
}

// query puts a condition in coalesce(), which changes no value, where it would otherwise be an index or a key.
func query(keeps *expr.Node, conditions []grammar.Source) grammar.Source {
	parts := []grammar.Source{grammar.Text("*")}
	for i, condition := range conditions {
		if isSubscript(keeps.Arg(i)) {
			condition = grammar.List("coalesce(", ")", condition)
		}
		parts = append(parts, grammar.List("[", "]", condition))
	}
	return grammar.Join(parts...)
}

// isSubscript reports whether key is, or may be, an index or a key, and not a filter.
func isSubscript(key *expr.Node) bool {
	return !constant.Value(key).IsNull() || constant.IsUnbound(key)
}

func slice(n *expr.Node, args []grammar.Source) grammar.Source {
	if !constant.AreSliceEnds(n.Arg(1), n.Arg(2)) {
		return grammar.Source{}
	}
	ends := grammar.Join(args[1], dots(n.Op() == expr.OpenSlice), args[2])
	return grammar.Postfix(args[0], levelPostfix, grammar.List("[", "]", ends))
}

func dots(open bool) grammar.Source {
	if open {
		return grammar.Text("...")
	}
	return grammar.Text("..")
}

// membership wraps a right side that starts with a parenthesis, since GROQ takes that one to hold all of it.
func membership(x, collection grammar.Source) grammar.Source {
	if collection.StartsWith('(') {
		collection = collection.Parenthesized()
	}
	return inOperator.Between(x, collection)
}

func get(n *expr.Node, x, key grammar.Source) grammar.Source {
	base, value := n.Arg(0), constant.Value(n.Arg(1))
	wouldMap := base.Op() == expr.Array || base.Value().Kind() == core.KindArray || mapsFields(base)
	switch {
	case !isSubscript(n.Arg(1)):
		return grammar.Source{}
	case wouldMap && !value.IsNumber():
		x = x.Parenthesized()
	}
	if n.Arg(1).Op() == expr.Literal && scan.IsName(value.Text()) {
		return grammar.Postfix(x, levelPostfix, grammar.Text("."+value.Text()))
	}
	return grammar.Postfix(x, levelPostfix, grammar.List("[", "]", key))
}
