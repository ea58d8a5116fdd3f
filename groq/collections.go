package groq

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/groq/internal/constant"
)

var (
	inNoArray = rules.Page.Says("groq.in.no-array", `0 in 0`,
		"in with no array or range on its right is a type conflict, which gives null")
	inByEquality = rules.Engine.Says("groq.in", `0 in []`,
		"in looks for an item that is ==, so it finds null but never an array or an object")
	inRangeTypes = rules.Page.Says("groq.in-range.types", `1 in 1 .. "a"`,
		"A value and both ends of a range must have one ordered type, or the answer is null")
	inRangeByEnds = rules.Page.Says("groq.in-range", `1 in 1 .. 1`,
		"A range holds what is ordered between its ends: .. includes the last, and ... does not")
)

func (e edition) in(x, collection core.Value) dialects.Outcome {
	if r, ok := collection.Opaque().(*interval); ok {
		return e.within(x, *r)
	}
	if collection.Kind() != core.KindArray {
		return inNoArray.Gives(core.Null())
	}
	return kit.Member(inByEquality, x, collection, e.self.Equal)
}

func (e edition) inRange(x, low, high core.Value) dialects.Outcome {
	return e.within(x, interval{low, high, false})
}

func (e edition) inOpenRange(x, low, high core.Value) dialects.Outcome {
	return e.within(x, interval{low, high, true})
}

func (e edition) within(x core.Value, r interval) dialects.Outcome {
	upper := expr.LessOrEqual
	if r.open {
		upper = expr.Less
	}
	above, below := e.self.Compare(expr.GreaterOrEqual, x, r.low), e.self.Compare(upper, x, r.high)
	switch {
	case above.Rule == datetimeIsSeparate || below.Rule == datetimeIsSeparate:
		return datetimeIsSeparate.Gives(core.Null())
	case above.Value.IsNull() || below.Value.IsNull():
		return inRangeTypes.Gives(core.Null())
	}
	return kit.DepartureOr(inRangeByEnds, above, below).GivesBool(above.Value.Bool() && below.Value.Bool())
}

var (
	getTypes = rules.Page.Says("groq.get.types", `1.a`,
		"A field of what is no object, or an element of what is no array, is null")
	getField = rules.Engine.Says("groq.get.field", `{"a": 1}.a`,
		"A field gives its value, and a missing one gives null")
	getShadowed = rules.Engine.Refuses("groq.get.has-own-property", `{"hasOwnProperty": 1}.a`,
		`A key "hasOwnProperty" hides the JavaScript method that the engine calls to find a field`)
	getItem = rules.Engine.Says("groq.get.item", `[][0]`,
		"A negative index counts from the end, and a fraction or one out of range gives null")
	getFilter = rules.Engine.Says("groq.get.filter", `[][null]`,
		"A subscript that is no constant number or string is a filter: true keeps every item, and all else none")
	sliceTypes = rules.Page.Says("groq.slice.types", `1[0 .. 0]`,
		"Slicing what is no array, even a string, is a type conflict, which gives null")
	sliceEnds = rules.Engine.Refuses("groq.slice.ends", `1[0 .. null]`,
		"The ends of a slice must be constant numbers")
	sliceItems = rules.Page.Says("groq.slice", `[][0 .. 0]`,
		"A negative end counts from the back, and a slice stops at the ends of the array")
)

func get(x, key core.Value) dialects.Outcome {
	switch {
	case isString(key) && x.Kind() == core.KindObject:
		if _, shadowed := x.Field("hasOwnProperty"); shadowed {
			return getShadowed.Refuses()
		}
		value, _ := x.Field(key.Text())
		return getField.Gives(value)
	case key.IsNumber() && x.Kind() == core.KindArray:
		if at := fromFront(key, x); at >= 0 && at < float64(x.Len()) && at == math.Trunc(at) {
			return getItem.Gives(x.Item(int(at)))
		}
		return getItem.Gives(core.Null())
	case isString(key) || key.IsNumber():
		return getTypes.Gives(core.Null())
	}
	return filter(x, key)
}

