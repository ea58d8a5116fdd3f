package genji

import (
	"encoding/base64"
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	castNull = rules.Page.Says("genji.cast.null", `null as int`,
		"NULL casts to NULL, whatever the target type")
	castSame = rules.Engine.Says("genji.cast.same", `1 as int`,
		"A value casts to its own type unchanged")
	castTypes = rules.Page.Refuses("genji.cast.types", `1.0 as bool`,
		"Genji has no conversion from this type to that one")
	castSpaces = rules.Engine.Refuses("genji.cast.spaces", `" 1" as int`,
		"TEXT with spaces around a number cannot be read as one")
)

// casts is the page's table of conversions: for each target type, what each source type becomes.
func (e edition) casts() map[expr.Type]dialects.Unary {
	type from map[core.Kind]dialects.Unary
	to := func(target core.Kind, rows from) dialects.Unary {
		return func(x core.Value) dialects.Outcome {
			switch convert, listed := rows[x.Kind()]; {
			case listed:
				return convert(x)
			case x.IsNull():
				return castNull.Gives(x)
			case x.Kind() == target:
				return castSame.Gives(x)
			}
			return castTypes.Refuses()
		}
	}
	return map[expr.Type]dialects.Unary{
		expr.TypeBool: to(core.KindBool, from{core.KindInt: integerToBool, core.KindString: textToBool}),
		expr.TypeInt: to(core.KindInt, from{
			core.KindBool: boolToInteger, core.KindFloat: e.doubleToInteger, core.KindString: e.textToInteger,
		}),
		expr.TypeFloat: to(core.KindFloat, from{core.KindInt: integerToDouble, core.KindString: e.textToDouble}),
		expr.TypeString: to(core.KindString, from{
			core.KindBool: scalarToText, core.KindInt: scalarToText, core.KindFloat: doubleToText,
			core.KindBytes: blobToText, core.KindArray: e.containerToText, core.KindObject: e.containerToText,
		}),
		expr.TypeBytes:  to(core.KindBytes, from{core.KindString: textToBlob}),
		expr.TypeArray:  to(core.KindArray, from{core.KindString: e.textToContainer(core.KindArray)}),
		expr.TypeObject: to(core.KindObject, from{core.KindString: e.textToContainer(core.KindObject)}),
	}
}

var (
	boolFromInteger = rules.Page.Says("genji.cast.bool.integer", `2 as bool`,
		"An INTEGER casts to false if it is zero, and else to true")
	boolFromText = rules.Page.Says("genji.cast.bool.text", `"false" as bool`,
		"TEXT such as \"true\" or \"false\" casts to that BOOL")
	boolFromShortText = rules.Engine.Says("genji.cast.bool.short-text", `"t" as bool`,
		`"1", "t" and "T" also cast to true, and "0", "f" and "F" to false`)
	boolFromBadText = rules.Page.Refuses("genji.cast.bool.bad-text", `"yes" as bool`,
		"Only TEXT that represents a boolean casts to BOOL")
)

func integerToBool(x core.Value) dialects.Outcome { return boolFromInteger.GivesBool(x.Int() != 0) }

func textToBool(x core.Value) dialects.Outcome {
	switch b, err := strconv.ParseBool(x.Text()); {
	case err != nil:
		return boolFromBadText.Refuses()
	case x.Len() == 1:
		return boolFromShortText.GivesBool(b)
	default:
		return boolFromText.GivesBool(b)
	}
}

