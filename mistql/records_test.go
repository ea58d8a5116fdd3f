package mistql_test

import (
	"errors"
	"fmt"
	"log"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/testkit"
	"github.com/typelens/typelens/mistql"
)

func TestRecords(t *testing.T) {
	testkit.Equations(t, mistql.Documented(), `
		a with {"a": 1, "a": 2}                        ⇒ 2.0
		a with {"a": [inf]}                            ⇒ [null]
		a with {"a": 1, "b": bytes("")}                ⇒ 1.0
		b with {"a": 1, "b": bytes("")}                ⇒ unsupported
		a with {}                                      ⇒ error
		if(true, 1, a) with {}                         ⇒ 1.0
		@.a with {}                                    ⇒ null
		@.a with null                                  ⇒ null
		@.a with nan                                   ⇒ null
		@.a with [1]                                   ⇒ error
		@[0] with [1]                                  ⇒ 1.0
		@.count with {}                                ⇒ null
		count == function("count") with {}             ⇒ true
		join == stringjoin with 1                      ⇒ true
		count(a) with {"a": [], "count": 1}            ⇒ 0.0
		@.constructor == null with {}                  ⇒ false
		constructor with {"constructor": 1}            ⇒ 1.0
		a.b with {"a": {"c": [{"hasOwnProperty": 1}]}} ⇒ error
		@.hasOwnProperty with {"hasOwnProperty": 1}    ⇒ error
		keeps(a, a > 0) with {"a": null}               ⇒ false
		keeps(a && a > 0) with {"a": null}             ⇒ error`)
}

func TestOnlyAQuerysOwnObjectsHaveSortedKeys(t *testing.T) {
	testkit.Equations(t, mistql.Documented(), `
		@ as string with {"b": 1, "a": 2, "1": 3, "b": 4} ⇒ "{\"1\":3,\"b\":4,\"a\":2}"
		{"d": @, "c": 0} as string with {"b": 1, "a": 2}  ⇒ "{\"c\":0,\"d\":{\"b\":1,\"a\":2}}"
		(@ || [{"b": 1, "a": 2}]) as string with {}       ⇒ "[{\"a\":2,\"b\":1}]"
		count(distinct([{"b": 1, "a": 2}, {"a": 2, "b": 1}])) ⇒ 1.0
		count(distinct(@)) with [{"b": 1, "a": 2}, {"a": 2, "b": 1}] ⇒ 2.0`)
}

func TestFunctions(t *testing.T) {
	testkit.Equations(t, mistql.Documented(), `
		[min([]), max([]), avg([])] ⇒ [null, null, null] | [inf, -inf, nan]
		min([0, -0.0])              ⇒ -0.0
		max([-0.0, 0])              ⇒ 0.0
		max([1 % 0, 1])             ⇒ error | nan
		avg([1e16, 1, 1, -1e16])    ⇒ 0.0
		avg([1e16, 1, 1])           ⇒ 3333333333333334.0
		sort([0, 1, -0.0], desc)    ⇒ [1.0, -0.0, 0.0]
		mistql::reverse([1, "a"])   ⇒ ["a", 1.0]
		round(1)                    ⇒ unsupported`)
}

func TestAFieldHidesAFunctionInSource(t *testing.T) {
	for _, c := range []struct{ source, record, outcome, rule string }{
		{`count a`, `{"a": [7]}`, "1.0", "mistql.count"},
		{`count a`, `{"a": [7], "count": null}`, "error", "mistql.call.hidden"},
		{`$.count a`, `{"a": [7], "count": null}`, "1.0", "mistql.count"},
		{`count`, `{"count": 3}`, "3.0", "mistql.load.int"},
		{`a[0]`, `{"a": [7], "index": 1}`, "7.0", "mistql.get.item"},
		{`index 0 a`, `{"a": [7], "index": 1}`, "error", "mistql.call.hidden"},
		{`index "a" @`, `{"a": [7], "index": 1}`, "error", "mistql.call.hidden"},
		{`reverse (sort a)`, `{"a": [], "sort": 1}`, "error", "mistql.call.hidden"},
		{`reverse (sort a)`, `{"a": [], "reverse": 1}`, "error", "mistql.call.hidden"},
		{`(summarize a).min`, `{"a": [1], "summarize": 1}`, "error", "mistql.call.hidden"},
		{`$.if true 1 (sum a)`, `{"a": [], "sum": 1}`, "1.0", "mistql.if.truthy"},
		{`string a`, `{"a": {"string": 1}}`, `"{\"string\":1}"`, "mistql.cast.string.json"},
		{`a | string`, `{"a": {"string": 1}}`, "error", "mistql.call.hidden-by-pipe"},
		{`{b: a, a: 2} | string`, `{"a": 1}`, `"{\"a\":2,\"b\":1}"`, "mistql.cast.string.json"},
		{`a | string`, `{"a": 1}`, `"1"`, "mistql.cast.string.number"},
	} {
		program, err := mistql.Shipped().CompileSource(c.source)
		require.NoError(t, err, c.source)
		result, err := program.Evaluate(core.MustParseJSON(c.record))
		require.NoError(t, err)
		assert.Equal(t, c.outcome, result.String(), "%s on %s", c.source, c.record)
		assert.Equal(t, c.rule, result.Rule.ID, "%s on %s", c.source, c.record)
	}
}

