package dialects_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/groq"
)

// requireKeepsAsExplained holds Keeps and KeepsJSON, which take short cuts, to Evaluate, which takes none.
func requireKeepsAsExplained(t *testing.T, d *dialects.Dialect, condition *expr.Node, records []core.Value) {
	t.Helper()
	program, err := d.CompileTree(condition)
	if err != nil {
		return
	}
	for _, record := range records {
		want, err := program.Evaluate(record)
		require.NoError(t, err)
		kept, err := program.Keeps(record)
		require.Equal(t, want.String(), spelled(t, core.Bool(kept), err), "%s: %v with %v", d, condition, record)
		if line, err := record.MarshalJSON(); err == nil {
			requireSameAsParsingFirst(t, program, line)
		}
	}
}

func TestTablesOfLogicChangeNoAnswer(t *testing.T) {
	records := []core.Value{core.Object()}
	for _, name := range []string{"a", "b", "c"} {
		for _, record := range records { // Each is kept too, for the field to be absent.
			for _, text := range []string{`false`, `true`, `null`, `0`, `"x"`, `[]`} {
				members := []core.Member{{Key: name, Value: core.MustParseJSON(text)}}
				for key, value := range record.Members() {
					members = append(members, core.Member{Key: key, Value: value})
				}
				records = append(records, core.Object(members...))
			}
		}
	}
	swapped := genji.Shipped().Derive("swapped", func(s *dialects.Semantics) { s.And, s.Or = s.Or, s.And })
	for _, text := range []string{
		`a`, `a && b`, `a || b`, `a && b || c`, `a && (b || c)`, `a || b && c`, `a && b && c`, `a || !(b && c)`,
		`a && b + 1 > 0`, `a || b < 1 && c`, `(a && b) == c`, `a ?? b`,
	} {
		for _, d := range append(everyDialect(), swapped) {
			requireKeepsAsExplained(t, d, expr.NewKeeps(expr.MustParse(text)), records)
		}
	}
}

func TestTablesOfLogicNeedNoPromise(t *testing.T) {
	calls := 0
	d := groq.Shipped().Derive("counting", func(s *dialects.Semantics) {
		and := s.And
		s.And = func(a, b core.Value) dialects.Outcome { calls++; return and(a, b) }
	})
	program := compile(t, d, `a && a`)
	calls = 0
	kept, err := program.KeepsJSON([]byte(`{"a": true}`))
	require.NoError(t, err)
	assert.True(t, kept)
	assert.Zero(t, calls)
}

func TestALanguageWithItsOwnBooleansIsNotGivenOurs(t *testing.T) {
	d := dialects.New("boxed", dialects.Semantics{
		Load:   func(v core.Value) dialects.Outcome { return mine.Gives(core.Array(v)) },
		Absent: func(*expr.Node, core.Value) dialects.Outcome { return mine.Refuses() },
		Truthy: func(box core.Value) dialects.Outcome { return mine.Gives(box.Item(0)) },
	})
	kept, err := compile(t, d, `a`).KeepsJSON([]byte(`{"a": true}`))
	require.NoError(t, err)
	assert.True(t, kept)
}

func TestPlainFieldsChangeNoAnswer(t *testing.T) {
	values := append(operands(), core.MustParseJSON(`{"hasOwnProperty": 1}`), core.MustParseJSON(`[{"k": 1, "k": 2}]`))
	for _, name := range []string{"a", "hasOwnProperty", ""} {
		var records []core.Value
		for _, value := range values {
			records = append(records, core.Object(core.Member{Key: name, Value: value}))
		}
		for _, text := range []string{`X == X`, `X == null`, `X / 2 * 2 == X`, `X.k == 2`, `true || X`} {
			condition := expr.MustParse(strings.ReplaceAll(text, "X", `@["`+name+`"]`))
			for _, d := range builtin.All() {
				requireKeepsAsExplained(t, d, expr.NewKeeps(condition), records)
			}
		}
	}
}
