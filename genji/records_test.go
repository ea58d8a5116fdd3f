package genji_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/internal/testkit"
)

func TestRecords(t *testing.T) {
	testkit.Equations(t, genji.Documented(), `
		a with {"a": {"b": [9007199254740993]}}         ⇒ {"b": [9007199254740992.0]}
		a.b with {"a": {"b": [1]}}                      ⇒ [1.0]
		[a][0] == a with {"a": [1]}                     ⇒ true
		a[""] with {"a": [7]}                           ⇒ 7.0
		@ with {}                                       ⇒ unsupported
		a with 1                                        ⇒ error
		@[""] with {"": 1}                              ⇒ error
		@[""] with {}                                   ⇒ null
		a with {"a": {"": 1}}                           ⇒ {"": 1.0}
		true || a with {"a": 1, "a": 1}                 ⇒ error
		a.c with {"a": {"b": [{"k": 1, "k": 2}]}}       ⇒ error
		b with {"a": 1, "a": 1}                         ⇒ null
		keeps(a.b || a.b) with {"a": {"b": []}}         ⇒ false
		keeps(a as array) with {"a": []}                ⇒ false
		keeps(a as array) with {"a": "[]"}              ⇒ false | error
		keeps(a as array) with {"a": [1]}               ⇒ true
		truthy(store([], any))                          ⇒ false
		truthy(min([[]]))                               ⇒ false | error
		keeps(max(a)) with {"a": [[]]}                  ⇒ false | error
		keeps([])                                       ⇒ false | error`)
}

func TestFunctions(t *testing.T) {
	testkit.Equations(t, genji.Documented(), `
		genji::typeof(a) with {"a": 1}                  ⇒ "double"
		genji::typeof(bytes(""))                        ⇒ "blob"
		genji::bit_or(9007199254740993, 0)              ⇒ 9007199254740993
		genji::bit_or(9007199254740993, 0.0)            ⇒ 9007199254740992
		genji::bit_xor(-2.9, 1)                         ⇒ -1
		genji::bit_and(nan, -1)                         ⇒ -9223372036854775808
		length(bytes("YQ=="))                           ⇒ null
		abs(-9007199254740993)                          ⇒ 9007199254740992
		abs(-9223372036854775808)                       ⇒ error
		abs("-inf")                                     ⇒ error | inf
		min([[], {}, 1, null])                          ⇒ 1.0
		max([{"b": 1, "a": 1}, {"a": 2}])               ⇒ {"a": 2.0}
		avg([1, "2", 2])                                ⇒ 1.5
		count([null, {"a": 1, "a": 2}])                 ⇒ error
		sort([1, 1.0, 2], desc)                         ⇒ [2, 1.0, 1]
		if(true, 1, 2)                                  ⇒ unsupported`)
}

const condition = `age > 30 && address.city == "Oslo" && total >= 10.5`

var record = core.MustParseJSON(`{"age": 41, "total": 12.5,
	"address": {"city": "Oslo", "at": {"zip": 150}, "lines": [1]}}`)

func TestReadingPartOfAFieldCopiesNothing(t *testing.T) {
	for _, text := range []string{
		condition, `address.at.zip > 1`, `length(address.lines) > 0 && defined(address) && address`,
	} {
		program, err := genji.Shipped().Compile(text)
		require.NoError(t, err)
		var kept bool
		assert.Zero(t, testing.AllocsPerRun(10, func() { kept, err = program.Keeps(record) }), text)
		require.NoError(t, err)
		assert.True(t, kept, text)
	}
}

func BenchmarkKeeps(b *testing.B) {
	program, err := genji.Shipped().Compile(condition)
	require.NoError(b, err)
	for b.Loop() {
		_, err = program.Keeps(record)
	}
	require.NoError(b, err)
}