func filter(x, condition core.Value) dialects.Outcome {
	switch {
	case x.Kind() != core.KindArray:
		return getTypes.Gives(core.Null())
	case condition.Bool():
		return getFilter.Gives(x)
	}
	return getFilter.Gives(core.Array())
}

// fromFront counts a negative index from the end of the list.
func fromFront(index, list core.Value) float64 {
	if index.Float() < 0 {
		return index.Float() + float64(list.Len())
	}
	return index.Float()
}

func slice(x, low, high core.Value) dialects.Outcome { return sliceUpTo(x, low, high, 1) }

func openSlice(x, low, high core.Value) dialects.Outcome { return sliceUpTo(x, low, high, 0) }

// sliceUpTo stops that far past the high end.
func sliceUpTo(x, low, high core.Value, past float64) dialects.Outcome {
	switch {
	case !low.IsNumber() || !high.IsNumber():
		return sliceEnds.Refuses()
	case x.Kind() != core.KindArray:
		return sliceTypes.Gives(core.Null())
	}
	return sliceItems.Gives(kit.Slice(x, fromFront(low, x), fromFront(high, x)+past))
}

// computedSubscript takes over a subscript that the engine's parser cannot work out, whatever its value.
func computedSubscript(n *expr.Node, eval func(*expr.Node) dialects.Outcome) (dialects.Outcome, bool) {
	switch op := n.Op(); {
	case (op == expr.Slice || op == expr.OpenSlice) && (!constant.Is(n.Arg(1)) || !constant.Is(n.Arg(2))):
		return sliceEnds.Refuses(), true
	case op != expr.Get || constant.Is(n.Arg(1)):
		return dialects.Outcome{}, false
	}
	x := eval(n.Arg(0))
	if x.Status() != dialects.Answered {
		return x, true
	}
	condition := eval(n.Arg(1))
	if condition.Status() != dialects.Answered {
		return condition, true
	}
	return filter(x.Value, condition.Value), true
}

var (
	distinctNoArray = rules.Page.Says("groq.distinct.no-array", `distinct(1)`,
		"array::unique() of what is no array is a type conflict, which gives null")
	distinctScalars = rules.Engine.Says("groq.distinct", `distinct([])`,
		"Only numbers, strings and booleans are grouped: every null, array, object and datetime is kept")
	sumTypes = rules.Page.Says("groq.sum.types", `sum(1)`,
		"A sum of anything but numbers and nulls is a type conflict, which gives null")
	sumDoubles = rules.Engine.Says("groq.sum", `sum([])`,
		"A sum skips nulls, and adds doubles from left to right, starting at 0")
)

func (e edition) distinct(list core.Value) dialects.Outcome {
	if list.Kind() != core.KindArray {
		return distinctNoArray.Gives(core.Null())
	}
	numbers, texts, datetimes, booleans := set[float64]{}, set[string]{}, set[string]{}, set[bool]{}
	return e.mixedList(list, distinctScalars).Gives(kit.Filter(list, func(_ int, item core.Value) bool {
		switch {
		case item.IsNumber():
			return numbers.add(item.Float())
		case item.Kind() == core.KindBool:
			return booleans.add(item.Bool())
		case isString(item):
			return !datetimes[item.Text()] && texts.add(item.Text())
		case isDatetime(item) && !e.shipped:
			datetimes.add(item.Opaque().String())
			return !texts[item.Opaque().String()]
		}
		return true
	}))
}

type set[T comparable] map[T]bool

// add reports whether x is new.
func (s set[T]) add(x T) bool {
	size := len(s)
	s[x] = true
	return len(s) > size
}

func sum(list core.Value) dialects.Outcome {
	if list.Kind() != core.KindArray || kit.Any(list, func(item core.Value) bool { return !item.IsNumber() && !item.IsNull() }) {
		return sumTypes.Gives(core.Null())
	}
	total := core.Float(kit.Total(list))
	return arithmetic(total, total, total.Float(), sumDoubles)
}
