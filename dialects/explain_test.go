package dialects_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// terse has one-word reasons, so that the way in which they are joined can be read off.
func terse() *dialects.Dialect {
	says := func(word string, v core.Value) dialects.Outcome {
		return (&dialects.Rule{ID: word, Reason: word}).Gives(v)
	}
	truthy := func(x core.Value) dialects.Outcome { return says("Truthy", core.Bool(x.Bool())) }
	return dialects.New("terse", dialects.Semantics{
		Absent: func(*expr.Node, core.Value) dialects.Outcome {
			return (&dialects.Rule{ID: "Absent", Reason: "Absent", Notable: true}).Gives(core.Null())
		},
		Negate: func(x core.Value) dialects.Outcome {
			return (&dialects.Rule{ID: "Ours", Reason: "Ours", Basis: dialects.FromChoice}).Gives(x)
		},
		Not:    func(core.Value) dialects.Outcome { return (&dialects.Rule{ID: "Fails", Reason: "Fails"}).Refuses() },
		Add:    func(a, _ core.Value) dialects.Outcome { return says("Add", a) },
		And:    func(a, _ core.Value) dialects.Outcome { return says("And", a) },
		Equal:  func(a, b core.Value) dialects.Outcome { return says("Equal", core.Bool(core.Identical(a, b))) },
		Truthy: truthy,
		Eager: func(_ expr.Op, left core.Value) *dialects.Rule {
			return map[bool]*dialects.Rule{false: {Reason: "Eager"}}[left.Bool()]
		},
		Functions: map[string]dialects.Operation{"if": dialects.Conditional(truthy)},
	})
}

func TestAReasonTellsWhatIsNotableAboutTheOperands(t *testing.T) {
	for question, want := range map[string]string{
		`1 + a with {}`:             "Add: Absent. Add",
		`a + 1 == 1 with {}`:        "Equal: Absent. Equal",
		`a + -(1) == 1 with {}`:     "Equal: Ours. Add. Equal (choice)",
		`if(-true, 1, 2) + 1`:       "Add: Ours. Truthy. Add (choice)",
		`if(true, 1, -2)`:           "Truthy: Truthy",
		`false && (false && !1)`:    "Fails: Eager. Fails",
		`true && !1`:                "Fails: Fails",
		`{"k": [1 + 1]}`:            "Add: Add",
		`{"k": 1, "k": 1 + 1}`:      "terse.literal: A literal is held just as it is written",
		`[1 + 1, 1 + 1]`:            "terse.array: An array holds its items' results, of any mix of types",
		`1 == 2 && 1 == 1`:          "And: Equal. And",
		`(1 == 1) == true`:          "Equal: Equal",
		`1 + "a" == 1`:              "Equal: Add. Equal",
		`1 + 1 == 1`:                "Equal: Equal",
		`keeps(true, 1 == 2)`:       "Equal: Equal",
		`keeps(1 + 1)`:              "Truthy: Add. Truthy",
		`keeps(a) with {}`:          "Truthy: Absent. Truthy",
		`keeps(-true, 1 == 1)`:      "Equal: Ours. Equal (choice)",
		`keeps(false, !1) with {}`:  "Truthy: Truthy",
		`keeps(a) with {"a": true}`: "Truthy: Truthy",
	} {
		result, err := terse().Evaluate(expr.MustParse(question))
		require.NoError(t, err)
		got := result.Rule.ID + ": " + result.Rule.Reason
		if result.Rule.Basis == dialects.FromChoice {
			got += " (choice)"
		}
		assert.Equal(t, want, got, question)
	}
}