var (
	intFromBool = rules.Page.Says("genji.cast.integer.bool", `true as int`,
		"True casts to 1, and false to 0")
	intFromDouble = rules.Page.Says("genji.cast.integer.double", `-1.9 as int`,
		"A DOUBLE keeps only its whole part")
	intTooLarge = rules.Engine.Refuses("genji.cast.integer.too-large", `1e19 as int`,
		"A DOUBLE above the largest INTEGER cannot be cast")
	intFromText = rules.Page.Says("genji.cast.integer.text", `"-10" as int`,
		"TEXT is read as decimal digits with an optional sign")
	intFromBadText = rules.Page.Refuses("genji.cast.integer.bad-text", `"ten" as int`,
		"TEXT that is not a number does not cast to INTEGER")

	intOutOfRangeRefused = rules.Departure.Refuses("genji.cast.integer.out-of-range", `-1e300 as int`,
		"A DOUBLE that is not within the range of INTEGER cannot be cast")
	intOutOfRangeIsSmallest = rules.Departure.Says("genji.cast.integer.smallest", `-1e300 as int`,
		"The engine checks only the upper bound, so any other out-of-range DOUBLE gives the smallest INTEGER")
	intFromIntegerOnly = rules.Departure.Refuses("genji.cast.integer.integer-only", `"10.5" as int`,
		"Only TEXT that is a valid 64-bit integer casts to INTEGER")
	intFromFloatText = rules.Departure.Says("genji.cast.integer.float-text", `"10.5" as int`,
		"The engine reads non-integer TEXT as a DOUBLE, and keeps its whole part")
	intFromTextOutOfRange = rules.Departure.Says("genji.cast.integer.text-out-of-range", `"1e19" as int`,
		"The engine reads the TEXT as a DOUBLE with no range check, so out of range it gives the smallest INTEGER")
)

func boolToInteger(x core.Value) dialects.Outcome {
	return intFromBool.Gives(core.Int(int64(kit.CompareBools(x.Bool(), false))))
}

func (e edition) doubleToInteger(x core.Value) dialects.Outcome {
	switch i, fits := kit.Truncate(x.Float()); {
	case fits:
		return intFromDouble.Gives(core.Int(i))
	case x.Float() > 0:
		return intTooLarge.Refuses()
	case e.shipped:
		return intOutOfRangeIsSmallest.Gives(core.Int(i))
	}
	return intOutOfRangeRefused.Refuses()
}

func (e edition) textToInteger(x core.Value) dialects.Outcome {
	if i, err := strconv.ParseInt(x.Text(), 10, 64); err == nil {
		return intFromText.Gives(core.Int(i))
	}
	f, err := strconv.ParseFloat(x.Text(), 64)
	i, fits := kit.Truncate(f)
	switch {
	case err != nil:
		return unparsedNumber(x.Text(), err, intFromBadText)
	case !e.shipped:
		return intFromIntegerOnly.Refuses()
	case fits:
		return intFromFloatText.Gives(core.Int(i))
	}
	return intFromTextOutOfRange.Gives(core.Int(i))
}

// unparsedNumber refuses text on which strconv.ParseFloat failed.
func unparsedNumber(text string, err error, usual *dialects.Rule) dialects.Outcome {
	if errors.Is(err, strconv.ErrRange) {
		return numberTextTooLarge.Refuses()
	}
	if _, isNumber := kit.ParseDecimal(strings.TrimSpace(text)); isNumber {
		return castSpaces.Refuses()
	}
	return usual.Refuses()
}

var (
	doubleFromInteger = rules.Page.Says("genji.cast.double.integer", `1 as float`,
		"An INTEGER casts to the DOUBLE of the same value")
	doubleFromWideInteger = rules.Page.Says("genji.cast.double.rounded", `9007199254740993 as float`,
		"An INTEGER casts to the nearest DOUBLE, which rounds it if it is beyond 2^53")
	doubleFromText = rules.Page.Says("genji.cast.double.text", `"1.5e3" as float`,
		"TEXT is read as a decimal number, with an optional sign and exponent")
	doubleFromBadText = rules.Page.Refuses("genji.cast.double.bad-text", `"ten" as float`,
		"TEXT that is not a number does not cast to DOUBLE")
	numberTextTooLarge = rules.Engine.Refuses("genji.cast.text-too-large", `"1e999" as float`,
		"TEXT for a number beyond the largest DOUBLE cannot be read")

	doubleFromDecimalOnly = rules.Departure.Refuses("genji.cast.double.decimal-only", `"0x1p4" as float`,
		"Only TEXT that is a decimal number casts to DOUBLE")
	doubleFromGoText = rules.Departure.Says("genji.cast.double.go-text", `"0x1p4" as float`,
		"The engine parses numbers as Go does, so it also accepts NaN, inf, hexadecimal and underscores")
)

