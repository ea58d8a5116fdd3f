package kit

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// Negated flips a boolean outcome and keeps its rule. It passes on a refusal.
func Negated(truth dialects.Outcome) dialects.Outcome {
	if truth.Status() == dialects.Answered {
		truth.Value = core.Bool(!truth.Value.Bool())
	}
	return truth
}

// Member reports whether an item of an array equals x. It passes on the first
// refusal. The usual rule decides, unless a departure decided a comparison.
func Member(usual *dialects.Rule, x, array core.Value, equal dialects.Binary) dialects.Outcome {
	decided := usual
	for i := range array.Len() {
		same := equal(x, array.Item(i))
		if same.Status() != dialects.Answered {
			return same
		}
		decided = DepartureOr(decided, same)
		if same.Value.Bool() {
			return decided.GivesBool(true)
		}
	}
	return decided.GivesBool(false)
}

// EqualContents reports, by the given rule, whether two arrays have equal items, or two objects the same keys,
// in any order, with equal values. It passes on the first refusal. It does not ask about what is [SurelyEqual] in s.
func EqualContents(
	s *dialects.Semantics, rule *dialects.Rule, a, b core.Value, equal dialects.Binary,
) dialects.Outcome {
	if a.Len() != b.Len() {
		return rule.GivesBool(false)
	}
	for i := range a.Len() {
		var x, y core.Value
		if a.Kind() == core.KindArray {
			x, y = a.Item(i), b.Item(i)
		} else {
			var keyA, keyB string
			keyA, x = a.SortedMember(i)
			keyB, y = b.SortedMember(i)
			if keyA != keyB {
				return rule.GivesBool(false)
			}
		}
		if SurelyEqual(s, x, y) {
			continue
		}
		switch same := equal(x, y); {
		case same.Status() != dialects.Answered:
			return same
		case !same.Value.Bool():
			return rule.GivesBool(false)
		}
	}
	return rule.GivesBool(true)
}

// SurelyEqual reports whether s promises UsualScalars, and a and b are one string, number or boolean.
func SurelyEqual(s *dialects.Semantics, a, b core.Value) bool {
	if !s.UsualScalars || a.Kind() != b.Kind() {
		return false
	}
	switch a.Kind() {
	case core.KindString:
		return a.Text() == b.Text()
	case core.KindBool:
		return a.Bool() == b.Bool()
	case core.KindInt:
		return a.Int() == b.Int()
	case core.KindFloat:
		return a.Float()-b.Float() == 0 && a.Float() != 0 // Not infinities, nor zeros, which may differ in sign.
	default:
		return false
	}
}

// UnlessReplaced is for a Plan that computes op in its own way. A derived dialect's op wins where it differs.
func UnlessReplaced(s *dialects.Semantics, op expr.Op, planned dialects.Binary) dialects.Binary {
	if !s.MayBeReplaced(op) {
		return planned
	}
	return func(a, b core.Value) dialects.Outcome {
		if o, differs := s.Replacement(op.String(), a, b); differs {
			return o
		}
		return planned(a, b)
	}
}

// Descending returns an ascending sort, reversed. Its rule replaces the usual ones, but not that of an edge case.
func Descending(sort dialects.Unary, rule *dialects.Rule, usual ...*dialects.Rule) dialects.Unary {
	return func(list core.Value) dialects.Outcome {
		sorted := sort(list)
		switch {
		case sorted.Status() != dialects.Answered:
			return sorted
		case slices.Contains(usual, sorted.Rule):
			return rule.Gives(Reversed(sorted.Value))
		}
		return sorted.Rule.Gives(Reversed(sorted.Value))
	}
}
