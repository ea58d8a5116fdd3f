package kit_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/dialects/kit"
)

// The values are what cozo-lib-wasm 0.7.6 gives for a JSON parameter. It refuses the infinite ones.
func TestParseInexactlyRoundsAtEachStep(t *testing.T) {
	for number, want := range map[string]float64{
		"0.9999999999999999":             1,
		"409.90697710667484":             409.9069771066749,
		"-38.673228843207340":            -38.67322884320735,
		"7864962736060007.0":             7864962736060006,
		"1.5e-30":                        1.5000000000000001e-30,
		"-2.4554E-180":                   -2.4553999999999998e-180,
		"1.4767838978668241e-202":        1.476783897866824e-202,
		"19.989999999999998":             19.99,
		"0.1234567890123456789012":       0.12345678901234568,
		"18446744073709551616.5":         1.8446744073709552e19,
		"123456789012345678901234567890": 1.2345678901234568e29,
		"2.2250738585072014e-308":        2.2250738585072014e-308,
		"5e-324":                         5e-324,
		"1e-99999999999":                 0,
		"0e999":                          0,
		"1.7976931348623157e308":         math.MaxFloat64,
		"1.7976931348623158e308":         math.Inf(1),
		"1e999":                          math.Inf(1),
	} {
		assert.Equal(t, want, kit.ParseInexactly(number), number)
	}
}
