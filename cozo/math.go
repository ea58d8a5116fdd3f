package cozo

import (
	"cmp"
	"math"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

var (
	numberOnly = rules.Engine.Refuses("cozo.number.types", `abs("-1")`,
		"A numeric function refuses any other type, and converts nothing")
	roundInt = rules.Engine.Says("cozo.round.int", `round(7)`,
		"An Int is whole already, and stays an Int")
	roundFloat = rules.Engine.Says("cozo.round", `round(2.4)`,
		"round() gives the nearest whole number, as a Float")
	roundHalf = rules.Engine.Says("cozo.round.half", `round(-2.5)`,
		"round() rounds halves away from zero, and gives a Float")
	roundNonFinite = rules.Engine.Says("cozo.round.non-finite", `floor(inf)`,
		"Rounding leaves NaN and the infinities unchanged")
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
		"The function min() gives the smallest of its operands, and max() the largest")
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
		if slices.ContainsFunc(operands, isNonNumber) {
			return numberOnly.Refuses()
		}
		best := operands[0]
		var edge *dialects.Rule
		for _, x := range operands[1:] {
			placed := numberEdgeCase(x, best)
			if cmp.Compare(e.self.Order(x, best), 0) == sign {
				best, edge = x, nil
			}
			edge = cmp.Or(placed, edge)
		}
		return cmp.Or(edge, extremeOfOperands).Gives(best)
	}
}
