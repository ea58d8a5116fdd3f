package groq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

var (
	eqTypes = rules.Page.Says("groq.eq.types", `1 == "1"`,
		"There is no implicit conversion, so values of different types are unequal")
	eqNull = rules.Engine.Says("groq.eq.null", `null == null`,
		"Null equals null, although it stands for an unknown value")
	eqOneNull = rules.Engine.Says("groq.eq.one-null", `null != "a"`,
		"Null is unequal to any other value, and the answer is a boolean, not unknown")
	eqBooleans = rules.Page.Says("groq.eq.booleans", `true == false`,
		"A boolean equals only the same boolean")
	eqNumbers = rules.Page.Says("groq.eq.numbers", `1 == 1.0`,
		"Numbers are compared by value, as doubles")
	eqStrings = rules.Engine.Says("groq.eq.strings", `"a" == "A"`,
		"Strings are equal only code point for code point")
	eqDatetimes = rules.Engine.Says("groq.eq.datetimes",
		`datetime("2020-01-01T12:00:00Z") == datetime("2020-01-01T14:00:00+02:00")`,
		"Datetimes are equal when they are the same instant, in any zone")
	eqComposite = rules.Engine.Says("groq.eq.composite", `[1] == [1]`,
		"An array or an object equals nothing, not even itself")
	eqPairOrRange = rules.Engine.Says("groq.eq.pair-or-range", `(1 => 2) == (1 => 2)`,
		"A pair or a range equals nothing, not even itself")
)

func (e edition) equal(a, b core.Value) dialects.Outcome {
	switch {
	case isString(a) && isString(b):
		return eqStrings.GivesBool(a.Text() == b.Text())
	case a.IsNumber() && b.IsNumber():
		return eqNumbers.GivesBool(a.Float() == b.Float())
	case isBoolean(a) && isBoolean(b):
		return eqBooleans.GivesBool(a.Bool() == b.Bool())
	case a.IsNull() && b.IsNull():
		return eqNull.GivesBool(true)
	case a.IsNull() || b.IsNull():
		return eqOneNull.GivesBool(false)
	case isDatetimeAndString(a, b):
		return e.withString(a, b, core.Bool(false), e.equal)
	case differInType(a, b):
		return eqTypes.GivesBool(false)
	case isDatetime(a):
		return eqDatetimes.GivesBool(instant(a) == instant(b))
	case isContainer(a):
		return eqComposite.GivesBool(false)
	}
	return eqPairOrRange.GivesBool(false)
}

// identity is the same for two values exactly when they are equal, so that a set can find them.
type identity struct {
	kind   core.Kind
	number float64
	text   string
}

// identify returns false for a value that equals nothing.
func (e edition) identify(v core.Value) (identity, bool) {
	switch {
	case v.IsNumber():
		return identity{kind: core.KindFloat, number: v.Float()}, true
	case isDatetime(v) && e.shipped:
		return identity{kind: core.KindOpaque, number: float64(instant(v))}, true
	case isString(v) || isDatetime(v):
		return identity{kind: core.KindString, text: toString(v).Value.Text()}, true
	case isBoolean(v) || v.IsNull():
		return identity{kind: v.Kind(), text: v.String()}, true
	}
	return identity{}, false
}
