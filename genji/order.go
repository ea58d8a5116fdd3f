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
	orderNull = rules.Engine.Says("genji.order.null", `null < 0`,
		"NULL is the absence of data, so ordering against it gives NULL")
	orderTypes = rules.Engine.Says("genji.order.types", `0 < ""`,
		"Different types have no order, so every comparison of them is false")
	orderBools = rules.Engine.Says("genji.order.bools", `true < true`,
		"False comes before true")
	orderIntegers = rules.Page.Says("genji.order.integers", `0 < 0`,
		"Two INTEGERs are ordered exactly, in all 64 bits")
	orderDoubles = rules.Page.Says("genji.order.doubles", `0 < 0.0`,
		"If either is a DOUBLE both are ordered as DOUBLEs, where NaN is neither less nor greater")
	orderTexts = rules.Engine.Says("genji.order.texts", `"" < ""`,
		"TEXTs and BLOBs are ordered by their bytes, which for UTF-8 is by code point")
	orderArrays = rules.Engine.Says("genji.order.arrays", `[] < []`,
		"ARRAYs are ordered item by item, and there different types do have an order")
	orderDocuments = rules.Engine.Says("genji.order.documents", `{} < {}`,
		"DOCUMENTs are ordered by their sorted keys and values, and the empty one is the least")

	longerIsGreater = rules.Departure.Says("genji.document.longer-is-greater", `{"a": 1} < {"a": 1, "b": 2}`,
		"A DOCUMENT that goes on past another is the greater")
	longerIsEqual = rules.Departure.Says("genji.document.longer-is-equal", `{"a": 1} < {"a": 1, "b": 2}`,
		"The engine stops at the end of the shorter DOCUMENT, and ignores the other's remaining keys")
)

func (e edition) compare(op expr.Op, a, b core.Value) dialects.Outcome {
	switch kind := a.Kind(); {
	case kind == core.KindInt && b.Kind() == kind:
		return orderIntegers.GivesBool(kit.Satisfies(op, cmp.Compare(a.Int(), b.Int())))
	case a.IsNumber() && b.IsNumber():
		return orderDoubles.GivesBool(kit.FloatsSatisfy(op, a.Float(), b.Float()))
	case a.IsNull() || b.IsNull():
		return orderNull.Gives(core.Null())
	case kind != b.Kind():
		return orderTypes.GivesBool(false)
	case kind == core.KindString || kind == core.KindBytes:
		return orderTexts.GivesBool(kit.Satisfies(op, strings.Compare(a.Text(), b.Text())))
	case kind == core.KindBool:
		return orderBools.GivesBool(kit.Satisfies(op, kit.CompareBools(a.Bool(), b.Bool())))
	}
	c := comparison{edition: e}
	order := c.values(a, b)
	holds := order != unordered && kit.Satisfies(op, order)
	if a.Kind() == core.KindArray {
		return c.rule(orderArrays).GivesBool(holds)
	}
	return c.rule(orderDocuments).GivesBool(holds)
}

// unordered is the result of a comparison that met NaN.
const unordered = 2

// comparison walks the insides of ARRAYs and DOCUMENTs, for both equality and order.
type comparison struct {
	edition
	metLonger bool // Whether one DOCUMENT went on past another.
}

func (c *comparison) rule(usual *dialects.Rule) *dialects.Rule {
	switch {
	case !c.metLonger:
		return usual
	case c.shipped:
		return longerIsEqual
	}
	return longerIsGreater
}

// values returns -1, 0, 1 or unordered. Different types rank in the order of their kinds.
func (c *comparison) values(a, b core.Value) int {
	switch kind := a.Kind(); {
	case kind == core.KindInt && b.Kind() == kind:
		return cmp.Compare(a.Int(), b.Int())
	case a.IsNumber() && b.IsNumber():
		if math.IsNaN(a.Float()) || math.IsNaN(b.Float()) {
			return unordered
		}
		return cmp.Compare(a.Float(), b.Float())
	case kind != b.Kind():
		return cmp.Compare(kind, b.Kind())
	case kind == core.KindString || kind == core.KindBytes:
		return strings.Compare(a.Text(), b.Text())
	case kind == core.KindArray:
		return kit.CompareItems(a, b, c.values)
	case kind == core.KindObject:
		return c.documents(a, b)
	}
	return kit.CompareBools(a.Bool(), b.Bool())
}

func (c *comparison) documents(a, b core.Value) int {
	shared, previous := min(a.Len(), b.Len()), ""
	for i := range shared {
		keyA, valueA := a.SortedMember(i)
		keyB, valueB := b.SortedMember(i)
		if keyA != keyB {
			return strings.Compare(keyA, keyB)
		}
		if i > 0 && a.Has(core.HasDuplicateKey) && keyA == previous {
			continue // A repeated key reads as its first value, which was equal.
		}
		if order := c.values(valueA, valueB); order != 0 {
			return order
		}
		previous = keyA
	}
	if shared > 0 && a.Len() != b.Len() {
		if c.metLonger = true; c.shipped {
			return 0
		}
	}
	return cmp.Compare(a.Len(), b.Len())
}

// order is that of a table's index, where every number is a DOUBLE and a DOCUMENT's fields are in stored order.
func order(a, b core.Value) int {
	switch kind := a.Kind(); {
	case a.IsNumber() && b.IsNumber():
		return cmp.Compare(a.Float(), b.Float())
	case kind != b.Kind():
		return cmp.Compare(kind, b.Kind())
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

var sortByType = rules.Engine.Says("genji.sort", `sort([])`,
	"NULL comes first, then BOOL, numbers as DOUBLEs, TEXT, BLOB, ARRAY and DOCUMENT")

func (e edition) sort(list core.Value) dialects.Outcome {
	if refusal := refusedAsRows(list); refusal != nil {
		return refusal.Refuses()
	}
	return sortByType.Gives(e.sorter().Sorted(list))
}

func (e edition) sorter() kit.Sorter {
	return kit.SorterOf(e.self)
}
