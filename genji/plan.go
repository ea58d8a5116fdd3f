package genji

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// plan converts the INTEGERs inside a field's container only where they are observable: at the end of
// a path, and not where only its length, type or truthiness is needed. Those cases copy nothing.
func (e edition) plan(n *expr.Node) dialects.Plan {
	switch n.Op() {
	case expr.Field, expr.Member:
		return dialects.Plan{Then: endAtField}
	case expr.Get:
		return dialects.Plan{Operands: inPlace(n).Operands, Then: endOfPath}
	case expr.Call:
		if name := n.Name(); name == "length" || name == "defined" || name == "genji::typeof" {
			return dialects.Plan{Operands: []dialects.Plan{inPlace(n.Arg(0))}}
		}
	case expr.Truthy, expr.Not, expr.And, expr.Or, expr.Keeps:
		conditions := make([]dialects.Plan, n.Len())
		for i := range conditions {
			conditions[i] = e.condition(n.Arg(i))
		}
		if n.Op() == expr.Keeps {
			return e.markPlanned(n, dialects.Plan{Operands: conditions})
		}
		return dialects.Plan{Operands: conditions}
	default:
	}
	return dialects.Plan{}
}

var fieldUnnoted, getUnnoted = withoutNote(*fieldConverted), withoutNote(*getConverted)

func endAtField(o dialects.Outcome) dialects.Outcome {
	return readContainer(o, fieldConverted, fieldUnnoted)
}
func endOfPath(o dialects.Outcome) dialects.Outcome {
	return readContainer(o, getConverted, getUnnoted)
}

// inPlace plans a field, or a path from one, to give a container as the record has it. Any other plan is the usual one.
func inPlace(n *expr.Node) dialects.Plan {
	switch n.Op() {
	case expr.Field, expr.Member:
		return dialects.Plan{Node: n, Operands: []dialects.Plan{}}
	case expr.Get:
		if base := inPlace(n.Arg(0)); base.Operands != nil {
			return dialects.Plan{Node: n, Operands: []dialects.Plan{base, {Node: n.Arg(1)}}}
		}
	default:
	}
	return dialects.Plan{Node: n}
}

// condition plans a tested operand. The engine fails on an empty ARRAY only if the query made it.
func (e edition) condition(n *expr.Node) dialects.Plan {
	source := n
	for source.Op() == expr.Cast && source.Type() == expr.TypeArray {
		source = source.Arg(0)
	}
	if !e.shipped || !comesFromTable(source) {
		return inPlace(n)
	}
	plan := inPlace(source)
	if source == n {
		plan.Then = e.storedCondition
		return plan
	}
	cast := func(x core.Value) dialects.Outcome {
		o := e.self.Casts[expr.TypeArray](x)
		if x.Kind() == core.KindArray && x.Len() == 0 {
			return e.storedCondition(o)
		}
		return o
	}
	return dialects.Plan{Operation: dialects.Unary(cast), Operands: []dialects.Plan{plan}}
}

// comesFromTable is false for MIN and MAX, as they copy the value.
func comesFromTable(n *expr.Node) bool {
	switch n.Op() {
	case expr.Field, expr.Member, expr.Get, expr.Store:
		return true
	default:
		return false
	}
}

func (e edition) storedCondition(o dialects.Outcome) dialects.Outcome {
	if o.Value.Kind() == core.KindArray && e.self.Truthy(o.Value).Rule == emptyArrayRefused {
		return storedEmptyArray.GivesBool(false)
	}
	return o
}
