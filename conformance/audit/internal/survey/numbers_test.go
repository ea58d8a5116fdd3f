package survey

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheFastPathsMarkAFloatAsPrintingDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	decided := map[Mark]int{}
	for i := range 200_000 {
		f := (random.Float64() - 0.3) * math.Pow10(random.IntN(30)-12)
		if i%10 == 0 { // Few bits make ties and powers of two.
			f = math.Ldexp(float64(1+random.IntN(64)), random.IntN(70)-30) + float64(random.IntN(2))*math.Ldexp(1, 46)
		}
		text := []byte(strconv.FormatFloat(f, "fge"[random.IntN(3)], []int{-1, random.IntN(24), 17}[random.IntN(3)], 64))
		if i%3 == 0 {
			text[len(text)-1] = byte('0' + random.IntN(10))
		}
		f, _ = strconv.ParseFloat(string(text), 64)
		require.Equal(t, markByPrinting(string(text), f), markFloat(string(text), f), "%s", text)
		if mark, ok := markFraction(string(text), math.Abs(f)); ok {
			decided[mark]++
		}
	}
	for _, mark := range []Mark{Exact, Misread, ExtraDigits, MisreadExtraDigits} {
		assert.Greater(t, decided[mark], 100, mark)
	}
}
