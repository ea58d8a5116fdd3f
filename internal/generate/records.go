package generate

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// access is a way to use a record, as the expression that probes for it.
type access string

const (
	bareField   access = `a with {"a": 1}`
	memberField access = `@.a with {"a": 1}`
	wholeRecord access = `@ with {"a": 1}`
	filter      access = `keeps(a) with {"a": true}`
)

func allAccesses() []access { return []access{bareField, memberField, wholeRecord, filter} }

func (g *Generator) has(w access) bool { return slices.Contains(g.accesses, w) }

// record grows as an expression's fields are chosen, so that most hold the type that is wanted of them.
type record struct {
	members []core.Member
	named   []string // The absent fields too.
}

// fieldNames has some that a language also has a use for.
var (
	fieldNames  = []string{"a", "b", "c", "d", "e", "f", "g", "h", "count", "length", "value"}
	memberNames = []string{"a", "b", "first name", "é", "nan", "in"}
)

// onRecord returns an expression or a filter, with the record that it reads.
func (g *Generator) onRecord(depth int) *expr.Node {
	g.record = &record{}
	defer func() { g.record = nil }()
	var body *expr.Node
	if g.has(filter) && g.oneIn(2) {
		conditions := []*expr.Node{g.condition(depth)}
		for g.oneIn(5) {
			conditions = append(conditions, g.condition(depth))
		}
		body = expr.NewKeeps(conditions...)
	} else {
		body = g.operation(anything, depth)
	}
	return expr.NewWith(body, expr.NewLiteral(core.Object(g.record.members...)))
}

// condition often joins others, as people's filters do.
func (g *Generator) condition(depth int) *expr.Node {
	if depth > 1 && g.oneIn(2) {
		op := pick(g, []expr.Op{expr.And, expr.And, expr.Or})
		return expr.New(op, g.condition(depth-1), g.condition(depth-1))
	}
	return g.expression(boolean, min(depth, 2))
}

// field returns a field, or a path from one, that mostly holds the wanted type.
func (g *Generator) field(w want) *expr.Node {
	n := expr.NewField(pick(g, fieldNames))
	switch {
	case g.has(wholeRecord) && g.oneIn(40):
		return expr.NewRecord()
	case g.has(memberField) && g.oneIn(5):
		n = expr.NewMember(pick(g, memberNames))
	}
	name, value := n.Name(), g.fieldValue(w)
	for g.oneIn(5) {
		n, value = g.stepInto(n, value)
	}
	isNew := !slices.Contains(g.record.named, name)
	if (isNew && !g.oneIn(8)) || g.oneIn(50) { // Else it is absent, or has its value. Rarely, its key is repeated.
		g.record.members = append(g.record.members, core.Member{Key: name, Value: value})
	}
	g.record.named = append(g.record.named, name)
	return n
}

// stepInto makes a path one step longer, with a container that mostly has a value there.
func (g *Generator) stepInto(path *expr.Node, value core.Value) (*expr.Node, core.Value) {
	key, container := core.String("k"), core.Object(core.Member{Key: "k", Value: value})
	if g.oneIn(3) {
		key, container = core.Int(0), core.Array(value)
	}
	if g.oneIn(6) {
		container = g.fieldValue(anything)
	}
	return expr.New(expr.Get, path, expr.NewLiteral(key)), container
}

// fieldValue is a literal, as a record has nothing to compute.
func (g *Generator) fieldValue(w want) core.Value {
	if g.oneIn(10) {
		return core.Null()
	}
	outer := g.record
	g.record = nil
	defer func() { g.record = outer }()
	return g.value(w, 0).Value()
}
