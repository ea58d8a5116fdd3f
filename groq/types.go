package groq

import (
	"fmt"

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
	switch ref, _ := v.Field("_ref"); {
	case isString(ref):
		return "reference"
	case v.IsNumber():
		return "float"
	case v.Kind() == core.KindBool:
		return "boolean"
	}
	return v.Kind().String()
}

func isString(v core.Value) bool { return v.Kind() == core.KindString }

var (
	loadBytes = rules.Page.Lacks("groq.load.bytes", `bytes("")`,
		"GROQ has no type for bytes")
	loadNonFinite = rules.Page.Says("groq.load.non-finite", `inf`,
		"NaN and infinity are not supported, and become null")
	loadDuplicate = rules.Page.Says("groq.load.duplicate-key", `{"a": 1, "a": 2}`,
		"Keys are unique: of two that are the same, the last is used")
	loadInt = rules.Page.Says("groq.load.int", `0`,
		"Every number is a double, so an int is rounded to 53 bits")
	loadJSON = rules.Page.Says("groq.load.json", `""`,
		"JSON's types are GROQ's own, with each number a double")
)

// load leaves ints to export, so that a large document needs no copy.
func load(v core.Value) dialects.Outcome {
	switch {
	case v.Has(core.HasBytes):
		return loadBytes.Refuses()
	case v.Has(core.HasNonFinite):
		return loadNonFinite.Gives(kit.AsJSON(v))
	case v.Has(core.HasDuplicateKey):
		return loadDuplicate.Gives(kit.AsJSON(v))
	case v.Has(core.HasInt):
		return loadInt.Gives(v)
	}
	return loadJSON.Gives(v)
}

func export(v core.Value) dialects.Outcome {
	return loadJSON.Gives(kit.IntsToFloats(kit.Rewrite(v, core.HasOpaque, func(part core.Value) core.Value {
		switch own := part.Opaque().(type) {
		case nil:
			return part
		case *pair:
			return core.Array(export(own.first).Value, export(own.second).Value)
		default:
			return core.String(own.String())
		}
	})))
}

var (
	pairIsValue = rules.Departure.Says("groq.pair", `0 => 0`,
		"A pair is a value, and is returned as an array of two")
	pairIsNoValue = rules.Departure.Lacks("groq.pair.no-value", `0 => 0`,
		"The engine takes => only inside select() and projections, not as a value")
	rangeIsValue = rules.Departure.Says("groq.range", `0 .. 0`,
		"A range is a value, and is returned as its ends around its dots")
	rangeBadEnds = rules.Departure.Says("groq.range.ends", `0 .. ""`,
		"A range whose ends are not two numbers, two strings or two booleans is null")
	rangeIsNoValue = rules.Departure.Lacks("groq.range.no-value", `0 .. 0`,
		"The engine takes a range only after in and as a slice, not as a value")
)

func (e edition) check(n *expr.Node) *dialects.Rule {
	switch op := n.Op(); {
	case e.shipped && op == expr.Pair:
		return pairIsNoValue
	case e.shipped && (op == expr.Range || op == expr.OpenRange):
		return rangeIsNoValue
	}
	return nil
}

func (e edition) newPair(first, second core.Value) dialects.Outcome {
	if e.shipped {
		return pairIsNoValue.Refuses()
	}
	return pairIsValue.Gives(core.Wrap(&pair{first, second}))
}

func (e edition) newRange(low, high core.Value) dialects.Outcome {
	return e.newInterval(&interval{low, high, false})
}

func (e edition) newOpenRange(low, high core.Value) dialects.Outcome {
	return e.newInterval(&interval{low, high, true})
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
