package mistql

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/mistql/internal/jstext"
)

var (
	floatTypes = rules.Page.Refuses("mistql.cast.float.types", `[1] as float`,
		"Arrays, objects, regexes and functions are not NumberCastable")
	floatFromNumber = rules.Page.Says("mistql.cast.float.number", `2 as float`,
		"A number is a double already")
	floatFromBoolean = rules.Page.Says("mistql.cast.float.boolean", `true as float`,
		"True casts to 1, and false to 0")
	floatFromNull = rules.Page.Says("mistql.cast.float.null", `null as float`,
		"Null casts to 0")
	floatFromText = rules.Page.Says("mistql.cast.float.text", `"1.5" as float`,
		"Text is read as a JSON number")
	floatFromPaddedText = rules.Page.Says("mistql.cast.float.padded", `" 1.5 " as float`,
		"Text is read as a JSON number, which may have whitespace around it")
	floatFromBadText = rules.Page.Refuses("mistql.cast.float.bad-text", `"12px" as float`,
		"Only text that JSON reads as a number casts to one")

	floatFromJSONOnly = rules.Departure.Refuses("mistql.cast.float.json-only", `"1." as float`,
		"JSON requires a digit after the point, and allows only spaces, tabs and line breaks around a number")
	floatFromLooseText = rules.Departure.Says("mistql.cast.float.loose", `"1." as float`,
		"The engine also accepts a point with no digit after it, and Unicode spaces")
)

func (e edition) toFloat(x core.Value) dialects.Outcome {
	switch t := typeOf(x); {
	case !t.Properties().NumberCastable:
		return floatTypes.Refuses()
	case t == String:
		return e.parseFloat(x.Text())
	case t == Null:
		return floatFromNull.Gives(core.Float(0))
	case t == Number:
		return floatFromNumber.Gives(x)
	case x.Bool():
		return floatFromBoolean.Gives(core.Float(1))
	}
	return floatFromBoolean.Gives(core.Float(0))
}

// looseNumber is a JSON number whose point needs no digit after it. The second group is that bare point.
var looseNumber = regexp.MustCompile(`^-?(?:0|[1-9]\d*)(?:(\.\d+)|(\.))?(?:[eE][+-]?\d+)?$`)

func (e edition) parseFloat(text string) dialects.Outcome {
	digits := strings.TrimFunc(text, jstext.IsSpace)
	match := looseNumber.FindStringSubmatch(digits)
	if match == nil {
		return floatFromBadText.Refuses()
	}
	f, _ := kit.ParseDecimal(digits)
	switch isJSON := match[2] == "" && digits == strings.Trim(text, " \t\r\n"); {
	case isJSON && digits == text:
		return e.number(f, floatFromText)
	case isJSON:
		return e.number(f, floatFromPaddedText)
	case e.shipped:
		return e.number(f, floatFromLooseText)
	}
	return floatFromJSONOnly.Refuses()
}

var (
	stringTypes = rules.Page.Refuses("mistql.cast.string.types", `regex("a") as string`,
		"Regexes and functions are not StringCastable")
	stringFromString = rules.Page.Says("mistql.cast.string.string", `"a" as string`,
		"A string casts to itself, with no quotes added")
	stringFromWord = rules.Page.Says("mistql.cast.string.word", `null as string`,
		`Null and the booleans cast to their names, as in "null"`)
	stringFromNumber = rules.Page.Says("mistql.cast.string.number", `2.0 as string`,
		"A number is written with the fewest digits, and with no decimal point if it is whole")
	stringWithExponent = rules.Page.Says("mistql.cast.string.exponent", `1e21 as string`,
		"A number whose magnitude is at least 1e21, or at most 1e-7, is written with an exponent")
	stringFromNegativeZero = rules.Engine.Says("mistql.cast.string.negative-zero", `-0.0 as string`,
		"Zero is written with no sign")
	stringFromNonFinite = rules.Engine.Says("mistql.cast.string.non-finite", `(1e308 * 10) as string`,
		`NaN and infinity are written as JSON would, as "null"`)
	stringFromJSON = rules.Page.Says("mistql.cast.string.json", `[1, "a"] as string`,
		"An array or an object casts to compact JSON")
	stringKeysAsGiven = rules.Engine.Says("mistql.cast.string.input-keys", `@ as string with {"b": 1, "a": 2}`,
		"An object from the input casts to compact JSON with its keys in input order")
	stringIndexKeys = rules.Engine.Says("mistql.cast.string.index-keys", `{"10": 1, "9": 2} as string`,
		"In an object's JSON, keys that look like array indexes come first, in numeric order")

	stringPlainDecimal = rules.Departure.Says("mistql.cast.string.plain-decimal", `1.5e-7 as string`,
		"Numbers strictly between 1e-7 and 1e21 are written with no exponent")
	stringEarlyExponent = rules.Departure.Says("mistql.cast.string.early-exponent", `1.5e-7 as string`,
		"The engine writes an exponent below 1e-6, as JavaScript does")
	stringNestedRefused = rules.Departure.Refuses("mistql.cast.string.nested-refused", `[regex("a")] as string`,
		"Items are cast too, so a regex or a function at any depth is an error")
	stringNestedCast = rules.Departure.Says("mistql.cast.string.nested-cast", `[regex("a")] as string`,
		"The engine writes a nested regex as {}, and a nested function as null or not at all")
)

