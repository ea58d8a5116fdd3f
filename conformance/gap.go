package conformance

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// gap is how far apart two dialects are at one step.
type gap uint8

const (
	noGap   gap = iota // They do not disagree, or one cannot ask it.
	formGap            // One value leaves in two forms: a boolean as 1 or 0, or a container as its JSON text.
	realGap
)

// gapAt compares two outcomes of n.
func gapAt(n *expr.Node, a, b dialects.Result) gap {
	mayGiveAnOperand := n.Op() == expr.And || n.Op() == expr.Or // Then 1 against true is no matter of form.
	switch {
	case VerdictOf(a, b) != Disagree:
		return noGap
	case a.Status() != b.Status() || a.Value.Kind() == b.Value.Kind() || mayGiveAnOperand:
		return realGap
	case sameNumbers(withoutForm(a.Value), withoutForm(b.Value)):
		return formGap
	}
	return realGap
}

func withoutForm(v core.Value) core.Value {
	if v.Kind() == core.KindString {
		if spelled, err := core.ParseJSON(v.Text()); err == nil && spelled.Depth() > 0 {
			v = spelled
		}
	}
	return boolsToInts(v)
}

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

// isRounded reports whether a step is a literal int that some dialects round, and others do not.
func isRounded(n *expr.Node, results ...dialects.Result) bool {
	if n.Value().Kind() != core.KindInt || VerdictOf(results...) != Disagree {
		return false
	}
	for _, r := range results {
		if r.CanAsk() && r.Value.Float() != n.Value().Float() {
			return false
		}
	}
	return true
}
