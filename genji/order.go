package genji

import (
	"cmp"
	"math"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	orderNull = rules.Engine.Says("genji.order.null", `null < 5`,
		"NULL is the absence of data, so ordering against it gives NULL")
	orderTypes = rules.Engine.Says("genji.order.types", `1 < "a"`,
		"Different types have no order, so every comparison of them is false")
	orderBools = rules.Engine.Says("genji.order.bools", `false < true`,
		"False comes before true")
	orderIntegers = rules.Page.Says("genji.order.integers", `9007199254740992 < 9007199254740993`,
		"Two INTEGERs are ordered exactly")
	orderDoubles = rules.Page.Says("genji.order.doubles", `1 < 1.5`,
		"If either is a DOUBLE, both are ordered as DOUBLEs")
	orderIntRounded = rules.Page.Says("genji.order.integer-rounded", `9007199254740992.0 < 9007199254740993`,
		"An INTEGER compared with a DOUBLE is converted, and beyond 2^53 the rounding makes them equal")
	orderNaN = rules.Engine.Says("genji.order.nan", `nan <= nan`,
		"NaN has no order, so every comparison with it is false")
	orderTexts = rules.Engine.Says("genji.order.texts", `"B" < "a"`,
		"TEXTs are ordered by their bytes, which for UTF-8 is by code point")
	orderBlobs = rules.Engine.Says("genji.order.blobs", `bytes("YQ==") < bytes("Yg==")`,
		"BLOBs are ordered by their bytes")
	orderArrays = rules.Engine.Says("genji.order.arrays", `[1, 2] < [1, 3]`,
		"ARRAYs are ordered item by item, and then by length")
	orderDocuments = rules.Engine.Says("genji.order.documents", `{"a": 2} < {"b": 1}`,
		"DOCUMENTs are ordered by their sorted keys, each followed by its value")
	orderInsideTypes = rules.Engine.Says("genji.order.inside.types", `[1] < ["a"]`,
		"Inside a container different types do have an order: NULL, BOOL, numbers, TEXT, BLOB, ARRAY, DOCUMENT")
)

func (e edition) compare(op expr.Op, a, b core.Value) dialects.Outcome {
	switch kind := a.Kind(); {
	case kind == core.KindInt && b.Kind() == kind:
		return orderIntegers.GivesBool(kit.Satisfies(op, cmp.Compare(a.Int(), b.Int())))
	case a.IsNumber() && b.IsNumber():
		return compareAsDoubles(op, a, b)
	case a.IsNull() || b.IsNull():
		return orderNull.Gives(core.Null())
	case kind != b.Kind():
		return orderTypes.GivesBool(false)
	case kind == core.KindString:
		return orderTexts.GivesBool(kit.Satisfies(op, strings.Compare(a.Text(), b.Text())))
	case kind == core.KindBytes:
		return orderBlobs.GivesBool(kit.Satisfies(op, strings.Compare(a.Text(), b.Text())))
	case kind == core.KindBool:
		return orderBools.GivesBool(kit.Satisfies(op, kit.CompareBools(a.Bool(), b.Bool())))
	}
	return e.compareContainers(op, a, b)
}

func compareAsDoubles(op expr.Op, a, b core.Value) dialects.Outcome {
	x, y := a.Float(), b.Float()
	switch {
	case math.IsNaN(x) || math.IsNaN(y):
		return orderNaN.GivesBool(false)
	case x == y && (kit.IsRounded(a) || kit.IsRounded(b)):
		return orderIntRounded.GivesBool(kit.Satisfies(op, 0))
	}
	return orderDoubles.GivesBool(kit.FloatsSatisfy(op, x, y))
}

func (e edition) compareContainers(op expr.Op, a, b core.Value) dialects.Outcome {
	c := comparison{ignoresLonger: e.shipped}
	order := c.values(a, b)
	holds := c.edgeCase != orderNaN && kit.Satisfies(op, order)
	switch {
	case c.firstLonger != 0 && (order == 0 || holds != kit.Satisfies(op, c.firstLonger)):
		return longerIsEqual.GivesBool(holds)
	case c.edgeCase != nil:
		return c.edgeCase.GivesBool(holds)
	case a.Kind() == core.KindArray:
		return orderArrays.GivesBool(holds)
	}
	return orderDocuments.GivesBool(holds)
}

// comparison walks the insides of two containers, up to their first difference.
type comparison struct {
	ignoresLonger bool           // Whether a DOCUMENT equals one that is its prefix.
	firstLonger   int            // The order that the first such DOCUMENT would have given, if one was ignored.
	edgeCase      *dialects.Rule // The reason for the difference, if it is not the usual one.
}

// values returns 0 if there is no difference yet. For NaN the result is non-zero, but otherwise meaningless.
func (c *comparison) values(a, b core.Value) int {
	switch kind := a.Kind(); {
	case rank(a) != rank(b):
		c.edgeCase = orderInsideTypes
	case kind == core.KindInt && b.Kind() == kind:
		return cmp.Compare(a.Int(), b.Int())
	case math.IsNaN(a.Float()) || math.IsNaN(b.Float()):
		c.edgeCase = orderNaN
		return 1
	case kind == core.KindArray:
		return kit.CompareItems(a, b, c.values)
	case kind == core.KindObject:
		return c.documents(a, b)
	}
	return order(a, b)
}

func (c *comparison) documents(a, b core.Value) int {
	shared := min(a.Len(), b.Len())
	for i := range shared {
		keyA, valueA := a.SortedMember(i)
		keyB, valueB := b.SortedMember(i)
		if keyA != keyB {
			return strings.Compare(keyA, keyB)
		}
		if a.Has(core.HasDuplicateKey) && repeatsKey(a, i) {
			continue // It reads as its first value, which was equal.
		}
		if byValue := c.values(valueA, valueB); byValue != 0 {
			return byValue
		}
	}
	byLength := cmp.Compare(a.Len(), b.Len())
	switch {
	case shared == 0 || byLength == 0:
		return byLength
	case c.ignoresLonger:
		c.firstLonger = cmp.Or(c.firstLonger, byLength)
		return 0
	}
	c.edgeCase = longerIsGreater
	return byLength
}

// order is that of a table's index, where every number is a DOUBLE and a DOCUMENT's fields are in stored order.
func order(a, b core.Value) int {
	switch kind := a.Kind(); {
	case a.IsNumber() && b.IsNumber():
		return cmp.Compare(a.Float(), b.Float())
	case kind != b.Kind():
		return cmp.Compare(rank(a), rank(b))
	case kind == core.KindString || kind == core.KindBytes:
		return strings.Compare(a.Text(), b.Text())
	case kind == core.KindArray:
		return kit.CompareItems(a, b, order)
	case kind == core.KindObject:
		return orderStoredFields(a, b)
	}
	return kit.CompareBools(a.Bool(), b.Bool())
}

func orderStoredFields(a, b core.Value) int {
	for i := range min(a.Len(), b.Len()) {
		keyA, valueA := a.Member(i)
		keyB, valueB := b.Member(i)
		if keyA != keyB {
			return strings.Compare(keyA, keyB)
		}
		if byValue := order(valueA, valueB); byValue != 0 {
			return byValue
		}
	}
	return cmp.Compare(a.Len(), b.Len())
}
