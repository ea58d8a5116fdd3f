package audit_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/dialects/javascript"
	"github.com/typelens/typelens/dialects/jq"
	"github.com/typelens/typelens/dialects/sqlite"
)

func TestAFamiliarLanguageIsNamedOnlyForItsOwnLosses(t *testing.T) {
	const text = `
		{"id": 9007199254740992, "even": 712345678901234560, "wide": 18446744073709551615, "far": 1e999, "zero": -0.0,
		 "one": 1, "k": 1, "k": 2, "list": [true], "object": {}, "half": "\ud800", "text": "😀"}
		{"id": 9007199254740993, "even": 1, "wide": 1.5, "far": 1.5, "zero": 1.5,
		 "one": 1.0, "k": 1, "list": [], "object": {}, "half": "", "text": "～"}`
	for name, want := range map[string]string{
		"javascript": "collision id 1 javascript; precision-loss even 1 javascript; precision-loss id 1 javascript; " +
			"precision-loss wide 1 javascript; out-of-range far 1 javascript; string-order text 1 javascript",
		"jq": "bad-unicode half 1 jq",
		"sqlite": "precision-loss wide 1 sqlite; out-of-range far 1 sqlite; duplicate-key k 1 sqlite; " +
			"bad-unicode half 1 sqlite",
	} {
		assert.Equal(t, want, brief(mustRead(t, only(builtin.Lookup(name)), text)))
	}
	assert.Equal(t, "bad-unicode a 1 javascript", brief(mustRead(t, only(javascript.Dialect()), "{\"a\": \"\xff\"}")))
}

// SQLite's sorted list is JSON text, in which true is 1.
func TestSortsAreComparedByWhereTheyPutEachItem(t *testing.T) {
	for text, want := range map[string]string{
		`{"a": 1} {"a": "x"}`:  "",
		`{"a": true} {"a": 2}`: "",
		`{"a": true} {"a": 0}`: "mixed-types a 1 jq,sqlite",
		`{"a": true} {"a": 1}`: "mixed-types a 1 jq,sqlite",
		`{"a": []} {"a": "A"}`: "",
		`{"a": []} {"a": "x"}`: "mixed-types a 1 jq,sqlite",
	} {
		assert.Equal(t, want, brief(mustRead(t, only(jq.Dialect(), sqlite.Dialect()), text)), text)
	}
}
