package genji

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	eqNull = rules.Engine.Says("genji.eq.null", `null == null`,
		"NULL is the absence of data, so comparing with it gives NULL")
	eqTypes = rules.Page.Says("genji.eq.types", `1 == "1"`,
		"Values of different types are unequal, as the only implicit conversion is from INTEGER to DOUBLE")
	eqBools = rules.Engine.Says("genji.eq.bools", `true == false`,
		"A BOOL equals only the same BOOL")
	eqIntegers = rules.Page.Says("genji.eq.integers", `9007199254740993 == 9007199254740992`,
		"Two INTEGERs are compared exactly")
	eqIntDouble = rules.Page.Says("genji.eq.integer-double", `1 == 1.0`,
		"An INTEGER compared with a DOUBLE is converted to DOUBLE")
	eqIntRounded = rules.Page.Says("genji.eq.integer-rounded", `9007199254740993 == 9007199254740992.0`,
		"An INTEGER compared with a DOUBLE is converted, which rounds it if it is beyond 2^53")
	eqDoubles = rules.Engine.Says("genji.eq.doubles", `1.5 == 1.5`,
		"Two DOUBLEs are equal if they are the same number")
	eqNaN = rules.Engine.Says("genji.eq.nan", `nan == nan`,
		"NaN equals nothing, not even itself")
	eqZeros = rules.Engine.Says("genji.eq.zeros", `0.0 == -0.0`,
		"The sign of a zero is ignored")
	eqTexts = rules.Engine.Says("genji.eq.texts", `"a" == "A"`,
		"TEXTs are equal only byte for byte")
	eqBlobs = rules.Engine.Says("genji.eq.blobs", `bytes("YQ==") == bytes("YQ==")`,
		"BLOBs are equal only byte for byte")
	isNull = rules.Engine.Says("genji.is.null", `null is null`,
		"IS treats NULL as a value that equals only itself")
)

func (e edition) equal(a, b core.Value) dialects.Outcome {
	switch kind := a.Kind(); {
	case kind == core.KindString && b.Kind() == kind:
		return eqTexts.GivesBool(a.Text() == b.Text())
	case kind == core.KindInt && b.Kind() == kind:
		return eqIntegers.GivesBool(a.Int() == b.Int())
	case a.IsNumber() && b.IsNumber():
		return equalAsDoubles(a, b)
	case a.IsNull() || b.IsNull():
		return eqNull.Gives(core.Null())
	case kind != b.Kind():
		return eqTypes.GivesBool(false)
	case kind == core.KindBool:
		return eqBools.GivesBool(a.Bool() == b.Bool())
	case kind == core.KindBytes:
		return eqBlobs.GivesBool(a.Text() == b.Text())
	case kind == core.KindArray:
		return e.equalArrays(a, b)
	}
	return e.equalDocuments(a, b)
}

func equalAsDoubles(a, b core.Value) dialects.Outcome {
	x, y := a.Float(), b.Float()
	switch {
	case math.IsNaN(x) || math.IsNaN(y):
		return eqNaN.GivesBool(false)
	case x == y && math.Signbit(x) != math.Signbit(y):
		return eqZeros.GivesBool(true)
	case a.Kind() == b.Kind():
		return eqDoubles.GivesBool(x == y)
	case x == y && (kit.IsRounded(a) || kit.IsRounded(b)):
		return eqIntRounded.GivesBool(true)
	}
	return eqIntDouble.GivesBool(x == y)
}

func (e edition) is(a, b core.Value) dialects.Outcome {
	if a.IsNull() || b.IsNull() {
		return isNull.GivesBool(a.IsNull() && b.IsNull())
	}
	return e.self.Equal(a, b)
}

