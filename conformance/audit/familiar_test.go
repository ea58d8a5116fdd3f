package audit_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/dialects/builtin"
)

func TestAFamiliarLanguageIsChargedOnlyWithItsOwnLosses(t *testing.T) {
	const text = `
		{"id": 9007199254740992, "even": 712345678901234560, "wide": 18446744073709551615, "far": 1e999, "zero": -0.0,
		 "one": 1, "k": 1, "k": 2, "list": [true], "object": {}}
		{"id": 9007199254740993, "even": 1, "wide": 1.5, "far": 1.5, "zero": 1.5,
		 "one": 1.0, "k": 1, "list": [], "object": {}}`
	for name, want := range map[string]string{
		"sqlite": "precision-loss wide 1 sqlite; out-of-range far 1 sqlite; duplicate-key k 1 sqlite",
	} {
		assert.Equal(t, want, brief(mustRead(t, only(builtin.Lookup(name)), text)))
	}
}
