package core_test

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/internal/testkit"
)

func TestParseJSONIsExact(t *testing.T) {
	for text, want := range map[string]string{
		`9223372036854775807`: `9223372036854775807`, `-9223372036854775808`: `-9223372036854775808`,
		`9223372036854775808`: `9223372036854776000.0`, `-9223372036854775809`: `-9223372036854776000.0`,
		`9007199254740993`: `9007199254740993`, `9007199254740993.0`: `9007199254740992.0`,
		`1.0`: `1.0`, `1e2`: `100.0`, `-0`: `0`, `-0.0`: `-0.0`, `1e-7`: `1e-7`, `1E21`: `1e+21`,
		`1e999999999999999999999`: `inf`, `-1e999`: `-inf`, `1e-999`: `0.0`,
		"1" + strings.Repeat("0", 200_000) + "e-200000":   `1.0`,
		"0." + strings.Repeat("0", 200_000) + "25e200001": `2.5`,
		`{"b": 1, "a": 2, "b": 3}`:                        `{"b": 1, "a": 2, "b": 3}`,
		" [ ]\r\n":                                        `[]`,
		`"\ud83d\ude00\/\u00E9"`:                          `"😀/é"`,
		`"\ud800x\ude00\ud83d"`:                           `"�x��"`,
		`"\ud800\u0041"`:                                  `"�A"`,
		`"\u007f\u00a0\u2028"`:                            `"\u007f\u00a0\u2028"`,
	} {
		v, err := core.ParseJSON(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, v.String())
	}
}

func TestParseJSONReportsErrorPositions(t *testing.T) {
	for text, want := range map[string]string{
		``:             "column 1: expected a JSON value, found the end of the input",
		`[1,,`:         "column 4: expected a JSON value, found ','",
		"{\n \"é\" 1}": "line 2, column 6: expected ':', found '1'",
		`{"a":1,[`:     "column 8: expected a key in double quotes, found '['",
		`[1 2]`:        "column 4: expected ',' or ']', found '2'",
		`01`:           "column 1: expected a number without a leading zero",
		`1.`:           "column 2: expected the end of the JSON text, found '.'",
		`-`:            "column 2: expected a digit, found the end of the input",
		`["a`:          "column 2: expected a closing quote for this string",
		"\"a\x81b\"":   "column 3: expected text, found the byte 0x81, which is not UTF-8",
		"\"a\tb\"":     `column 3: expected a closing quote or an escape, found the control character '\t'`,
		`"\u12g4"`:     `column 2: expected an escape: \" \\ \/ \b \f \n \r \t, or \u and four hex digits`,
		"null\x00":     `column 5: expected the end of the JSON text, found '\x00'`,
	} {
		_, err := core.ParseJSON(text)
		assert.EqualError(t, err, want, text)
	}
}

func TestParseJSONLimitsNesting(t *testing.T) {
	nested := func(levels int) string {
		return strings.Repeat(`[{"a":`, levels/2) + "1" + strings.Repeat("}]", levels/2)
	}
	assert.Equal(t, core.MaxDepth, core.MustParseJSON(nested(core.MaxDepth)).Depth())
	for _, text := range []string{"[" + nested(core.MaxDepth) + "]", strings.Repeat("[", 10_000_000)} {
		_, err := core.ParseJSON(text)
		assert.ErrorIs(t, err, core.ErrTooDeep)
	}
}

func TestExcerptShowsOnlyTheTextAroundTheError(t *testing.T) {
	_, err := core.ParseJSON(`["` + strings.Repeat("語", 100) + `", x` + "\x1b" + strings.Repeat("y", 100))
	syntax, ok := errors.AsType[*core.SyntaxError](err)
	require.True(t, ok)
	want := `…語語語語語語語語語語語", x\u001byyyyyyyyyyyyyyyyyyyyyyyyyyyy…` + "\n" + strings.Repeat(" ", 26) + "^"
	assert.Equal(t, want, syntax.Excerpt())
}

// agreesWithEncodingJSON checks that the two parsers accept the same texts, with the same values,
// except that ours rejects bad UTF-8 and deep nesting.
func agreesWithEncodingJSON(t require.TestingT, text string) {
	v, err := core.ParseJSON(text)
	if !utf8.ValidString(text) || errors.Is(err, core.ErrTooDeep) {
		require.Error(t, err)
		return
	}
	require.Equal(t, json.Valid([]byte(text)), err == nil, "%q: %v", text, err)
	var want any
	if err != nil || json.Unmarshal([]byte(text), &want) != nil { // It refuses a number beyond a float64.
		return
	}
	require.Equal(t, want, kit.IntsToFloats(v).Any(), text)
	printed, err := v.MarshalJSON()
	require.NoError(t, err)
	require.Equal(t, v.String(), core.MustParseJSON(string(printed)).String())
}

func jsonText(depth int) *rapid.Generator[string] {
	text := rapid.StringMatching(`"([a-c é😀]|\\["\\/bfnrt]|\\u(00e9|d83d|de00|D800)){0,12}"`)
	choices := []*rapid.Generator[string]{
		rapid.SampledFrom([]string{"null", "true", "false"}), text,
		rapid.StringMatching(`-?(0|[1-9][0-9]{0,21})(\.[0-9]{1,21})?([eE][+-]?[0-9]{1,3})?`),
	}
	if depth > 0 {
		item := jsonText(depth - 1)
		member := rapid.Custom(func(t *rapid.T) string {
			return text.Draw(t, "key") + " :\t" + item.Draw(t, "value")
		})
		array := func(items []string) string { return "[" + strings.Join(items, ", ") + "]" }
		object := func(members []string) string { return "{\n" + strings.Join(members, ",") + "}" }
		choices = append(choices,
			rapid.Map(rapid.SliceOfN(item, 0, 5), array),
			rapid.Map(rapid.SliceOfN(member, 0, 5), object))
	}
	return rapid.OneOf(choices...)
}

func TestParseJSONAgreesWithEncodingJSON(t *testing.T) {
	texts := jsonText(3)
	testkit.Check(t, func(t *rapid.T) {
		for range 20 {
			text := texts.Draw(t, "text")
			agreesWithEncodingJSON(t, text)
			at := rapid.IntRange(0, len(text)-1).Draw(t, "at")
			agreesWithEncodingJSON(t, text[:at]+rapid.StringMatching(`[\[\]{},:"\\0e. -]?`).Draw(t, "typo")+text[at+1:])
		}
	})
}

func FuzzParseJSON(f *testing.F) {
	for _, seed := range []string{
		`{"a": [1, -2.5e3, "\u00e9\ud83d\ude00", null], "a": {}}`,
		`18446744073709551616`, `0.1234567890123456789`, "\"\xff\"",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) { agreesWithEncodingJSON(t, text) })
}
