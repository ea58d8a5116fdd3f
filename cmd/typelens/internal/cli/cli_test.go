package cli_test

import (
	"context"
	"encoding/binary"
	"encoding/xml"
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/kballard/go-shellquote"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/cmd/typelens/internal/cli"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/internal/testkit"
)

func TestMain(m *testing.M) {
	testkit.ServeIfAdapter(genji.Shipped())
	os.Exit(m.Run())
}

type result struct {
	status   int
	out, err string
}

func run(t *testing.T, stdin string, args ...string) result {
	t.Helper()
	var out, errs strings.Builder
	status := cli.Run(t.Context(), args, cli.Environment{In: strings.NewReader(stdin), Out: &out, Err: &errs, Version: "v1.2.3"})
	return result{status, out.String(), errs.String()}
}

// inFolder moves the test to a new folder with the given files.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	}
}

func adapter(name, behaviour string) string {
	return name + "=" + shellquote.Join(testkit.Adapter(behaviour)...)
}

func TestCommands(t *testing.T) {
	inFolder(t, map[string]string{
		"data.json": testkit.UTF16(`{"rows": [{"n": 9007199254740993}, {"n": 2.0}]}`, binary.LittleEndian), "bad.json": "{\n  \"a\": x}",
		"good.tsv": "expression\tcozo\tgroq\n1\t1\t?\n", "wrong.tsv": "expression\tcozo\n\n1 / 2\t0\n", "mine.tsv": "expression\tmine\n1 / 2\t0\n",
		"cases.txt": "1 / 2\n1 < 2\n", "bad.txt": "1 < 2\n1 +\n", "rows.jsonl": "{\"id\": 9007199254740993}\n{oops\n{\"id\": 1}\n",
	})
	for _, c := range []struct {
		command, stdin string
		status         int
		out, err       string // Each must be found.
	}{
		{command: `--version`, out: "typelens v1.2.3\n"},
		{command: `eval --help`, out: "Examples:"},
		{command: `evl`, status: 2, err: `unknown command "evl"`},
		{command: `dialects`, out: "cozo@0.7.6     Cozo        shipped     npm cozo-lib-wasm 0.7.6\n"},

		{command: `eval '-1 % 2' -inf --1 -dcozo --format=tsv -- -nan`, out: "expression\tcozo\n-1 % 2\t-1\n-inf\t-inf\n--1\t1\n-nan\tnan\n"},
		{command: `eval -d genji,shipped,genji --format tsv 1`, out: "expression\tgenji\tmistql@0.4.12\tgroq@1.30.3\tcozo@0.7.6\tgenji@0.15.3\n"},
		{command: "eval -d cozo --format tsv ' 1\t+\n1'", out: "\n 1 + 1\t2\n"},
		{command: `eval -d cozo,genji --format json '1 ** 2'`, out: `{"expression":"1 ** 2","verdict":"alone","results":[` +
			`{"dialect":"cozo","outcome":"1.0","type":"Float","rule":"cozo.power","reason":"A power is always a Float","basis":"engine","source":"1 ^ 2"},` +
			`{"dialect":"genji","outcome":"unsupported","type":"","rule":"genji.unsupported.power","reason":"Genji has no power operator","basis":"engine","source":null}]}` + "\n"},
		{command: `eval -d cozo '(1 + 0.0) as string'`, out: `[1]  cozo@0.7.6 answers "1": The engine gives an Int when`},
		{command: `eval --trace '(1 / 2) as string'`, out: "0      <- they differ here\n"},
		{command: `eval --trace --format json '(1 / 2) as string'`, out: `"parts":true},{"expression":"(1 / 2) as string"`},
		{command: "eval -d cozo '\"\\u001b\u202e\"'", out: `  cozo  "\u001b\u202e"  String`},
		{command: `eval -d cozo --format tsv`, stdin: "1\n\n1 +\n2\n", status: 2, out: "1\t1\n2\t2\n", err: "standard input: line 3, column 4: expected a value, found the end of the input\n  1 +\n     ^\n"},
		{command: `eval -d cozo --format tsv`, stdin: "1" + strings.Repeat("+1", 100_000) + "\n2", status: 2, out: "2\t2\n", err: "line 1, column 2002: nesting is deeper"},
		{command: `eval -d cozo --format tsv`, stdin: "1\n" + strings.Repeat("[", 40) + `""` + strings.Repeat("] as string", 40) + "\n2", status: 2, out: "1\t1\n2\t2\n", err: "line 2: the casts in this expression"},
		{command: `eval -d sql 1`, status: 2, err: `unknown dialect "sql": expected one of mistql, mistql@0.4.12, groq`},
		{command: `eval --format xml 1`, status: 2, err: "expected one of table, tsv, json"},
		{command: `eval --fromat tsv 1`, status: 2, err: "unknown flag: --fromat"},
		{command: `eval 1 -d`, status: 2, err: "flag needs an argument"},
		{command: `eval -d cozo --format tsv --data data.json 'sort(data("rows.#.n"))' '-data("rows.#")'`, out: "\t[2.0, 9007199254740993]\n" + `-data("rows.#")` + "\t-2\n"},
		{command: `eval --data data.json 'data("nope")'`, status: 2, err: `column 6: the data has nothing at the path "nope"`},
		{command: `eval --data bad.json 1`, status: 2, err: "bad.json: line 2, column 8: expected a JSON value"},
		{command: `eval --data absent.json 1`, status: 2, err: "absent.json: no such file"},

		{command: `eval --syntax groq -d groq@1.30.3 --format tsv '1 +' 2`, out: "groq\tgroq@1.30.3\n1 +\terror\n2\t2.0\n"},
		{command: `eval --syntax groq '1 +'`, status: 2, err: "column 4: expected a value"},
		{command: "diff familiar groq", status: 2, err: "familiar is a group, and one dialect is needed here"},
		{command: `eval --syntax groq --format tsv '*[a]'`, status: 2, err: "a is a field, and there is no record"},
		{command: `eval --syntax groq --format tsv '[1][@ > 0]'`, status: 2, err: "out of scope"},
		{command: "eval --syntax groq --format tsv '\"\t\"'", status: 2, err: "a recording has no room"},
		{command: `eval --source 'sum([1])'`, out: "    groq    math::sum([1])\n    cozo    (no source text)\n"},

		{command: `check`, out: " passed, 0 failed\n"},
		{command: `check good.tsv wrong.tsv`, status: 1, out: "wrong.tsv:3: cozo: 1 / 2\n  expected  0\n  got       0.5\n  rule      cozo.divide:"},
		{command: `check absent.tsv good.tsv`, status: 2, out: "1 passed, 0 failed\n", err: "absent.tsv: no such file"},
		{command: `check mine.tsv`, status: 2, err: `unknown dialect "mine"`},
		{command: `check mine.tsv --exec ` + shellquote.Join(adapter("mine", "genji")), out: "1 passed, 0 failed\n"},
		{command: `check good.tsv --exec ` + shellquote.Join(adapter("mine", "genji")), status: 2, err: "no recording has a column for mine"},
		{command: `check - --exec ` + shellquote.Join(adapter("genji@live", "genji")), stdin: "expression\tgenji@0.15.3\n1\t1\n", out: "2 passed, 0 failed\n"},

		{command: `report --cases cases.txt`, out: "2 cases in 4 dialects: 1 disagree, 0 differ only in representation, 1 agree, 0 alone.\nWrote typelens-report.html\n"},
		{command: `report --cases cases.txt --topic ordering -d cozo --format tsv -o -`, out: "expression\tcozo\n1 < 2\ttrue\n"},
		{command: `report --topic nope`, status: 2, err: "expected one of equality"},
		{command: `report -o report.pdf`, status: 2, err: "cannot tell the format"},
		{command: `report --cases cases.txt -o cases.txt --format tsv`, status: 2, err: "would replace its own cases"},
		{command: `report --cases cases.txt -o absent/report.tsv`, status: 2, err: "cannot write absent/report.tsv: no such file"},

		{command: `diff cozo genji --cases cases.txt`, status: 1, out: "cozo and genji differ on 1 of 2 cases, for 1 reason.\n"},
		{command: `diff cozo cozo@0.7.6 --cases cases.txt --format json`, out: `"differing": 0`},
		{command: `diff cozo genji --cases bad.txt`, status: 2, out: "do not differ on any of 1 case", err: "bad.txt: line 2"},
		{command: `diff genji genji@live --cases - --exec ` + shellquote.Join(adapter("genji@live", "unsupported")), stdin: "sum([])", status: 2, err: "nothing was compared"},
		{command: `eval --syntax cozo --format tsv '# c'`, status: 2, err: "it would be a comment"},
		{command: `diff cozo`, status: 2, err: "expected two dialects"},
		{command: `laws -d groq`, out: "groq  broken  [] == [] is false\n"},
		{command: `laws -d mine --format json --exec ` + shellquote.Join(adapter("mine", "genji")), out: `"dialect": "mine"`},

		{command: `eval 1 --format tsv --exec ` + shellquote.Join(adapter("mine", "genji")), out: "genji\tmine\n"},
		{command: `eval 1 2 --exec ` + shellquote.Join(adapter("mine", "exit")), status: 2, err: "adapter mine exited before it answered (exit status 3)\n  expression: 2\n"},
		{command: `eval 1 --exec groq=x`, status: 2, err: "the name groq is taken"},
		{command: `eval 1 --exec "mine='x"`, status: 2, err: "Unterminated single-quoted string"},

		{command: `audit rows.jsonl`, status: 2, err: "rows.jsonl: line 2, column 2: expected a key"},
		{command: `audit --skip-invalid --fail-on collision rows.jsonl`, out: "1 finding in 2 records; skipped 1 invalid line.\n", err: "skipped rows.jsonl: line 2"},
		{command: `audit --fail-on precision-loss --format json`, stdin: "[9007199254740993]", status: 1, out: `"path": "@this"`},
		{command: `audit --fail-on any`, stdin: `{"a": 1}`, out: "No findings in 1 record.\n"},
		{command: `audit --fail-on loss`, status: 2, err: "expected any, or some of collision"},
		{command: `audit`, stdin: `{"\u001b[2J": 1e999}`, out: `u001b`},
	} {
		args, err := shellquote.Split(c.command)
		require.NoError(t, err)
		got := run(t, c.stdin, args...)
		assert.Equal(t, c.status, got.status, "%s: %s", c.command, got.err)
		assert.Contains(t, got.out, c.out, c.command)
		assert.Contains(t, got.err, c.err, c.command)
		assert.Equal(t, c.err == "", got.err == "", "%s: %s", c.command, got.err)
		assert.NotContains(t, got.out+got.err, "\x1b", c.command)
	}
}

