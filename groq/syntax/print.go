package syntax

import (
	"cmp"
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/groq/internal/constant"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/scan"
)

// Print returns n as GROQ source, and false if GROQ has no such text. A pair or
// a range as a value has none, nor has a subscript that would be a filter.
func Print(n *expr.Node) (string, bool) {
	return grammar.Printer{Scalar: scalar, Key: grammar.JSONKey, Operation: operation}.Print(n)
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
	switch op := n.Op(); {
	case op == expr.Is:
		return language.Infix(expr.Equal, args[0], args[1])
	case op == expr.Concat:
		return language.Infix(expr.Add, args[0], args[1])
	case op == expr.Coalesce:
		return grammar.List("coalesce(", ")", args...)
	case op == expr.In:
		return membership(args[0], args[1].At(levelSum))
	case op == expr.InRange || op == expr.InOpenRange:
		return membership(args[0], grammar.Binding(levelSum, args[1].At(levelSum), dots(op == expr.InOpenRange), args[2].At(levelSum)))
	case op.IsInfix():
		return language.Infix(op, args[0], args[1])
	case op == expr.Not:
		return grammar.Prefix("!", levelPostfix, args[0])
	case op == expr.Negate:
		return grammar.Prefix("-", levelPower, args[0])
	case op == expr.Get:
		return get(n, args[0], args[1])
	case (op == expr.Slice || op == expr.OpenSlice) && constant.Value(n.Arg(1)).IsNumber() && constant.Value(n.Arg(2)).IsNumber():
		return grammar.Postfix(args[0], levelPostfix, grammar.List("[", "]", grammar.Join(args[1], dots(op == expr.OpenSlice), args[2])))
	case op == expr.Sort:
		return grammar.Postfix(args[0], levelPostfix, grammar.Text(" | order(@)"))
	case op == expr.Truthy:
		return grammar.List("select(", " => true, false)", args[0])
	case op == expr.Distinct:
		return grammar.List("array::unique(", ")", args[0])
	case op == expr.Sum:
		return grammar.List("math::sum(", ")", args[0])
	case op == expr.Datetime || (op == expr.Cast && n.Type() == expr.TypeDatetime):
		return grammar.List("dateTime(", ")", args[0])
	case op == expr.Cast && n.Type() == expr.TypeString:
		return grammar.List("string(", ")", args[0])
	}
	return grammar.Source{}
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
	switch {
	case value.IsNull():
		return grammar.Source{}
	case value.Kind() == core.KindString && (base.Op() == expr.Array || base.Value().Kind() == core.KindArray || mapsFields(base)):
		x = x.Parenthesized()
	}
	if n.Arg(1).Op() == expr.Literal && scan.IsName(value.Text()) {
		return grammar.Postfix(x, levelPostfix, grammar.Text("."+value.Text()))
	}
	return grammar.Postfix(x, levelPostfix, grammar.List("[", "]", key))
}
