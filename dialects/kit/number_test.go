package kit_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/dialects/kit"
)

func TestCheckedArithmeticAgreesWithBigInts(t *testing.T) {
	edges := []int64{
		0, 1, -1, 2, -2, 1 << 31, 3037000499, 3037000500, -3037000500, 1 << 32, 1 << 62, -1 << 62,
		math.MaxInt64, math.MinInt64, math.MinInt64 + 1,
	}
	for _, op := range []struct {
		ours  func(a, b int64) (int64, bool)
		exact func(z, a, b *big.Int) *big.Int
	}{{kit.AddInts, (*big.Int).Add}, {kit.SubtractInts, (*big.Int).Sub}, {kit.MultiplyInts, (*big.Int).Mul}} {
		for _, a := range edges {
			for _, b := range edges {
				got, fits := op.ours(a, b)
				want := op.exact(new(big.Int), big.NewInt(a), big.NewInt(b))
				require.Equal(t, want.IsInt64(), fits, "%d and %d", a, b)
				require.Equal(t, int64(want.And(want, new(big.Int).SetUint64(math.MaxUint64)).Uint64()), got)
			}
		}
	}
}

func TestPowerIsCorrectlyRounded(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		x, n := float64(random.IntN(4000)-2000)/float64(1+random.IntN(3)*7), random.IntN(120)-60
		if x == 0 {
			continue
		}
		exact := new(big.Rat).SetInt64(1)
		for range max(n, -n) {
			exact.Mul(exact, new(big.Rat).SetFloat64(x))
		}
		if n < 0 {
			exact.Inv(exact)
		}
		want, wantExact := exact.Float64()
		got, gotExact := kit.Power(x, float64(n))
		require.Equal(t, fmt.Sprint(want, wantExact), fmt.Sprint(got, gotExact), "%v ** %d", x, n)

		root, _ := kit.Power(math.Abs(x), 0.5)
		require.Equal(t, fmt.Sprint(math.Sqrt(math.Abs(x))), fmt.Sprint(root))
	}
}

func TestPowerAtItsEdges(t *testing.T) {
	for _, c := range []struct{ x, y, want float64 }{
		{10, 308, 1e308}, {10, 309, math.Inf(1)}, {-10, 309, math.Inf(-1)},
		{2, -1074, 5e-324}, {-2, -1e9 - 1, math.Copysign(0, -1)},
		{3, 34, 16677181699666568}, {-8, 1.0 / 3, math.NaN()}, {1, math.NaN(), 1},
		{-1, math.Inf(1), 1}, {0, -1, math.Inf(1)}, {2, 1e308, math.Inf(1)},
	} {
		got, _ := kit.Power(c.x, c.y)
		assert.Equal(t, fmt.Sprint(c.want), fmt.Sprint(got), c)
	}
}
