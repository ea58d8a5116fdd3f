package syntax

import (
	"cmp"
	"slices"
	"strings"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/function"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/scan"
)

// functions has each of Genji's. The special ones are out of scope.
var functions = grammar.Functions{
	grammar.Shared("len", "length"), grammar.Shared("math.floor", "floor"), grammar.Shared("math.abs", "abs"),
	grammar.Own("typeof", "genji::typeof", 1),

	grammar.Special("pk", 0), grammar.Special("count", 1), grammar.Special("min", 1), grammar.Special("max", 1),
	grammar.Special("sum", 1), grammar.Special("avg", 1), grammar.Special("math.atan", 1),
	grammar.Special("math.atan2", 2), grammar.Special("math.acos", 1), grammar.Special("math.acosh", 1),
	grammar.Special("math.asin", 1), grammar.Special("math.asinh", 1),
}

// call reads a function's operands. Its name may be in any letter case, but not its package's.
func (p *parser) call(at int, inPackage, name string) *expr.Node {
	spelling := strings.ToLower(name)
	if inPackage != "" {
		spelling = inPackage + "." + spelling
	}
	p.Open("(")
	if p.Take("*") {
		p.Close(")")
		return p.OutOfScope(at, "counting rows with *")
	}
	var args []*expr.Node
	for more := !p.Sees(")"); more; more = p.Take(",") {
		args = append(args, p.Expression())
	}
	closing := p.At
	p.Close(")")
	switch n, wrongArity := functions.Build(spelling, args); {
	case p.Err != nil:
	case !functions.Has(spelling) || strings.Contains(name, "."):
		p.failOnToken(at, closing, "expected a function that Genji has, found "+scan.Quote(spelling)+respelled(name))
	case wrongArity != "":
		p.failOnToken(at, closing, wrongArity)
	case n == nil:
		p.OutOfScope(at, "the function "+scan.Quote(spelling))
	default:
		return n
	}
	return grammar.Placeholder
}

// respelled gives the fix for a function that is called by its name in the notation.
func respelled(name string) string {
	if f := function.Lookup(strings.ToLower(name)); f != nil {
		call := expr.NewCall(f.Name, slices.Repeat([]*expr.Node{expr.NewField("x")}, f.Arity())...)
		if source, ok := Print(call); ok {
			return ": it is written " + cmp.Or(functions.Spelling(call), source)
		}
	}
	return ""
}
