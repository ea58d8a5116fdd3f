package cozo_test

import (
	"errors"
	"fmt"
	"log"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/internal/testkit"
)

func TestFields(t *testing.T) {
	testkit.Equations(t, cozo.Documented(), `
		[a, b] with {"a": 1, "a": 2, "o": {}}      ⇒ [2, null]
		a with [1]                                 ⇒ null
		o.k[0] with {"o": {"k": [nan, 1]}}         ⇒ unsupported | null
		cozo::cond(true, 1, o) with {"o": {}}      ⇒ unsupported | 1
		@ with {"a": 1}                            ⇒ unsupported`)
}

func TestAFilterSplitsTheOutermostAndOnce(t *testing.T) {
	testkit.Equations(t, cozo.Documented(), `
		(defined(a) && a > 0) with {}                              ⇒ error
		keeps(defined(a) && a > 0) with {}                         ⇒ false
		keeps(defined(a) && a > 0 && a < 5) with {}                ⇒ error
		keeps(defined(a) && (a > 0 && a < 5)) with {}              ⇒ false
		keeps(cozo::and(defined(a), a > 0, a < 5)) with {}         ⇒ false
		keeps(!!(defined(a) && a > 0)) with {}                     ⇒ false
		keeps(!defined(a) || a > 0) with {}                        ⇒ error
		keeps(cozo::and()) with {}                                 ⇒ true`)
}

func TestAFilterFoldsConstantsOutsideConditionals(t *testing.T) {
	testkit.Equations(t, cozo.Documented(), `
		keeps(a > 0, false) with {}                                ⇒ false
		keeps(a > 0 && if(true, false, 1)) with {}                 ⇒ false
		keeps(false, 1) with {}                                    ⇒ false
		keeps(false, true && 1) with {}                            ⇒ error
		keeps(false, a > 1 + null) with {}                         ⇒ error
		keeps(false, if(a, 1 + null, 1)) with {}                   ⇒ false
		keeps(false, truthy(1) == 1) with {}                       ⇒ false
		keeps(false, cozo::cond(1 + null, 1)) with {}              ⇒ false
		keeps(false, if(a, 1, 2) > 1 + null) with {}               ⇒ error
		keeps([!!a] == [1]) with {"a": 1}                          ⇒ true
		keeps(!!1 == 1) with {}                                    ⇒ error
		keeps(if(true, !!a == 1, false)) with {"a": 1}             ⇒ error
		(!!a == 1) with {"a": 1}                                   ⇒ error`)
}

func TestRulesOfRecords(t *testing.T) {
	testkit.DecidedBy(t, cozo.Documented(), `
		a > 1 with {}                                 ⇒ field.absent + order.types.null
		a > 1 with {"a": null}                        ⇒ order.types.null
		keeps(a > 1 && a < 5) with {"a": 2}           ⇒ order.ints
		keeps(false, a > 1 + null) with {}            ⇒ filter.constants + arithmetic.null
		keeps(!!a == 1) with {"a": 1}                 ⇒ filter.double-not + eq.ints
		keeps(!!a == true) with {"a": true}           ⇒ eq.bools`)
}

func TestOwnFunctions(t *testing.T) {
	testkit.Equations(t, cozo.Documented(), `
		cozo::add(0.5, 1, -0.5)                       ⇒ 1.0 | 1
		cozo::add(0.1, 9007199254740993, -9007199254740992)   ⇒ 1.1
		[cozo::add(), cozo::mul(), cozo::or()]        ⇒ [0, 1, false]
		[cozo::min(1.0, 1), cozo::max(1, 1.0)]        ⇒ [1, 1.0]
		[min([1.0, 1]), max([1, 1.0])]                ⇒ [1.0, 1]
		[cozo::signum(-0.0), cozo::signum(0.0)]       ⇒ [-1, 0]
		[cozo::first([1, 2]), cozo::last([1, 2])]     ⇒ [1, 2]
		cozo::get([], 0, 7, 8)                        ⇒ 7
		cozo::concat("a", "b", "c")                   ⇒ "abc"
		cozo::concat("a", "b", [])                    ⇒ error
		cozo::is_list({"a": []}.a)                    ⇒ unsupported | false
		if(true, 1, cozo::max())                      ⇒ error`)
}

var order = core.MustParseJSON(`{"age": 36, "address": {"city": "Oslo", "lines": [{"n": 1}]}, "total": 12.5,
	"tags": ["a", "b"]}`)

func TestKeepsDoesNotAllocate(t *testing.T) {
	for _, condition := range []string{
		`age > 30 && address.city == "Oslo" && total >= 10.5`,
		`address.lines[0].n == 1 && "b" in tags && !defined(gone)`,
		`total * 2 + age > 1 + 1 || tags == ["a"]`,
	} {
		program, err := cozo.Shipped().Compile(condition)
		require.NoError(t, err)
		var kept bool
		allocations := testing.AllocsPerRun(10, func() { kept, err = program.Keeps(order) })
		require.NoError(t, err)
		assert.True(t, kept, condition)
		assert.Zero(t, allocations, condition)
	}
}

func ExampleShipped() {
	program, err := cozo.Shipped().CompileSource(`?[age] := *people{age}, age > 30`)
	if err != nil {
		log.Fatal(err)
	}
	for _, line := range []string{`{"age": 36}`, `{"age": 7}`, `{"name": "Ada"}`} {
		kept, err := program.KeepsJSON([]byte(line))
		fmt.Println(kept, err != nil)
	}
	// Output:
	// true false
	// false false
	// false true
}

func ExampleDocumented() {
	program, err := cozo.Documented().Compile(`age > 30 && address.city == "Oslo"`)
	if err != nil {
		log.Fatal(err)
	}
	_, err = program.KeepsJSON([]byte(`{"age": 36, "address": {"city": "Oslo"}}`))
	fmt.Println(errors.Is(err, errors.ErrUnsupported)) // The page has no objects.
	// Output: true
}