var (
	eqArrays = rules.Engine.Says("genji.eq.arrays", `[1, 2] == [1, 2]`,
		"ARRAYs are compared item by item")
	eqDocuments = rules.Engine.Says("genji.eq.documents", `{"a": 1, "b": 2} == {"b": 2, "a": 1}`,
		"DOCUMENTs are compared key by key, in sorted order")
	eqInsideNull = rules.Engine.Says("genji.eq.inside.null", `[null] == [null]`,
		"Inside an ARRAY or a DOCUMENT, NULL does equal NULL")
	eqInsideNumbers = rules.Engine.Says("genji.eq.inside.numbers", `[1] == [1.0]`,
		"Inside an ARRAY or a DOCUMENT too, an INTEGER compared with a DOUBLE is converted")
	eqRepeatedKey = rules.Engine.Says("genji.eq.repeated-key", `{"a": 1, "a": 2} == {"a": 1, "a": 3}`,
		"A repeated key reads as its first value each time")

	longerIsGreater = rules.Departure.Says("genji.document.longer-is-greater", `{"a": 1} == {"a": 1, "b": 2}`,
		"A DOCUMENT that has another as its prefix is the greater")
	longerIsEqual = rules.Departure.Says("genji.document.longer-is-equal", `{"a": 1} == {"a": 1, "b": 2}`,
		"The engine stops at the end of the shorter DOCUMENT, and ignores the other's remaining keys")
)

func (e edition) equalArrays(a, b core.Value) dialects.Outcome {
	if a.Len() != b.Len() {
		return eqArrays.GivesBool(false)
	}
	decided := eqArrays
	for i := range a.Len() {
		itemA, itemB := a.Item(i), b.Item(i)
		if kit.SurelyEqual(e.self, itemA, itemB) {
			continue
		}
		same := e.is(itemA, itemB)
		if !same.Value.Bool() {
			return unequalInside(eqArrays, same)
		}
		decided = equalInside(decided, same)
	}
	return decided.GivesBool(true)
}

func (e edition) equalDocuments(a, b core.Value) dialects.Outcome {
	decided, shared, mayRepeat := eqDocuments, min(a.Len(), b.Len()), a.Has(core.HasDuplicateKey)
	for i := range shared {
		keyA, valueA := a.SortedMember(i)
		keyB, valueB := b.SortedMember(i)
		if keyA != keyB {
			return eqDocuments.GivesBool(false)
		}
		if mayRepeat && repeatsKey(a, i) {
			decided = kit.DepartureOr(eqRepeatedKey, decided.GivesBool(true))
			continue
		}
		if kit.SurelyEqual(e.self, valueA, valueB) {
			continue
		}
		same := e.is(valueA, valueB)
		if !same.Value.Bool() {
			return unequalInside(eqDocuments, same)
		}
		decided = equalInside(decided, same)
	}
	switch {
	case a.Len() == b.Len():
		return decided.GivesBool(true)
	case shared == 0:
		return eqDocuments.GivesBool(false)
	case e.shipped:
		return longerIsEqual.GivesBool(true)
	}
	return longerIsGreater.GivesBool(false)
}

// repeatsKey reports whether a DOCUMENT's i-th key in sorted order repeats the one before it.
func repeatsKey(document core.Value, i int) bool {
	key, _ := document.SortedMember(i)
	previous, _ := document.SortedMember(i - 1)
	return i > 0 && key == previous
}

// equalInside returns the reason for equal containers, given the reason so far and the next pair of equal parts.
func equalInside(decided *dialects.Rule, parts dialects.Outcome) *dialects.Rule {
	if decided == longerIsEqual {
		return decided
	}
	switch parts.Rule {
	case longerIsEqual, eqRepeatedKey:
		return parts.Rule
	case isNull, eqInsideNull:
		return eqInsideNull
	case eqIntDouble, eqIntRounded, eqInsideNumbers:
		return eqInsideNumbers
	}
	return decided
}

// unequalInside returns the outcome for containers, given the outcome for their first unequal parts.
func unequalInside(usual *dialects.Rule, parts dialects.Outcome) dialects.Outcome {
	if parts.Status() != dialects.Answered || parts.Rule == eqNaN || parts.Rule == longerIsGreater {
		return parts
	}
	return usual.GivesBool(false)
}
