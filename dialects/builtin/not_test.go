package builtin_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/builtin"
)

// "Other numbers are truthy" alone, beside the answer false, would read as its opposite.
func TestANegationDoesNotGiveOnlyTheReasonOfItsTest(t *testing.T) {
	for _, d := range append(builtin.All(), builtin.Familiar()...) {
		for _, operand := range []string{`5`, `""`, `true`, `null`} {
			test, err := d.Evaluate(expr.MustParse(`truthy(` + operand + `)`))
			require.NoError(t, err)
			negation, err := d.Evaluate(expr.MustParse(`!` + operand))
			require.NoError(t, err)
			if !negation.Same(test.Outcome) {
				assert.NotEqual(t, test.Rule.Reason, negation.Rule.Reason, "%s: !%s", d, operand)
			}
		}
	}
}
