package cli_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/internal/testkit"
)

func runEquiv(t *testing.T, command string) result {
	t.Helper()
	args, err := shellquote.Split("equiv " + command)
	require.NoError(t, err)
	return run(t, "", args...)
}

func TestEquiv(t *testing.T) {
	mine := " --exec " + shellquote.Join(adapter("mine", "served"))
	live := " --exec " + shellquote.Join(adapter("genji@live", "served"))
	old := " --exec " + shellquote.Join(adapter("old", "genji"))
	for _, c := range []struct {
		command  string
		status   int
		out, err string // Each must be found, and with no err there must be none.
	}{
		{command: `'$a == $b' '$b == $a'`, out: "groq@1.30.3: proved\n"},
		{command: `'!($a < $b)' '$a >= $b' -d mistql,genji`, status: 1, out: "\n  holds when both have the same type"},
		{command: `-d groq -n '0 - n'`, status: 1, out: `A  -n with {"n": 0}  is -0.0`},
		{command: `'-0 + $a' '- $a' -d cozo --format=json`, status: 1, out: `"status": "broken"`},
		{command: `-dgroq --a -delta --filter`, out: "A: --a\nB: -delta\n\ngroq: not proved: no difference"},
		{command: `--help`, out: "Examples:"},
		{command: `--filtr a b`, status: 2, err: "unknown flag: --filtr"},
		{command: `--from groq --to cozo --filtr a`, status: 2, err: "unknown flag: --filtr"},
		{command: `-dgroq a`, status: 2, err: "expected two expressions"},
		{command: `-d cozo@0.7.6 'count(a) > 1' '1 < count(a)'`, out: "(typelens's choice, not the engine's)\n"},
		{command: `--from groq --to sqlite "s != 'x'"`, status: 1, out: "  repair: "},
		{command: `-d groq a 'a == true'`, status: 1, out: "A  a with {}  is null\n"},
		{command: `-d groq a 'a == true' --filter`, out: "groq: proved\n\nA proof covers all JSON with valid Unicode"},
		{command: `-d cozo a 'a == true' --filter`, status: 1, out: "A  keeps(a) with {}  is error: fails\n"},
		{command: `-d cozo a a`, out: "proved\n       it leaves out what cannot be evaluated: Cozo's page has no type for objects\n"},
		{command: `-d cozo a a --format json`, out: `"proved": true`},
		{command: `-d cozo --filter 'a.b == 1' 'a.b == 2'`, status: 2, out: "inapplicable. No case in which a.b has", err: "no dialect could evaluate both expressions"},
		{command: `-d groq 'length(s) > 4096' 'length(s) >= 4096'`, status: 1, out: "… (whole with --format json)  is false\n"},
		{command: `--from groq@1.30.3 --to genji@0.15.3 '*[a == 1]'`, out: "genji@0.15.3: proved\n\nA proof covers"},
		{command: `-d groq a '[a]'`, status: 1, out: "broken in 49 of 49 cases"},
		{command: `-d cozo '1 + "a"' '1 < "a"'`, status: 2, out: "proved, but only because both always fail\n", err: "no dialect could evaluate both"},
		{command: `-d groq '[a, b, c, d]' '[a, b, c, d]'`, out: "sampled from a fixed seed"},
		{command: `-d groq --syntax groq '*[a > 1]{b}' '1 < a'`, out: "proved", err: "A: only the filter is answered; skipped: the projection"},
		{command: `-d groq 'a == None' 'a == None'`, err: "B: warning: None is read as a field; for the constant, write null"},
		{command: "-d groq '\"\u202e\"' 1", status: 1, out: `A: "\u202e"`},
		{command: `-d mistql,groq '$a in [$b]' '$a == $b'`, out: "mistql: inapplicable. MistQL has no test for membership\n"},
		{command: `-d mistql '$a in [$b]' '$a == $b'`, status: 2, out: "inapplicable", err: "no dialect could evaluate both expressions"},
		{command: `'!($a < $b)' '$a >= $b' -d mine` + mine, status: 1, out: "mine: broken in 1,902 of 2,916 cases\n"},

		{command: `--from groq --to cozo '*[!hidden]'`, status: 1, out: "B: !hidden\n"},
		{command: `--from groq --to cozo '!hidden'`, status: 1, out: "  repair: hidden == false\n"},
		{command: `--from groq --to cozo 'age > 30'`, status: 1, out: "  no repair was found\n"},
		{command: `--from groq --to cozo '!hidden' '?[a] := *t{a, hidden}, hidden == false'`, out: "groq to cozo: proved\n"},
		{command: `--from cozo --to mine '$a == 1' '$a is 1'` + mine, out: " cases\n       A proof needs guarantees about a dialect's rules, and mine gives none\n"},
		{command: `--syntax mistql -d mistql '(count a) > count' false`, status: 1, err: "A: the field count hides the function"},
		{command: `--from groq --to genji@live "s != 'x'" "s != 'x'"` + live, status: 1, out: "  repair: s IS NOT 'x'\n"},
		{command: `-d old a a` + old, status: 2, out: "old: inapplicable. The adapter does not list", err: "no dialect could evaluate both expressions"},
		{command: `--from groq --to mistql 'a in b'`, status: 2, out: "inapplicable", err: "no dialect could evaluate both expressions"},

		{command: `-d groq 'a * 2 > 1' '1 < a * 2'`, out: " cases\n       A proof does not cover a * 2\n"},
		{command: `-d groq 'a * 2 > 1' '1 < a * 2' --format json`, out: "\"proved\": false,\n    \"obstacle\": \"A proof does not"},
		{command: `-d groq 'a && b && c && d && e && f && g' false --filter`, status: 1, out: "groq: broken\n"},
		{command: `-d groq 'n > $min' 'n >= 6' --param min=5 --assume 'n=int|int'`, out: "\nWith $min = 5\nAssuming n=int\n\ngroq: proved\n"},
		{command: `-d cozo '!($a < b.c)' '$a >= b.c' --assume '$a=number' --assume ' b.c = int | null'`, status: 2, out: "Assuming $a=number, b.c=int|null\n", err: "no dialect could"},
		{command: `-d groq 'a ?? 1' a --assume 'a=int|string' --format json`, out: "\"assumes\": {\n      \"a\": [\n        \"int\","},
		{command: `-d groq '@["x=y"] ?? 1' '@["x=y"]' --assume x=y=int`, out: "proved"},
		{command: `--from groq --to cozo@0.7.6 'age > $min' --param min=30 --assume age=number`, out: "B: age > 30\nWith $min = 30\nAssuming age=number\n"},
		{command: `-d groq 'a in [` + strings.Repeat("1, ", 700) + `377]' 'a == 1'`, status: 1, out: `… with {"a": 377} (whole with`},
		{command: `-d shipped,javascript '$a > bytes("YQ==")' '$a >= bytes("YQ==")'`, status: 1, out: "javascript: inapplicable"},
		{command: `a a --assume b=int`, status: 2, err: `cannot assume the type of "b", as the expressions do not read it`},
		{command: `a a --assume a=integer`, status: 2, err: `"integer" is not a type`},
		{command: `a a --assume 'a=int|'`, status: 2, err: `"" is not a type`},
		{command: `a a --assume a`, status: 2, err: "expected NAME=TYPE"},
		{command: `a a --assume a=int --assume a=null`, status: 2, err: "is given twice"},
		{command: `'$a' 1 --param a=1 --assume '$a=int'`, status: 2, err: "do not read it"},
		{command: `a a --path rows`, status: 2, err: "are for the records of --assume-from"},

		{command: `a`, status: 2, err: "expected two expressions"},
		{command: `a == b`, status: 2, err: "found 3: put each in quotes"},
		{command: `'1 +' '2 *'`, status: 2, err: "B: column 4"},
		{command: `a "a IS NOT NULL"`, status: 2, err: "B: column 3"},
		{command: `--from groq a`, status: 2, err: "both --from and --to"},
		{command: `--to groq a a`, status: 2, err: "both --from and --to"},
		{command: `--from groq --to cozo`, status: 2, err: "expected the filter"},
		{command: `--from groq --to sql a`, status: 2, err: `unknown dialect "sql"`},
		{command: `--from groq --to cozo -d genji a`, status: 2, err: "leave out -d"},
		{command: `--from groq --to cozo --syntax groq a`, status: 2, err: "leave out --syntax"},
	} {
		got := runEquiv(t, c.command)
		assert.Equal(t, c.status, got.status, "%s\n%s", c.command, got.err)
		assert.Contains(t, got.out, c.out, c.command)
		assert.Contains(t, got.err, c.err, c.command)
		assert.Equal(t, c.err == "", got.err == "", "%s\n%s", c.command, got.err)
	}
}

