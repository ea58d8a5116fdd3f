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
	case op == expr.Array || op == expr.Object:
		return planContainer(n)
	case op == expr.Get:
		return planGet(n, false)
	case op == expr.Negate && n.Arg(0).Value().Kind() == core.KindFloat && isUnsigned(n.Arg(0).Value()):
		return dialects.Plan{Operation: dialects.Unary(negateLiteral)}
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
		return planInfix(n.Op(), e.infix(op, n.Arg(0), n.Arg(1)), n.Arg(0), n.Arg(1))
	}
	return dialects.Plan{}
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
	s := e.self
	test := func(a, b core.Value) dialects.Outcome { return s.Compare(op, a, b) }
	switch op {
	case expr.Less, expr.LessOrEqual, expr.Greater, expr.GreaterOrEqual:
	case expr.Equal:
		test = s.Equal
	case expr.NotEqual:
		test = func(a, b core.Value) dialects.Outcome {
			same := s.Equal(a, b)
			if same.Value.IsNull() {
				return same
			}
			return kit.Negated(same)
		}
	case expr.Is:
		test = s.Is
	default:
		return map[expr.Op]dialects.Binary{
			expr.Add: s.Add, expr.Subtract: s.Subtract, expr.Multiply: s.Multiply, expr.Divide: s.Divide,
			expr.Remainder: s.Remainder, expr.Concat: s.Concat,
		}[op]
	}
	return withAffinity(test, castOf(left), castOf(right))
}

func planContainer(n *expr.Node) dialects.Plan {
	return dialects.Plan{Operation: dialects.Variadic(func(items []core.Value) dialects.Outcome {
		switch {
		case len(items) > maxArguments || (n.Op() == expr.Object && 2*len(items) > maxArguments):
			return tooManyArguments.Refuses()
		case n.Op() == expr.Array:
			return build(core.Array(items...))
		}
		members := make([]core.Member, len(items))
		for i, item := range items {
			members[i] = core.Member{Key: n.Key(i), Value: item}
		}
		return build(core.Object(members...))
	})}
}

// continuesPath reports whether a Get takes a constant key or index from a field or another Get.
func continuesPath(n *expr.Node) bool {
	key, from := n.Arg(1).Value().Kind(), n.Arg(0).Op()
	return (key == core.KindString || key == core.KindInt) && (from == expr.Get || isField(n.Arg(0)))
}

func isField(n *expr.Node) bool { return n.Op() == expr.Field || n.Op() == expr.Member }

func planGet(n *expr.Node, isStep bool) dialects.Plan {
	find, operands := lookup(byKeyOrPath), dialects.Plans(n.Args()...)
	if n.Arg(1).Value().Kind() == core.KindString { // Its source is quoted so that it is no path.
		find = byKey
	}
	switch {
	case !continuesPath(n):
	case isField(n.Arg(0)):
		operands[0].Then = asStep
	default:
		operands[0] = planGet(n.Arg(0), true)
	}
	return dialects.Plan{Operation: extract(find, isStep), Operands: operands}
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
		equal := withAffinity(e.self.Equal, castOf(x), expr.TypeBytes)
		return dialects.Plan{Operation: dialects.Binary(func(x, list core.Value) dialects.Outcome {
			return inRows(equal, x, list)
		})}
	}
	equal := withAffinity(e.self.Equal, castOf(x), "")
	isConstant := !n.Arg(1).ReadsRecord() && !hasSubquery(n.Arg(1))
	if list := n.Arg(1).Value(); list.Kind() == core.KindArray && !canFail(n) {
		loaded := list.Map(func(item core.Value) core.Value { return load(item).Value })
		return dialects.Plan{
			Operation: dialects.Unary(func(x core.Value) dialects.Outcome { return among(equal, x, loaded) }),
			Operands:  dialects.Plans(x),
		}
	}
	if len(items) == 1 && isConstant { // SQLite makes it an =.
		return planInfix(expr.Equal, equal, x, items[0])
	}
	stopsAtMatch := len(items) <= 2 || !isConstant // Else it fills a table first.
	return dialects.Plan{
		Operands: dialects.Plans(append([]*expr.Node{x}, items...)...),
		Operation: dialects.Stepwise(func(soFar []core.Value) (dialects.Outcome, bool) {
			last := len(soFar) - 1
			if last == len(items) || (stopsAtMatch && last > 0 && equal(soFar[0], soFar[last]).Value.Bool()) {
				return among(equal, soFar[0], core.Array(soFar[1:]...)), true
			}
			return dialects.Outcome{}, false
		}),
	}
}
