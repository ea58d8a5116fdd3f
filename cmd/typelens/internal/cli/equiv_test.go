package cli_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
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
		{command: `'$a == $b' '$b == $a'`, out: "groq@1.30.3: no difference in 1,089 cases\n"},
		{command: `'!($a < $b)' '$a >= $b' -d mistql,genji`, status: 1, out: "\n  holds when both have the same type"},
		{command: `-d groq -n '0 - n'`, status: 1, out: `A  -n with {"n": 0}  is -0.0`},
		{command: `'-0 + $a' '- $a' -d cozo --format=json`, status: 1, out: `"status": "broken"`},
		{command: `-dgroq --a -delta --filter`, out: "A: --a\nB: -delta\n\ngroq: no difference"},
		{command: `--help`, out: "Examples:"},
		{command: `--filtr a b`, status: 2, err: "unknown flag: --filtr"},
		{command: `--from groq --to cozo --filtr a`, status: 2, err: "unknown flag: --filtr"},
		{command: `-dgroq a`, status: 2, err: "expected two expressions"},
		{command: `--from groq --to genji '!(a == 1)'`, out: "(typelens's choice, not the engine's)\n"},
		{command: `--from groq --to sqlite "s != 'x'"`, status: 1, out: "  repair: "},
		{command: `-d groq a 'a == true'`, status: 1, out: "A  a with {}  is null\n"},
		{command: `-d groq a 'a == true' --filter`, out: "no difference in 32 cases"},
		{command: `-d cozo a 'a == true' --filter`, status: 1, out: "A  keeps(a) with {}  is error: fails\n"},
		{command: `-d cozo a a`, out: "no difference in 28 cases\n       3 more could not be evaluated: Cozo's page has no type for objects\n"},
		{command: `-d cozo a a --format json`, out: `"unasked": 3`},
		{command: `-d cozo --filter 'a.b == 1' 'a.b == 2'`, status: 2, out: "inapplicable. No case in which a.b has", err: "no dialect could evaluate both expressions"},
		{command: `-d groq 'length(s) > 4096' 'length(s) >= 4096'`, status: 1, out: "… (whole with --format json)  is false\n"},
		{command: `--from groq@1.30.3 --to genji@0.15.3 '*[a == 1]'`, out: "typelens keeps them (typelens's choice"},
		{command: `-d groq a '[a]'`, status: 1, out: "broken in 31 of 31 cases"},
		{command: `-d cozo '1 + "a"' '1 < "a"'`, status: 2, out: "no difference in 1 case, but only because both always fail\n", err: "no dialect could evaluate both"},
		{command: `-d groq '[a, b, c, d]' '[a, b, c, d]'`, out: "sampled from a fixed seed"},
		{command: `-d groq --syntax groq '*[a > 1]{b}' '1 < a'`, out: "no difference", err: "A: only the filter is answered; skipped: the projection"},
		{command: `-d groq 'a == None' 'a == None'`, err: "B: warning: None is read as a field; for the constant, write null"},
		{command: "-d groq '\"\u202e\"' 1", status: 1, out: `A: "\u202e"`},
		{command: `-d mistql,groq '$a in [$b]' '$a == $b'`, out: "mistql: inapplicable. MistQL has no test for membership\n"},
		{command: `-d mistql '$a in [$b]' '$a == $b'`, status: 2, out: "inapplicable", err: "no dialect could evaluate both expressions"},
		{command: `'!($a < $b)' '$a >= $b' -d mine` + mine, status: 1, out: "mine: broken in 798 of 1,089 cases\n"},

		{command: `--from groq --to cozo '*[!hidden]'`, status: 1, out: "B: !hidden\n"},
		{command: `--from groq --to cozo '!hidden'`, status: 1, out: "  repair: hidden == false\n"},
		{command: `--from groq --to cozo 'age > 30'`, status: 1, out: "  no repair was found\n"},
		{command: `--from groq --to cozo '!hidden' '?[a] := *t{a, hidden}, hidden == false'`, out: "groq to cozo: no difference in "},
		{command: `--from cozo --to mine '$a == 1' '$a is 1'` + mine, out: "cozo to mine: no difference"},
		{command: `--syntax mistql -d mistql '(count a) > count' false`, status: 1, err: "A: the field count hides the function"},
		{command: `--from groq --to genji@live "s != 'x'" "s != 'x'"` + live, status: 1, out: "  repair: s IS NOT 'x'\n"},
		{command: `-d old a a` + old, status: 2, out: "old: inapplicable. The adapter does not list", err: "no dialect could evaluate both expressions"},
		{command: `--from groq --to mistql 'a in b'`, status: 2, out: "inapplicable", err: "no dialect could evaluate both expressions"},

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
