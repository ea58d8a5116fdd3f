package javascript

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

var (
	eqPrimitives = rules.Engine.Says("javascript.eq", `"a" == "a"`,
		"Two strings, two booleans, two nulls or two undefineds are equal when they are the same")
	eqNumbers = rules.Engine.Says("javascript.eq.numbers", `1 == 1.0`,
		"Numbers are equal when they are the same double, and 0 equals -0")
	eqNaN = rules.Engine.Says("javascript.eq.nan", `nan == nan`,
		"NaN equals nothing, not even itself")
	eqItself = rules.Engine.Says("javascript.eq.itself", `a == a with {"a": [nan]}`,
		"Both sides are the same array or object, which equals itself whatever it holds")
	eqApart = rules.Engine.Says("javascript.eq.objects", `[1] == [1]`,
		"An array or an object equals only itself, even if another has the same contents")
	eqTypes = rules.Engine.Says("javascript.is.types", `1 is "1"`,
		"=== converts nothing, so values of different types are never equal")

	eqNullish = rules.Engine.Says("javascript.eq.nullish", `null == 0`,
		"For ==, null and undefined equal each other and nothing else")
	eqAsNumbers = rules.Engine.Says("javascript.eq.as-numbers", `"1" == true`,
		`== compares strings, numbers and booleans of different types as numbers: true is 1, and false and "" are 0`)
	eqNoNumber = rules.Engine.Says("javascript.eq.not-a-number", `"true" == true`,
		"Against a number or a boolean, == converts a string to a number, and a non-numeric one is NaN and unequal")
	eqAsString = rules.Engine.Says("javascript.eq.object-string", `[1, 2] == "1,2"`,
		`Against a string, == converts an array to its items joined with commas, and an object to "[object Object]"`)
	eqAsNumber = rules.Engine.Says("javascript.eq.object-number", `[] == false`,
		"Against a number or a boolean, == converts an array or an object to a string, and then to a number")
)

func strictlyEqual(a, b core.Value) dialects.Outcome {
	switch class := classOf(a); {
	case class != classOf(b):
		return eqTypes.GivesBool(false)
	case isNaN(a) || isNaN(b):
		return eqNaN.GivesBool(false)
	case class == classNumber:
		return eqNumbers.GivesBool(a.Float() == b.Float())
	case class != classObject:
		return eqPrimitives.GivesBool(a.Bool() == b.Bool() && textOf(a) == textOf(b))
	case isSameValue(a, b):
		return eqItself.GivesBool(true)
	}
	return eqApart.GivesBool(false)
}

func looselyEqual(a, b core.Value) dialects.Outcome {
	switch {
	case classOf(a) == classOf(b):
		return strictlyEqual(a, b)
	case isNullish(a) || isNullish(b):
		return eqNullish.GivesBool(isNullish(a) && isNullish(b))
	case classOf(a) == classObject:
		return equalsPrimitive(a, b)
	case classOf(b) == classObject:
		return equalsPrimitive(b, a)
	}
	x, y := toNumber(a), toNumber(b)
	switch {
	case isNaN(a) || isNaN(b):
		return eqNaN.GivesBool(false)
	case isNaN(x.Value) || isNaN(y.Value):
		return eqNoNumber.GivesBool(false)
	}
	return eqAsNumbers.GivesBool(x.Value.Float() == y.Value.Float())
}

func equalsPrimitive(object, primitive core.Value) dialects.Outcome {
	converted := toPrimitive(object)
	if converted.Status() != dialects.Answered {
		return converted
	}
	same := looselyEqual(converted.Value, primitive)
	if classOf(primitive) == classString {
		return eqAsString.Gives(same.Value)
	}
	return eqAsNumber.Gives(same.Value)
}

// identity is the same for two values exactly when includes and a Set treat them as equal: by ===, or as two NaNs.
type identity struct {
	class  class
	number float64
	text   string
}

// identityOf returns false for an array or an object that is the same as no other value.
func identityOf(v core.Value) (identity, bool) {
	switch class := classOf(v); {
	case referenceOf(v) != nil:
		return identity{class: class, text: referenceOf(v).path}, true
	case isNaN(v) || class == classBoolean:
		return identity{class: class, text: v.String()}, true
	default:
		return identity{class, v.Float(), textOf(v)}, class != classObject
	}
}

func isSameValue(a, b core.Value) bool {
	x, isRepeatable := identityOf(a)
	y, _ := identityOf(b)
	return isRepeatable && x == y
}
