package dialects_test

import (
	"errors"
	"fmt"
	"log"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/internal/testkit"
	"github.com/typelens/typelens/mistql"
)

func ExampleDialect_Compile() {
	program, err := groq.Shipped().Compile(`age > 30 && address.city == "Oslo"`)
	if err != nil {
		log.Fatal(err)
	}
	kept, err := program.KeepsJSON([]byte(`{"age": 41, "address": {"city": "Oslo"}}`))
	fmt.Println(kept, err)
	// Output: true <nil>
}

func ExampleDialect_CompileSource() {
	minimum := dialects.Parameter{Name: "min", Value: core.Int(2)}
	program, err := genji.Shipped().CompileSource(`SELECT * FROM orders WHERE total / 8 > $min`, minimum)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(program.Keeps(core.MustParseJSON(`{"total": 20}`)))
	// Output: true <nil>
}

// A result is converted for output, so two casts to datetime are compared as text. In one expression they stay datetimes.
func ExampleDialect_Cast() {
	d := groq.Shipped()
	a, _ := d.Cast(core.String("2020-01-01T00:00:00Z"), expr.TypeDatetime)
	b, _ := d.Cast(core.String("2020-01-01T00:00:00.5Z"), expr.TypeDatetime)
	fmt.Println(d.Less(a, b))

	program, _ := d.Compile(`a as datetime < b as datetime`)
	fmt.Println(program.Eval(core.Object(core.Member{Key: "a", Value: a}, core.Member{Key: "b", Value: b})))
	// Output:
	// false <nil>
	// true <nil>
}

func compile(t testing.TB, d *dialects.Dialect, text string) *dialects.Program {
	t.Helper()
	program, err := d.Compile(text)
	require.NoError(t, err, "%s: %s", d, text)
	return program
}

// spelled returns what a method gave, as a recording would spell it.
func spelled(t *testing.T, v core.Value, err error) string {
	t.Helper()
	if err == nil {
		return v.Canonical()
	}
	refusal, ok := errors.AsType[*dialects.Error](err)
	require.True(t, ok, err)
	return refusal.Rule.Refuses().String()
}

func TestAProgramAnswersAsTheClosedQuestionDoes(t *testing.T) {
	questions := testkit.Expressions(6000)
	for _, d := range everyDialect() {
		compiled := 0
		for _, n := range questions {
			body, record, hasRecord := n.Body()
			if !hasRecord {
				continue
			}
			want := testkit.Outcome(t, d, n)
			program, err := d.CompileTree(body)
			if err != nil {
				require.Equal(t, want, spelled(t, core.Null(), err), "%s: %v", d, n)
				continue
			}
			compiled++
			v, err := program.Eval(record)
			require.Equal(t, want, spelled(t, v, err), "%s: %v", d, n)
			if body.Op() != expr.Keeps {
				want = testkit.Outcome(t, d, expr.NewWith(expr.NewKeeps(body), n.Arg(1)))
			}
			kept, err := program.Keeps(record)
			require.Equal(t, want, spelled(t, core.Bool(kept), err), "%s: keeps of %v", d, n)
			if line, err := record.MarshalJSON(); err == nil {
				requireSameAsParsingFirst(t, program, line)
			}
		}
		assert.Greater(t, compiled, 500, d)
	}
}

func requireSameAsParsingFirst(t *testing.T, program *dialects.Program, line []byte) {
	t.Helper()
	var want bool
	record, wantErr := core.ParseJSON(string(line))
	if wantErr == nil {
		want, wantErr = program.Keeps(record)
	}
	scratch := []byte(string(line))
	got, err := program.KeepsJSON(scratch)
	clear(scratch) // The caller may use its buffer again.
	require.Equal(t, want, got, "%s", line)
	require.Equal(t, wantErr, err, "%s", line)
}

func TestKeepsJSONNeverBuildsAFieldThatItDoesNotRead(t *testing.T) {
	program := compile(t, cozo.Shipped(), `a > 1`)
	for members, want := range map[string]string{
		`"a": "x"`: "false true", `"\u0061": 2`: "true false", `"a": 0, "a": 2`: "true false", `"a": tru`: "false true",
	} {
		line := []byte(`{"unread": [` + strings.Repeat("1,", 1<<20) + `1], ` + members + "}")
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		kept, err := program.KeepsJSON(line)
		runtime.ReadMemStats(&after)
		assert.Equal(t, want, fmt.Sprint(kept, err != nil), members)
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(2*len(line)), members)
	}
}