func TestEvalReproducesWhatEquivFinds(t *testing.T) {
	steps := 0
	for _, command := range []string{
		`-d all '!($a < $b)' '$a >= $b'`,
		`-d all 'a.b ?? 5' '@.a.b'`,
		`-d all --filter '!(a == $b)' '!a'`,
		`-d all '-a' '0 - a'`,
		`--syntax mistql -d mistql 'count == null' '@.count == null'`,
		`--from groq@1.30.3 --to mistql@0.4.12 "*[status != 'draft']"`,
		`--from groq --to cozo '*[a > 0][b]' 'a > 0 && b'`,
	} {
		var findings []struct {
			Dialect, From  string
			Counterexample []struct{ Expression, Outcome, Dialect string }
		}
		got := runEquiv(t, command+" --format json")
		require.Equal(t, 1, got.status, command)
		require.NoError(t, json.Unmarshal([]byte(got.out), &findings))
		for _, f := range findings {
			require.NotNil(t, f.Counterexample, "it is a list even if it is empty")
			for _, step := range f.Counterexample {
				steps++
				recording := run(t, "", "eval", "-d", step.Dialect, "--format", "tsv", step.Expression).out
				assert.True(t, strings.HasSuffix(recording, "\t"+step.Outcome+"\n"), "%+v\n%s", step, recording)
			}
		}
	}
	assert.Greater(t, steps, 30)
}

