package cli_test

import (
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEvalOnRecordsAndTypos(t *testing.T) {
	inFolder(t, map[string]string{
		"one.json": `{"n": 20, "count": 3}`, "many.jsonl": "{\"n\": 1}\n{\"n\": 2}\n",
		"fields.tsv": "genji\tgenji\nn / 8\t2.5\n", "parameter.tsv": "mistql\tmistql\n$min\terror\n1;\terror\n",
	})
	const tsv = "eval -d cozo --format tsv "
	for _, c := range []struct {
		command  string
		status   int
		out, err string // Each must be found.
	}{
		{tsv + `--data one.json 'n + data("n")'`, 0, "\nn + data(\"n\")\t40\n", ""},
		{tsv + `--data one.json 'n with {"n": 1}'`, 0, "\t1\n", ""},
		{tsv + `--data one.json --syntax mistql 'count + n'`, 0, "\t23\n", ""},
		{tsv + `--record '{"n": 1}' --param '$k=2' 'n+$k'`, 0, "\nn + 2 with {\"n\": 1}\t3\n", ""},
		{tsv + `--record '{"n": 1}' -n`, 0, "\t-1\n", ""},
		{tsv + `--record {} 'True == None'`, 0, "\ttrue\n", "warning: None is read as a field"},
		{tsv + `--syntax genji --record '{"n": 1}' 'SELECT n FROM t WHERE n > 0 LIMIT 1;'`, 0, "\ttrue\n", "skipped: the"},
		{`eval -d mistql --data many.jsonl 'count(@)'`, 0, "2.0", ""},
		{`eval --data many.jsonl n`, 2, "", "use 'typelens filter'"},
		{`eval '1 + age'`, 2, "", `column 5: age is a field, and there is no record: add one, as in: with {"age": 1}`},
		{`eval --syntax groq age`, 2, "", "no record: give one with --record JSON"},
		{`eval 'a == None'`, 2, "", "for the constant, write null"},
		{`eval NaN`, 2, "", "write nan"},
		{`eval '$x'`, 2, "", "--param x=1"},
		{`eval --param x 1`, 2, "", "expected NAME=JSON"},
		{`eval --param x=1 --param x=2 1`, 2, "", "given twice"},
		{`eval --record '{a: 1}' a`, 2, "", "--record: column 2"},
		{`eval 'SELECT 1'`, 2, "", "--syntax genji reads it"},
		{`eval '*[a]'`, 2, "", "--syntax groq reads it"},
		{`eval --syntax groq '1 ?? 2'`, 2, "", "the notation reads it"},
		{`eval '[1 / 2 > 0, 1]'`, 0, "where they differ: 1 / 2\n    mistql  0.5", ""},
		{`eval -d shipped,familiar 'false && (1 + "a")'`, 0, `mistql@0.4.12  1 + "a" `, ""},
		{`eval -d groq,cozo --trace 'if(false, 1 / 0, [1] == [1])'`, 0, "<- they differ here\n    if(", ""},
		{`eval -d mistql 'if(false, 0 % 0, null < null)'`, 0, "answers error: The engine refuses to order null", ""},
		{`eval '2 ** 0.5 + 1'`, 0, "(typelens's choice, not the engine's)", ""},
		{`eval -d cozo,groq --trace '(1 + 1) * 2'`, 0, "  at 1 + 1:\n    cozo  2    ", ""},
		{`check --data one.json fields.tsv parameter.tsv`, 0, "3 passed", ""},
		{`check fields.tsv`, 2, "", "n is a field"},
	} {
		args, err := shellquote.Split(c.command)
		require.NoError(t, err)
		got := run(t, "", args...)
		assert.Equal(t, c.status, got.status, "%s: %s", c.command, got.err)
		assert.Contains(t, got.out, c.out, c.command)
		assert.Contains(t, got.err, c.err, c.command)
	}
}

func TestAnAdapterWinsOverAFamiliarName(t *testing.T) {
	for _, name := range []string{"jq", "familiar"} {
		got := run(t, "", "eval", "--exec", adapter(name, "unsupported"), "-d", name, "--format", "tsv", "1")
		assert.Equal(t, result{0, "expression\t" + name + "\n1\tunsupported\n", ""}, got)
	}
	assert.Equal(t, 8, strings.Count(run(t, "", "eval", "-d", "all", "--format", "tsv").out, "\t"), "all stays as released")
}
