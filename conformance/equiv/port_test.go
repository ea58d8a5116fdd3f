package equiv_test

import (
	"cmp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/equiv"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/mistql"
)

// read returns nil for no source.
func read(t *testing.T, d *dialects.Dialect, source string) *expr.Node {
	t.Helper()
	if source == "" {
		return nil
	}
	query, err := d.Parse(source)
	require.NoError(t, err, source)
	return query.Tree
}

func port(t *testing.T, from, to dialects.Answerer, a, b *expr.Node) equiv.Finding {
	t.Helper()
	f, err := equiv.Port(t.Context(), from, to, a, b)
	require.NoError(t, err)
	return f
}

func TestRepairs(t *testing.T) {
	for _, c := range []struct{ from, to, a, b, repair string }{
		{"groq@1.30.3", "genji@0.15.3", `status != 'draft'`, ``, `status IS NOT 'draft'`},
		{"groq@1.30.3", "genji@0.15.3", `status != 'draft'`, `status != 'draft'`, `status IS NOT 'draft'`},
		{"groq@1.30.3", "genji@0.15.3", `*[t == 'post' && s != 'draft' && n == 1 && o.k != 2]`, ``, `t = 'post' AND s IS NOT 'draft' AND n = 1 AND o.k IS NOT 2`},
		{"genji@0.15.3", "groq@1.30.3", `SELECT * FROM t WHERE s != 'draft'`, ``, `defined(s) && s != "draft"`},
		{"groq@1.30.3", "mistql@0.4.12", `status != 'draft'`, ``, `@.status != "draft"`},
		{"groq@1.30.3", "cozo@0.7.6", `*[a && b]{x}`, ``, `a == true && b == true`},
		{"groq@1.30.3", "cozo@0.7.6", `!hidden`, ``, `hidden == false`},
		{"groq@1.30.3", "cozo@0.7.6", `age > 30`, ``, ``},
		{"groq@1.30.3", "cozo@0.7.6", `a && b && !c && d && !e && f && g`, ``, `a == true && b == true && c == false && d == true && e == false && f == true && g == true`},
		{"groq", "groq", `n > 1000`, `n >= 1001`, `n > 1000`},
		{"cozo", "cozo", `if(is_null(a), false, a > 0)`, `a > 0`, `!is_null(a) && a > 0`},
		{"mistql", "cozo", `@.a == 1 || !(@.b == 2)`, `a == 1 || b`, `a == 1 || !(b == 2)`},
	} {
		from, to := builtin.Lookup(c.from), builtin.Lookup(c.to)
		a := read(t, from, c.a)
		f := port(t, from, to, a, read(t, to, c.b))
		require.Equal(t, equiv.Broken, f.Status, c.a)
		assert.Equal(t, [2]string{c.from, c.to}, [2]string{f.From, f.Dialect})
		assert.Equal(t, c.b == "", f.Source != "")
		assert.Equal(t, c.repair, f.Repair, c.a)
		assertReproduces(t, f)
	}
}

func TestAParentIsGuarded(t *testing.T) {
	for filter, want := range map[string]string{
		`a.b == "x"`:   `record.a != null && record.a.b === "x"`,
		`a.b != "x"`:   `!(record.a != null) || !(record.a.b === "x")`,
		`a.b.c == "x"`: `record.a != null && record.a.b != null && record.a.b.c === "x"`,
	} {
		assert.Equal(t, want, port(t, groq.Shipped(), builtin.Lookup("javascript"), expr.MustParse(filter), nil).Repair)
	}
}

// Eleven emoji are 22 long in JavaScript.
func TestNoGuardRepairsALengthInOtherUnits(t *testing.T) {
	assert.Empty(t, port(t, groq.Shipped(), builtin.Lookup("javascript"), expr.MustParse(`length(s) > 20`), nil).Repair)
}

// Cozo evaluates both sides of an && that is not outermost.
func TestAConditionalTakesThePlaceOfAnd(t *testing.T) {
	lazy := cozo.Shipped().Derive("lazy", func(s *dialects.Semantics) {
		stops := &dialects.Rule{ID: "stops", Reason: "It stops at false"}
		s.ShortCircuit = func(op expr.Op, left core.Value) (dialects.Outcome, bool) {
			return stops.Gives(left), op == expr.And && core.Identical(left, core.Bool(false))
		}
	})
	f := port(t, lazy, cozo.Shipped(), expr.MustParse(`!(defined(a) && a > 0)`), nil)
	assert.Equal(t, `!if(!is_null(a), a > 0, false)`, f.Repair)
}

// Whatever is offered, as B or as a repair, is read back by the target and gets the verdict that was claimed.
func TestWhatIsPrintedReadsBackToTheSameBehaviour(t *testing.T) {
	repairs := 0
	for _, text := range []string{`s != "x"`, `!a`, `a.b == 1 || c`, `n > 1 && s == "it's"`, `keeps(a, b != 2)`, `a == $x`} {
		for _, from := range builtin.Shipped() {
			for _, to := range builtin.Shipped() {
				a := expr.MustParse(text)
				f := port(t, from, to, a, nil)
				assertReproduces(t, f)
				if _, err := to.Parse("true"); err != nil || f.Status == equiv.Inapplicable {
					continue
				}
				again := port(t, from, to, a, read(t, to, cmp.Or(f.Repair, f.Source)))
				if f.Repair == "" {
					assert.Equal(t, f.Breaks, again.Breaks, f.Source)
					continue
				}
				repairs++
				assert.Equal(t, equiv.Held, again.Status, "%s from %v to %v", f.Repair, from, to)
				assert.True(t, again.Proved, "%s from %v to %v: %s", f.Repair, from, to, again.Obstacle)
			}
		}
	}
	assert.Greater(t, repairs, 10)
}

