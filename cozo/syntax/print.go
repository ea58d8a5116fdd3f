package syntax

import (
	"encoding/base64"
	"math"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/function"
	"github.com/typelens/typelens/internal/grammar"
)

// Print returns n as a CozoScript expression, or a filter as a query on a relation t, and false if Cozo has no such
// text. Grouping, the aggregates and columns have none, and neither does a field that cannot name a column.
func Print(n *expr.Node) (string, bool) {
	return grammar.Printer{Scalar: scalar, Key: quoted, Operation: operation}.Print(n)
}

func scalar(v core.Value) grammar.Source {
	switch f := v.Float(); {
	case v.Kind() == core.KindString:
		return quoted(v.Text())
	case v.Kind() == core.KindBytes:
		encoded := base64.StdEncoding.EncodeToString([]byte(v.Text()))
		return grammar.List("decode_base64(", ")", quoted(encoded))
	case v.Int() == math.MinInt64: // Its digits alone do not fit.
		return language.Infix(expr.Subtract, scalar(core.Int(math.MinInt64+1)), grammar.Text("1"))
	case math.IsNaN(f):
		return grammar.Text("to_float('NAN')")
	case math.IsInf(f, 1):
		return grammar.Text("to_float('INF')")
	case math.IsInf(f, -1):
		return grammar.Text("to_float('NEG_INF')")
	}
	return grammar.Literal(v, levelPrefix)
}

// requote turns the inside of a JSON string into that of a string in single quotes.
var requote = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, `'`, `\'`)

// quoted uses single quotes, because a string in double quotes has no escapes.
func quoted(s string) grammar.Source {
	json := core.String(s).String()
	return grammar.Text("'" + requote.Replace(json[1:len(json)-1]) + "'")
}

func operation(n *expr.Node, args []grammar.Source) grammar.Source {
	switch op := n.Op(); {
	case op.IsInfix() && op != expr.In:
		return language.Infix(op, args[0], args[1])
	case op == expr.Not:
		return grammar.Prefix("!", levelPrefix, args[0])
	case op == expr.Negate:
		return grammar.Prefix("-", levelPrefix, args[0])
	case op == expr.Truthy:
		return grammar.List("if(", ", true, false)", args[0])
	case (op == expr.Field || op == expr.Member) && isColumn(n.Name()):
		return grammar.Text(n.Name())
	case op == expr.Keeps:
		return filterQuery(n.Fields(), args)
	case n.Operation() == "defined":
		return grammar.Prefix("!", levelPrefix, grammar.List("is_null(", ")", args...))
	case n.Operation() == function.SortDescending:
		return grammar.List("reverse(sorted(", "))", args...)
	}
	return functions.Print(n, args)
}

func filterQuery(fields []string, conditions []grammar.Source) grammar.Source {
	columns := strings.Join(fields, ", ")
	if len(fields) == 0 {
		columns = "id" // A rule must give something.
	}
	return grammar.List("?["+columns+"] := *t{"+columns+"}, ", "", conditions...)
}
