package cozo

import (
	"bytes"
	"encoding/base64"
	"math"
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	castSame = rules.Engine.Says("cozo.cast.same", `7 as int`,
		"A value that already has the type is unchanged")
	boolFromEmpty = rules.Engine.Says("cozo.cast.bool", `[] as bool`,
		"to_bool() is false for null, zero and empty values, and true for all others")
	boolFromText = rules.Engine.Says("cozo.cast.bool.text", `"false" as bool`,
		"to_bool() does not parse a String: every non-empty one is true")
	numberTypes = rules.Engine.Refuses("cozo.cast.number.types", `[1] as int`,
		"Bytes, Lists and Json cannot be cast to a Number")
	numberFromBit = rules.Engine.Says("cozo.cast.number.bool", `true as int`,
		"True casts to 1, and false and null to 0")

	intFromNumber = rules.Engine.Says("cozo.cast.int.number", `-1.9 as int`,
		"to_int() keeps the whole part of a Float")
	intFromHuge = rules.Engine.Says("cozo.cast.int.saturated", `1e19 as int`,
		"to_int() clamps a Float to the 64-bit range")
	intFromNaN = rules.Engine.Says("cozo.cast.int.nan", `nan as int`,
		"to_int() converts NaN to 0")
	intFromText = rules.Engine.Says("cozo.cast.int.text", `"-12" as int`,
		"to_int() reads decimal digits with an optional sign")
	intFromBadText = rules.Engine.Refuses("cozo.cast.int.bad-text", `"1.5" as int`,
		"to_int() reads only a String of decimal digits, with an optional sign")
	intFromHugeText = rules.Engine.Refuses("cozo.cast.int.huge-text", `"9223372036854775808" as int`,
		"to_int() refuses digits that do not fit 64 bits")

	floatFromNumber = rules.Page.Says("cozo.cast.float.number", `7 as float`,
		"to_float() gives the Float that equals an Int")
	floatFromHuge = rules.Page.Says("cozo.cast.float.rounded", `9007199254740993 as float`,
		"No Float equals this Int beyond 2^53, so to_float() gives the nearest")
	floatFromText = rules.Engine.Says("cozo.cast.float.text", `"1.5" as float`,
		"to_float() reads a decimal number")
	floatFromHugeText = rules.Engine.Says("cozo.cast.float.huge-text", `"1e999" as float`,
		"to_float() reads a number too large for a Float as an infinity")
	floatFromName = rules.Engine.Says("cozo.cast.float.name", `"PI" as float`,
		`to_float() accepts "PI", "E" and "NEG_INF", and "nan", "inf" and "infinity" in any letter case`)
	floatFromBadText = rules.Engine.Refuses("cozo.cast.float.bad-text", `" 1.5" as float`,
		"to_float() takes only a decimal number, PI, E, NEG_INF, nan, inf or infinity, with no surrounding text")

	stringFromString = rules.Engine.Says("cozo.cast.string.string", `"a" as string`,
		"A String casts to itself, with no quotes added")
	stringFromJSON = rules.Engine.Says("cozo.cast.string.json", `[1, "a"] as string`,
		"to_string() writes a value as JSON")
	stringFromFloat = rules.Engine.Says("cozo.cast.string.float", `1.0 as string`,
		"to_string() writes a Float with a point or an exponent, even a whole one")
	stringFromNonFinite = rules.Engine.Says("cozo.cast.string.non-finite", `inf as string`,
		"to_string() writes JSON, in which NaN and the infinities are null")
	stringFromBytes = rules.Engine.Says("cozo.cast.string.bytes", `bytes("AQI=") as string`,
		"to_string() writes JSON, in which Bytes are an array of numbers")

	bytesFromBase64 = rules.Engine.Says("cozo.cast.bytes", `"AQI=" as bytes`,
		"A String is decoded as base64")
	bytesFromOther = rules.Engine.Refuses("cozo.cast.bytes.bad-text", `"AQI" as bytes`,
		"Only a String in strict, padded base64 can be decoded to Bytes")
)

func toBool(x core.Value) dialects.Outcome {
	switch x.Kind() {
	case core.KindBool:
		return castSame.Gives(x)
	case core.KindString:
		return boolFromText.GivesBool(x.Len() > 0)
	default:
		held, _ := asJSON(x)
		return boolFromEmpty.GivesBool(held.Float() != 0 || held.Len() > 0)
	}
}

// bit is 1 for true, and 0 for false and null.
func bit(x core.Value) int64 { return int64(kit.CompareBools(x.Bool(), false)) }

