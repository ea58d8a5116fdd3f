package genji

import (
	"encoding/base64"
	"math"
	"strconv"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/internal/jsontext"
)

var (
	castNull = rules.Page.Says("genji.cast.null", `null as int`,
		"NULL casts to NULL, whatever the target type")
	castSame = rules.Engine.Says("genji.cast.same", `0 as int`,
		"A value casts to its own type unchanged")
	castTypes = rules.Page.Refuses("genji.cast.types", `[] as int`,
		"The table of conversions has no row from this type to that one")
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
		expr.TypeBool:  to(core.KindBool, from{core.KindInt: integerToBool, core.KindString: textToBool}),
		expr.TypeInt:   to(core.KindInt, from{core.KindBool: boolToInteger, core.KindFloat: e.doubleToInteger, core.KindString: e.textToInteger}),
		expr.TypeFloat: to(core.KindFloat, from{core.KindInt: integerToDouble, core.KindString: e.textToDouble}),
		expr.TypeString: to(core.KindString, from{
			core.KindBool: scalarToText, core.KindInt: scalarToText, core.KindFloat: doubleToText, core.KindBytes: blobToText,
			core.KindArray: e.containerToText, core.KindObject: e.containerToText,
		}),
		expr.TypeBytes:  to(core.KindBytes, from{core.KindString: textToBlob}),
		expr.TypeArray:  to(core.KindArray, from{core.KindString: e.textToContainer(core.KindArray)}),
		expr.TypeObject: to(core.KindObject, from{core.KindString: e.textToContainer(core.KindObject)}),
	}
}

var (
	boolFromInteger = rules.Page.Says("genji.cast.bool.integer", `0 as bool`,
		"An INTEGER casts to false if it is zero, and else to true")
	boolFromText = rules.Page.Says("genji.cast.bool.text", `"1" as bool`,
		`TEXT is read as a boolean, and "1", "t", "T", "True" and "TRUE" all count as true`)
	boolFromBadText = rules.Page.Refuses("genji.cast.bool.bad-text", `"" as bool`,
		"Only TEXT that spells a boolean casts to BOOL")
)

func integerToBool(x core.Value) dialects.Outcome { return boolFromInteger.GivesBool(x.Int() != 0) }

func textToBool(x core.Value) dialects.Outcome {
	b, err := strconv.ParseBool(x.Text())
	if err != nil {
		return boolFromBadText.Refuses()
	}
	return boolFromText.GivesBool(b)
}

var (
	intFromBool = rules.Page.Says("genji.cast.integer.bool", `true as int`,
		"True casts to 1, and false to 0")
	intFromDouble = rules.Page.Says("genji.cast.integer.double", `0.0 as int`,
		"A DOUBLE loses its decimal part, towards zero")
	intTooLarge = rules.Engine.Refuses("genji.cast.integer.too-large", `inf as int`,
		"A DOUBLE above the largest INTEGER cannot be cast")
	intFromText = rules.Page.Says("genji.cast.integer.text", `"1" as int`,
		"TEXT is read as decimal digits with an optional sign")
	intFromBadText = rules.Page.Refuses("genji.cast.integer.bad-text", `"" as int`,
		"TEXT that is no number, or has spaces around it, does not cast to INTEGER")

	intOutOfRangeRefused = rules.Departure.Refuses("genji.cast.integer.out-of-range", `nan as int`,
		"NaN, and a DOUBLE below the smallest INTEGER, have no INTEGER")
	intOutOfRangeIsSmallest = rules.Departure.Says("genji.cast.integer.smallest", `nan as int`,
		"The engine checks only the upper end, so NaN and too-low values give the smallest INTEGER")
	intFromIntegerOnly = rules.Departure.Refuses("genji.cast.integer.integer-only", `"1." as int`,
		"Only TEXT that is a valid 64-bit integer casts to INTEGER")
	intFromFloatText = rules.Departure.Says("genji.cast.integer.float-text", `"1." as int`,
		"The engine falls back to a DOUBLE and cuts it unchecked, so anything out of range is the smallest INTEGER")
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
	switch f, err := strconv.ParseFloat(x.Text(), 64); {
	case err != nil:
		return intFromBadText.Refuses()
	case e.shipped:
		i, _ := kit.Truncate(f)
		return intFromFloatText.Gives(core.Int(i))
	}
	return intFromIntegerOnly.Refuses()
}

