package jq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	eqScalars = rules.Engine.Says("jq.eq", `"a" == "a"`,
		"Two strings, booleans or nulls are equal when they are the same")
	eqTypes = rules.Engine.Says("jq.eq.types", `1 == "1"`,
		"Values of different types are never equal")
	eqNumbers = rules.Engine.Says("jq.eq.numbers", `1 == 1.0`,
		"Numbers are equal by value, however they are written")
	eqNaN = rules.Engine.Says("jq.eq.nan", `nan == nan`,
		"NaN equals no number, not even itself")
	asLiterals = rules.Engine.Says("jq.numbers.literals", `9007199254740993 == 9007199254740992`,
		"Two literals are compared exactly, even where they have the same double")
	asDoubles = rules.Engine.Says("jq.numbers.doubles", `9007199254740993 == 9007199254740992 + 0`,
		"One number was computed, so the other, a literal, is rounded to a double for the comparison")
)

func equalScalars(a, b core.Value) dialects.Outcome {
	rule := eqScalars
	switch {
	case classOf(a) != classOf(b):
		return eqTypes.GivesBool(false)
	case isNaN(a) || isNaN(b):
		rule = eqNaN
	case classOf(a) == classNumber:
		rule = ruleForNumbers(a, b, eqNumbers)
	}
	return rule.GivesBool(isEqual(a, b))
}

func isEqual(a, b core.Value) bool { return operatorOrder.of(a, b) == 0 }

// ruleForNumbers returns the usual rule, unless it matters which of the two numbers is a literal.
func ruleForNumbers(a, b core.Value, usual *dialects.Rule) *dialects.Rule {
	switch {
	case floatOf(a) != floatOf(b):
		return usual
	case compareNumbers(a, b) != 0:
		return asLiterals
	case isLiteral(a) != isLiteral(b) && (losesDigits(a) || losesDigits(b)):
		return asDoubles
	}
	return usual
}

// losesDigits reports whether a number is a literal that does not round-trip through a double.
func losesDigits(number core.Value) bool {
	f := floatOf(number)
	switch {
	case !isLiteral(number) || number.Kind() == core.KindFloat:
		return false
	case !kit.IsFinite(f):
		return !decimalOf(number).isInfinite()
	}
	return compareNumbers(number, core.Float(f)) != 0
}