func TestWhatIsTriedIsWhatTheSourceMeans(t *testing.T) {
	misprint := groq.Shipped().Derive("misprint", func(s *dialects.Semantics) {
		s.Source = func(*expr.Node) (string, bool) { return "n >= 1", true }
	})
	f := port(t, groq.Shipped(), misprint, expr.MustParse(`n > 1`), nil)
	assert.Equal(t, [3]any{equiv.Broken, "n >= 1", ""}, [3]any{f.Status, f.Source, f.Repair})
}

func TestATargetNeedsNoParserAndNoSyntax(t *testing.T) {
	filter := expr.MustParse(`!hidden`)
	noParser := cozo.Shipped().Derive("no-parser", func(s *dialects.Semantics) { s.Parse = nil })
	assert.Equal(t, `hidden == false`, port(t, groq.Shipped(), noParser, filter, nil).Repair)
	assert.Equal(t, `hidden == false`, port(t, groq.Shipped(), external{cozo.Shipped()}, filter, nil).Repair)

	noSyntax := cozo.Shipped().Derive("no-syntax", func(s *dialects.Semantics) { s.Parse, s.Source = nil, nil })
	f := port(t, groq.Shipped(), noSyntax, filter, nil)
	assert.Equal(t, [2]string{`!hidden`, `hidden is false`}, [2]string{f.Source, f.Repair})
}

func TestARepairThatCannotBeAskedDoesNotSurvive(t *testing.T) {
	filter := expr.MustParse(`!hidden`)
	assert.Empty(t, port(t, groq.Shipped(), shy{cozo.Shipped(), "is"}, filter, nil).Repair)

	// Here "is" repairs every break that it is asked about, but cannot be asked about a string.
	partial := cozo.Shipped().Derive("partial", func(s *dialects.Semantics) {
		lacks := &dialects.Rule{ID: "lacks", Reason: "Not of strings", Status: dialects.Unsupported}
		usual := s.Equal
		s.Parse, s.Source = nil, nil
		s.Is = func(a, b core.Value) dialects.Outcome {
			if a.Kind() == core.KindString {
				return lacks.Refuses()
			}
			return usual(a, b)
		}
		delete(s.Synonyms, expr.Is)
	})
	assert.Empty(t, port(t, groq.Shipped(), partial, filter, nil).Repair)
}

func TestAPortThatCannotBeWritten(t *testing.T) {
	f := port(t, groq.Shipped(), mistql.Shipped(), expr.MustParse(`a in b`), nil)
	assert.Equal(t, equiv.Inapplicable, f.Status)
	assert.Contains(t, f.Reason, "membership")

	for _, c := range []struct{ to, filter, want string }{
		{"cozo@0.7.6", `n > 0 && sum([1, 2]) > 1`, "Cozo has no source text for sum([1, 2]), so give B"},
		{"cozo@0.7.6", `n > 0 && length(_type) == 4`, "Cozo has no source text for _type, so give B"},
		{"genji@0.15.3", `!(count(tags) > 0)`, "Genji has no source text for count(tags), so give B"},
	} {
		f = port(t, groq.Shipped(), builtin.Lookup(c.to), expr.MustParse(c.filter), nil)
		assert.Equal(t, equiv.Inapplicable, f.Status)
		assert.Contains(t, f.Reason, c.want)
	}
}

func TestAPortThatHoldsNeedsNoRepair(t *testing.T) {
	f := port(t, groq.Shipped(), cozo.Shipped(), expr.MustParse(`status != "draft"`), nil)
	assert.Equal(t, [3]any{equiv.Held, `status != 'draft'`, ""}, [3]any{f.Status, f.Source, f.Repair})
	assert.True(t, f.Filter)
}

func TestPlainlyWrongPortsAreBroken(t *testing.T) {
	for _, c := range []struct{ from, to, a, b string }{
		{"groq@1.30.3", "genji@0.15.3", `*["a" in tags && "b" in tags]`, `'a' IN tags AND 'c' IN tags`},
		{"groq@1.30.3", "genji@0.15.3", `*[length(name) > 20]`, ``},
		{"groq@1.30.3", "genji@0.15.3", `*[length(name) == 1000]`, ``},
		{"groq@1.30.3", "genji@0.15.3", `*[n in 1...10]`, `n BETWEEN 1 AND 10`},
		{"groq@1.30.3", "genji@0.15.3", `*[tags[-1] == "x"]`, `tags[0] = 'x'`},
		{"groq@1.30.3", "javascript", `*[kind == "post"]`, ``},
		{"groq@1.30.3", "jq", `*[author.name == "x"]`, ``},
	} {
		from, to := builtin.Lookup(c.from), builtin.Lookup(c.to)
		f := port(t, from, to, read(t, from, c.a), read(t, to, c.b))
		assert.Equal(t, equiv.Broken, f.Status, "%v: %s", c, f.Reason)
		assertReproduces(t, f)
	}
}