var (
	doubleFromInteger = rules.Page.Says("genji.cast.double.integer", `0 as float`,
		"An INTEGER casts to the nearest DOUBLE, which rounds it past 2^53")
	doubleFromText = rules.Page.Says("genji.cast.double.text", `"1" as float`,
		"TEXT is read as a decimal number, with an optional sign and exponent")
	doubleFromBadText = rules.Page.Refuses("genji.cast.double.bad-text", `"" as float`,
		"TEXT that is no number, has spaces around it or is too large does not cast to DOUBLE")

	doubleFromDecimalOnly = rules.Departure.Refuses("genji.cast.double.decimal-only", `"NaN" as float`,
		"Only TEXT that is a decimal number casts to DOUBLE")
	doubleFromGoText = rules.Departure.Says("genji.cast.double.go-text", `"NaN" as float`,
		"The engine reads what Go does: also NaN, inf, hexadecimal and underscores")
)

func integerToDouble(x core.Value) dialects.Outcome {
	return doubleFromInteger.Gives(core.Float(x.Float()))
}

func (e edition) textToDouble(x core.Value) dialects.Outcome {
	switch f, err := strconv.ParseFloat(x.Text(), 64); {
	case err != nil:
		return doubleFromBadText.Refuses()
	case jsontext.IsDecimal(x.Text()):
		return doubleFromText.Gives(core.Float(f))
	case e.shipped:
		return doubleFromGoText.Gives(core.Float(f))
	}
	return doubleFromDecimalOnly.Refuses()
}

var (
	textFromScalar = rules.Page.Says("genji.cast.text.scalar", `0 as string`,
		"A BOOL or an INTEGER casts to the text that spells it")
	textFromDouble = rules.Engine.Says("genji.cast.text.double", `0.0 as string`,
		`A DOUBLE is written in its shortest form, with no ".0", and with an exponent below 1e-6 and from 1e15`)
	textFromBlob = rules.Page.Says("genji.cast.text.blob", `bytes("") as string`,
		"A BLOB is encoded in base64")
	blobFromText = rules.Page.Says("genji.cast.blob.text", `"" as bytes`,
		"TEXT is decoded as base64, and line ends in it are skipped")
	blobFromBadText = rules.Page.Refuses("genji.cast.blob.bad-text", `"1" as bytes`,
		"Only valid, padded base64 casts to BLOB")
)

func scalarToText(x core.Value) dialects.Outcome {
	return textFromScalar.Gives(core.String(x.String()))
}

func doubleToText(x core.Value) dialects.Outcome {
	return textFromDouble.Gives(core.String(string(appendDouble(nil, x.Float()))))
}

func appendDouble(dst []byte, f float64) []byte {
	if size := math.Abs(f); size != 0 && (size < 1e-6 || size >= 1e15) {
		return strconv.AppendFloat(dst, f, 'e', -1, 64)
	}
	return strconv.AppendFloat(dst, f, 'f', -1, 64)
}

func blobToText(x core.Value) dialects.Outcome {
	return textFromBlob.Gives(core.String(base64.StdEncoding.EncodeToString([]byte(x.Text()))))
}

func textToBlob(x core.Value) dialects.Outcome {
	decoded, err := base64.StdEncoding.DecodeString(x.Text())
	if err != nil {
		return blobFromBadText.Refuses()
	}
	return blobFromText.Gives(core.Bytes(decoded))
}
