package kit_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects/kit"
)

func TestIsRounded(t *testing.T) {
	for _, held := range []int64{0, 1 << 53, -1 << 53, 1<<53 + 2, 1 << 62, math.MinInt64} {
		assert.False(t, kit.IsRounded(core.Int(held)), held)
	}
	for _, lost := range []int64{1<<53 + 1, -1<<53 - 1, math.MaxInt64, math.MinInt64 + 1} {
		assert.True(t, kit.IsRounded(core.Int(lost)), lost)
	}
	assert.False(t, kit.IsRounded(core.Float(1e300)))
}

func TestFloatArithmeticSaysWhetherItIsExact(t *testing.T) {
	operands := []float64{1, -3, 0.1, 0.25, 10, 1 << 53, 1<<53 - 1, 1e-200, 1e100}
	for _, operation := range []struct {
		symbol  string
		floats  func(x, y float64) (float64, bool)
		exactly func(into, x, y *big.Rat) *big.Rat
	}{
		{"+", kit.AddFloats, (*big.Rat).Add},
		{"*", kit.MultiplyFloats, (*big.Rat).Mul},
		{"/", kit.DivideFloats, (*big.Rat).Quo},
	} {
		for _, x := range operands {
			for _, y := range operands {
				truth := operation.exactly(new(big.Rat), new(big.Rat).SetFloat64(x), new(big.Rat).SetFloat64(y))
				want, wantExact := truth.Float64()
				got, exact := operation.floats(x, y)
				assert.Equal(t, want, got, "%v %s %v", x, operation.symbol, y)
				assert.Equal(t, wantExact, exact, "%v %s %v", x, operation.symbol, y)
			}
		}
	}
}