func FuzzKeepsJSON(f *testing.F) {
	var programs []*dialects.Program
	for _, text := range []string{
		`a > 1`, `a == b || o.k == "x"`, `!defined(@.a) && @["é"] != null`, `true || a`, `@ == 1`, `true`,
		`[a, b, c, d, e, f, g, h] != []`,
	} {
		for _, d := range everyDialect() {
			if program, err := d.Compile(text); err == nil {
				programs = append(programs, program)
			}
		}
	}
	for _, line := range []string{
		`{"a": 2}`, `{"a": 0, "a": 2}`, `{"\u0061": 2}`, `{"a": 2, "z": tru}`, `{"a": 2} x`, `{"a": 1e999, "b": null}`,
		`{"a": 1, "b": 2, "o": {"k": "y", "k": "x"}}`, `{"z": 1, "z": 2, "a": {"": 1}}`, `{"é": "\ud800"}`, `1`, `[]`, ``,
		`{"a": 1, "b": 1, "c": 1, "d": 1, "e": 1, "f": 1, "g": 1, "h": {}}`, "{\"a\": 2, \"z\": \"\xff\"}",
		`{"a": 2, "z": ` + strings.Repeat("[", core.MaxDepth) + strings.Repeat("]", core.MaxDepth) + `}`,
	} {
		f.Add([]byte(line))
	}
	f.Fuzz(func(t *testing.T, line []byte) {
		for _, program := range programs {
			requireSameAsParsingFirst(t, program, line)
		}
	})
}

func TestCompileFindsWhatIsWrongBeforeAnyRecord(t *testing.T) {
	_, err := mistql.Shipped().Compile(`false && a ** 2`)
	require.ErrorIs(t, err, errors.ErrUnsupported)
	require.ErrorAs(t, err, new(*dialects.Error))
	_, err = groq.Shipped().Compile(`a >`)
	require.ErrorAs(t, err, new(*core.SyntaxError))
	_, err = groq.Shipped().Compile(`a > $min`)
	require.EqualError(t, err, "the parameter $min has no value")
	_, err = groq.Shipped().Compile(`a with {}`)
	require.ErrorContains(t, err, `leave out "with"`)
	_, err = dialects.New("bare", dialects.Semantics{}).CompileSource(`1`)
	require.ErrorIs(t, err, errors.ErrUnsupported)
}

func TestAFieldWithNoRecordIsWrongText(t *testing.T) {
	_, err := groq.Shipped().Eval(`age > 1`)
	require.ErrorAs(t, err, new(*core.SyntaxError))
	_, err = groq.Shipped().Evaluate(expr.MustParse(`age > 1`))
	require.ErrorContains(t, err, "age is a field")
}

func TestALanguageWithNoFilterStillEvaluates(t *testing.T) {
	program := compile(t, dialects.New("bare", dialects.Semantics{}), `[1]`)
	assert.Equal(t, "[1] <nil>", fmt.Sprint(program.Eval(core.Object())))
	_, err := program.KeepsJSON([]byte(`{}`))
	assert.ErrorIs(t, err, errors.ErrUnsupported)
}

func TestEveryFieldThatIsNamedIsTakenInFirst(t *testing.T) {
	assert.Equal(t, "unsupported", outcome(t, cozo.Documented(), `if(true, 1, a) with {"a": {}}`))
	assert.Equal(t, "1", outcome(t, cozo.Documented(), `b with {"a": {}, "b": 1}`))
	assert.Equal(t, "error", outcome(t, genji.Shipped(), `false && a with {"a": 1, "a": 2}`))
	assert.Equal(t, "1.0", outcome(t, mistql.Shipped(), `if(true, 1, absent) with {}`))
}

func TestARecordPastTheLimitIsRefused(t *testing.T) {
	deep := core.Null()
	for range core.MaxDepth + 1 {
		deep = core.Array(deep)
	}
	_, err := compile(t, groq.Shipped(), `true`).Keeps(deep)
	require.ErrorIs(t, err, core.ErrTooDeep)
	doubling := strings.Repeat("[", 200) + `a` + strings.Repeat("] as string", 200) + ` == ""`
	_, err = compile(t, cozo.Shipped(), doubling).KeepsJSON([]byte(`{"a": "a"}`))
	require.ErrorIs(t, err, dialects.ErrTooMuchText)
}

func TestKeepsDoesNotAllocateAndCanBeShared(t *testing.T) {
	record := core.MustParseJSON(`{"id": 1, "age": 41, "address": {"city": "Oslo", "floor": 3}, "score": 2.5}`)
	for _, d := range builtin.Shipped() {
		program := compile(t, d, `age > 30 && address.city == "Oslo" && score >= 2.5`)
		assert.Zero(t, testing.AllocsPerRun(10, func() { _, _ = program.Keeps(record) }), d)
		var group sync.WaitGroup
		for range 4 {
			group.Go(func() { assert.Equal(t, "true <nil>", fmt.Sprint(program.Keeps(record)), d) })
		}
		group.Wait()
	}
}
