package cli_test

import (
	"encoding/binary"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/internal/testkit"
)

func TestAMessageOffersOnlyFlagsThatItsCommandHas(t *testing.T) {
	inFolder(t, nil)
	offered := regexp.MustCompile(`(typelens \w+ )?(--\w+)`)
	for _, c := range []struct{ command, lines, want string }{
		{"check -", "expression\tgroq\na\t1", `with {"a": 1}, or give one with --record JSON`},
		{"check -", "expression\tgroq\n$m\t1", "--param m=1"},
		{"check -", "expression\tgroq\n'a'\t1", "a recording whose header starts with groq or cozo"},
		{"check -", "groq\tgroq\n$m\t1", "--param m=1"},
		{"report --cases -", "a", `add one, as in: with {"a": 1}` + "\n"},
		{"report --cases - --format tsv", "$m", "write one in its place"},
		{"diff groq cozo --cases -", "@", `add one, as in: with {"a": 1}` + "\n"},
		{"diff groq cozo --cases -", "'a'", "typelens eval --syntax groq or cozo"},
	} {
		got := runLine(t, c.lines, c.command)
		assert.Equal(t, 2, got.status, c.lines)
		assert.Contains(t, got.err, c.want)
		help := runLine(t, "", c.command+" --help").out
		for _, match := range offered.FindAllStringSubmatch(got.err, -1) {
			if match[1] == "" {
				assert.Contains(t, help, match[2]+" ", got.err)
			}
		}
	}
}

func TestWhatEvalRecordsCanBeChecked(t *testing.T) {
	given := []string{"--record", `{"a": 1}`, "--param", "p=1"}
	for syntax, text := range map[string]string{
		"groq": "*[a == $p]", "mistql": "a == $p", "cozo": "a == $p", "genji": "a = $p",
	} {
		recorded := run(t, "", slices.Concat([]string{"eval", "--format", "tsv", "--syntax", syntax, text}, given)...)
		require.Zero(t, recorded.status, recorded.err)
		assert.Equal(t, result{0, "4 passed, 0 failed\n", ""}, run(t, recorded.out, append([]string{"check", "-"}, given...)...))
		assert.Equal(t, 1, run(t, recorded.out, "check", "-", "--record", `{"a": 2}`, "--param", "p=1").status, syntax)
	}
}

func TestAFunctionThatNoDialectHasIsATypo(t *testing.T) {
	inFolder(t, nil)
	for text, want := range map[string]string{
		"math::min([1, 2])":       `found "math::min"; write min; --syntax groq reads it`,
		"1 + math::sum([1])":      `column 5: expected a function that some dialect has, found "math::sum"; write sum`,
		"array::compact([1])":     "did you mean groq::array::compact?",
		"groq::compact([1])":      "did you mean groq::array::compact?",
		"[genji::typof(1)]":       "did you mean genji::typeof?",
		"cozo::mim(1)":            "did you mean cozo::min?",
		"sql::typeof(1)":          "did you mean genji::typeof?",
		"genji::typeof(my::f(1))": `found "my::f"; for an adapter's own, give --exec`,
	} {
		got := run(t, "", "eval", text)
		assert.Equal(t, 2, got.status, text)
		assert.Contains(t, got.err, want)
	}
	for _, command := range []string{
		"eval my::f(1)", "filter my::f(a)", "equiv my::f(1) 1", "report --cases - --format md",
		"report --cases - --format tsv", "diff groq cozo --cases -",
	} {
		stdin := "{}\nmy::f(1)"
		if strings.HasPrefix(command, "filter") {
			stdin = `{"a": 1}`
		}
		assert.Contains(t, runLine(t, stdin, command).err, `found "my::f"`, command)
		assert.Empty(t, runLine(t, stdin, command+saying("my", `{"ops": "*", "*": "true"}`)).err, command)
	}
	assert.Zero(t, run(t, "", "eval", "-d", "cozo", `genji::typeof("my::f(1)")`).status)
	assert.NotContains(t, run(t, "", "eval", "--syntax", "genji", "my::f(1)").err, "the notation reads it")
}

func TestALoneSurrogateGetsAWarning(t *testing.T) {
	inFolder(t, nil)
	const lone = `{"a": "\ud800"}`
	asUTF16 := strings.Replace(testkit.UTF16(`{"a": "?"}`, binary.BigEndian), "\x00?", "\xdc\x00", 1)
	for _, c := range []struct{ command, stdin, place string }{
		{`eval 1 '"\ud800" == "\ud801"'`, "", "argument 2"},
		{`eval --syntax groq "'\\uDC00'"`, "", "argument 1"},
		{`eval --record '` + lone + `' a`, "", "--record"},
		{`eval --param 'p=` + lone + `' '$p'`, "", "--param p"},
		{`eval --data - a`, lone, "standard input"},
		{`report --cases - --format tsv`, "1\n" + lone, "standard input: line 2"},
		{`filter --rows -d groq a==a`, "{}\n" + lone + "\n" + lone, "standard input: line 2"},
		{`filter a==a`, asUTF16, "standard input: line 1"},
		{`eval '"\ud83d\ude00 \\ud800 \ufffd"'`, "", ""},
		{`eval --syntax cozo '"\ud800"'`, "", ""},
		{`filter --skip-invalid a==a`, `{"a": "\ud83d\ude00 \\ud800"}` + "\n" + `{"a": "\ud800`, ""},
	} {
		got := runLine(t, c.stdin, c.command)
		assert.Zero(t, got.status, got.err)
		if c.place == "" {
			assert.NotContains(t, got.err, "surrogate", c.command)
		} else {
			assert.Contains(t, got.err, "typelens: "+c.place+": warning: a lone surrogate is read as U+FFFD", c.command)
			assert.Equal(t, 1, strings.Count(got.err, "\n"), got.err)
		}
	}
}
