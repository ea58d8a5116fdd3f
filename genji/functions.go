package genji

import (
	"math"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

func (e edition) functions() map[string]dialects.Operation {
	return map[string]dialects.Operation{
		"defined":   dialects.Unary(defined),
		"length":    dialects.Unary(length),
		"floor":     dialects.Unary(floor),
		"abs":       dialects.Unary(e.abs),
		"count":     dialects.Unary(count),
		"min":       overRows(e.extreme(expr.Less)),
		"max":       overRows(e.extreme(expr.Greater)),
		"avg":       overRows(average),
		"sort-desc": kit.Descending(e.sort, sortDescending, sortOneType),

		"genji::typeof":  dialects.Unary(typeOf),
		"genji::bit_and": bitwise(func(a, b int64) int64 { return a & b }),
		"genji::bit_or":  bitwise(func(a, b int64) int64 { return a | b }),
		"genji::bit_xor": bitwise(func(a, b int64) int64 { return a ^ b }),
	}
}

var (
	definedNotNull = rules.Engine.Says("genji.defined", `defined(null)`,
		"IS NOT NULL is true for every value except NULL")
	typeOfValue = rules.Engine.Says("genji.typeof", `genji::typeof(1.5)`,
		"typeof names a value's type, in lower case")
	lengthOfText = rules.Engine.Says("genji.len.text", `length("abc")`,
		"len counts a TEXT's bytes")
	lengthOfWideText = rules.Engine.Says("genji.len.bytes", `length("é")`,
		"len counts a TEXT's bytes in UTF-8, not its characters")
	lengthOfContainer = rules.Engine.Says("genji.len.container", `length({"a": 1, "b": 2})`,
		"len counts an ARRAY's items, or a DOCUMENT's fields")
	lengthTypes = rules.Engine.Says("genji.len.types", `length(12)`,
		"len is NULL for anything but a TEXT, an ARRAY or a DOCUMENT")
)

func defined(x core.Value) dialects.Outcome { return definedNotNull.GivesBool(!x.IsNull()) }

func typeOf(x core.Value) dialects.Outcome {
	return typeOfValue.Gives(core.String(types[x.Kind()].typeofName))
}

func length(x core.Value) dialects.Outcome {
	size := core.Int(int64(x.Len()))
	switch kind := x.Kind(); {
	case kind == core.KindArray || kind == core.KindObject:
		return lengthOfContainer.Gives(size)
	case kind != core.KindString:
		return lengthTypes.Gives(core.Null())
	case utf8.RuneCountInString(x.Text()) != x.Len():
		return lengthOfWideText.Gives(size)
	}
	return lengthOfText.Gives(size)
}

var (
	floorOfInteger = rules.Engine.Says("genji.floor.integer", `floor(2)`,
		"math.floor leaves an INTEGER unchanged")
	floorOfDouble = rules.Engine.Says("genji.floor.double", `floor(-1.5)`,
		"math.floor rounds a DOUBLE down, and gives a DOUBLE")
	floorOfNull = rules.Engine.Refuses("genji.floor.null", `floor(null)`,
		"math.floor refuses NULL, although arithmetic propagates it")
	floorTypes = rules.Engine.Refuses("genji.floor.types", `floor("1.5")`,
		"math.floor takes only a number")

	absOfNumber = rules.Engine.Says("genji.abs", `abs(-2)`,
		"math.abs drops a number's sign, and keeps its type")
	absRounded = rules.Engine.Says("genji.abs.rounded", `abs(9007199254740993)`,
		"math.abs casts an INTEGER to DOUBLE and back, which rounds it if it is beyond 2^53")
	absTooLarge = rules.Engine.Refuses("genji.abs.too-large", `abs(9223372036854775807)`,
		"math.abs casts an INTEGER to DOUBLE and back, and no INTEGER holds 2^63")
	absOfNull = rules.Engine.Says("genji.abs.null", `abs(null)`,
		"math.abs of NULL is NULL")
	absOfText = rules.Engine.Says("genji.abs.text", `abs("-2")`,
		"math.abs casts a TEXT to DOUBLE first")
	absTypes = rules.Engine.Refuses("genji.abs.types", `abs(true)`,
		"math.abs takes only what casts to DOUBLE: a number, or a TEXT that represents one")
)

func floor(x core.Value) dialects.Outcome {
	switch x.Kind() {
	case core.KindInt:
		return floorOfInteger.Gives(x)
	case core.KindFloat:
		return floorOfDouble.Gives(core.Float(math.Floor(x.Float())))
	case core.KindNull:
		return floorOfNull.Refuses()
	default:
		return floorTypes.Refuses()
	}
}

func (e edition) abs(x core.Value) dialects.Outcome {
	switch x.Kind() {
	case core.KindFloat:
		return absOfNumber.Gives(core.Float(math.Abs(x.Float())))
	case core.KindInt:
		return absOfInteger(x)
	case core.KindNull:
		return absOfNull.Gives(x)
	case core.KindString:
		number := e.textToDouble(x)
		if number.Status() != dialects.Answered {
			return kit.DepartureOr(absTypes, number).Refuses()
		}
		return kit.DepartureOr(absOfText, number).Gives(core.Float(math.Abs(number.Value.Float())))
	default:
		return absTypes.Refuses()
	}
}

func absOfInteger(x core.Value) dialects.Outcome {
	size, fits := kit.Truncate(math.Abs(x.Float()))
	switch {
	case !fits:
		return absTooLarge.Refuses()
	case kit.IsRounded(x):
		return absRounded.Gives(core.Int(size))
	}
	return absOfNumber.Gives(core.Int(size))
}

var (
	bitsOfIntegers = rules.Engine.Says("genji.bits", `genji::bit_and(6, 3)`,
		"&, | and ^ combine the 64 bits of two INTEGERs")
	bitsOfDoubles = rules.Engine.Says("genji.bits.doubles", `genji::bit_or(2.5, 1)`,
		"If either is a DOUBLE, &, | and ^ convert both to DOUBLEs and truncate them to INTEGERs")
	bitsOutOfRange = rules.Engine.Says("genji.bits.out-of-range", `genji::bit_xor(1e300, 0)`,
		"&, | and ^ treat a DOUBLE outside the INTEGER range as the smallest INTEGER")
	bitsTypes = rules.Engine.Says("genji.bits.types", `genji::bit_and(true, 1)`,
		"&, | and ^ give NULL for a non-number")
)

func bitwise(combine func(a, b int64) int64) dialects.Binary {
	return func(a, b core.Value) dialects.Outcome {
		x, xFits := kit.Truncate(a.Float())
		y, yFits := kit.Truncate(b.Float())
		switch {
		case !a.IsNumber() || !b.IsNumber():
			return bitsTypes.Gives(core.Null())
		case bothIntegers(a, b):
			return bitsOfIntegers.Gives(core.Int(combine(a.Int(), b.Int())))
		case !xFits || !yFits:
			return bitsOutOfRange.Gives(core.Int(combine(x, y)))
		}
		return bitsOfDoubles.Gives(core.Int(combine(x, y)))
	}
}
