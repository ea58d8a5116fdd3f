package outcome_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core/expr"
)

func TestAWideIntKeepsItsDigitsAtAnyDepth(t *testing.T) {
	huge := strings.Repeat("9", 400)
	for text, want := range map[string]string{
		`9223372036854775809`:    `9223372036854775809`,
		`- 9223372036854775809`:  `-9223372036854775809`,
		`-9223372036854775808`:   `-9223372036854775808`,
		`9223372036854775809.0`:  `9223372036854776000.0`,
		`9223372036854775809e0`:  `9223372036854776000.0`,
		`"9223372036854775809"`:  `"9223372036854775809"`,
		`[-` + huge + `, 1e999]`: `[-` + huge + `, inf]`,

		`[nan,-inf,1,"2\"3",bytes("1234"),1e+2,[18446744073709551617]]`: `[nan, -inf, 1, "2\"3", bytes("1234"), 100.0, [18446744073709551617]]`,
		`{"z1": 18446744073709551617, "inf": 1.5, "z1": {"a": 2}}`:      `{"inf": 1.5, "z1": 18446744073709551617, "z1": {"a": 2}}`,
	} {
		got, err := outcome.Parse(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, got.String())
		assert.Equal(t, expr.MustParse(text).Value().String(), outcome.Rounded(got.Value).String())
	}
}

func TestOnlyAFloatThatLosesNoDigitStandsForAWideInt(t *testing.T) {
	got, err := outcome.Parse(`[9223372036854775808, 9223372036854776000, 9223372036854775809]`)
	require.NoError(t, err)
	const float = "9223372036854776000.0"
	assert.Equal(t, "["+float+", 9223372036854776000, 9223372036854775809]", outcome.ExactFloats(got.Value).String())
	assert.Equal(t, "["+float+", "+float+", 9223372036854775809]", outcome.PrintedFloats(got.Value).String())
	assert.Equal(t, "int", outcome.TypeName(got.Value.Item(2)))
}

func FuzzParse(f *testing.F) {
	f.Add(`{"a": [nan, -inf, 1e5, (18446744073709551617)], "1": bytes("1234")}`)
	f.Fuzz(func(t *testing.T, text string) {
		got, err := outcome.Parse(text)
		if err != nil {
			return
		}
		again, err := outcome.Parse(got.String())
		require.NoError(t, err)
		require.True(t, again.Same(got))
	})
}
