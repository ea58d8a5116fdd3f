package syntax

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/scan"
	"github.com/typelens/typelens/mistql/internal/builtins"
)

// Print returns n as MistQL source, and false if MistQL has no such text.
func Print(n *expr.Node) (string, bool) {
	return grammar.Printer{Scalar: scalar, Key: grammar.JSONKey, Operation: operation}.Print(n)
}

func scalar(v core.Value) grammar.Source {
	switch {
	case v.Kind() == core.KindBytes:
		return grammar.Source{}
	case v.Has(core.HasNonFinite): // As input it would become null.
		return grammar.Text("null")
	}
	return grammar.Literal(v, levelPrefix)
}

func operation(n *expr.Node, args []grammar.Source) grammar.Source {
	switch op := n.Op(); {
	case op == expr.Is:
		return language.Infix(expr.Equal, args[0], args[1])
	case op == expr.Concat:
		return language.Infix(expr.Add, args[0], args[1])
	case op.IsInfix():
		return language.Infix(op, args[0], args[1])
	case op == expr.Not:
		return grammar.Prefix("!", levelPrefix, args[0])
	case op == expr.Negate:
		return grammar.Prefix("-", levelPrefix, args[0])
	case op == expr.Get && isField(n):
		return grammar.Postfix(args[0], levelPostfix, grammar.Text("."+n.Arg(1).Value().Text()))
	case op == expr.Get:
		return grammar.Postfix(args[0], levelPostfix, grammar.List("[", "]", args[1]))
	case op == expr.OpenSlice:
		return grammar.Postfix(args[0], levelPostfix, grammar.List("[", "]", grammar.Join(sliceEnd(n.Arg(1), args[1]), grammar.Text(":"), sliceEnd(n.Arg(2), args[2]))))
	case op == expr.Truthy:
		return call("if", args[0], grammar.Text("true"), grammar.Text("false"))
	case op == expr.Cast && (n.Type() == expr.TypeFloat || n.Type() == expr.TypeString):
		return call(string(n.Type()), args[0])
	case op == expr.Regex && grammar.Is(n.Arg(1), core.String("")):
		return call("regex", args[0])
	case op == expr.Regex || op == expr.Sort || op == expr.Sum:
		return call(op.String(), args...)
	case op == expr.Function && builtins.Has(n.Arg(0).Value().Text()):
		return grammar.Text(n.Arg(0).Value().Text())
	}
	return grammar.Source{}
}

// sliceEnd leaves out a null.
func sliceEnd(n *expr.Node, printed grammar.Source) grammar.Source {
	if grammar.Is(n, core.Null()) {
		return grammar.Text("")
	}
	return printed
}

// isField reports whether a subscript can be written with a dot, which after a number would be its point.
func isField(get *expr.Node) bool {
	last := get.Arg(0)
	for last.Op() == expr.Not || last.Op() == expr.Negate {
		last = last.Arg(0)
	}
	key := get.Arg(1).Value()
	name := key.Text()
	return key.Kind() == core.KindString && scan.IsName(name) && !builtins.Reserved(name) && !last.Value().IsNumber()
}

func call(name string, args ...grammar.Source) grammar.Source {
	parts := []grammar.Source{grammar.Text(name)}
	for _, arg := range args {
		if arg = arg.At(levelOr); arg.StartsWith('-') { // It would be a subtraction.
			arg = arg.Parenthesized()
		}
		parts = append(parts, grammar.Text(" "), arg)
	}
	return grammar.Binding(levelCall, parts...)
}
