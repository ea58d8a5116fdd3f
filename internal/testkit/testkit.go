// Package testkit is what the tests of several packages share.
package testkit

import (
	"encoding/binary"
	"errors"
	"flag"
	"fmt"
	"iter"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/generate"
)

// Check runs a property test from a fixed seed, unless -rapid.seed gives another.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed"); seed.Value.String() == "0" {
		require.NoError(t, seed.Value.Set("1"))
	}
	require.NoError(t, flag.Set("rapid.nofailfile", "true"))
	rapid.Check(t, property)
}

// Expressions returns generated expressions over every operation and type, always the same ones.
func Expressions(count int) []*expr.Node {
	g, trees := generate.New(1), make([]*expr.Node, count)
	for i := range trees {
		trees[i] = g.Next()
	}
	return trees
}

// Outcome returns a dialect's answer as a recording writes it.
func Outcome(t testing.TB, d *dialects.Dialect, n *expr.Node) string {
	t.Helper()
	result, err := d.Evaluate(n)
	require.NoError(t, err, "%s: %v", d, n)
	return result.String()
}

// lines yields each line of a table, cut at the arrow.
func lines(t *testing.T, table string) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for line := range strings.Lines(strings.TrimSpace(table)) {
			left, right, found := strings.Cut(strings.TrimSpace(line), " ⇒ ")
			require.True(t, found, line)
			if !yield(strings.TrimSpace(left), right) {
				return
			}
		}
	}
}

// Equations checks lines of "expression ⇒ outcome" in each edition of a language.
// Where they differ, a line ends "as documented | as shipped".
func Equations(t *testing.T, language *dialects.Dialect, table string) {
	t.Helper()
	checkResults(t, EditionsOf(language), table, dialects.Result.String)
}

// checkResults checks lines of "expression ⇒ description of its result", which may have one for each edition.
func checkResults(t *testing.T, editions []*dialects.Dialect, table string, describe func(dialects.Result) string) {
	t.Helper()
	for question, descriptions := range lines(t, table) {
		byEdition := strings.SplitN(descriptions, " | ", 2)
		for i, d := range editions {
			result, err := d.Evaluate(expr.MustParse(question))
			require.NoError(t, err, "%s: %s", d, question)
			assert.Equal(t, byEdition[min(i, len(byEdition)-1)], describe(result), "%s: %s", d, question)
		}
	}
}

// TypeNames checks lines of "expression ⇒ type name".
func TypeNames(t *testing.T, d *dialects.Dialect, table string) {
	t.Helper()
	checkResults(t, []*dialects.Dialect{d}, table, func(r dialects.Result) string { return r.Type })
}

// Parses checks lines of "source ⇒ notation", where the right side may also be "error at COLUMN" or "out of scope".
func Parses(t *testing.T, parse func(string) (*expr.Node, error), table string) {
	t.Helper()
	for source, want := range lines(t, table) {
		n, err := parse(strings.ReplaceAll(source, "␤", "\n"))
		syntax, failed := errors.AsType[*core.SyntaxError](err)
		switch {
		case !failed:
			assert.Equal(t, want, n.String(), source)
		case errors.Is(err, expr.ErrOutOfScope):
			assert.Equal(t, want, "out of scope", "%s: %v", source, err)
			assert.Contains(t, err.Error(), "out of scope")
		default:
			_, column := syntax.Position()
			assert.Equal(t, want, fmt.Sprint("error at ", column), "%s: %v", source, err)
		}
	}
}

// Prints checks lines of "notation ⇒ source", where the right side may also be "no source".
func Prints(t *testing.T, show func(*expr.Node) (string, bool), table string) {
	t.Helper()
	for question, want := range lines(t, table) {
		source, ok := show(expr.MustParse(question))
		if !ok {
			source = "no source"
		}
		assert.Equal(t, want, source, question)
	}
}

// FuzzSyntax checks that a parser fails only with a placed error, and that what it
// reads keeps its outcome when it is printed, in the language or in the notation, and read again.
func FuzzSyntax(f *testing.F, d *dialects.Dialect, parse func(string) (*expr.Node, error)) {
	for _, n := range Expressions(200) {
		if source, ok := d.Source(n); ok {
			f.Add(source)
		}
	}
	f.Fuzz(func(t *testing.T, source string) {
		n, err := parse(source)
		if err != nil {
			syntax, ok := errors.AsType[*core.SyntaxError](err)
			require.True(t, ok, err)
			require.Contains(t, syntax.Excerpt(), "^")
			return
		}
		if n.ReadsRecord() {
			n = expr.NewWith(n, sampleRecord)
		}
		want, err := d.Evaluate(n)
		if err != nil || n.Depth() > core.MaxDepth/2 {
			return
		}
		again, err := expr.Parse(n.String())
		require.NoError(t, err)
		require.Equal(t, want.String(), Outcome(t, d, again))
		if printed, ok := d.Source(n); ok {
			again, err = parse(printed)
			require.NoError(t, err, printed)
			require.Equal(t, want.String(), Outcome(t, d, OnRecordOf(n, again)), printed)
		}
	})
}

// sampleRecord has the notation's own words as keys. It can write a field of such
// a name only as in "@.in", which is not the same as "in" where the field is absent.
var sampleRecord = expr.MustParse(`{"a": 1, "b": "x", "c": [1, null], "o": {"a": 2.5},
	"nan": 1, "inf": 1, "is": 1, "in": 1, "as": 1, "with": 1}`)

// OnRecordOf returns x on the record that a question has, if any. Source text leaves the record out.
func OnRecordOf(question, x *expr.Node) *expr.Node {
	if question.Op() != expr.With {
		return x
	}
	return expr.NewWith(x, question.Arg(1))
}

// UTF16 returns text as a file in UTF-16 has it, with a byte-order mark.
func UTF16(text string, order binary.AppendByteOrder) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

// Encodings returns a text in each encoding and line ending that common tools save, by name.
func Encodings(text string) map[string]string {
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	return map[string]string{
		"BOM": "\uFEFF" + text, "CRLF": crlf,
		"no last line end": strings.TrimSuffix(text, "\n"), "blank lines after": text + "\n \n",
		"UTF-16LE": UTF16(crlf, binary.LittleEndian), "UTF-16BE": UTF16(text, binary.BigEndian),
		"UTF-16LE with no BOM": UTF16(text, binary.LittleEndian)[2:],
		"UTF-16BE with no BOM": UTF16(text, binary.BigEndian)[2:],
	}
}
