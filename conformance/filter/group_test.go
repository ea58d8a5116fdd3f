package filter_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/filter"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
)

func groupsOf(t *testing.T, answerers []dialects.Answerer, condition string, rows ...string) []filter.Group {
	t.Helper()
	return reportOf(t, filter.Options{Dialects: answerers}, condition, rows...).Groups
}

// onlyAsked returns dialects that have no programs, as adapters have none.
func onlyAsked(list []*dialects.Dialect) (answerers []dialects.Answerer) {
	for _, d := range list {
		answerers = append(answerers, struct{ dialects.Answerer }{d})
	}
	return answerers
}

func TestAGroupGivesTheStepAtWhichTheDialectsDiffer(t *testing.T) {
	for _, c := range []struct {
		condition, row        string
		dialect               int
		step, outcome, reason string
	}{
		{`count(t) == 2`, `{"t": [1, null]}`, 3, `count(t)`, `1`, "COUNT skips NULL"},
		{`length(s) > 3`, `{"s": "éé"}`, 3, `length(s)`, `4`, "bytes in UTF-8"},
		{`t / n > 1`, `{"t": 5, "n": 0}`, 2, `t / n`, `inf`, "gives an infinity"},
		{`t / n > 1`, `{"t": 5, "n": 0}`, 0, `t / n`, `error`, "Dividing by zero is an error"},
		{`id + 1 > id`, `{"id": 9007199254740992}`, 1, `id + 1`, `9007199254740992.0`, "rounded"},
		{`if(n == 0, x > 1, tags == [])`, `{"n": 1, "x": 1, "tags": []}`, 1, `tags == []`, `false`, "equals nothing"},
		{`7 / 2 != c`, `{"c": null}`, 3, `7 / 2 != c`, `null`, "comparing with it gives NULL"},
		{`7 / 2 > 3`, `{}`, 3, `7 / 2`, `3`, "INTEGER"},
		{`s`, `{"s": "a"}`, 1, `keeps(s)`, `false`, "Only true satisfies"},
		{`a != 1 && b`, `{"a": null}`, 1, `b`, `null`, "An absent field"},
		{`a != 1 && b != 1`, `{"a": null}`, 1, `a != 1`, `true`, "Null is unequal"},         // Not where MistQL fails.
		{`if(t == [], 1 < "a", true)`, `{"t": []}`, 2, `t == []`, `true`, "item by item. "}, // And why it fails.
	} {
		for _, answerers := range [][]dialects.Answerer{
			conformance.Answerers(builtin.Shipped()...), onlyAsked(builtin.Shipped()),
		} {
			groups := groupsOf(t, answerers, c.condition, c.row)
			require.Len(t, groups, 1, c.condition)
			got := groups[0].Results[c.dialect]
			assert.Equal(t, []string{c.step, c.outcome}, []string{got.Step, got.Outcome}, c.condition)
			assert.Contains(t, got.Reason, c.reason, c.condition)
		}
	}
}

// Where the dialects differ at two steps, equal values can tip a row alone to the other. These conditions have none.
func TestARowIsInTheGroupThatItWouldMakeAlone(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	values := []string{`null`, `0`, `1`, `5`, `2.5`, `true`, `false`, `""`, `"éé"`, `[]`, `[1, null]`}
	rows := make([]string, 150)
	for i := range rows {
		var members []string
		for _, name := range []string{"a", "b", "c"} {
			if at := random.IntN(len(values) + 1); at < len(values) {
				members = append(members, fmt.Sprintf("%q: %s", name, values[at]))
			}
		}
		rows[i] = "{" + strings.Join(members, ", ") + "}"
	}
	answerers := conformance.Answerers(builtin.Shipped()...)
	count := func(counts map[string]int, groups []filter.Group) {
		for _, group := range groups {
			for _, r := range group.Results {
				counts[fmt.Sprintln(r.Dialect, r.Fate, r.Step, r.Rule)] += group.Count
			}
		}
	}
	for _, condition := range []string{
		`a != 1 && b != 1 && c != 1`, `a == [] || !(b > 0) || c == null`, `a && b || c == 1`, `keeps(a != 0, b / a > 1)`,
		`if(a == 0, length(b) > 3, c != 1)`, `count(a) == 2 || b / c > 1`,
	} {
		together, alone := map[string]int{}, map[string]int{}
		count(together, groupsOf(t, answerers, condition, rows...))
		for _, row := range rows {
			count(alone, groupsOf(t, answerers, condition, row))
		}
		assert.NotEmpty(t, alone, condition)
		assert.Equal(t, alone, together, condition)
	}
}
