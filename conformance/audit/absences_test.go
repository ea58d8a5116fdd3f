package audit_test

import (
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/audit"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/dialects/kit"
)

func TestNullAndAbsentAreAskedAsAFilterSeesThem(t *testing.T) {
	for _, c := range []struct{ dialects, text, affected, questions string }{
		{"groq@1.30.3", `{"hidden": false} {}`, "groq", `keeps(!hidden) with {}`},
		{"groq@1.30.3", `{"rank": 2} {"rank": null} {}`, "groq", `keeps(rank < 5) with {"rank": null}; keeps(rank >= 5) with {"rank": null}`},
		{"groq@1.30.3", `{"tags": []} {}`, "", ``},
		{"groq@1.30.3", `{"a": [{"n": "x"}, {}]}`, "groq", `keeps(n < "a") with {}; keeps(n >= "a") with {}`},
		{"groq@1.30.3", `{"user": {"is new": true}} {"user": {}}`, "groq", `keeps(!user["is new"]) with {"user": {}}`},
		{"mistql@0.4.12", `{"tags": []} {"tags": null}`, "", ``},
		{"mistql@0.4.12", `{"tags": []} {"tags": null} {}`, "mistql", `keeps(tags == null) with {}`},
		{"mistql@0.4.12", `{"user": {"tags": []}} {"user": {}}`, "", ``},
		{"genji@0.15.3", `{"on": true} {"on": null}`, "genji", `keeps(on != true) with {"on": null}`},
		{
			"groq@1.30.3 cozo@0.7.6", `{"n": [1, null]}`, "groq,cozo",
			`keeps(value < 5) with {"value": null}; keeps(value >= 5) with {"value": null}; sort([5, value]) with {"value": null}`,
		},
	} {
		var options audit.Options
		for name := range strings.FieldsSeq(c.dialects) {
			options.Dialects = append(options.Dialects, builtin.Lookup(name))
		}
		report := mustRead(t, options, c.text)
		if c.affected == "" {
			assert.Empty(t, brief(report), c.text)
			continue
		}
		require.Len(t, report.Findings, 1, c.text)
		assert.Regexp(t, `^null-vs-missing .* `+c.affected+"$", brief(report), c.text)
		words, err := shellquote.Split(report.Findings[0].Command)
		require.NoError(t, err)
		assert.Equal(t, c.questions, strings.Join(words[len(strings.Fields("typelens eval -d LIST")):], "; "))
	}
}

// nullIsAt returns a dialect with no records, in which null is less or greater than any number.
func nullIsAt(name string, side int) *dialects.Dialect {
	rule := &dialects.Rule{ID: name}
	return dialects.New(name, dialects.Semantics{
		Truthy:  func(x core.Value) dialects.Outcome { return rule.GivesBool(x.Bool()) },
		Compare: func(op expr.Op, _, _ core.Value) dialects.Outcome { return rule.GivesBool(kit.Satisfies(op, side)) },
	})
}

func TestANullWithAPlaceInTheOrderMattersOnlyIfAnotherDialectDiffers(t *testing.T) {
	const text = `{"rank": 2} {"rank": null}`
	first, last := nullIsAt("first", -1), nullIsAt("last", 1)
	assert.Empty(t, brief(mustRead(t, only(first), text)))
	assert.Empty(t, brief(mustRead(t, only(last), text)))
	assert.Equal(t, "null-vs-missing rank 1 first,last", brief(mustRead(t, only(first, last), text)))
}