func (e edition) toString(x core.Value) dialects.Outcome {
	w := jsonWriter{edition: e, rule: stringFromJSON}
	switch t := typeOf(x); {
	case !t.Properties().StringCastable:
		return stringTypes.Refuses()
	case x.Has(core.HasOpaque) && !e.shipped:
		return stringNestedRefused.Refuses()
	case t == String:
		return stringFromString.Gives(x)
	case t == Number:
		w.rule = numberFormatRule(x.Float())
	case t.Properties().Primitive:
		w.rule = stringFromWord
	}
	text := w.append(nil, x)
	if x.Has(core.HasOpaque) {
		w.rule = stringNestedCast
	}
	return w.rule.Gives(core.String(string(text)))
}

func numberFormatRule(f float64) *dialects.Rule {
	switch size := math.Abs(f); {
	case !kit.IsFinite(f):
		return stringFromNonFinite
	case f == 0 && math.Signbit(f):
		return stringFromNegativeZero
	case size >= 1e21 || (size <= 1e-7 && size > 0):
		return stringWithExponent
	}
	return stringFromNumber
}

// jsonWriter does what JavaScript's JSON.stringify does, and notes in rule what is unusual about the text.
type jsonWriter struct {
	edition
	rule *dialects.Rule
}

func (w *jsonWriter) append(dst []byte, v core.Value) []byte {
	switch t := typeOf(v); {
	case t == Function || (t == Number && v.Has(core.HasNonFinite)):
		return append(dst, "null"...)
	case t == Regex:
		return append(dst, "{}"...)
	case t == Number:
		return w.appendNumber(dst, v.Float())
	case t == String:
		return kit.AppendJSONString(dst, v.Text(), nil)
	case t == Array:
		return kit.AppendList(dst, "[", ",", "]", v.Len(), func(dst []byte, i int) []byte {
			return w.append(dst, v.Item(i))
		})
	case t == Object:
		members := w.writtenMembers(v)
		return kit.AppendList(dst, "{", ",", "}", len(members), func(dst []byte, i int) []byte {
			dst = kit.AppendJSONString(dst, members[i].Key, nil)
			return w.append(append(dst, ':'), members[i].Value)
		})
	}
	return append(dst, v.String()...)
}

func (w *jsonWriter) appendNumber(dst []byte, f float64) []byte {
	if size := math.Abs(f); size > 1e-7 && size < 1e-6 {
		if !w.shipped {
			w.rule = stringPlainDecimal
			return strconv.AppendFloat(dst, f, 'f', -1, 64)
		}
		w.rule = stringEarlyExponent
	}
	return kit.AppendJavaScriptNumber(dst, f)
}

// writtenMembers leaves out functions. JavaScript puts keys that are array indexes first, in numeric order.
func (w *jsonWriter) writtenMembers(object core.Value) []core.Member {
	var members []core.Member
	for key, value := range object.Members() {
		if typeOf(value) != Function {
			members = append(members, core.Member{Key: key, Value: value})
		}
	}
	switch {
	case w.rule != stringFromJSON:
	case !slices.IsSortedFunc(members, byArrayIndex):
		w.rule = stringIndexKeys
	case !slices.IsSortedFunc(members, byKey):
		w.rule = stringKeysAsGiven
	}
	slices.SortStableFunc(members, byArrayIndex)
	return members
}

func byArrayIndex(a, b core.Member) int { return cmp.Compare(arrayIndex(a.Key), arrayIndex(b.Key)) }

// arrayIndex returns the index that a key represents, or one past the largest.
func arrayIndex(key string) uint64 {
	if key == "0" || (key != "" && key[0] >= '1' && key[0] <= '9') {
		if index, err := strconv.ParseUint(key, 10, 32); err == nil {
			return index
		}
	}
	return math.MaxUint32
}
