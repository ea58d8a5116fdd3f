package jq

import (
	"math"
	"regexp"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	castSame = rules.Engine.Says("jq.cast.same", `1 as float`,
		"A value that already has the type is unchanged")
	castBoolean = rules.Engine.Says("jq.toboolean", `"true" as bool`,
		`toboolean reads "true" and "false"`)
	castNoBoolean = rules.Engine.Refuses("jq.toboolean.refused", `1 as bool`,
		`toboolean takes only a boolean, "true" or "false"`)
	castNumber = rules.Engine.Says("jq.tonumber", `"9007199254740993" as float`,
		"tonumber reads a decimal as a literal, which keeps its digits")
	castNonFinite = rules.Engine.Notes("jq.tonumber.non-finite", `"nan" as float`,
		"tonumber reads this as NaN or an infinity, which print as null and as the largest double")
	castNoNumber = rules.Engine.Refuses("jq.tonumber.refused", `" 1" as float`,
		"tonumber takes only a number, or a string that holds a number and no other characters")
	castWhole = rules.Engine.Says("jq.trunc", `"-1.5" as int`,
		"jq has no ints: trunc discards the fraction of a double")
	castString = rules.Engine.Says("jq.tostring", `[1.0, 1.0 + 0, "a"] as string`,
		"tostring gives compact JSON, in which a number keeps its literal if it has one")
)

var (
	nanSyntax      = regexp.MustCompile(`^[+-]?[sS]?[nN][aA][nN]0*$`)
	infinitySyntax = regexp.MustCompile(`^[+-]?(?i:inf|infinity)$`)
)

func toBoolean(x core.Value) dialects.Outcome {
	switch {
	case x.Kind() == core.KindBool:
		return castSame.Gives(x)
	case x.Text() == "true" || x.Text() == "false":
		return castBoolean.GivesBool(x.Text() == "true")
	}
	return castNoBoolean.Refuses()
}

func toNumber(x core.Value) dialects.Outcome {
	if classOf(x) == classNumber {
		return castSame.Gives(x)
	}
	d, isDecimal := parseDecimal(x.Text())
	switch {
	case isDecimal && !d.isInfinite():
		return castNumber.Gives(core.Wrap(d))
	case isDecimal || infinitySyntax.MatchString(x.Text()):
		return castNonFinite.Gives(core.Wrap(infiniteDecimal(x.Text()[0] == '-')))
	case nanSyntax.MatchString(x.Text()):
		return castNonFinite.Gives(computed(math.NaN()))
	}
	return castNoNumber.Refuses()
}

func toWhole(x core.Value) dialects.Outcome {
	number := toNumber(x)
	if number.Status() != dialects.Answered {
		return number
	}
	return rounding(math.Trunc, castWhole)(number.Value)
}

func toString(x core.Value) dialects.Outcome {
	if x.Kind() == core.KindString {
		return castSame.Gives(x)
	}
	return castString.Gives(core.String(string(printed.append(nil, x))))
}

// spelling is a way to write values as JSON, or as a program that is much like it.
type spelling struct {
	comma, colon string
	number       func(core.Value) string
	escapes      func(rune) bool
}

// printed is jq's compact output.
var printed = spelling{",", ":", numberText, func(r rune) bool { return r == '\x7f' }}

func (s spelling) append(dst []byte, v core.Value) []byte {
	switch classOf(v) {
	case classNumber:
		return append(dst, s.number(v)...)
	case classString:
		return kit.AppendJSONString(dst, v.Text(), s.escapes)
	case classArray:
		return kit.AppendList(dst, "[", s.comma, "]", v.Len(), func(dst []byte, i int) []byte {
			return s.append(dst, v.Item(i))
		})
	case classObject:
		return kit.AppendList(dst, "{", s.comma, "}", v.Len(), func(dst []byte, i int) []byte {
			key, value := v.Member(i)
			return s.append(append(kit.AppendJSONString(dst, key, s.escapes), s.colon...), value)
		})
	default:
		return append(dst, v.String()...)
	}
}
