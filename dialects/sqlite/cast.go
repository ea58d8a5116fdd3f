package sqlite

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	castNull = rules.Engine.Says("sqlite.cast.null", `null as int`,
		"NULL stays NULL in every cast")
	castSame = rules.Engine.Says("sqlite.cast.same", `1 as int`,
		"A cast to a value's own type changes nothing")
	castRealInteger = rules.Engine.Says("sqlite.cast.real-integer", `-10.5 as int`,
		"A cast to INTEGER cuts any fraction off a REAL")
	castTextInteger = rules.Engine.Says("sqlite.cast.text-integer", `"1e2" as int`,
		"A TEXT or a BLOB gives the digits that it starts with, up to any point or exponent, or else 0")
	castSaturates = rules.Engine.Says("sqlite.cast.saturates", `1e300 as int`,
		"A cast to INTEGER stops at the ends of 64 bits")
	castIntegerReal = rules.Engine.Says("sqlite.cast.integer-real", `9007199254740993 as float`,
		"An INTEGER becomes the nearest REAL")
	castTextReal = rules.Engine.Says("sqlite.cast.text-real", `"1.5kg" as float`,
		"A TEXT or a BLOB gives the decimal number that it starts with, or else 0.0")
	castIntegerText = rules.Engine.Says("sqlite.cast.integer-text", `10 as string`,
		"An INTEGER is written in decimal")
	castRealText = rules.Engine.Says("sqlite.cast.real-text", `(1.0 / 3) as string`,
		"A REAL is written with a point and up to 17 digits, not always the fewest that read back")
	castSpecialText = rules.Engine.Says("sqlite.cast.special-text", `-0.0 as string`,
		"Either zero is written as 0.0, and infinity as Inf")
	castBlobText = rules.Engine.Says("sqlite.cast.blob-text", `bytes("YQ==") as string`,
		"A BLOB's bytes are taken as UTF-8, unchecked")
	castBlob = rules.Engine.Says("sqlite.cast.blob", `1 as bytes`,
		"A cast to BLOB gives the bytes of the value's text")

	storeKept = rules.Engine.Says("sqlite.store.kept", `store("a", int)`,
		"A column's type is only a preference, and this value is stored as it is")
	storeUntyped = rules.Engine.Says("sqlite.store.untyped", `store("1", any)`,
		"A BLOB column, or one with no type, converts nothing")
	storeNumber = rules.Engine.Says("sqlite.store.number", `store("1e2", int)`,
		"A numeric column turns a TEXT that is entirely a number into that number")
	storeWhole = rules.Engine.Says("sqlite.store.whole", `store(1.0, int)`,
		"An INTEGER or NUMERIC column turns a whole REAL that fits into an INTEGER")
	storeReal = rules.Engine.Says("sqlite.store.real", `store(9007199254740993, float)`,
		"A REAL column turns an INTEGER into the nearest REAL, and -0.0 into 0.0")
	storeText = rules.Engine.Says("sqlite.store.text", `store(1.0, string)`,
		"A TEXT column turns a number into its text")

	affinityNumber = rules.Engine.Says("sqlite.affinity.number", `(1 as int) == "1"`,
		"Beside a cast to INTEGER or REAL, a TEXT that is a number is compared as that number")
	affinityText = rules.Engine.Says("sqlite.affinity.text", `(10 as string) < 9`,
		"Beside a cast to TEXT, a number is compared as its text")
)

var casts = map[expr.Type]dialects.Unary{
	expr.TypeInt: cast("INTEGER", toInteger), expr.TypeFloat: cast("REAL", toReal),
	expr.TypeString: cast("TEXT", toText), expr.TypeBytes: cast("BLOB", toBlob),
}

func cast(target string, convert dialects.Unary) dialects.Unary {
	return func(x core.Value) dialects.Outcome {
		switch {
		case x.IsNull():
			return castNull.Gives(x)
		case typeName(x) == target:
			return castSame.Gives(plain(x))
		}
		return convert(plain(x))
	}
}

