package groq_test

import (
	"fmt"
	"log"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/internal/testkit"
)

func TestRecordsAndFunctions(t *testing.T) {
	testkit.Equations(t, groq.Documented(), expand(`
		@ with {"a": 1, "a": inf}                    ⇒ {"a": null}
		constructor with {}                          ⇒ null
		length with [1]                              ⇒ null
		a with {"a": 1, "b": bytes("")}              ⇒ 1.0
		@ with {"a": 1, "b": bytes("")}              ⇒ unsupported
		a with {"a": 1, "hasOwnProperty": null}      ⇒ error
		1 ?? a with {"hasOwnProperty": 1}            ⇒ 1.0
		defined(@) with {"hasOwnProperty": 1}        ⇒ true
		keeps(false, FAILS) with {}                  ⇒ false
		keeps(false, [][0 .. null]) with {}          ⇒ error
		[bytes("")][0 .. null]                       ⇒ unsupported
		sort([[1], 1, [2], -0.0, 0], desc)           ⇒ [[1.0], [2.0], 1.0, -0.0, 0.0]
		groq::select(false, 1, true, 2, 3)           ⇒ 2.0
		groq::select(false, 1)                       ⇒ null
		groq::round(1.005, 2)                        ⇒ 1.0
		groq::round(-0.125, 2)                       ⇒ -0.13
		groq::round(-0.001, 2)                       ⇒ -0.0
		groq::round(-0.0, 2)                         ⇒ 0.0
		groq::round(562949953421312.25, 1)           ⇒ 562949953421312.2
		round(0.49999999999999994)                   ⇒ 0.0
		groq::array::intersects([null], [null])      ⇒ true
		groq::array::intersects([NOON], [NOON as string]) ⇒ true | false`))
}

func TestKeepsJSONFailsOnAKeyThatHidesTheEnginesMethod(t *testing.T) {
	program, err := groq.Shipped().Compile(`a == 1`)
	require.NoError(t, err)
	kept, err := program.KeepsJSON([]byte(`{"a": 1, "b": {"hasOwnProperty": 1}}`))
	require.NoError(t, err)
	assert.True(t, kept)
	_, err = program.KeepsJSON([]byte(`{"a": 1, "hasOwnProperty": 1}`))
	assert.ErrorContains(t, err, "hides the JavaScript method")
}

func TestAParameterMayStandForAConstant(t *testing.T) {
	record := core.MustParseJSON(`{"list": [1, 2, 3]}`)
	for at, want := range map[string]string{`1`: `[2.0, [2.0, 3.0]]`, `-1`: `[3.0, [3.0]]`} {
		parameter := dialects.Parameter{Name: "at", Value: core.MustParseJSON(at)}
		program, err := groq.Shipped().CompileSource(`[list[$at], list[$at..2]]`, parameter)
		require.NoError(t, err)
		value, err := program.Eval(record)
		require.NoError(t, err)
		assert.Equal(t, want, value.String())
	}
	_, err := groq.Shipped().CompileSource(`list[$at..2]`, dialects.Parameter{Name: "at", Value: core.String("1")})
	assert.ErrorContains(t, err, "must be constant numbers")
}

func TestChoosingAReasonDoesNotAllocate(t *testing.T) {
	record := core.MustParseJSON(`{"n": 31, "o": {"s": "a"}, "list": [1, 2.5, null], "big": 9007199254740993}`)
	for _, condition := range []string{
		`n > 30 && o.s == "a" && o.gone == gone`,
		`n / 8 + 0.1 * big > round(list[-2]) && big in [1, 9007199254740992]`,
		`sum(list) + avg(list) > min(list) + count(list) && n in 1 .. 40`,
		`if(defined(gone), false, groq::array::intersects(list, [2.5]))`,
	} {
		program, err := groq.Shipped().Compile(condition)
		require.NoError(t, err)
		kept := false
		allocations := testing.AllocsPerRun(10, func() { kept, _ = program.Keeps(record) })
		assert.True(t, kept, condition)
		assert.Zero(t, allocations, condition)
	}
}

func Example_filter() {
	program, err := groq.Shipped().Compile(`age > 30 && address.city == "Oslo"`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(program.KeepsJSON([]byte(`{"age": 41, "address": {"city": "Oslo"}}`)))
	fmt.Println(program.KeepsJSON([]byte(`{"age": "41", "address": {"city": "Oslo"}}`)))

	program, err = groq.Shipped().CompileSource(`*[age > $min]`, dialects.Parameter{Name: "min", Value: core.Int(30)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(program.KeepsJSON([]byte(`{"name": "Ann"}`)))
	// Output:
	// true <nil>
	// false <nil>
	// false <nil>
}
