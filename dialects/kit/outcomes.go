package kit

import (
	"github.com/typelens/typelens/core"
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

// EqualContents reports, by the given rule, whether two arrays have equal items, or two
// objects the same keys, in any order, with equal values. It passes on the first refusal.
func EqualContents(rule *dialects.Rule, a, b core.Value, equal dialects.Binary) dialects.Outcome {
	if a.Len() != b.Len() {
		return rule.GivesBool(false)
	}
	isArray := a.Kind() == core.KindArray
	for i := range a.Len() {
		var same dialects.Outcome
		if isArray {
			same = equal(a.Item(i), b.Item(i))
		} else {
			keyA, valueA := a.SortedMember(i)
			keyB, valueB := b.SortedMember(i)
			if keyA != keyB {
				return rule.GivesBool(false)
			}
			same = equal(valueA, valueB)
		}
		switch {
		case same.Value.Bool():
		case same.Status() != dialects.Answered:
			return same
		default:
			return rule.GivesBool(false)
		}
	}
	return rule.GivesBool(true)
}