func integerToDouble(x core.Value) dialects.Outcome {
	if kit.IsRounded(x) {
		return doubleFromWideInteger.Gives(core.Float(x.Float()))
	}
	return doubleFromInteger.Gives(core.Float(x.Float()))
}

func (e edition) textToDouble(x core.Value) dialects.Outcome {
	f, err := strconv.ParseFloat(x.Text(), 64)
	_, isDecimal := kit.ParseDecimal(x.Text())
	switch {
	case err != nil:
		return unparsedNumber(x.Text(), err, doubleFromBadText)
	case isDecimal:
		return doubleFromText.Gives(core.Float(f))
	case e.shipped:
		return doubleFromGoText.Gives(core.Float(f))
	}
	return doubleFromDecimalOnly.Refuses()
}

var (
	textFromScalar = rules.Page.Says("genji.cast.text.scalar", `10 as string`,
		"A BOOL or an INTEGER casts to its usual text")
	textFromDouble = rules.Engine.Says("genji.cast.text.double", `1.5 as string`,
		"A DOUBLE is written with the fewest digits that round-trip")
	textFromWholeDouble = rules.Engine.Says("genji.cast.text.whole-double", `1.0 as string`,
		`A whole DOUBLE is written with no ".0"`)
	textWithExponent = rules.Engine.Says("genji.cast.text.exponent", `1e15 as string`,
		"A DOUBLE is written with an exponent if its magnitude is below 1e-6, or at least 1e15")
	textFromNonFinite = rules.Engine.Says("genji.cast.text.non-finite-double", `inf as string`,
		"NaN and the infinities are written as Go does: NaN, +Inf and -Inf")
	textFromBlob = rules.Page.Says("genji.cast.text.blob", `bytes("YQ==") as string`,
		"A BLOB is encoded in base64")
	blobFromText = rules.Page.Says("genji.cast.blob.text", `"YQ==" as bytes`,
		"TEXT is decoded as base64")
	blobFromLines = rules.Engine.Says("genji.cast.blob.lines", `"YQ\n==" as bytes`,
		"TEXT is decoded as base64, and line breaks in it are skipped")
	blobFromBadText = rules.Page.Refuses("genji.cast.blob.bad-text", `"YQ" as bytes`,
		"Only valid, padded base64 casts to BLOB")
)

func scalarToText(x core.Value) dialects.Outcome {
	return textFromScalar.Gives(core.String(x.String()))
}

func doubleToText(x core.Value) dialects.Outcome {
	f := x.Float()
	text := core.String(string(appendDouble(nil, f)))
	switch {
	case !kit.IsFinite(f):
		return textFromNonFinite.Gives(text)
	case needsExponent(f):
		return textWithExponent.Gives(text)
	case f == math.Trunc(f):
		return textFromWholeDouble.Gives(text)
	}
	return textFromDouble.Gives(text)
}

func needsExponent(f float64) bool {
	size := math.Abs(f)
	return size != 0 && (size < 1e-6 || size >= 1e15)
}

func appendDouble(dst []byte, f float64) []byte {
	if needsExponent(f) {
		return strconv.AppendFloat(dst, f, 'e', -1, 64)
	}
	return strconv.AppendFloat(dst, f, 'f', -1, 64)
}

func blobToText(x core.Value) dialects.Outcome {
	return textFromBlob.Gives(core.String(base64.StdEncoding.EncodeToString([]byte(x.Text()))))
}

func textToBlob(x core.Value) dialects.Outcome {
	switch decoded, err := base64.StdEncoding.DecodeString(x.Text()); {
	case err != nil:
		return blobFromBadText.Refuses()
	case strings.ContainsAny(x.Text(), "\r\n"):
		return blobFromLines.Gives(core.Bytes(decoded))
	default:
		return blobFromText.Gives(core.Bytes(decoded))
	}
}
