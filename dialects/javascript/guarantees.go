package javascript

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

var guarantees = dialects.Guarantees{
	Numbers: dialects.NumbersAsDoubles, Strings: dialects.StringsByUTF16, Converts: converts, Except: except,
}

// converts returns a constant as a primitive, and as a number.
func converts(constant *expr.Node) []core.Value {
	v := constant.Value()
	if v.Has(core.HasBytes) {
		return nil
	}
	return []core.Value{exported(toPrimitive(v).Value), toNumber(v).Value}
}

func except(use dialects.Use, x, y dialects.Class) bool {
	switch use {
	case dialects.UseEqual, dialects.UseOrder:
		return isConvertedAgainst(x, y, use == dialects.UseEqual)
	case dialects.UseIn: // In a string, it looks for a substring.
		return classOf(y.Value()) == classString && (!x.IsSingle || !y.IsSingle)
	case dialects.UsePart:
		return findsOtherProperty(x, y.Value())
	case dialects.UseLength, dialects.UseCount:
		return x.Varies(core.KindString, core.KindObject)
	}
	return false
}

// isConvertedAgainst reports whether a comparison converts x, so that it matters which value of its class that is.
func isConvertedAgainst(x, y dialects.Class, isEquality bool) bool {
	switch other := classOf(y.Value()); {
	case y.Sample == nil || isNaN(y.Value()) || (isEquality && other == classNull):
		return false
	case x.Varies(core.KindArray):
		return !isEquality || other != classObject
	default:
		return x.Varies(core.KindString) && other != classString && other != classObject
	}
}

// findsOtherProperty reports whether a key can give what is not the JSON's own member or item under that key.
func findsOtherProperty(x dialects.Class, key core.Value) bool {
	switch name := textOf(toString(key).Value); {
	case isNullish(x.Value()):
		return false
	case !isUndefined(inherited(x.Value(), name)):
		return true
	case key.IsNumber():
		return x.Varies(core.KindString, core.KindObject)
	default:
		isString := classOf(x.Value()) == classString
		return (isString || isArray(x.Value())) && (name == "length" || indexOf(name) != noIndex)
	}
}
