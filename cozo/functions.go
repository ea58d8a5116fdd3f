package cozo

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

func (e edition) functions() map[string]dialects.Operation {
	return map[string]dialects.Operation{
		"defined":   dialects.Unary(defined),
		"if":        dialects.Conditional(e.branch),
		"length":    dialects.Unary(length),
		"count":     aggregate(count),
		"min":       aggregate(extreme(least)),
		"max":       aggregate(extreme(greatest)),
		"avg":       aggregate(mean),
		"sort-desc": kit.Descending(e.sort, sortDescending, sortAlike),
		"round":     dialects.Unary(round),
		"floor":     rounding(floorFloat, math.Floor),
		"ceil":      rounding(ceilFloat, math.Ceil),
		"abs":       dialects.Unary(abs),

		"cozo::is_null":     hasRank(rankNull),
		"cozo::is_int":      hasKind(core.KindInt),
		"cozo::is_float":    hasKind(core.KindFloat),
		"cozo::is_num":      hasRank(rankNumber),
		"cozo::is_string":   hasRank(rankString),
		"cozo::is_bytes":    hasRank(rankBytes),
		"cozo::is_list":     hasRank(rankList),
		"cozo::is_json":     hasRank(rankJSON),
		"cozo::is_finite":   isNumberThat(kit.IsFinite),
		"cozo::is_infinite": isNumberThat(func(f float64) bool { return math.IsInf(f, 0) }),
		"cozo::is_nan":      isNumberThat(math.IsNaN),

		"cozo::to_unity": dialects.Unary(toUnity),
		"cozo::signum":   dialects.Unary(signum),
		"cozo::min":      e.extremeOperand(least),
		"cozo::max":      e.extremeOperand(greatest),
		"cozo::first":    endItem(0),
		"cozo::last":     endItem(-1),
		"cozo::get":      dialects.Variadic(get),
		"cozo::reverse":  dialects.Unary(reverse),
		"cozo::cond":     dialects.Conditional(e.branch),

		"cozo::add":    e.accumulating(&addition),
		"cozo::mul":    e.accumulating(&multiplication),
		"cozo::and":    e.connecting(&conjunction),
		"cozo::or":     e.connecting(&disjunction),
		"cozo::concat": dialects.Variadic(concatAll),
	}
}

var callTooShort = rules.Engine.Refuses("cozo.call.operands", `cozo::get([1])`,
	"get() needs two operands, and min(), max(), concat() and cond() need one")

func checkCall(n *expr.Node) *dialects.Rule {
	needed := 0
	switch n.Name() {
	case "cozo::min", "cozo::max", "cozo::concat", "cozo::cond":
		needed = 1
	case "cozo::get":
		needed = 2
	}
	if n.Len() < needed {
		return callTooShort
	}
	return nil
}

func (e edition) accumulating(by *accumulation) dialects.Variadic {
	return func(operands []core.Value) dialects.Outcome { return e.accumulate(by, operands...) }
}

func (e edition) connecting(by *connective) dialects.Variadic {
	return func(operands []core.Value) dialects.Outcome { return e.connect(by, operands...) }
}

var (
	definedValue = rules.Engine.Says("cozo.defined", `defined(0)`,
		"!is_null() is true for every value except null")
	isType = rules.Engine.Says("cozo.is.type", `cozo::is_int(1.0)`,
		"A type test checks the value's actual type, and converts nothing")
	isClass = rules.Engine.Says("cozo.is.number", `cozo::is_finite(inf)`,
		"A Number is either finite, infinite or NaN")
	isClassTypes = rules.Engine.Says("cozo.is.no-number", `cozo::is_nan("a")`,
		"A non-Number is not finite, infinite or NaN")
	unityOfAny = rules.Engine.Says("cozo.unity", `cozo::to_unity("a")`,
		"to_unity() is 0 for null, false, zero and empty values, and 1 for all others")
)

func defined(x core.Value) dialects.Outcome { return definedValue.GivesBool(!x.IsNull()) }

func hasRank(wanted int) dialects.Unary {
	return func(x core.Value) dialects.Outcome { return isType.GivesBool(rank(x) == wanted) }
}

func hasKind(wanted core.Kind) dialects.Unary {
	return func(x core.Value) dialects.Outcome { return isType.GivesBool(x.Kind() == wanted) }
}

func isNumberThat(test func(float64) bool) dialects.Unary {
	return func(x core.Value) dialects.Outcome {
		if !x.IsNumber() {
			return isClassTypes.GivesBool(false)
		}
		return isClass.GivesBool(test(x.Float()))
	}
}

func toUnity(x core.Value) dialects.Outcome { return unityOfAny.Gives(core.Int(bit(toBool(x).Value))) }
