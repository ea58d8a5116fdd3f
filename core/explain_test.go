package core_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
)

func TestParseJSONNamesTheCauseAndTheFix(t *testing.T) {
	for want, texts := range map[string][]string{
		"JSON has no comments: remove this one": {
			"// a\n{}", `{"a": 1 /* b */}`, "[1, # b\n2]", "{\n// a\n}", `1 // a`,
		},
		"JSON allows no trailing comma: remove it": {
			`[1,]`, "{\"a\": 1 ,\r\n}", "{\"a\": 1},\n",
		},
		"this has a Markdown code fence: keep only the JSON inside it": {
			"```json\n{}\n```", "{}\n```", "~~~\n1\n~~~", "Here it is:\n```\n{}\n```",
		},
		`JSON has no single quotes: write "text"`: {`{'a': 1}`, `['a']`},
		`JSON has no curly quotes: write straight ones, as in "text"`: {
			`{“a”: 1}`, `[‘a’]`,
		},
		"JSON has no bare keys: put this one in double quotes": {
			`{a: 1}`, `{"a": 1, _år-2 : 2}`, `{1: 2}`, `{None: 1}`, `{null: 1}`,
		},
		"JSON has no NaN or Infinity: write null, or a string": {
			`NaN`, `{"a": -Infinity}`, `[1, Infinity]`, `[+inf]`, `[nan]`,
		},
		"None is Python's spelling: write null":      {`{"a": None}`},
		"True is Python's spelling: write true":      {`[1, True]`},
		"False is Python's spelling: write false":    {`False`},
		"JSON's words are in lower case: write null": {`[NULL]`},
		"this looks like Windows-1252 (ANSI): save it as UTF-8": {
			"\"caf\xe9\"", "{\"\\n\x80\": 1}", "[\x93a\x94]", "\"Gr\xf6\xdfe\"",
		},
		"this looks like UTF-16: save it as UTF-8": {
			"\xff\xfe1\x00", "\xfe\xff\x001",
		},
		"JSON has no byte order mark: remove it": {"\ufeff{}"},
		"": {
			`[,]`, `[,`, `[1,`, `{"a":}`, `[Nonesuch]`, `{"a": b}`, `{"a": 1 b: 2}`, `[1 / 2]`, `info`,
			`"it's`, "\"\xe8\xaa\"", "\"\xe8", "\"\xed\xa0\x80\"",
		},
	} {
		for _, text := range texts {
			_, err := core.ParseJSON(text)
			require.Error(t, err, text)
			_, cause, _ := strings.Cut(err.Error(), "; ")
			assert.Equal(t, want, cause, text)
		}
	}
}