func toInteger(x core.Value) dialects.Outcome {
	integer, rule := integerOf(x), castTextInteger
	switch {
	case integer == math.MinInt64 || integer == math.MaxInt64:
		rule = castSaturates
	case x.IsNumber():
		rule = castRealInteger
	}
	return rule.Gives(core.Int(integer))
}

func toReal(x core.Value) dialects.Outcome {
	if x.IsNumber() {
		return castIntegerReal.Gives(core.Float(x.Float()))
	}
	return castTextReal.Gives(core.Float(realOf(x)))
}

func toText(x core.Value) dialects.Outcome {
	rule := castRealText
	switch {
	case x.Kind() == core.KindInt:
		rule = castIntegerText
	case x.Kind() == core.KindBytes:
		rule = castBlobText
	case x.Float() == 0 || !kit.IsFinite(x.Float()):
		rule = castSpecialText
	}
	return rule.Gives(newText(textOf(x)))
}

func toBlob(x core.Value) dialects.Outcome { return castBlob.Gives(core.Bytes([]byte(textOf(x)))) }

var columns = map[expr.Type]dialects.Unary{
	expr.TypeInt: numericColumn, expr.TypeBool: numericColumn, expr.TypeDatetime: numericColumn,
	expr.TypeFloat: realColumn, expr.TypeString: textColumn, expr.TypeBytes: untypedColumn, expr.TypeAny: untypedColumn,
}

// stored returns x without the JSON subtype, which no column keeps.
func stored(x core.Value) core.Value {
	if text, isJSON := x.Opaque().(jsonText); isJSON {
		return core.Wrap(storedJSON(text))
	}
	return plain(x)
}

func untypedColumn(x core.Value) dialects.Outcome { return storeUntyped.Gives(stored(x)) }

func numericColumn(x core.Value) dialects.Outcome {
	number, rule := numberIfAllText(stored(x)), storeKept
	whole, fits := kit.Truncate(number.Float())
	if number.Kind() == core.KindFloat && fits && float64(whole) == number.Float() && whole != math.MinInt64 {
		number, rule = core.Int(whole), storeWhole
	}
	if classOf(number) != classOf(x) {
		rule = storeNumber
	}
	return rule.Gives(number)
}

func realColumn(x core.Value) dialects.Outcome {
	o := numericColumn(x)
	if o.Value.IsNumber() {
		o.Value = core.Float(o.Value.Float())
	}
	switch {
	case core.Identical(o.Value, x):
		o.Rule = storeKept
	case classOf(x) == classNumber:
		o.Rule = storeReal
	}
	return o
}

func textColumn(x core.Value) dialects.Outcome {
	if classOf(x) == classNumber {
		return storeText.Gives(core.String(textOf(x)))
	}
	return storeKept.Gives(stored(x))
}

// withAffinity returns a comparison that first converts its operands, given the type that each is cast to, if any.
func withAffinity(test dialects.Binary, left, right expr.Type) dialects.Binary {
	isNumeric := func(t expr.Type) bool { return t == expr.TypeInt || t == expr.TypeFloat }
	convert, rule := numberIfAllText, affinityNumber
	switch {
	case isNumeric(left) || isNumeric(right):
	case left+right == expr.TypeString: // Just one of them is a cast.
		convert, rule = func(x core.Value) core.Value { return textColumn(x).Value }, affinityText
	default:
		return test
	}
	return func(a, b core.Value) dialects.Outcome {
		x, y := convert(a), convert(b)
		o := test(x, y)
		if !o.Value.IsNull() && (classOf(x) != classOf(a) || classOf(y) != classOf(b)) {
			o.Rule = rule
		}
		return o
	}
}

// affinityOr returns the rule of a comparison that converted an operand, or else the usual one.
func affinityOr(usual *dialects.Rule, test dialects.Outcome) *dialects.Rule {
	if test.Rule == affinityNumber || test.Rule == affinityText {
		return test.Rule
	}
	return usual
}
