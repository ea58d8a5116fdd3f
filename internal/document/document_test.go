package document_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/document"
	"github.com/typelens/typelens/internal/testkit"
)

func TestOneValueIsItselfAndSeveralAreAnArray(t *testing.T) {
	for text, want := range map[string]string{
		"{\"a\": 1}\n": `{"a": 1}`, "[1,\n2]\n": `[1, 2]`, "[[1]]\n": `[[1]]`,
		"{\"a\": 1}\n\n2.0\n": `[{"a": 1}, 2.0]`, "[1]\n[2]\n": `[[1], [2]]`, "{}{}\n": `[{}, {}]`,
		"{}\n\uFEFF": `{}`, "\n\uFEFF1\n": `1`, "1\n\uFEFF2\n": `[1, 2]`, // Files joined end to end, some empty.
	} {
		for name, saved := range testkit.Encodings(text) {
			for _, file := range []string{saved, testkit.Gzip(t, saved)} {
				doc, err := document.Read(t.Context(), "f", strings.NewReader(file))
				require.NoError(t, err, name)
				assert.Equal(t, want, doc.Value().String(), name)
			}
		}
	}
}

func TestFaultsNameTheirPlaceAndCause(t *testing.T) {
	deepest := strings.Repeat("[", core.MaxDepth) + strings.Repeat("]", core.MaxDepth)
	for text, want := range map[string]string{
		"":                   "f: line 1, column 1: expected a JSON value",
		"\uFEFF\uFEFF":       "f: line 1, column 1: expected a JSON value",
		"1\r2\r{\"a\": NaN}": "f: line 3, column 7: expected a JSON value, found 'N'; JSON has no NaN",
		"[-Infinity]":        "JSON has no NaN or Infinity",
		"1\n\"caf\xe9\"":     "Windows-1252",
		"1\n" + deepest:      "f: nesting is deeper than the limit",
	} {
		_, err := document.Read(t.Context(), "f", strings.NewReader(text))
		assert.ErrorContains(t, err, want)
	}
}

func TestAQueryNeverSelectsARoundedRow(t *testing.T) {
	const text = `{"a": [{"n": 9007199254740993, "s": "odd"}, {"n": 9007199254740992, "s": "even"},
		{"n": 7, "s": "low"}]}`
	doc, err := document.Read(t.Context(), "f", strings.NewReader(text))
	require.NoError(t, err)
	_, err = doc.Get("a.#(n==9007199254740992).s")
	assert.ErrorContains(t, err, "wrong for the data's 9007199254740993: it compares numbers as doubles")
	found, err := doc.Get("a.#(n==7).s")
	require.NoError(t, err)
	assert.Equal(t, "low", found.Text())
}

func TestJSONLinesOfOneLineAreAnArray(t *testing.T) {
	for name, isLines := range map[string]bool{
		"f.jsonl": true, "d/F.NDJSON": true, "f.jsonl.gz": true, "f.json": false, "d.jsonl/f": false,
	} {
		for _, line := range []string{`{"a": 1, "b": 2}`, `[1, 2]`, `[]`, `"text"`} {
			doc, err := document.Read(t.Context(), name, strings.NewReader(line+"\r\n\n"))
			require.NoError(t, err)
			record := doc.Value()
			if isLines {
				assert.Equal(t, "["+line+"]", record.String(), name)
				record, err = doc.Get("0")
				require.NoError(t, err)
			}
			assert.Equal(t, line, record.String(), name)
		}
	}
	misnamed, err := document.Read(t.Context(), "f.jsonl", strings.NewReader("[\n1,\n2\n]\n"))
	require.NoError(t, err)
	assert.Equal(t, "[1, 2]", misnamed.Value().String())
}
