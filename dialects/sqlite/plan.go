package sqlite

import (
	"math"
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// maxArguments is how many SQLite lets a function have.
const maxArguments = 1000

var tooManyArguments = rules.Engine.Refuses("sqlite.json.arguments", "["+strings.Repeat("0, ", maxArguments)+"1 + 1]",
	"json_array and json_object take at most 1000 arguments")

// plan takes over where the way that a node is written decides what SQLite does.
func (e engine) plan(n *expr.Node) dialects.Plan {
	switch op := n.Op(); {
	case op == expr.Array:
		return dialects.Plan{Operation: dialects.Variadic(newArray)}
	case op == expr.Get:
		return e.planGet(n, false)
	case op == expr.Negate && n.Arg(0).Value().Kind() == core.KindFloat && isUnsigned(n.Arg(0).Value()):
		return e.planUnary(n, negateLiteral)
	case isAggregate(n) && isRecordPath(n.Arg(0)):
		aggregate := e.aggregate(n.Operation())
		return e.planUnary(n, func(list core.Value) dialects.Outcome { return aggregate(asJSON(list)) })
	case op == expr.In:
		return e.planIn(n)
	case op == expr.InRange:
		return e.planBetween(n, forValue)
	case op == expr.And || op == expr.Or:
		return e.planConnective(n, forValue)
	case op == expr.Keeps && canFail(n):
		return dialects.Plan{Operands: e.planTerms(nil, conjunction(n))}
	case n.Operation() == "if":
		operands := append([]dialects.Plan{e.planCondition(n.Arg(0), forTrue)}, dialects.Plans(n.Args()[1:]...)...)
		return dialects.Plan{Operands: operands, Then: func(o dialects.Outcome) dialects.Outcome {
			return o.Rule.Gives(plain(o.Value))
		}}
	case op.IsInfix() && op != expr.Coalesce && op != expr.Power && (canFail(n) || hasCast(n)):
		return e.planInfix(op, e.infix(op, n.Arg(0), n.Arg(1)), n.Arg(0), n.Arg(1))
	}
	return dialects.Plan{}
}

// planUnary computes n by planned, but where a derived dialect's operation differs.
func (e engine) planUnary(n *expr.Node, planned dialects.Unary) dialects.Plan {
	return dialects.Plan{Operation: dialects.Unary(func(x core.Value) dialects.Outcome {
		if o, differs := e.self.Replacement(n.Operation(), x); differs {
			return o
		}
		return planned(x)
	})}
}

func isUnsigned(number core.Value) bool { return !isNaN(number) && !math.Signbit(number.Float()) }

// castOf returns the type that n is cast to, which gives it an affinity, or nothing.
func castOf(n *expr.Node) expr.Type {
	if n.Op() != expr.Cast {
		return ""
	}
	return n.Type()
}

func hasCast(n *expr.Node) bool {
	return slices.ContainsFunc(n.Args(), func(operand *expr.Node) bool { return operand.Op() == expr.Cast })
}

// infix returns what an operator does between two operands, with their affinities if it compares them.
func (e engine) infix(op expr.Op, left, right *expr.Node) dialects.Binary {
	switch op {
	case expr.Less, expr.LessOrEqual, expr.Greater, expr.GreaterOrEqual, expr.Equal, expr.NotEqual, expr.Is:
		return withAffinity(e.self.Binary(op), castOf(left), castOf(right))
	default:
		return e.self.Binary(op)
	}
}

func newArray(items []core.Value) dialects.Outcome {
	if len(items) > maxArguments {
		return tooManyArguments.Refuses()
	}
	return build(core.Array(items...))
}

func newObject(object core.Value) dialects.Outcome {
	if 2*object.Len() > maxArguments {
		return tooManyArguments.Refuses()
	}
	return build(object)
}

// continuesPath reports whether a Get takes a constant key or index from a field or another Get.
func continuesPath(n *expr.Node) bool {
	key, from := n.Arg(1).Value().Kind(), n.Arg(0).Op()
	return (key == core.KindString || key == core.KindInt) && (from == expr.Get || isField(n.Arg(0)))
}

func isField(n *expr.Node) bool { return n.Op() == expr.Field || n.Op() == expr.Member }

// isRecordPath reports whether n is a field, or a path of constant keys and indexes from one.
func isRecordPath(n *expr.Node) bool {
	return isField(n) || (n.Op() == expr.Get && continuesPath(n) && isRecordPath(n.Arg(0)))
}

// planGet plans ->>, or -> for a step on a longer path.
func (e engine) planGet(n *expr.Node, isStep bool) dialects.Plan {
	find, operands := lookup(byKeyOrPath), dialects.Plans(n.Args()...)
	if n.Arg(1).Value().Kind() == core.KindString { // Its source is quoted so that it is not read as a path.
		find = byKey
	}
	planned := extract(find, isStep)
	if continuesPath(n) {
		fromJSON := planned
		planned = func(x, key core.Value) dialects.Outcome { return fromJSON(asStep(x), key) }
		if isField(n.Arg(0)) { // It is read with ->, so the rules of ->> do not apply.
			operands[0].Then = func(o dialects.Outcome) dialects.Outcome { return dialects.Outcome{Value: o.Value} }
		} else {
			operands[0] = e.planGet(n.Arg(0), true)
		}
	}
	return dialects.Plan{Operation: kit.UnlessReplaced(e.self, expr.Get, planned), Operands: operands}
}

// itemsOf returns the items of an array that is written out, and nil for anything else.
func itemsOf(list *expr.Node) (items []*expr.Node) {
	if list.Op() == expr.Array {
		return list.Args()
	}
	for item := range list.Value().Items() {
		items = append(items, expr.NewLiteral(item))
	}
	return items
}

// planIn gives the items of a list no affinity of their own. The rows of json_each have that of a BLOB column.
func (e engine) planIn(n *expr.Node) dialects.Plan {
	x, items := n.Arg(0), itemsOf(n.Arg(1))
	if items == nil {
		equal, isPath := withAffinity(e.self.Equal, castOf(x), expr.TypeBytes), isRecordPath(n.Arg(1))
		return dialects.Plan{Operation: kit.UnlessReplaced(e.self, expr.In, func(x, list core.Value) dialects.Outcome {
			if isPath {
				list = asJSON(list)
			}
			return inRows(equal, x, list)
		})}
	}
	equal := withAffinity(e.self.Equal, castOf(x), "")
	in := kit.UnlessReplaced(e.self, expr.In, func(x, list core.Value) dialects.Outcome {
		return among(equal, x, list)
	})
	isConstant := !n.Arg(1).ReadsRecord() && !hasSubquery(n.Arg(1))
	if list := n.Arg(1).Value(); list.Kind() == core.KindArray && !canFail(n) {
		loaded := list.Map(func(item core.Value) core.Value { return load(item).Value })
		return dialects.Plan{
			Operation: dialects.Unary(func(x core.Value) dialects.Outcome { return in(x, loaded) }),
			Operands:  dialects.Plans(x),
		}
	}
	if len(items) == 1 && isConstant { // SQLite makes it an =.
		return e.planInfix(expr.In, func(x, item core.Value) dialects.Outcome {
			if o, differs := e.self.Replacement("in", x, core.Array(item)); differs {
				return o
			}
			return equal(x, item)
		}, x, items[0])
	}
	stopsAtMatch := len(items) <= 2 || !isConstant // Else it fills a table first.
	return dialects.Plan{
		Operands: dialects.Plans(append([]*expr.Node{x}, items...)...),
		Operation: dialects.Stepwise(func(soFar []core.Value) (dialects.Outcome, bool) {
			last := len(soFar) - 1
			if last < len(items) && (!stopsAtMatch || last == 0 || !equal(soFar[0], soFar[last]).Value.Bool()) {
				return dialects.Outcome{}, false
			}
			list := core.Array(soFar[1:]...)
			if o, differs := e.self.Replacement("in", soFar[0], list); differs {
				return o, false // So it is given the whole list in the end.
			}
			return among(equal, soFar[0], list), true
		}),
	}
}