var (
	person  = core.MustParseJSON(`{"id": 7, "age": 41, "address": {"city": "Oslo", "zip": "0150"}, "total": 12.5}`)
	inOslo  = `age > 30 && address.city == "Oslo" && total >= 10.5`
	ordered = `{"id": 7, "name": "Ada", "paid": true, "total": 12.5, "tags": ["a", "b"], "to": {"x": 1, "y": 2}}`
)

func TestFiltersAndDeepEqualityDoNotAllocate(t *testing.T) {
	program, err := mistql.Shipped().CompileSource(inOslo + " && (count [1]) > 0")
	require.NoError(t, err)
	a, b := core.MustParseJSON(ordered), core.MustParseJSON(ordered)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		kept, _ := program.Keeps(person)
		equal, _ := mistql.Shipped().Equal(a, b)
		if !kept || !equal.Bool() {
			t.Fail()
		}
	}))
}

func TestADerivedRefusalReachesTheCaller(t *testing.T) {
	refusal := &dialects.Rule{ID: "strict", Reason: "No mixing", Status: dialects.Refused}
	strict := mistql.Shipped().Derive("strict", func(s *dialects.Semantics) {
		equal := s.Equal
		s.Equal = func(a, b core.Value) dialects.Outcome {
			if a.Kind() != b.Kind() {
				return refusal.Refuses()
			}
			return equal(a, b)
		}
		s.Truthy = func(core.Value) dialects.Outcome { return refusal.Refuses() }
	})
	for _, question := range []string{
		`[1] == ["a"]`, `{"a": [[1]]} != {"a": [["a"]]}`, `[1] is ["a"]`, `defined(1)`,
		`!1`, `1 && 2`, `1 || 2`, `if(1, 2, 3)`, `keeps(1) with {}`,
	} {
		result, err := strict.Evaluate(expr.MustParse(question))
		require.NoError(t, err)
		assert.Equal(t, "strict", result.Rule.ID, question)
	}
}

func TestWhatIsBuiltOnARemovedOperationIsUnsupported(t *testing.T) {
	bare := mistql.Shipped().Derive("bare", func(s *dialects.Semantics) {
		s.Equal, s.Order, s.Truthy, s.Absent = nil, nil, nil, nil
	})
	for _, question := range []string{
		`1 != 2`, `defined(1)`, `sort([1])`, `sort([1], desc)`, `!1`, `1 && 2`, `1 || 2`, `if(1, 2, 3)`,
	} {
		_, err := bare.Eval(question)
		assert.ErrorIs(t, err, errors.ErrUnsupported, question)
	}
	program, err := bare.CompileSource(`sum [1, 2]`)
	require.NoError(t, err)
	total, err := program.Eval(core.Null())
	require.NoError(t, err)
	assert.Equal(t, "3.0", total.String(), "a call needs no records")
}

func Example_filter() {
	program, err := mistql.Shipped().Compile(`age > 30 && address.city == "Oslo"`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(program.KeepsJSON([]byte(`{"age": 41, "address": {"city": "Oslo"}}`)))

	program, err = mistql.Shipped().CompileSource(`@ | filter age > 30`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(program.KeepsJSON([]byte(`{"name": "Ada"}`)))
	// Output:
	// true <nil>
	// false mistql@0.4.12: keeps(age > 30): A bare name that the record lacks is an error, whereas @.name would be null
}
