package cozo

import (
	"bytes"
	"encoding/base64"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/internal/jsontext"
)

var (
	boolFromEmpty = rules.Engine.Says("cozo.cast.bool", `0 as bool`,
		`to_bool() is false for null, zero and whatever is empty, so "false" is true`)
	numberTypes = rules.Engine.Refuses("cozo.cast.number.types", `[] as int`,
		"Bytes, Lists and Json cannot be cast to a Number")
	numberFromBit = rules.Engine.Says("cozo.cast.number.bool", `null as int`,
		"True casts to 1, and false and null to 0")

	intFromNumber = rules.Engine.Says("cozo.cast.int.number", `0 as int`,
		"to_int() cuts off the fraction, stops at the ends of 64 bits, and makes NaN 0")
	intFromText = rules.Engine.Says("cozo.cast.int.text", `"1" as int`,
		"to_int() reads decimal digits with an optional sign")
	intFromBadText = rules.Engine.Refuses("cozo.cast.int.bad-text", `"" as int`,
		"to_int() takes only digits that fit 64 bits: no point, exponent or spaces")

	floatFromNumber = rules.Page.Says("cozo.cast.float.number", `0 as float`,
		"to_float() gives the nearest Float, which rounds an Int past 2^53")
	floatFromText = rules.Engine.Says("cozo.cast.float.text", `"1" as float`,
		"to_float() reads a decimal number, and one too large becomes an infinity")
	floatFromName = rules.Engine.Says("cozo.cast.float.name", `"PI" as float`,
		`to_float() knows "PI", "E" and "NEG_INF", and "nan", "inf" and "infinity" in any case`)
	floatFromBadText = rules.Engine.Refuses("cozo.cast.float.bad-text", `"" as float`,
		"to_float() takes only a decimal number or a name that it knows, with no spaces")

	stringFromString = rules.Engine.Says("cozo.cast.string.string", `"" as string`,
		"A String casts to itself, with no quotes added")
	stringFromJSON = rules.Engine.Says("cozo.cast.string.json", `0 as string`,
		`to_string() writes JSON: a Float keeps its ".0", NaN is null, and Bytes are a list of numbers`)

	bytesFromBase64 = rules.Engine.Says("cozo.cast.bytes", `"" as bytes`,
		"A String is read as base64")
	bytesFromOther = rules.Engine.Refuses("cozo.cast.bytes.bad-text", `0 as bytes`,
		"Only a String in strict, padded base64 can be decoded to Bytes")
)

func toBool(x core.Value) dialects.Outcome {
	held, _ := asJSON(x)
	return boolFromEmpty.GivesBool(held.Bool() || held.Float() != 0 || held.Len() > 0)
}

// bit is 1 for true, and 0 for false and null.
func bit(x core.Value) int64 { return int64(kit.CompareBools(x.Bool(), false)) }

func toInt(x core.Value) dialects.Outcome {
	switch x.Kind() {
	case core.KindNull, core.KindBool:
		return numberFromBit.Gives(core.Int(bit(x)))
	case core.KindInt:
		return intFromNumber.Gives(x)
	case core.KindFloat:
		return intFromNumber.Gives(core.Int(kit.Saturate(x.Float())))
	case core.KindString:
		if i, err := strconv.ParseInt(x.Text(), 10, 64); err == nil {
			return intFromText.Gives(core.Int(i))
		}
		return intFromBadText.Refuses()
	default:
		return numberTypes.Refuses()
	}
}

func toFloat(x core.Value) dialects.Outcome {
	switch x.Kind() {
	case core.KindNull, core.KindBool:
		return numberFromBit.Gives(core.Float(float64(bit(x))))
	case core.KindInt, core.KindFloat:
		return floatFromNumber.Gives(core.Float(x.Float()))
	case core.KindString:
		if jsontext.IsDecimal(x.Text()) {
			return floatFromText.Gives(core.Float(jsontext.ParseDecimal(x.Text())))
		}
		if f, ok := namedFloat(x.Text()); ok {
			return floatFromName.Gives(core.Float(f))
		}
		return floatFromBadText.Refuses()
	default:
		return numberTypes.Refuses()
	}
}

var nonFiniteName = regexp.MustCompile(`^[+-]?(?:([Nn][Aa][Nn])|[Ii][Nn][Ff](?:[Ii][Nn][Ii][Tt][Yy])?)$`)

func namedFloat(name string) (float64, bool) {
	switch match := nonFiniteName.FindStringSubmatch(name); {
	case name == "PI":
		return math.Pi, true
	case name == "E":
		return math.E, true
	case match != nil && match[1] != "":
		return quietNaN(name[0] == '-'), true
	case name == "NEG_INF" || (match != nil && name[0] == '-'):
		return math.Inf(-1), true
	default:
		return math.Inf(1), match != nil
	}
}

func toString(x core.Value) dialects.Outcome {
	if x.Kind() == core.KindString {
		return stringFromString.Gives(x)
	}
	return stringFromJSON.Gives(core.String(textOf(x)))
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
		return append(dst, bytes.Replace(jsontext.AppendFloat(nil, v.Float(), 1e-5, 1e16), []byte("+"), nil, 1)...)
	case core.KindString:
		return jsontext.AppendString(dst, v.Text())
	case core.KindArray:
		return kit.AppendList(dst, "[", ",", "]", v.Len(), func(dst []byte, i int) []byte { return appendJSON(dst, v.Item(i)) })
	case core.KindObject:
		return kit.AppendList(dst, "{", ",", "}", v.Len(), func(dst []byte, i int) []byte {
			key, value := v.SortedMember(i)
			return appendJSON(append(jsontext.AppendString(dst, key), ':'), value)
		})
	default:
		return append(dst, v.String()...)
	}
}

func toBytes(x core.Value) dialects.Outcome {
	decoded, err := base64.StdEncoding.Strict().DecodeString(x.Text())
	if x.Kind() != core.KindString || err != nil || strings.ContainsAny(x.Text(), "\r\n") { // Go's decoder skips line ends.
		return bytesFromOther.Refuses()
	}
	return bytesFromBase64.Gives(core.Bytes(decoded))
}
