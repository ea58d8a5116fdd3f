package laws

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

type outcomes = []dialects.Outcome

func isTrue(o dialects.Outcome) bool { return o.Value.Bool() }

func allBooleans(list ...dialects.Outcome) bool {
	return !slices.ContainsFunc(list, func(o dialects.Outcome) bool { return o.Value.Kind() != core.KindBool })
}

func sameOutcome(o outcomes) ruling { return provided(true, o[0].Same(o[1])) }

func transitive(o outcomes) ruling { return provided(isTrue(o[0]) && isTrue(o[1]), isTrue(o[2])) }

func one(terms ...term) [][]term { return [][]term{terms} }

// In every statement "true" means the boolean, so null and errors are not true,
// and "the same outcome" is as recordings compare them, so two errors are the same.
var catalogue = []law{
	{
		name: "eq-reflexive", statement: "a == a is true for every a but null. A null or an error breaks it.", arity: 1,
		terms: func(p *pool, a, _, _ term) [][]term {
			if n := p.nodes[a]; n.Op() == expr.Literal && n.Value().IsNull() {
				return nil
			}
			return one(p.equal(a, a))
		},
		holds: func(o outcomes) ruling { return provided(true, isTrue(o[0])) },
	},
	{
		name: "eq-symmetric", statement: "a == b and b == a have the same outcome, be it a boolean, null or an error.", arity: 2,
		terms: func(p *pool, a, b, _ term) [][]term { return one(p.equal(a, b), p.equal(b, a)) },
		holds: sameOutcome,
	},
	{
		name: "eq-transitive", statement: "If a == b and b == c are true, so is a == c. A null or an error there breaks it.", arity: 3,
		terms: func(p *pool, a, b, c term) [][]term { return one(p.equal(a, b), p.equal(b, c), p.equal(a, c)) },
		holds: transitive,
	},
	{
		name: "eq-congruent", statement: "If a == b is true, so is [a] == [b]. A null or an error there breaks it.", arity: 2,
		terms: func(p *pool, a, b, _ term) [][]term { return one(p.equal(a, b), p.equal(p.single(a), p.single(b))) },
		holds: func(o outcomes) ruling { return provided(isTrue(o[0]), isTrue(o[1])) },
	},
	{
		name: "ne-negates-eq", statement: "If a == b is a boolean, a != b is the other one. If it is null or an error, so is a != b.", arity: 2,
		terms: func(p *pool, a, b, _ term) [][]term { return one(p.equal(a, b), p.binary(a, expr.NotEqual, b)) },
		holds: func(o outcomes) ruling {
			if allBooleans(o...) {
				return provided(true, isTrue(o[0]) != isTrue(o[1]))
			}
			return sameOutcome(o)
		},
	},
	{
		name: "lt-transitive", statement: "If a < b and b < c are true, so is a < c. A null or an error there breaks it.", arity: 3,
		terms: func(p *pool, a, b, c term) [][]term { return one(p.less(a, b), p.less(b, c), p.less(a, c)) },
		holds: transitive,
	},
	{
		name: "trichotomy", statement: "Exactly one of a < b, a == b and a > b is true. A try with a null or an error does not count.", arity: 2,
		terms: func(p *pool, a, b, _ term) [][]term {
			return one(p.less(a, b), p.equal(a, b), p.binary(a, expr.Greater, b))
		},
		holds: func(o outcomes) ruling {
			first := slices.IndexFunc(o, isTrue)
			return provided(allBooleans(o...), first >= 0 && !slices.ContainsFunc(o[first+1:], isTrue))
		},
	},
	{
		name: "le-agrees", statement: "a <= b is true exactly when a < b or a == b is. A try with a null or an error does not count.", arity: 2,
		terms: func(p *pool, a, b, _ term) [][]term {
			return one(p.binary(a, expr.LessOrEqual, b), p.less(a, b), p.equal(a, b))
		},
		holds: func(o outcomes) ruling {
			return provided(allBooleans(o...), isTrue(o[0]) == (isTrue(o[1]) || isTrue(o[2])))
		},
	},
	{
		name: "sort-agrees", statement: "If a < b is true, sort([b, a]) is [a, b]. A null or an error there breaks it.", arity: 2,
		terms: func(p *pool, a, b, _ term) [][]term { return one(p.less(a, b), p.sort(b, a), p.list(a, b)) },
		holds: func(o outcomes) ruling { return provided(isTrue(o[0]), o[1].Same(o[2])) },
	},
	{
		name: "sort-order-independent", arity: 2,
		statement: "Unless a == b is true, sort([a, b]) and sort([b, a]) have the same outcome, be it a list or an error.",
		terms:     func(p *pool, a, b, _ term) [][]term { return one(p.equal(a, b), p.sort(a, b), p.sort(b, a)) },
		holds:     func(o outcomes) ruling { return provided(!isTrue(o[0]), o[1].Same(o[2])) },
	},
	{
		name: "in-agrees", statement: "a in [b] is true exactly when a == b is. A null or an error counts as not true.", arity: 2,
		terms: func(p *pool, a, b, _ term) [][]term { return one(p.equal(a, b), p.binary(a, expr.In, p.single(b))) },
		holds: func(o outcomes) ruling { return provided(true, isTrue(o[0]) == isTrue(o[1])) },
	},
	{
		name: "distinct-agrees", arity: 2,
		statement: "distinct([a, b]) has one item exactly when a == b is true. A try with a null or an error does not count.",
		terms:     func(p *pool, a, b, _ term) [][]term { return one(p.equal(a, b), p.unary(expr.Distinct, p.list(a, b))) },
		holds: func(o outcomes) ruling {
			return provided(allBooleans(o[0]) && o[1].Value.Kind() == core.KindArray, isTrue(o[0]) == (o[1].Value.Len() == 1))
		},
	},
	{
		name: "add-commutative", statement: "For numbers, a + b and b + a have the same outcome, be it a number, null or an error.",
		arity: 2, admits: core.Value.IsNumber,
		terms: func(p *pool, a, b, _ term) [][]term { return one(p.sum(a, b), p.sum(b, a)) },
		holds: sameOutcome,
	},
	{
		name: "add-associative", statement: "For numbers, (a + b) + c and a + (b + c) have the same outcome, be it a number, null or an error.",
		arity: 3, admits: core.Value.IsNumber,
		terms: func(p *pool, a, b, c term) [][]term { return one(p.sum(p.sum(a, b), c), p.sum(a, p.sum(b, c))) },
		holds: sameOutcome,
	},
	{
		name: "de-morgan", arity: 2,
		statement: "!(a && b) and !a || !b have the same outcome, be it a boolean, null or an error, and so do !(a || b) and !a && !b.",
		terms: func(p *pool, a, b, _ term) [][]term {
			return [][]term{
				{p.not(p.binary(a, expr.And, b)), p.binary(p.not(a), expr.Or, p.not(b))},
				{p.not(p.binary(a, expr.Or, b)), p.binary(p.not(a), expr.And, p.not(b))},
			}
		},
		holds: sameOutcome,
	},
	{
		name: "string-round-trip", arity: 1, admits: func(v core.Value) bool { return v.IsNumber() || v.Kind() == core.KindBool },
		statement: "A boolean or a number, cast to string and back to its type, is the same value. An error breaks it.",
		terms: func(p *pool, a, _, _ term) [][]term {
			text := expr.NewCast(p.nodes[a], expr.TypeString)
			return one(a, p.add(text), p.add(expr.NewCast(text, expr.Type(p.nodes[a].Value().Kind().String()))))
		},
		holds: func(o outcomes) ruling { return provided(true, o[0].Same(o[2])) },
	},
	{
		name: "null-propagates", arity: 1,
		statement: "With null on either side, each of + - * / == != and < gives null. Any other value, or an error, breaks it.",
		terms: func(p *pool, a, _, _ term) (tries [][]term) {
			null := p.add(expr.NewLiteral(core.Null()))
			for _, op := range []expr.Op{expr.Add, expr.Subtract, expr.Multiply, expr.Divide, expr.Equal, expr.NotEqual, expr.Less} {
				tries = append(tries, []term{p.binary(a, op, null)}, []term{p.binary(null, op, a)})
			}
			return tries
		},
		holds: func(o outcomes) ruling { return provided(true, o[0].Same(dialects.Outcome{})) },
	},
}
