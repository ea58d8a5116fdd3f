package syntax

import (
	"encoding/hex"
	"math"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
)

// Print returns n as a Genji SQL expression, and false if Genji has no such
// text. What needs a table has none, nor has a string with a NUL in it.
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

var escapes = strings.NewReplacer(`\`, `\\`, `'`, `\'`, "\n", `\n`, "\t", `\t`, "\r", `\r`)

func quoted(s string) grammar.Source {
	if strings.Contains(s, "\x00") {
		return grammar.Source{}
	}
	return grammar.Text("'" + escapes.Replace(s) + "'")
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
		return grammar.Binding(levelEquality, args[0].At(levelEquality).Before(levelEquality), grammar.Text(" BETWEEN "),
			args[1].At(levelEquality).Before(levelAnd), grammar.Text(" AND "), args[2].At(levelOrder))
	case op == expr.Not:
		return grammar.Prefix("NOT ", levelOr, args[0])
	case op == expr.Truthy:
		return language.Infix(expr.And, args[0], grammar.Text("true"))
	case op == expr.Cast && names != nil:
		return grammar.List("CAST(", " AS "+names[0]+")", args[0])
	}
	return grammar.Source{}
}