func TestJUnit(t *testing.T) {
	got := run(t, "expression\tcozo\n\"<\\u0000&\"\t1\n1\t1\n", "check", "--format", "junit", "-")
	var parsed struct {
		Failures int `xml:"failures,attr"`
		Cases    []struct {
			Name    string  `xml:"name,attr"`
			Failure *string `xml:"failure"`
		} `xml:"testsuite>testcase"`
	}
	require.NoError(t, xml.Unmarshal([]byte(got.out), &parsed))
	assert.Equal(t, `1 1 "<\u0000&" false true`, fmt.Sprint(got.status, parsed.Failures, " ", parsed.Cases[0].Name, " ", parsed.Cases[0].Failure == nil, parsed.Cases[1].Failure == nil))
}

func TestAFailedReportLeavesTheOldOne(t *testing.T) {
	inFolder(t, map[string]string{"report.md": "old", "bad.txt": "1\n1 +\n", "cases.txt": "1\n"})
	assert.Equal(t, 2, run(t, "", "report", "-o", "report.md", "--cases", "bad.txt").status)
	assert.Equal(t, 2, run(t, "", "report", "-o", "report.md", "--cases", "cases.txt", "--exec", adapter("mine", "exit")).status)
	text, err := os.ReadFile("report.md")
	require.NoError(t, err)
	assert.Equal(t, "old", string(text))
	entries, err := os.ReadDir(".")
	require.NoError(t, err)
	assert.Len(t, entries, 3)
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

// endless repeats a line for ever, so that only a command which stops at its first failure returns.
type endless struct{}

func (endless) Read(p []byte) (int, error) { return copy(p, "1\n"), nil }

func TestOutputThatFailsEndsTheRun(t *testing.T) {
	for cause, want := range map[error]result{
		syscall.EPIPE:  {status: 141},
		syscall.ENOSPC: {status: 2, err: "typelens: cannot write the output: " + syscall.ENOSPC.Error() + "\n"},
	} {
		var errs strings.Builder
		status := cli.Run(t.Context(), []string{"eval"}, cli.Environment{In: endless{}, Out: failingWriter{cause}, Err: &errs})
		assert.Equal(t, want, result{status: status, err: errs.String()})
	}
}

func TestAnInterruptEndsAWaitForInput(t *testing.T) {
	in, silent, err := os.Pipe()
	require.NoError(t, err)
	defer silent.Close()
	for _, command := range []string{"eval", "audit"} {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		assert.Equal(t, 130, cli.Run(ctx, []string{command}, cli.Environment{In: in, Out: io.Discard, Err: io.Discard}))
		cancel()
	}
}