func TestEquivTakesTypesFromRecords(t *testing.T) {
	const rows = `{"n": 1, "s": "x"}` + "\r\n\r\n" + `{"n": null}` + "\r\n"
	args := []string{"equiv", "-d", "groq", "n > 5 && s != 'y'", "n >= 6 && s != 'y'", "--syntax", "groq"}
	for encoding, text := range testkit.Encodings(rows) {
		got := run(t, text, append(args, "--assume-from", "-")...)
		assert.Equal(t, 0, got.status, "%s: %s", encoding, got.err)
		assert.Contains(t, got.out, "\nAssuming n=null|int, s=absent|string\n\ngroq: proved\n", encoding)
	}
	for _, c := range []struct {
		input, flags string
		status       int
		out, err     string
	}{
		{input: `{"rows": [{"n": 1.5, "s": 1}]}`, flags: "--path rows", status: 1, out: "Assuming n=float, s=int\n"},
		{input: `{"n": 1.5, "s": 1}`, flags: "--assume n=int", out: "Assuming n=int, s=int\n"},
		{input: `{"n": 1, "s": 1, "n": 5.5}`, status: 1, out: "Assuming n=int|float, s=int\n"},
		{input: strings.Repeat(`{"n": 1, "s": 1}`+"\n", 3) + "{oops\n", flags: "--skip-invalid", out: "proved", err: "skipped 1 invalid line"},
		{input: `{"n": 1}`, out: "proved", err: "no record has s, which may be a typo"},
		{input: `{"m": 1}`, status: 2, err: "no record has any of the fields"},
		{input: ``, status: 2, err: "there are no records to take the types from"},
		{input: "{}\n{oops\n", status: 2, err: "standard input: line 2"},
		{input: `{"n": 1}`, flags: "--assume m=int", status: 2, err: `cannot assume the type of "m"`},
		{flags: "--assume-from no-such-file", status: 2, err: "no-such-file"},
	} {
		got := run(t, c.input, slices.Concat(args, []string{"--assume-from", "-"}, strings.Fields(c.flags))...)
		assert.Equal(t, c.status, got.status, "%+v\n%s", c, got.err)
		assert.Contains(t, got.out, c.out)
		assert.Contains(t, got.err, c.err)
	}
}

func TestLawsSayWhatIsProved(t *testing.T) {
	const transitive = "so is a < c. A null or an error there breaks it.\n  cozo@0.7.6  "
	assert.Contains(t, run(t, "", "laws", "-d", "cozo@0.7.6").out, transitive+"broken  0 < 0.1 is true; 0.1 < nan")
	got := run(t, "", "laws", "-d", "cozo@0.7.6", "--json-values").out
	assert.Contains(t, got, transitive+"proved\n")
	assert.Contains(t, got, "Assuming that every value is JSON.\n")
}
