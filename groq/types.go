package groq

import (
	"fmt"
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// pair is the value of "a => b".
type pair struct{ first, second core.Value }

func (p *pair) String() string { return fmt.Sprintf("(%v => %v)", p.first, p.second) }

// interval is the value of "low .. high", or of "low ... high" if it is open.
type interval struct {
	low, high core.Value
	open      bool
}

func (r *interval) String() string {
	dots := ".."
	if r.open {
		dots = "..."
	}
	return toString(r.low).Value.Text() + dots + toString(r.high).Value.Text()
}

func typeName(v core.Value) string {
	switch v.Opaque().(type) {
	case datetime:
		return "datetime"
	case *pair:
		return "pair"
	case *interval:
		return "range"
	}
	ref, _ := v.Field("_ref")
	switch {
	case isString(ref):
		return "reference"
	case v.IsNumber():
		return "float"
	case isBoolean(v):
		return "boolean"
	}
	return v.Kind().String()
}

func isString(v core.Value) bool    { return v.Kind() == core.KindString }
func isBoolean(v core.Value) bool   { return v.Kind() == core.KindBool }
func isArray(v core.Value) bool     { return v.Kind() == core.KindArray }
func isObject(v core.Value) bool    { return v.Kind() == core.KindObject }
func isContainer(v core.Value) bool { return isArray(v) || isObject(v) }

// differInType is for two values that are not both numbers. It does not tell a pair from a range.
func differInType(a, b core.Value) bool {
	return a.Kind() != b.Kind() || isDatetime(a) != isDatetime(b)
}

var (
	loadBytes = rules.Page.Lacks("groq.load.bytes", `bytes("YQ==")`,
		"GROQ has no type for bytes")
	loadNonFinite = rules.Page.Notes("groq.load.non-finite", `inf`,
		"NaN and infinity become null")
	loadDuplicate = rules.Page.Notes("groq.load.duplicate-key", `{"a": 1, "a": 2}`,
		"If a key is repeated, its last value is used")
	loadRounded = rules.Page.Notes("groq.load.int.rounded", `9007199254740993`,
		"An int beyond 2^53 is rounded to the nearest double")
	loadInt = rules.Page.Says("groq.load.int", `1`,
		"Every number is a double, so an int becomes one")
	loadJSON = rules.Page.Says("groq.load.json", `[null, true, 1.5, "a"]`,
		"GROQ has all of JSON's types, so the value is unchanged")
)

// plainTraits is what load leaves unchanged.
const plainTraits = core.HasBool | core.HasInt | core.HasFloat | core.HasString | core.HasAstral |
	core.HasArray | core.HasObject

// load leaves converting ints to export, so that a large document needs no copy.
func load(v core.Value) dialects.Outcome {
	switch {
	case v.Has(core.HasBytes):
		return loadBytes.Refuses()
	case v.Has(core.HasNonFinite):
		return loadNonFinite.Gives(kit.AsJSON(v))
	case v.Has(core.HasDuplicateKey):
		return loadDuplicate.Gives(kit.AsJSON(v))
	case v.Has(core.HasInt):
		return roundedOr(v, loadInt)
	}
	return loadJSON.Gives(v)
}

// roundedOr gives v by the usual rule, unless v is an int that is rounded. An int in a
// container is first checked here, when it is read, so that load need not walk the container.
func roundedOr(v core.Value, usual *dialects.Rule) dialects.Outcome {
	if kit.IsRounded(v) {
		return loadRounded.Gives(v)
	}
	return usual.Gives(v)
}

func isPast53Bits(v core.Value) bool { return math.Abs(v.Float()) >= 1<<53 }

// equalByRounding reports whether a and b were different numbers, and are the same double.
func equalByRounding(a, b core.Value) bool {
	return a.Float() == b.Float() && a.Int() != b.Int() && (kit.IsRounded(a) || kit.IsRounded(b))
}

func export(v core.Value) dialects.Outcome {
	return loadJSON.Gives(kit.IntsToFloats(kit.Rewrite(v, core.HasOpaque, asJSONType)))
}

// asJSONType turns a pair into an array, and a datetime or a range into its text.
func asJSONType(v core.Value) core.Value {
	switch own := v.Opaque().(type) {
	case nil:
		return v
	case *pair:
		return core.Array(export(own.first).Value, export(own.second).Value)
	default:
		return core.String(own.String())
	}
}

var (
	pairIsValue = rules.Departure.Says("groq.pair", `"a" => 1`,
		"A pair is a value, and is returned as an array of two")
	pairIsNoValue = rules.Departure.Lacks("groq.pair.no-value", `"a" => 1`,
		"The engine accepts => only inside select() and projections, not as a value")
	rangeIsValue = rules.Departure.Says("groq.range", `1 .. 3`,
		"A range is a value, and is returned as text, such as 1..3")
	rangeBadEnds = rules.Departure.Says("groq.range.ends", `1 .. "a"`,
		"A range whose ends are not two numbers, two strings or two booleans is null")
	rangeIsNoValue = rules.Departure.Lacks("groq.range.no-value", `1 .. 3`,
		"The engine accepts a range only after in and as a slice, not as a value")
)

func (e edition) newPair(first, second core.Value) dialects.Outcome {
	if e.shipped {
		return pairIsNoValue.Refuses()
	}
	return pairIsValue.Gives(core.Wrap(&pair{first, second}))
}

func (e edition) newRange(low, high core.Value) dialects.Outcome {
	return e.newInterval(&interval{low: low, high: high})
}

func (e edition) newOpenRange(low, high core.Value) dialects.Outcome {
	return e.newInterval(&interval{low: low, high: high, open: true})
}

func (e edition) newInterval(r *interval) dialects.Outcome {
	switch {
	case e.shipped:
		return rangeIsNoValue.Refuses()
	case e.compare(expr.Less, r.low, r.high).Value.IsNull():
		return rangeBadEnds.Gives(core.Null())
	}
	return rangeIsValue.Gives(core.Wrap(r))
}
