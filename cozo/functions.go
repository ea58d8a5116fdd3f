package cozo

import (
	"cmp"
	"math"
	"slices"
	"unicode/utf8"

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
		"sort-desc": dialects.Unary(e.sortDescending),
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
		"!is_null() is true for every value but null")
	isType = rules.Engine.Says("cozo.is.type", `cozo::is_int(1.0)`,
		"A test of a type looks only at the type that the value has, and converts nothing")
	isClass = rules.Engine.Says("cozo.is.number", `cozo::is_finite(inf)`,
		"A Number is either finite, infinite or NaN")
	isClassTypes = rules.Engine.Says("cozo.is.no-number", `cozo::is_nan("a")`,
		"What is no Number is neither finite, infinite nor NaN")
	unityOfAny = rules.Engine.Says("cozo.unity", `cozo::to_unity("a")`,
		"to_unity() is 0 for null, false, zero and whatever is empty, and 1 for the rest")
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

var (
	numberOnly = rules.Engine.Refuses("cozo.number.types", `abs("-1")`,
		"A function of Numbers refuses any other type, and converts nothing")
	roundInt = rules.Engine.Says("cozo.round.int", `round(7)`,
		"An Int is whole already, and stays an Int")
	roundFloat = rules.Engine.Says("cozo.round", `round(2.4)`,
		"round() gives the nearest whole number, as a Float")
	roundHalf = rules.Engine.Says("cozo.round.half", `round(-2.5)`,
		"round() takes a half away from zero, and gives a Float")
	roundNonFinite = rules.Engine.Says("cozo.round.non-finite", `floor(inf)`,
		"Rounding leaves NaN and the infinities as they are")
	floorFloat = rules.Engine.Says("cozo.floor", `floor(-2.5)`,
		"floor() rounds down, and gives a Float")
	ceilFloat = rules.Engine.Says("cozo.ceil", `ceil(2.5)`,
		"ceil() rounds up, and gives a Float")
	absNumber = rules.Engine.Says("cozo.abs", `abs(-7)`,
		"abs() drops the sign of a Number, and keeps its type")
	signumNumber = rules.Engine.Says("cozo.signum", `cozo::signum(-2.5)`,
		"signum() gives the Int -1, 0 or 1")
	signumMinusZero = rules.Engine.Says("cozo.signum.minus-zero", `cozo::signum(-0.0)`,
		"signum() reads the sign of -0.0, and gives -1")
	signumNaN = rules.Engine.Says("cozo.signum.nan", `cozo::signum(nan)`,
		"signum() of a NaN is the positive NaN")
	extremeOfOperands = rules.Engine.Says("cozo.extreme.operands", `cozo::max(1, 2.5, 2)`,
		"The function min() gives the least of its operands, and max() the greatest")
)

func rounding(rule *dialects.Rule, toWhole func(float64) float64) dialects.Unary {
	return func(x core.Value) dialects.Outcome { return rounded(x, rule, toWhole) }
}

func rounded(x core.Value, rule *dialects.Rule, toWhole func(float64) float64) dialects.Outcome {
	switch {
	case !x.IsNumber():
		return numberOnly.Refuses()
	case x.Kind() == core.KindInt:
		return roundInt.Gives(x)
	case x.Has(core.HasNonFinite):
		return roundNonFinite.Gives(x)
	}
	return rule.Gives(core.Float(toWhole(x.Float())))
}

func round(x core.Value) dialects.Outcome {
	_, fraction := math.Modf(x.Float())
	if math.Abs(fraction) == 0.5 {
		return rounded(x, roundHalf, math.Round)
	}
	return rounded(x, roundFloat, math.Round)
}

func abs(x core.Value) dialects.Outcome {
	switch {
	case !x.IsNumber():
		return numberOnly.Refuses()
	case x.Kind() == core.KindFloat:
		return absNumber.Gives(core.Float(math.Abs(x.Float())))
	case x.Int() == math.MinInt64:
		return arithmeticOverflow.Gives(x)
	}
	return absNumber.Gives(core.Int(max(x.Int(), -x.Int())))
}

func signum(x core.Value) dialects.Outcome {
	switch f := x.Float(); {
	case !x.IsNumber():
		return numberOnly.Refuses()
	case math.IsNaN(f):
		return signumNaN.Gives(core.Float(quietNaN(false)))
	case f == 0 && math.Signbit(f):
		return signumMinusZero.Gives(core.Int(-1))
	default:
		return signumNumber.Gives(core.Int(int64(cmp.Compare(f, 0))))
	}
}

// extremeOperand is the function min() or max(). Unlike the aggregate, it follows the order of a sort.
func (e edition) extremeOperand(sign int) dialects.Variadic {
	return func(operands []core.Value) dialects.Outcome {
		if slices.ContainsFunc(operands, isNoNumber) {
			return numberOnly.Refuses()
		}
		best := operands[0]
		var edge *dialects.Rule
		for _, x := range operands[1:] {
			placed := edgeOfNumbers(x, best)
			if cmp.Compare(e.self.Order(x, best), 0) == sign {
				best, edge = x, nil
			}
			edge = cmp.Or(placed, edge)
		}
		return cmp.Or(edge, extremeOfOperands).Gives(best)
	}
}

var (
	lengthList = rules.Engine.Says("cozo.length.list", `length([1, [2, 3]])`,
		"The length of a List is the number of its items")
	lengthString = rules.Engine.Says("cozo.length.string", `length("é😀")`,
		"The length of a String is the number of its code points")
	lengthBytes = rules.Engine.Says("cozo.length.bytes", `length(bytes("AQI="))`,
		"The length of Bytes is their number")
	lengthTypes = rules.Engine.Refuses("cozo.length.types", `length(null)`,
		"Only a List, a String or Bytes has a length")
	listOnly = rules.Engine.Refuses("cozo.list.types", `cozo::reverse("abc")`,
		"first(), last() and reverse() take only a List")
	endOfList = rules.Engine.Says("cozo.list.end", `cozo::last([1, 2, 3])`,
		"first() and last() give the item at that end of a List")
	endOfNothing = rules.Engine.Says("cozo.list.end.empty", `cozo::first([])`,
		"first() and last() of an empty List are null")
	reverseList = rules.Engine.Says("cozo.list.reverse", `cozo::reverse([1, 2, 3])`,
		"reverse() gives a List's items from the last to the first")
)

func length(x core.Value) dialects.Outcome {
	switch x.Kind() {
	case core.KindArray:
		return lengthList.Gives(core.Int(int64(x.Len())))
	case core.KindString:
		return lengthString.Gives(core.Int(int64(utf8.RuneCountInString(x.Text()))))
	case core.KindBytes:
		return lengthBytes.Gives(core.Int(int64(x.Len())))
	default:
		return lengthTypes.Refuses()
	}
}

// endItem is first() or last(), by the index of that item.
func endItem(index int64) dialects.Unary {
	return func(list core.Value) dialects.Outcome {
		switch {
		case list.Kind() != core.KindArray:
			return listOnly.Refuses()
		case list.Len() == 0:
			return endOfNothing.Gives(core.Null())
		}
		return endOfList.Gives(listItem(list, core.Int(index)).Value)
	}
}

func reverse(list core.Value) dialects.Outcome {
	if list.Kind() != core.KindArray {
		return listOnly.Refuses()
	}
	return reverseList.Gives(kit.Reversed(list))
}
