package generate

import (
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/function"
)

// want is the type that an operand should have.
type want = function.Type

const (
	anything, boolean, number, index  = function.Any, function.Bool, function.Number, function.Index
	text, list, object, instant, blob = function.Text, function.List, function.Object, function.Datetime, function.Bytes
)

// form is one way to build an expression of some type.
type form struct {
	gives    want
	build    func(args ...*expr.Node) *expr.Node
	operands []want
}

func operator(gives want, op expr.Op, operands ...want) form {
	return form{gives, func(args ...*expr.Node) *expr.Node { return expr.New(op, args...) }, operands}
}

func call(gives want, name string, operands ...want) form {
	return form{gives, func(args ...*expr.Node) *expr.Node { return expr.NewCall(name, args...) }, operands}
}

func conversion(build func(*expr.Node, expr.Type) *expr.Node, t expr.Type, operand want) form {
	gives := map[expr.Type]want{
		expr.TypeBool: boolean, expr.TypeInt: number, expr.TypeFloat: number, expr.TypeString: text,
		expr.TypeBytes: blob, expr.TypeArray: list, expr.TypeObject: object, expr.TypeDatetime: instant,
	}
	return form{gives[t], func(args ...*expr.Node) *expr.Node { return build(args[0], t) }, []want{operand}}
}

var (
	arithmetic  = []expr.Op{expr.Add, expr.Subtract, expr.Multiply, expr.Divide, expr.Remainder, expr.Power}
	comparisons = []expr.Op{
		expr.Equal, expr.NotEqual, expr.Less, expr.LessOrEqual, expr.Greater, expr.GreaterOrEqual, expr.Is,
	}
)

func forms() []form {
	all := []form{
		operator(number, expr.Negate, number),
		operator(number, expr.Sum, list),
		operator(number, expr.Subtract, instant, instant),
		operator(boolean, expr.Not, boolean),
		operator(boolean, expr.Truthy, anything),
		operator(boolean, expr.In, anything, list),
		operator(boolean, expr.And, boolean, boolean),
		operator(boolean, expr.Or, boolean, boolean),
		operator(list, expr.Sort, list),
		operator(list, expr.Distinct, list),
		operator(list, expr.Slice, list, index, index),
		operator(list, expr.OpenSlice, list, index, index),
		operator(text, expr.OpenSlice, text, index, index),
		operator(text, expr.Get, text, index),
		operator(anything, expr.Get, list, index),
		operator(anything, expr.Get, object, text),
		operator(anything, expr.Get, object, list),
		operator(anything, expr.Coalesce, anything, anything),
		operator(anything, expr.Pair, anything, anything),
		operator(anything, expr.Range, number, number),
		operator(anything, expr.OpenRange, text, text),
		operator(instant, expr.Add, instant, number),
		operator(instant, expr.Subtract, instant, number),
	}
	for _, op := range arithmetic {
		all = append(all, operator(number, op, number, number))
	}
	for _, w := range []want{text, list, object} {
		all = append(all, operator(w, expr.Add, w, w), operator(w, expr.Concat, w, w))
	}
	for _, w := range []want{anything, number, text, list} {
		for _, op := range comparisons {
			all = append(all, operator(boolean, op, w, w))
		}
		all = append(all, operator(boolean, expr.InRange, w, w, w), operator(boolean, expr.InOpenRange, w, w, w))
	}
	for _, t := range expr.CastTypes() {
		all = append(all, conversion(expr.NewCast, t, text), conversion(expr.NewCast, t, anything))
	}
	for _, t := range expr.ColumnTypes() {
		all = append(all, conversion(expr.NewStore, t, anything))
	}
	for _, f := range function.Shared {
		for _, types := range f.Signatures {
			all = append(all, call(types[0], f.Name, types[1:]...))
		}
	}
	return all
}
