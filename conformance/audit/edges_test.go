package audit_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/conformance/audit"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/groq"
)

func TestNumbersAreDistinguishedByAllTheirDigits(t *testing.T) {
	assert.Equal(t, "int-float-mix @this 1 cozo", brief(mustRead(t, audit.Options{}, `0 0.00`)))
	long := "0." + strings.Repeat("7", 5000)
	assert.Equal(t, "collision @this 1 groq; precision-loss @this 3 groq",
		brief(mustRead(t, only(groq.Shipped()), long+"1 "+long+"1 "+long+"2")))
}

func TestAnIntAndAFloatMayDifferOnlyInASort(t *testing.T) {
	sorter := cozo.Shipped().Derive("sorter", func(s *dialects.Semantics) { s.Distinct = nil })
	assert.Equal(t, "int-float-mix @this 1 sorter", brief(mustRead(t, only(sorter), `1 1.0`)))
}

func TestExamplesAreFewAndShort(t *testing.T) {
	assert.Len(t, mustRead(t, audit.Options{}, `1e999 2e999 3e999 4e999`).Findings[0].Examples, 3)

	padding := strings.Repeat("x", 500)
	text := fmt.Sprintf(`"%s～%[1]s" "%[1]s😀%[1]s"`, padding)
	assert.Regexp(t, `^"…x{40}～x+…"$`, mustRead(t, audit.Options{}, text).Findings[0].Examples[0].Value)
}

func TestARepeatedKeyIsAskedWithValuesThatDiffer(t *testing.T) {
	for text, want := range map[string]string{
		`{"k": "a", "k": "b"}`:                        `{"k": "a", "k": "b"}`,
		`{"k": 3, "k": 3}`:                            `{"k": 3, "k": 3}`,
		`{"k": [3], "k": [4]}`:                        `{"k": 1, "k": 2}`,
		`{"k": 3, "k": 3} {"k": 3, "k": 4}`:           `{"k": 1, "k": 2}`,
		`{"o": {"k": true, "x": 1, "\u006b": false}}`: `{"k": true, "k": false}`,
	} {
		assert.Contains(t, mustRead(t, only(genji.Shipped()), text).Findings[0].Command, want)
	}
	assert.Equal(t, "duplicate-key * 1 genji", brief(mustRead(t, audit.Options{Path: "*"}, `{"k": 1, "k": 2}`)))
}

func TestAnAbsenceUnderAPathHasItsPlace(t *testing.T) {
	report := mustRead(t, audit.Options{Path: "a"}, "{\"a\": 1}\n{\"a\": 2}\n{\"b\": 3}")
	assert.Equal(t, audit.Example{File: "f", Record: 3, Line: 3, Value: "(absent)"}, report.Findings[0].Examples[0])
}

func TestNoKeyIsMissingPastTheBoundOnKeys(t *testing.T) {
	report := mustRead(t, only(groq.Shipped()), lines(1500, func(i int) string {
		return fmt.Sprintf(`{"id": 1, "key%d": 1}`, i)
	}))
	assert.Empty(t, report.Findings)
	assert.Contains(t, report.Notes[0], "in @this: keys that look like data, such as ids or codes, are audited together as *")
}
