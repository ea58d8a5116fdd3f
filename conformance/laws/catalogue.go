package laws

import (
	"slices"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/dialects"
)

// In every statement "true" means the boolean, so null and errors are not true,
// and "the same outcome" is as recordings compare them, so two errors are the same.
var catalogue = []law{
	{
		name:      "eq-reflexive",
		statement: "a == a is true for every a but null. A null or an error breaks it.",
		forms:     []form{{terms: []string{"$a == $a"}, excludes: typeset.Null}},
		judge:     func(o outcomes) (bool, bool) { return true, isTrue(o[0]) },
	},
	{
		name:      "eq-symmetric",
		statement: "a == b and b == a have the same outcome, whether a boolean, null or an error.",
		forms:     oneForm("$a == $b", "$b == $a"),
		judge:     sameOutcome,
	},
	{
		name:      "eq-transitive",
		statement: "If a == b and b == c are true, so is a == c. A null or an error there breaks it.",
		forms:     oneForm("$a == $b", "$b == $c", "$a == $c"),
		judge:     transitive,
	},
	{
		name:      "eq-congruent",
		statement: "If a == b is true, so is [a] == [b]. A null or an error there breaks it.",
		forms:     oneForm("$a == $b", "[$a] == [$b]"),
		judge:     func(o outcomes) (bool, bool) { return isTrue(o[0]), isTrue(o[1]) },
	},
	{
		name:      "ne-negates-eq",
		statement: "If a == b is a boolean, a != b is the other one. If it is null or an error, so is a != b.",
		forms:     oneForm("$a == $b", "$a != $b"),
		judge: func(o outcomes) (bool, bool) {
			if allBooleans(o...) {
				return true, isTrue(o[0]) != isTrue(o[1])
			}
			return sameOutcome(o)
		},
	},
	{
		name:      "lt-transitive",
		statement: "If a < b and b < c are true, so is a < c. A null or an error there breaks it.",
		forms:     oneForm("$a < $b", "$b < $c", "$a < $c"),
		judge:     transitive,
	},
	{
		name:      "trichotomy",
		statement: "Exactly one of a < b, a == b and a > b is true. A case with a null or an error does not count.",
		forms:     oneForm("$a < $b", "$a == $b", "$a > $b"),
		judge: func(o outcomes) (bool, bool) {
			first := slices.IndexFunc(o, isTrue)
			return allBooleans(o...), first >= 0 && !slices.ContainsFunc(o[first+1:], isTrue)
		},
	},
	{
		name:      "le-agrees",
		statement: "a <= b is true exactly when a < b or a == b is. A case with a null or an error does not count.",
		forms:     oneForm("$a <= $b", "$a < $b", "$a == $b"),
		judge: func(o outcomes) (bool, bool) {
			return allBooleans(o...), isTrue(o[0]) == (isTrue(o[1]) || isTrue(o[2]))
		},
	},
	{
		name:      "sort-agrees",
		statement: "If a < b is true, sort([b, a]) is [a, b]. A null or an error there breaks it.",
		forms:     oneForm("$a < $b", "sort([$b, $a])", "[$a, $b]", "sort([$a])", "sort([$b])"),
		judge: func(o outcomes) (bool, bool) { // A sort may convert an item, and then does so in a list of one too.
			return isTrue(o[0]), o[1].Same(o[2]) || isMadeOf(o[1], o[3:]...)
		},
		shows: func(_ outcomes, term int) bool { return term < 3 },
	},
	{
		name: "sort-order-independent",
		statement: "Unless a == b is true, sort([a, b]) and sort([b, a]) have the same outcome, " +
			"whether that is a list or an error.",
		forms: oneForm("$a == $b", "sort([$a, $b])", "sort([$b, $a])"),
		judge: func(o outcomes) (bool, bool) { return !isTrue(o[0]), allSame(o[1:]) },
	},
	{
		name: "sort-total",
		statement: "If each pair of a, b and c sort to one list in either order, " +
			"the three have the same outcome in all six orders.",
		forms: []form{{anyOrder: true, terms: []string{
			"sort([$a, $b, $c])", "sort([$a, $c, $b])", "sort([$b, $a, $c])",
			"sort([$b, $c, $a])", "sort([$c, $a, $b])", "sort([$c, $b, $a])",
			"sort([$a, $b])", "sort([$b, $a])", "sort([$b, $c])", "sort([$c, $b])", "sort([$a, $c])", "sort([$c, $a])",
		}}},
		judge: func(o outcomes) (bool, bool) {
			triples, pairs := o[:6], o[6:]
			for pair := range slices.Chunk(pairs, 2) {
				if _, isList := outcome.Items(pair[0]); !isList || !allSame(pair) {
					return false, false
				}
			}
			return sameOutcome(triples)
		},
		shows: twoThatDiffer,
	},
	{
		name:      "in-agrees",
		statement: "a in [b] is true exactly when a == b is. A null or an error counts as not true.",
		forms:     oneForm("$a == $b", "$a in [$b]"),
		judge:     func(o outcomes) (bool, bool) { return true, isTrue(o[0]) == isTrue(o[1]) },
	},
	{
		name: "distinct-agrees",
		statement: "distinct([a, b]) has one item exactly when a == b is true. " +
			"A case with a null or an error does not count.",
		forms: oneForm("$a == $b", "distinct([$a, $b])"),
		judge: func(o outcomes) (bool, bool) {
			groups, isList := outcome.Items(o[1])
			return allBooleans(o[0]) && isList, isTrue(o[0]) == (len(groups) == 1)
		},
	},
	{
		name:      "add-commutative",
		statement: "For numbers, a + b and b + a have the same outcome, whether a number, null or an error.",
		forms:     []form{{terms: []string{"$a + $b", "$b + $a"}, excludes: ^typeset.Numbers}},
		judge:     sameOutcome,
	},
	{
		name: "add-associative",
		statement: "For numbers, (a + b) + c and a + (b + c) have the same outcome, " +
			"whether a number, null or an error.",
		forms: []form{{terms: []string{"($a + $b) + $c", "$a + ($b + $c)"}, excludes: ^typeset.Numbers}},
		judge: sameOutcome,
	},
	{
		name: "de-morgan",
		statement: "!(a && b) and !a || !b have the same outcome, whether a boolean, null or an error, " +
			"and so do !(a || b) and !a && !b.",
		forms: slices.Concat(oneForm("!($a && $b)", "!$a || !$b"), oneForm("!($a || $b)", "!$a && !$b")),
		judge: sameOutcome,
	},
	{
		name:      "string-round-trip",
		statement: "A boolean or a number, cast to string and back to its type, is the same value. An error breaks it.",
		forms: []form{
			roundTrip("bool", typeset.Boolean), roundTrip("int", typeset.Int),
			roundTrip("float", typeset.Numbers&^typeset.Int),
		},
		judge: func(o outcomes) (bool, bool) { return true, o[0].Same(o[2]) },
	},
	{
		name: "null-propagates",
		statement: "With null on either side, each of + - * / == != and < gives null. " +
			"Any other value, or an error, breaks it.",
		forms: withNullOperand("+", "-", "*", "/", "==", "!=", "<"),
		judge: func(o outcomes) (bool, bool) { return true, o[0].Same(dialects.Outcome{}) },
	},
}

func roundTrip(cast string, types typeset.Set) form {
	return form{terms: []string{"$a", "$a as string", "$a as string as " + cast}, excludes: ^types}
}

func withNullOperand(operators ...string) (forms []form) {
	for _, operator := range operators {
		forms = slices.Concat(forms, oneForm("$a "+operator+" null"), oneForm("null "+operator+" $a"))
	}
	return forms
}

// twoThatDiffer shows the first term, and the first whose outcome differs from it.
func twoThatDiffer(o outcomes, term int) bool {
	return term == 0 || term == slices.IndexFunc(o, func(other dialects.Outcome) bool { return !other.Same(o[0]) })
}
