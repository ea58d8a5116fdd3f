package cause

import (
	"slices"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// gap is how far apart two dialects are at one step.
type gap uint8

const (
	noGap   gap = iota // They do not disagree, or one cannot ask it.
	formGap            // One value is output in two forms: a boolean as 1 or 0, or a container as its JSON text.
	valueGap
)

// DifferInValue reports whether some two dialects disagree on n in more than the form in which they output a value.
func DifferInValue(n *expr.Node, results []dialects.Result) bool {
	for i, a := range results {
		if slices.ContainsFunc(results[:i], func(b dialects.Result) bool { return gapAt(n, a, b) == valueGap }) {
			return true
		}
	}
	return false
}

// gapAt compares two outcomes of n.
func gapAt(n *expr.Node, a, b dialects.Result) gap {
	mayGiveAnOperand := n.Op() == expr.And || n.Op() == expr.Or // Then 1 against true is a difference of value.
	switch {
	case !outcome.Disagree(a, b):
		return noGap
	case a.Status() != b.Status() || a.Value.Kind() == b.Value.Kind() || mayGiveAnOperand:
		return valueGap
	case outcome.SameNumbers(withoutForm(a.Value), withoutForm(b.Value)):
		return formGap
	}
	return valueGap
}

func withoutForm(v core.Value) core.Value { return boolsToInts(outcome.FromJSONText(v)) }

func boolsToInts(v core.Value) core.Value {
	switch {
	case v.Depth() > 0:
		return v.Map(boolsToInts)
	case v.Kind() != core.KindBool:
		return v
	case v.Bool():
		return core.Int(1)
	}
	return core.Int(0)
}

// isRounded reports whether n is a literal int, whose two outcomes are the same number to a float's precision.
func isRounded(n *expr.Node, a, b dialects.Result) bool {
	written := n.Value()
	return written.Kind() == core.KindInt && a.Value.Float() == written.Float() && b.Value.Float() == written.Float()
}
