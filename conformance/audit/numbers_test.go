package audit_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/audit"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/dialects/jq"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/groq"
)

func TestAFloatThatAJSONReaderChangesLosesPrecision(t *testing.T) {
	for number, want := range map[string]struct {
		severity audit.Severity
		becomes  string
	}{
		"0.9999999999999999":  {audit.Medium, "1"},
		"409.90697710667484":  {audit.Medium, "409.9069771066749"},
		"-38.673228843207340": {audit.Medium, "-38.67322884320735"},
		"1.5e-30":             {audit.Medium, "1.5000000000000001e-30"},
		"9007199254740991.0":  {audit.High, "9007199254740990"},
	} {
		report := mustRead(t, audit.Options{Dialects: builtin.All()}, `{"n": `+number+`} {"n": 0.30000000000000004}`)
		require.Equal(t, "precision-loss n 1 cozo", brief(report), number)
		f := report.Findings[0]
		assert.Equal(t, []string{"cozo@0.7.6"}, f.Dialects)
		assert.Equal(t, want.severity, f.Severity, number)
		assert.Contains(t, []string{f.Examples[0].Held, f.Examples[0].Returned}, want.becomes)
		assert.Contains(t, f.Command, `'value with {"value": `)
	}
}

func TestAnInexactReaderIsFoundByAsking(t *testing.T) {
	withField := func(name string, field func(v core.Value) dialects.Outcome) *dialects.Dialect {
		return cozo.Documented().Derive(name, func(s *dialects.Semantics) {
			s.Field = func(_ string, v core.Value) dialects.Outcome { return field(v) }
		})
	}
	changes := withField("changes", func(v core.Value) dialects.Outcome {
		return dialects.Outcome{Value: core.Float(kit.ParseInexactly(v.String()))}
	})
	alwaysChooses := withField("chooses", (&dialects.Rule{Basis: dialects.FromChoice}).Gives)
	assert.Equal(t, "precision-loss n 1 changes",
		brief(mustRead(t, only(changes, alwaysChooses), `{"n": 409.90697710667484}`)))
}

func TestADialectThatKeepsDigitsGetsANote(t *testing.T) {
	for number, want := range map[string]string{
		"675127116845989888":     "jq 1.6 changes it even with no arithmetic): typelens eval -d jq '675127116845989888 + 0'",
		"9007199254740993":       "jq keeps ints past 2^53, as at n, only until it computes with them",
		"19.989999999999998":     "so 19.989999999999998, as at n, does not equal 19.99 there",
		"0.10000000000000000001": "does not equal 0.1 there",
		"18446744073709551615":   "does not equal 18446744073709552000.0 there",
		"19.990":                 "",
		"0.30000000000000004":    "",
		"9007199254740994":       "",
		"1e23":                   "",
	} {
		text := `{"n": ` + number + "}"
		report := mustRead(t, only(jq.Dialect()), text)
		assert.Empty(t, report.Findings, number)
		assert.Len(t, report.Notes, min(len(want), 1), number)
		assert.Contains(t, strings.Join(report.Notes, ""), want)
		assert.Empty(t, mustRead(t, only(groq.Shipped()), text).Notes, number)
	}
}
