package kit

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// Builder gives a Semantics the operations that usually follow from its Equal, Order and Truthy, with
// their rules. Use it inside [dialects.Define]. What it builds follows a change that is derived later.
type Builder struct {
	s    *dialects.Semantics
	name string
}

// Build returns a Builder for s. The ids of its rules start with name.
func Build(s *dialects.Semantics, name string) Builder { return Builder{s, name} }

func (b Builder) rule(id, example, reason string) *dialects.Rule {
	rule := &dialects.Rule{ID: b.name + "." + id, Example: example, Reason: reason}
	b.s.Rules = append(b.s.Rules, rule)
	return rule
}

func (b Builder) refusal(id, example, reason string) *dialects.Rule {
	rule := b.rule(id, example, reason)
	rule.Status = dialects.Refused
	return rule
}

func (b Builder) builtOn(foundation dialects.Foundation, ops ...expr.Op) {
	if b.s.BuiltOn == nil {
		b.s.BuiltOn = map[string]dialects.Foundation{}
	}
	for _, op := range ops {
		b.s.BuiltOn[op.String()] |= foundation
	}
}

// DeepEqual sets Equal to compare two arrays, or two objects, by their contents. It leaves any other pair to scalars.
func (b Builder) DeepEqual(scalars dialects.Binary) Builder {
	arrays := b.rule("eq.arrays", `[1, [2]] == [1, [2]]`, "Arrays are equal when their items are")
	objects := b.rule("eq.objects", `{"a": 1, "b": 2} == {"b": 2, "a": 1}`,
		"Objects are equal when they have the same keys, in any order, with equal values")
	b.s.Equal = func(x, y core.Value) dialects.Outcome {
		switch {
		case x.Kind() == core.KindArray && y.Kind() == core.KindArray:
			return EqualContents(b.s, arrays, x, y, b.s.Equal)
		case x.Kind() == core.KindObject && y.Kind() == core.KindObject:
			return EqualContents(b.s, objects, x, y, b.s.Equal)
		}
		return scalars(x, y)
	}
	return b
}

// In sets In to look in an array for an item that is Equal.
func (b Builder) In() Builder {
	byEquality := b.rule("in", `2 in [1, 2]`, "in looks for an item that is equal")
	notArray := b.refusal("in.no-array", `1 in 1`, "in needs an array to look in")
	b.s.In = func(x, list core.Value) dialects.Outcome {
		if list.Kind() != core.KindArray {
			return notArray.Refuses()
		}
		return Member(byEquality, x, list, b.s.Equal)
	}
	b.builtOn(dialects.OnEqual, expr.In)
	return b
}

// Get sets Get to take an object's field, or an array's item counted from 0, and to give null where there is none.
func (b Builder) Get() Builder {
	found := b.rule("get", `[1, 2][0]`, "A key gives an object's field, and an index from 0 an array's item")
	missing := b.rule("get.missing", `{}.a`, "A field or an item that is not there is null")
	b.s.Get = func(x, key core.Value) dialects.Outcome {
		if value, has := x.Field(key.Text()); has && key.Kind() == core.KindString {
			return found.Gives(value)
		}
		at, _ := Truncate(key.Float())
		isIndex := key.IsNumber() && float64(at) == key.Float() && at >= 0 && at < int64(x.Len())
		if isIndex && x.Kind() == core.KindArray {
			return found.Gives(x.Item(int(at)))
		}
		return missing.Gives(core.Null())
	}
	return b
}

// Records lets expressions read fields, and "@". An absent field is null.
func (b Builder) Records() Builder {
	absent := b.rule("field.absent", `a with {}`, "An absent field is null")
	absent.Notable = true
	whole := b.rule("record", `@ with {"a": 1}`, "@ is the whole record")
	b.s.Absent = func(*expr.Node, core.Value) dialects.Outcome { return absent.Gives(core.Null()) }
	b.s.Record = func(record core.Value) dialects.Outcome {
		if b.s.Load != nil {
			return b.s.Load(record)
		}
		return whole.Gives(record)
	}
	return b
}

// Sort sets Sort to a stable sort by Order.
func (b Builder) Sort() Builder {
	byOrder := b.rule("sort", `sort([2, 1])`, "Items are sorted in the language's order, and ties keep theirs")
	notArray := b.refusal("sort.no-array", `sort(1)`, "Only an array can be sorted")
	b.s.Sort = func(list core.Value) dialects.Outcome {
		if list.Kind() != core.KindArray {
			return notArray.Refuses()
		}
		return byOrder.Gives(SorterOf(b.s).Sorted(list))
	}
	b.builtOn(dialects.OnOrder, expr.Sort)
	return b
}

// Logic sets Not, And and Or to give booleans by Truthy, and to skip a right operand that cannot matter.
// An And or an Or that is set afterwards gives every answer, as in [dialects.Dialect.Derive].
func (b Builder) Logic() Builder {
	rules := map[expr.Op]*dialects.Rule{
		expr.And: b.rule("and", `true && false`, "&& is true if both sides are truthy, and stops at one that is not"),
		expr.Or:  b.rule("or", `false || true`, "|| is true if either side is truthy, and stops at one that is"),
	}
	truth := func(op expr.Op, x core.Value) dialects.Outcome {
		o := b.s.Truthy(x)
		if o.Status() != dialects.Answered {
			return o
		}
		return rules[op].GivesBool(o.Value.Bool())
	}
	shortCircuit := func(op expr.Op, left core.Value) (dialects.Outcome, bool) {
		if rules[op] == nil {
			return dialects.Outcome{}, false
		}
		o := truth(op, left)
		return o, o.Status() != dialects.Answered || o.Value.Bool() == (op == expr.Or)
	}
	operator := func(op expr.Op) dialects.Binary {
		return func(left, right core.Value) dialects.Outcome {
			if early, decided := shortCircuit(op, left); decided {
				return early
			}
			return truth(op, right)
		}
	}
	b.s.And, b.s.Or, b.s.ShortCircuit = operator(expr.And), operator(expr.Or), shortCircuit
	b.s.Not = Not(b.s)
	b.builtOn(dialects.OnTruthy, expr.Not, expr.And, expr.Or)
	b.s.BindLogic()
	return b
}
