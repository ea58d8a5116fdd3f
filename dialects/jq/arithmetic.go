package jq

import (
	"math"
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	inDoubles = rules.Engine.Says("jq.arithmetic", `1.0 + 1`,
		"Arithmetic is in doubles, and a whole result prints with no decimal point")
	literalRounded = rules.Engine.Says("jq.arithmetic.rounded", `9007199254740993 + 0`,
		"For arithmetic, a literal is rounded to 17 digits and then to a double")
	resultLarge = rules.Engine.Says("jq.arithmetic.large", `4294967296 * 4294967296`,
		"Arithmetic is in doubles, so a result has 53 bits, and prints with the fewest digits that round-trip")
	resultNaN = rules.Engine.Notes("jq.arithmetic.nan", `inf - inf`,
		"The arithmetic gives NaN, which prints as null")
	resultInfinite = rules.Engine.Notes("jq.arithmetic.infinite", `1e308 * 10`,
		"The arithmetic gives an infinity, which prints as the largest double")

	addNull = rules.Engine.Says("jq.add.null", `null + 1.0`,
		"Adding null gives the other operand unchanged")
	addJoins = rules.Engine.Says("jq.add.join", `"a" + "b"`,
		"+ joins two strings, or two arrays")
	addMerges = rules.Engine.Says("jq.add.objects", `{"a": 1, "b": 1} + {"a": 2}`,
		"+ merges two objects, and the right one's value wins")
	addRefused = rules.Engine.Refuses("jq.add.refused", `1 + "1"`,
		"Apart from null, only two numbers, two strings, two arrays or two objects can be added")
	subtractItems = rules.Engine.Says("jq.subtract.arrays", `[1, 2, 1] - [1]`,
		"Subtracting an array removes every item that equals an item of the right operand")
	subtractRefused = rules.Engine.Refuses("jq.subtract.refused", `1 - null`,
		"Only two numbers, or two arrays, can be subtracted")

	multiplyMerges = rules.Engine.Says("jq.multiply.objects", `{"a": {"b": 1}} * {"a": {"c": 2}}`,
		"* merges two objects, and the objects inside them too")
	multiplyRefused = rules.Engine.Refuses("jq.multiply.refused", `[1] * 2`,
		"Only two numbers, a string and a number, or two objects can be multiplied")
	repeatUsual = rules.Engine.Says("jq.repeat", `"ab" * 2.5`,
		"A string times a number is repeated that many times, ignoring any fraction")
	repeatNegative = rules.Engine.Says("jq.repeat.negative", `"ab" * -1`,
		"A string times a negative number, or NaN, is null")
	repeatTooLong = rules.Engine.Refuses("jq.repeat.too-long", `"ab" * 1e10`,
		"jq refuses to repeat a string to 2 GiB")
	repeatPastLimit = rules.Choice.Refuses("jq.repeat.limit", `"ab" * 1e8`,
		"typelens repeats a string to at most 4 MiB; jq is limited only by its memory")

	divideSplits = rules.Engine.Says("jq.divide.strings", `"a,b" / ","`,
		"A string divided by a string is split on it, and an empty string has no parts")
	divideByZero = rules.Engine.Refuses("jq.divide.zero", `1 / 0`,
		"Division by zero is an error")
	divideRefused = rules.Engine.Refuses("jq.divide.refused", `"6" / 2`,
		"Only two numbers, or two strings, can be divided")
	remainderUsual = rules.Engine.Says("jq.remainder", `-5.5 % 2`,
		"% truncates both doubles to 64-bit integers, and its result has the left one's sign")
	remainderByZero = rules.Engine.Refuses("jq.remainder.zero", `1 % 0.5`,
		"% truncates the divisor, and a divisor of zero is an error")
	powerRounded = rules.Choice.Says("jq.power.rounded", `2 ** 0.1`,
		"A power is rounded to the nearest double; the last bit of the engine's C library can differ")
	negateUsual = rules.Engine.Says("jq.negate", `-(9007199254740993)`,
		"Minus changes only the sign, so a literal keeps its digits")
	negateZero = rules.Engine.Notes("jq.negate.zero", `-(0.0)`,
		"A literal zero has no sign once it is negated")
	needsNumbers = rules.Engine.Refuses("jq.arithmetic.no-number", `"5" % 2`,
		"This operation takes only numbers, and converts nothing")
)

// maxRepeated bounds the bytes of a repeated string, so that a short expression cannot fill the memory.
const maxRepeated = 4 << 20

// result gives what was computed from two numbers, by the usual rule unless precision or range was lost.
func result(f float64, usual *dialects.Rule, a, b core.Value) dialects.Outcome {
	rule := usual
	switch {
	case math.IsNaN(f):
		rule = resultNaN
	case math.IsInf(f, 0):
		rule = resultInfinite
	case isRounded(a) || isRounded(b):
		rule = literalRounded
	case math.Abs(f) >= 1<<53:
		rule = resultLarge
	}
	return rule.Gives(computed(f))
}

