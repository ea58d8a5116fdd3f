package syntax

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/function"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/mistql/internal/builtins"
)

// Print returns n as MistQL source, and false if MistQL has no such text. A filter is a whole query on
// an array of records. Where a record's field could hide a function, that is written as in "$.count".
func Print(n *expr.Node) (string, bool) {
	body, record, _ := n.Body()
	p := printer{onRecord: body.ReadsRecord() || body.Op() == expr.Keeps, copiesLists: showsSortInPlace(body)}
	for key := range record.Members() {
		p.onRecord = p.onRecord || builtins.Has(key)
	}
	return grammar.Printer{Scalar: scalar, Key: grammar.JSONKey, Operation: p.operation}.Print(n)
}

type printer struct {
	onRecord    bool // Whether a field may hide a function.
	copiesLists bool // Whether summarize must be kept from sorting the record's own list.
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

func (p printer) operation(n *expr.Node, args []grammar.Source) grammar.Source {
	switch op := n.Op(); {
	case op.IsInfix():
		return language.Infix(op, args[0], args[1])
	case op == expr.Not:
		return grammar.Prefix("!", levelPrefix, args[0])
	case op == expr.Negate:
		return grammar.Prefix("-", levelPrefix, args[0])
	case op == expr.Record:
		return grammar.Text("@")
	case op == expr.Field && builtins.IsReference(n.Name()):
		return grammar.Text(n.Name())
	case op == expr.Field || op == expr.Member:
		return p.member(n)
	case op == expr.Get || op == expr.OpenSlice:
		return p.subscript(n, args)
	case op == expr.Keeps:
		return filters(args)
	}
	return p.function(n, args)
}

// function prints what MistQL has a built-in function for.
func (p printer) function(n *expr.Node, args []grammar.Source) grammar.Source {
	switch name := n.Operation(); {
	case n.Op() == expr.Truthy:
		return p.call(n, "if", args[0], grammar.Text("true"), grammar.Text("false"))
	case n.Op() == expr.Regex && grammar.Is(n.Arg(1), core.String("")):
		return p.call(n, name, args[0])
	case builtins.Has(functionName(n)):
		return p.name(n, functionName(n))
	case functions.Spelling(n) != "":
		return p.call(n, functions.Spelling(n), args...)
	case name == function.SortDescending:
		return p.call(n, "reverse", p.call(n, "sort", args...))
	case name == "defined":
		return language.Infix(expr.NotEqual, args[0], grammar.Text("null"))
	}
	return p.statistic(n, args)
}

func (p printer) statistic(n *expr.Node, args []grammar.Source) grammar.Source {
	for key, function := range statistics {
		if n.Operation() != function {
			continue
		}
		list := args[0]
		if p.copiesLists && n.ReadsRecord() {
			list = language.Infix(expr.Add, list, grammar.Text("[]"))
		}
		return dot(p.call(n, "summarize", list), key)
	}
	return grammar.Source{}
}

func filters(conditions []grammar.Source) grammar.Source {
	parts := []grammar.Source{grammar.Text("@")}
	for _, condition := range conditions {
		parts = append(parts, grammar.Text(" | "), juxtaposed(grammar.Text("filter"), condition))
	}
	return grammar.Join(parts...)
}

func (p printer) member(n *expr.Node) grammar.Source {
	record, key := grammar.Text("@"), grammar.JSONKey(n.Name())
	switch {
	case p.onRecord && n.Callee() != "":
		return p.call(n, "index", key, record)
	case builtins.IsReference(n.Name()):
		return dot(record, n.Name())
	}
	return brackets(record, key)
}

func (p printer) subscript(n *expr.Node, args []grammar.Source) grammar.Source {
	switch {
	case p.onRecord && n.Callee() != "":
		return p.call(n, "index", slices.Concat(args[1:], args[:1])...)
	case n.Op() == expr.OpenSlice:
		return brackets(args[0], sliceEnd(n.Arg(1), args[1]), grammar.Text(":"), sliceEnd(n.Arg(2), args[2]))
	case isField(n):
		return dot(args[0], n.Arg(1).Value().Text())
	}
	return brackets(args[0], args[1])
}

func dot(x grammar.Source, name string) grammar.Source {
	return grammar.Postfix(x, levelPostfix, grammar.Text("."+name))
}

func brackets(x grammar.Source, inside ...grammar.Source) grammar.Source {
	return grammar.Postfix(x, levelPostfix, grammar.List("[", "]", grammar.Join(inside...)))
}

// sliceEnd omits a null.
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
	return key.Kind() == core.KindString && builtins.IsReference(key.Text()) && !last.Value().IsNumber()
}

// name writes a function that n uses. It can be hidden only if it could be in the text that n was read from.
func (p printer) name(n *expr.Node, function string) grammar.Source {
	if !p.onRecord || slices.Contains(builtins.ParseCallee(n.Callee()).Names, function) {
		return grammar.Text(function)
	}
	return dot(grammar.Text("$"), function)
}

func (p printer) call(n *expr.Node, function string, args ...grammar.Source) grammar.Source {
	if !p.onRecord || !builtins.ParseCallee(n.Callee()).Piped {
		return juxtaposed(p.name(n, function), args...)
	}
	last := len(args) - 1
	stage := juxtaposed(p.name(n, function), args[:last]...)
	return grammar.Join(args[last], grammar.Text(" | "), stage).Parenthesized()
}

func juxtaposed(function grammar.Source, args ...grammar.Source) grammar.Source {
	parts := []grammar.Source{function}
	for _, arg := range args {
		arg = arg.At(levelOr)
		if arg.StartsWith('-') { // It would be a subtraction.
			arg = arg.Parenthesized()
		}
		parts = append(parts, grammar.Text(" "), arg)
	}
	return grammar.Binding(levelCall, parts...)
}