func toInt(x core.Value) dialects.Outcome {
	switch x.Kind() {
	case core.KindNull, core.KindBool:
		return numberFromBit.Gives(core.Int(bit(x)))
	case core.KindInt:
		return castSame.Gives(x)
	case core.KindFloat:
		return floatToInt(x.Float())
	case core.KindString:
		return textToInt(x.Text())
	default:
		return numberTypes.Refuses()
	}
}

func floatToInt(f float64) dialects.Outcome {
	rule := intFromNumber
	switch {
	case math.IsNaN(f):
		rule = intFromNaN
	case isBeyondInts(f):
		rule = intFromHuge
	}
	return rule.Gives(core.Int(kit.Saturate(f)))
}

func textToInt(text string) dialects.Outcome {
	digits := withoutSign(text)
	if digits == "" || strings.TrimLeft(digits, "0123456789") != "" {
		return intFromBadText.Refuses()
	}
	i, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		return intFromHugeText.Refuses()
	}
	return intFromText.Gives(core.Int(i))
}

func withoutSign(text string) string {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		return text[1:]
	}
	return text
}

func toFloat(x core.Value) dialects.Outcome {
	switch x.Kind() {
	case core.KindNull, core.KindBool:
		return numberFromBit.Gives(core.Float(float64(bit(x))))
	case core.KindFloat:
		return castSame.Gives(x)
	case core.KindInt:
		if kit.IsRounded(x) {
			return floatFromHuge.Gives(core.Float(x.Float()))
		}
		return floatFromNumber.Gives(core.Float(x.Float()))
	case core.KindString:
		return textToFloat(x.Text())
	default:
		return numberTypes.Refuses()
	}
}

func textToFloat(text string) dialects.Outcome {
	f, isDecimal := kit.ParseDecimal(text)
	switch {
	case isDecimal && math.IsInf(f, 0):
		return floatFromHugeText.Gives(core.Float(f))
	case isDecimal:
		return floatFromText.Gives(core.Float(f))
	}
	f, isName := namedFloat(text)
	if !isName {
		return floatFromBadText.Refuses()
	}
	return floatFromName.Gives(core.Float(f))
}

func namedFloat(name string) (float64, bool) {
	word, negative := withoutSign(name), strings.HasPrefix(name, "-")
	isInfinity := strings.EqualFold(word, "inf") || strings.EqualFold(word, "infinity")
	switch {
	case name == "PI":
		return math.Pi, true
	case name == "E":
		return math.E, true
	case strings.EqualFold(word, "nan"):
		return quietNaN(negative), true
	case name == "NEG_INF" || (isInfinity && negative):
		return math.Inf(-1), true
	}
	return math.Inf(1), isInfinity
}

func toString(x core.Value) dialects.Outcome {
	rule := stringFromJSON
	switch {
	case x.Kind() == core.KindString:
		return stringFromString.Gives(x)
	case x.Has(core.HasNonFinite):
		rule = stringFromNonFinite
	case x.Has(core.HasBytes):
		rule = stringFromBytes
	case x.Kind() == core.KindFloat && x.Float() == math.Trunc(x.Float()):
		rule = stringFromFloat
	}
	return rule.Gives(core.String(textOf(x)))
}

// textOf returns any value's JSON text, with sorted keys.
func textOf(v core.Value) string {
	if text, ok := v.Opaque().(jsonText); ok {
		return string(text)
	}
	return string(appendJSON(nil, toJSON(v)))
}

func appendJSON(dst []byte, v core.Value) []byte {
	switch v.Kind() {
	case core.KindFloat:
		digits := kit.AppendFloat(nil, v.Float(), 1e-5, 1e16)
		return append(dst, bytes.Replace(digits, []byte("+"), nil, 1)...)
	case core.KindString:
		return kit.AppendJSONString(dst, v.Text(), nil)
	case core.KindArray:
		return kit.AppendList(dst, "[", ",", "]", v.Len(), func(dst []byte, i int) []byte {
			return appendJSON(dst, v.Item(i))
		})
	case core.KindObject:
		return kit.AppendList(dst, "{", ",", "}", v.Len(), func(dst []byte, i int) []byte {
			key, value := v.SortedMember(i)
			return appendJSON(append(kit.AppendJSONString(dst, key, nil), ':'), value)
		})
	default:
		return append(dst, v.String()...)
	}
}

func toBytes(x core.Value) dialects.Outcome {
	decoded, err := base64.StdEncoding.Strict().DecodeString(x.Text())
	hasLineEnd := strings.ContainsAny(x.Text(), "\r\n") // Go's decoder skips those.
	if x.Kind() != core.KindString || err != nil || hasLineEnd {
		return bytesFromOther.Refuses()
	}
	return bytesFromBase64.Gives(core.Bytes(decoded))
}
