package syntax

import (
	"encoding/hex"
	"math"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/scan"
)

// Print returns n as a Genji SQL expression, and false if Genji has no such
// text. A filter is a whole SELECT from the table t. What needs a table of its
// own has no text, and neither does a string with a NUL in it.
func Print(n *expr.Node) (string, bool) {
	return grammar.Printer{Scalar: scalar, Key: quoted, Operation: operation}.Print(n)
}

func scalar(v core.Value) grammar.Source {
	times := func(a grammar.Source, b string) grammar.Source {
		return language.Infix(expr.Multiply, a, grammar.Text(b))
	}
	switch f, text := v.Float(), v.Text(); {
	case v.IsNull():
		return grammar.Text("NULL")
	case v.Kind() == core.KindBytes:
		return grammar.Text("'" + blobMark + hex.EncodeToString([]byte(text)) + "'")
	case strings.HasPrefix(text, blobMark): // In one piece it would be a BLOB.
		return language.Infix(expr.Concat, quoted(text[:1]), quoted(text[1:]))
	case v.Kind() == core.KindString:
		return quoted(text)
	case math.IsNaN(f): // A cast from 'NaN' would work in one edition only.
		return times(scalar(core.Float(math.Inf(1))), "0")
	case math.IsInf(f, 0):
		return times(scalar(core.Float(math.Copysign(1e308, f))), "10")
	}
	return grammar.Text(v.String())
}

var escapes = strings.NewReplacer(`\`, `\\`, "\n", `\n`, "\t", `\t`, "\r", `\r`)

func inQuotes(quote, s string) grammar.Source {
	if strings.Contains(s, "\x00") {
		return grammar.Source{}
	}
	return grammar.Text(quote + strings.ReplaceAll(escapes.Replace(s), quote, `\`+quote) + quote)
}

func quoted(s string) grammar.Source { return inQuotes("'", s) }

func fieldName(name string) grammar.Source {
	if scan.IsName(name) && !isKeyword(name) {
		return grammar.Text(name)
	}
	return inQuotes("`", name)
}

func operation(n *expr.Node, args []grammar.Source) grammar.Source {
	switch op, names := n.Op(), typeNames[n.Type()]; {
	case op == expr.Is && n.Arg(1).Op() == expr.Not: // Bare, it would read as IS NOT.
		return isOperator.Between(args[0], args[1].Parenthesized())
	case op == expr.Is:
		return isOperator.Between(args[0], args[1])
	case op.IsInfix():
		return language.Infix(op, args[0], args[1])
	case op == expr.InRange:
		x, low := args[0].At(levelEquality).Before(levelEquality), args[1].At(levelEquality).Before(levelAnd)
		high := args[2].At(levelOrder)
		return grammar.Binding(levelEquality, x, grammar.Text(" BETWEEN "), low, grammar.Text(" AND "), high)
	case op == expr.Not && n.Arg(0).Op() == expr.Is && !grammar.Is(n.Arg(0).Arg(1), core.Null()): // That is defined.
		return args[0].WithSymbol("IS NOT")
	case op == expr.Not:
		return grammar.Prefix("NOT ", levelOr, args[0])
	case op == expr.Truthy:
		return language.Infix(expr.And, args[0], grammar.Text("true"))
	case op == expr.Cast && names != nil:
		return grammar.List("CAST(", " AS "+names[0]+")", args[0])
	case op == expr.Field || op == expr.Member:
		return fieldName(n.Name())
	case op == expr.Get && isPath(n.Arg(0)):
		return grammar.Join(args[0], pathStep(n.Arg(1).Value()))
	case op == expr.Call:
		return call(n, args)
	case op == expr.Keeps:
		return filter(args)
	}
	return grammar.Source{}
}

// isPath reports whether n, if it has any text, is a field or a path from one.
func isPath(n *expr.Node) bool {
	return n.Op() == expr.Field || n.Op() == expr.Member || n.Op() == expr.Get
}

func pathStep(key core.Value) grammar.Source {
	switch {
	case key.Kind() == core.KindString:
		return grammar.Join(grammar.Text("."), fieldName(key.Text()))
	case key.Kind() == core.KindInt && key.Int() >= 0 && len(key.String()) <= indexDigits:
		return grammar.Text("[" + key.String() + "]")
	}
	return grammar.Source{}
}

func call(n *expr.Node, args []grammar.Source) grammar.Source {
	if n.Name() == "defined" {
		return grammar.Operator{Symbol: "IS NOT", Level: levelEquality}.Between(args[0], grammar.Text("NULL"))
	}
	for symbol, function := range bitFunctions {
		if function == n.Name() && len(args) == 2 {
			return grammar.Operator{Symbol: symbol, Level: levelBits}.Between(args[0], args[1])
		}
	}
	return functions.Print(n, args)
}

func filter(conditions []grammar.Source) grammar.Source {
	where := conditions[0]
	for _, condition := range conditions[1:] {
		where = language.Infix(expr.And, where, condition)
	}
	return grammar.Join(grammar.Text("SELECT * FROM t WHERE "), where)
}