// isRounded reports whether a number is a literal that changes when it is converted to a double.
func isRounded(number core.Value) bool {
	if number.Kind() != core.KindInt {
		return losesDigits(number)
	}
	held, fits := kit.Truncate(floatOf(number))
	return !fits || held != number.Int()
}

func add(a, b core.Value) dialects.Outcome {
	switch {
	case a.IsNull():
		return addNull.Gives(b)
	case b.IsNull():
		return addNull.Gives(a)
	case both(classNumber, a, b):
		return result(floatOf(a)+floatOf(b), inDoubles, a, b)
	case both(classString, a, b):
		return addJoins.Gives(core.String(a.Text() + b.Text()))
	case both(classArray, a, b):
		return addJoins.Gives(kit.Concat(a, b))
	case both(classObject, a, b):
		return addMerges.Gives(kit.Merge(a, b, nil))
	}
	return addRefused.Refuses()
}

func subtract(a, b core.Value) dialects.Outcome {
	switch {
	case both(classNumber, a, b):
		return result(floatOf(a)-floatOf(b), inDoubles, a, b)
	case both(classArray, a, b):
		return subtractItems.Gives(without(a, b))
	}
	return subtractRefused.Refuses()
}

// without sorts the unwanted items, so that each item is compared only with those that might equal it.
func without(list, unwanted core.Value) core.Value {
	sorted := slices.DeleteFunc(unwanted.AppendItems(nil), holdsNaN)
	slices.SortFunc(sorted, coarseOrder.of)
	return kit.Filter(list, func(_ int, item core.Value) bool {
		at, _ := slices.BinarySearchFunc(sorted, item, coarseOrder.of)
		for ; at < len(sorted) && coarseOrder.of(sorted[at], item) == 0; at++ {
			if isEqual(sorted[at], item) {
				return false
			}
		}
		return true
	})
}

func multiply(a, b core.Value) dialects.Outcome {
	switch {
	case both(classNumber, a, b):
		return result(floatOf(a)*floatOf(b), inDoubles, a, b)
	case classOf(a) == classString && classOf(b) == classNumber:
		return repeat(a.Text(), floatOf(b))
	case classOf(a) == classNumber && classOf(b) == classString:
		return repeat(b.Text(), floatOf(a))
	case both(classObject, a, b):
		return multiplyMerges.Gives(mergeDeeply(a, b))
	}
	return multiplyRefused.Refuses()
}

func mergeDeeply(a, b core.Value) core.Value {
	if !both(classObject, a, b) {
		return b
	}
	return kit.Merge(a, b, mergeDeeply)
}

func repeat(text string, times float64) dialects.Outcome {
	const engineLimit = math.MaxInt32 - 8
	if times < 0 || math.IsNaN(times) {
		return repeatNegative.Gives(core.Null())
	}
	count := int64(min(times, math.MaxInt32))
	switch size := count * int64(len(text)); {
	case size >= engineLimit:
		return repeatTooLong.Refuses()
	case size > maxRepeated && count > 1:
		return repeatPastLimit.Refuses()
	}
	return repeatUsual.Gives(core.String(strings.Repeat(text, int(count))))
}

func divide(a, b core.Value) dialects.Outcome {
	switch {
	case both(classString, a, b):
		return divideSplits.Gives(split(a.Text(), b.Text()))
	case !both(classNumber, a, b):
		return divideRefused.Refuses()
	case floatOf(b) == 0:
		return divideByZero.Refuses()
	}
	return result(floatOf(a)/floatOf(b), inDoubles, a, b)
}

func split(text, separator string) core.Value {
	if text == "" {
		return core.Array()
	}
	var parts []core.Value
	for part := range strings.SplitSeq(text, separator) {
		parts = append(parts, core.String(part))
	}
	return core.Array(parts...)
}

func remainder(a, b core.Value) dialects.Outcome {
	switch {
	case !both(classNumber, a, b):
		return needsNumbers.Refuses()
	case isNaN(a) || isNaN(b):
		return resultNaN.Gives(computed(math.NaN()))
	case math.Abs(floatOf(b)) < 1:
		return remainderByZero.Refuses()
	}
	return result(float64(kit.Saturate(floatOf(a))%kit.Saturate(floatOf(b))), remainderUsual, a, b)
}

func power(a, b core.Value) dialects.Outcome {
	if !both(classNumber, a, b) {
		return needsNumbers.Refuses()
	}
	f, exact := kit.Power(floatOf(a), floatOf(b))
	if !exact {
		return powerRounded.Gives(computed(f))
	}
	return result(f, inDoubles, a, b)
}

func negate(x core.Value) dialects.Outcome {
	switch {
	case classOf(x) != classNumber:
		return needsNumbers.Refuses()
	case !isLiteral(x):
		return negateUsual.Gives(computed(-floatOf(x)))
	}
	d := decimalOf(x)
	d.negative = d.sign() > 0
	if d.sign() == 0 {
		return negateZero.Gives(core.Wrap(d))
	}
	return negateUsual.Gives(core.Wrap(d))
}
