package cozo_test

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/internal/testkit"
)

func TestEditions(t *testing.T) {
	testkit.Equations(t, cozo.Documented(), `
		1.5 + -1.5                     ⇒ 0.0 | 0
		0.5 * 2.0                      ⇒ 1.0 | 1
		9007199254740993 + 0.0         ⇒ 9007199254740992.0 | 9007199254740993
		-0.0 + -0.0                    ⇒ -0.0 | 0
		true || [{"a": 1 + 1}]         ⇒ unsupported | true
		store(1.5, ref)                ⇒ error | unsupported
		store(null, component)         ⇒ error | unsupported
		store({}, object)              ⇒ unsupported
		0 / 0 < -inf                   ⇒ true
		sum([inf, -inf]) == nan        ⇒ false
		distinct(1)                    ⇒ error`)
}

func TestManyJSONValuesMergeAsTheyDoInPairs(t *testing.T) {
	parts := []string{`{}`, `{"a": 1}`, `{"a": [1], "b": 2}`, `{"a": [2]}`, `{"a": {"b": [3]}}`, `{"a": [4]}.a`}
	for _, a := range parts {
		for _, b := range parts {
			for _, c := range parts {
				inPairs := testkit.Outcome(t, cozo.Shipped(), expr.MustParse(a+" ++ "+b+" ++ "+c))
				atOnce := expr.MustParse("cozo::concat(" + a + ", " + b + ", " + c + ")")
				assert.Equal(t, inPairs, testkit.Outcome(t, cozo.Shipped(), atOnce), "%v", atOnce)
			}
		}
	}
}

func TestMergingManyJSONValuesCopiesEachOnce(t *testing.T) {
	allocated := func(count int) uint64 {
		operands := make([]*expr.Node, count)
		for i := range operands {
			operands[i] = expr.MustParse(fmt.Sprintf(`{"all": [1], "k%d": 1}`, i))
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		testkit.Outcome(t, cozo.Shipped(), expr.NewCall("cozo::concat", operands...))
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	assert.Less(t, allocated(2000), 20*allocated(200))
}

func TestTypeNames(t *testing.T) {
	testkit.TypeNames(t, cozo.Shipped(), `
		null ⇒ Null
		true ⇒ Bool
		1 ⇒ Int
		1.0 ⇒ Float
		"" ⇒ String
		bytes("") ⇒ Bytes
		[] ⇒ List
		{} ⇒ Json
		{"a": []}.a ⇒ Json`)
}

func Example() {
	sum, err := cozo.Documented().Apply(expr.Add, core.Int(math.MaxInt64), core.Int(1))
	fmt.Println(sum, err)
	// Output: -9223372036854775808 <nil>
}

func Example_sort() {
	items := core.MustParseJSON(`[[], 1.0, "a", 1, true, null]`).AppendItems(nil)
	slices.SortFunc(items, cozo.Documented().Compare)
	fmt.Println(items)
	// Output: [null true 1 1.0 "a" []]
}
