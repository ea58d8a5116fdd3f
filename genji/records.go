package genji

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

var (
	fieldAbsent = rules.Page.Notes("genji.field.absent", `age with {}`,
		"An absent field is NULL")
	fieldValue = rules.Engine.Says("genji.field", `name with {"name": "Ada"}`,
		"A field holds what was stored in it")
	fieldConverted = rules.Engine.Notes("genji.field.doubles", `age with {"age": 30}`,
		"A table with no schema holds every INTEGER as a DOUBLE")
	fieldEmptyName = rules.Engine.Refuses("genji.field.empty-name", `@[""] with {"": 1}`,
		"A table refuses a row that has a field with an empty name")
	rowNoDocument = rules.Engine.Refuses("genji.table.no-document", `age with 1`,
		"Only a DOCUMENT can be a row of a table")
	storedEmptyArray = rules.Engine.Notes("genji.truthy.stored-empty-array", `keeps(tags) with {"tags": []}`,
		"An empty ARRAY that is read from a table counts as false")
)

func absent(_ *expr.Node, record core.Value) dialects.Outcome {
	if record.Kind() != core.KindObject {
		return rowNoDocument.Refuses()
	}
	return fieldAbsent.Gives(core.Null())
}

// field leaves the numbers inside a container as they are. See [edition.plan].
func field(name string, value core.Value) dialects.Outcome {
	switch {
	case name == "":
		return fieldEmptyName.Refuses()
	case value.Has(core.HasDuplicateKey):
		return tableDuplicate.Refuses()
	}
	return readScalar(fieldValue.Gives(value), fieldConverted)
}

func repeated(_, _ core.Value) dialects.Outcome { return tableDuplicate.Refuses() }

// plan converts the INTEGERs inside a field's container only where they can show: at the end of
// a path, and not where just its length, its type or its truth is asked. So those copy nothing.
func (e edition) plan(n *expr.Node) dialects.Plan {
	switch n.Op() {
	case expr.Field, expr.Member:
		return dialects.Plan{Then: readContainer(fieldConverted)}
	case expr.Get:
		return dialects.Plan{Operands: inPlace(n).Operands, Then: readContainer(getConverted)}
	case expr.Call:
		if name := n.Name(); name == "length" || name == "defined" || name == "genji::typeof" {
			return dialects.Plan{Operands: []dialects.Plan{inPlace(n.Arg(0))}}
		}
	case expr.Truthy, expr.Not, expr.And, expr.Or, expr.Keeps:
		conditions := make([]dialects.Plan, n.Len())
		for i := range conditions {
			conditions[i] = e.condition(n.Arg(i))
		}
		return dialects.Plan{Operands: conditions}
	default:
	}
	return dialects.Plan{}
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

// condition plans an operand whose truth is asked. The engine fails on an empty ARRAY only if the query made it.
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
	castUnlessEmpty := func(x core.Value) dialects.Outcome {
		if x.Kind() == core.KindArray && x.Len() == 0 {
			return e.storedCondition(castSame.Gives(x))
		}
		return e.self.Casts[expr.TypeArray](x)
	}
	return dialects.Plan{Operation: dialects.Unary(castUnlessEmpty), Operands: []dialects.Plan{plan}}
}

func comesFromTable(n *expr.Node) bool {
	switch n.Op() {
	case expr.Field, expr.Member, expr.Get, expr.Store:
		return true
	default:
		return n.Operation() == "min" || n.Operation() == "max"
	}
}

func (e edition) storedCondition(o dialects.Outcome) dialects.Outcome {
	if o.Value.Kind() == core.KindArray && e.self.Truthy(o.Value).Rule == emptyArrayRefused {
		return storedEmptyArray.GivesBool(false)
	}
	return o
}
