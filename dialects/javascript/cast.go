package javascript

import (
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	castSame = rules.Engine.Says("javascript.cast.same", `1 as float`,
		"A value that already has the type is unchanged")
	castWhole = rules.Engine.Says("javascript.trunc", `-1.5 as int`,
		"JavaScript has no ints: Math.trunc discards the fraction of a double")
	noPrimitive = rules.Engine.Refuses("javascript.primitive.refused", `{"toString": 1} as string`,
		`An object whose own "toString" is not a function cannot be converted`)

	numberOfNull = rules.Engine.Says("javascript.number.null", `null * 2`,
		"As a number, null is 0")
	numberOfUndefined = rules.Engine.Says("javascript.number.undefined", `{}.a * 2`,
		"As a number, undefined is NaN")
	numberOfBoolean = rules.Engine.Says("javascript.number.boolean", `true + true`,
		"As a number, true is 1 and false is 0")
	numberOfDecimal = rules.Engine.Says("javascript.number.string", `" 1e2 " as float`,
		"A string that holds a decimal or Infinity, with any white space around it, is read as that number")
	numberOfRadix = rules.Engine.Says("javascript.number.radix", `"0x1f" as float`,
		"A string that starts with 0x, 0o or 0b is read as a number in base 16, 8 or 2")
	numberOfBlank = rules.Engine.Says("javascript.number.blank", `"" as float`,
		"As a number, a string that is empty or all white space is 0")
	numberOfText = rules.Engine.Says("javascript.number.not-a-number", `"12px" as float`,
		"As a number, a string that is not entirely numeric is NaN")
	numberOfArray = rules.Engine.Says("javascript.number.array", `[7] * 2`,
		"As a number, an array is its items joined with commas and then parsed: [] is 0, [7] is 7 and [1, 2] is NaN")
	numberOfObject = rules.Engine.Says("javascript.number.object", `{} * 2`,
		`As a number, an object is its string form, parsed, so "[object Object]" is NaN`)

	stringOfWord = rules.Engine.Says("javascript.string.word", `null as string`,
		"As a string, null, undefined or a boolean is its name")
	stringOfNumber = rules.Engine.Says("javascript.string.number", `1e21 as string`,
		"A number is written with the fewest digits, with an exponent from 1e21 and below 1e-6; zero has no sign")
	stringOfArray = rules.Engine.Says("javascript.string.array", `[1, null, [2, "a"]] as string`,
		"As a string, an array is its items joined with commas, with nothing for null or undefined")
	stringOfObject = rules.Engine.Says("javascript.string.object", `{"a": 1} as string`,
		`As a string, an object is "[object Object]", whatever it holds`)
	stringOfBuiltIn = rules.Engine.Says("javascript.string.built-in", `{}.constructor as string`,
		"As a string, a built-in function is a stub with its name, and a prototype is the value that it wraps")
)

func casts() map[expr.Type]dialects.Unary {
	return map[expr.Type]dialects.Unary{
		expr.TypeBool: truthy, expr.TypeInt: onNumber(math.Trunc, castWhole),
		expr.TypeFloat: toNumber, expr.TypeString: toString,
	}
}

// toPrimitive turns an array or an object into a string, and leaves a primitive as it is.
func toPrimitive(x core.Value) dialects.Outcome {
	if classOf(x) != classObject {
		return castSame.Gives(x)
	}
	contents := contentsOf(x)
	if contents.Depth() == 0 {
		return stringOfBuiltIn.Gives(contents)
	}
	text, ok := appendString(nil, contents)
	switch {
	case !ok:
		return noPrimitive.Refuses()
	case isArray(x):
		return stringOfArray.Gives(newString(string(text)))
	}
	return stringOfObject.Gives(core.String(string(text)))
}

func toString(x core.Value) dialects.Outcome {
	primitive := toPrimitive(x)
	if primitive.Status() != dialects.Answered || classOf(primitive.Value) == classString {
		return primitive
	}
	text, _ := appendString(nil, primitive.Value)
	if primitive.Value.IsNumber() {
		return stringOfNumber.Gives(core.String(string(text)))
	}
	return stringOfWord.Gives(core.String(string(text)))
}

// appendString reports whether x can be converted.
func appendString(dst []byte, x core.Value) (text []byte, ok bool) {
	x, ok = contentsOf(x), true
	switch {
	case x.IsNumber() && kit.IsFinite(x.Float()):
		return kit.AppendJavaScriptNumber(dst, x.Float()), true
	case x.IsNumber():
		return append(dst, nonFinite.Replace(x.String())...), true
	case classOf(x) == classString:
		return append(dst, textOf(x)...), true
	case x.Kind() == core.KindObject:
		_, isHidden := x.Field("toString")
		return append(dst, "[object Object]"...), !isHidden
	case x.Kind() == core.KindArray:
		text = kit.AppendList(dst, "", ",", "", x.Len(), func(dst []byte, i int) []byte {
			if ok && !isNullish(x.Item(i)) {
				dst, ok = appendString(dst, x.Item(i))
			}
			return dst
		})
		return text, ok
	case isUndefined(x):
		return append(dst, classUndefined...), true
	}
	return append(dst, x.String()...), true
}

var nonFinite = strings.NewReplacer("nan", "NaN", "inf", "Infinity")

func toNumber(x core.Value) dialects.Outcome {
	switch classOf(x) {
	case classNumber:
		return castSame.Gives(x)
	case classNull:
		return numberOfNull.Gives(core.Float(0))
	case classUndefined:
		return numberOfUndefined.Gives(core.Float(math.NaN()))
	case classBoolean:
		return numberOfBoolean.Gives(core.Float(float64(kit.CompareBools(x.Bool(), false))))
	case classString:
		f, rule := parseNumber(textOf(x))
		return rule.Gives(core.Float(f))
	default:
	}
	primitive := toPrimitive(x)
	switch {
	case primitive.Status() != dialects.Answered:
		return primitive
	case isArray(x):
		return numberOfArray.Gives(toNumber(primitive.Value).Value)
	}
	return numberOfObject.Gives(toNumber(primitive.Value).Value)
}

var radixSyntax = regexp.MustCompile(`^0([xX][0-9a-fA-F]+|[oO][0-7]+|[bB][01]+)$`)

func parseNumber(text string) (float64, *dialects.Rule) {
	text = strings.TrimFunc(text, func(r rune) bool { return r == '\ufeff' || (unicode.IsSpace(r) && r != '\u0085') })
	if f, isDecimal := kit.ParseDecimal(text); isDecimal {
		return f, numberOfDecimal
	}
	switch {
	case text == "":
		return 0, numberOfBlank
	case text == "Infinity" || text == "+Infinity" || text == "-Infinity":
		f, _ := strconv.ParseFloat(text, 64)
		return f, numberOfDecimal
	case radixSyntax.MatchString(text):
		const enoughDigits = 1025 // To be past the largest double, in any base.
		digits := strings.TrimLeft(text[2:], "0")
		whole, _ := new(big.Int).SetString(text[:2]+"0"+digits[:min(len(digits), enoughDigits)], 0)
		f, _ := whole.Float64()
		return f, numberOfRadix
	}
	return math.NaN(), numberOfText
}
