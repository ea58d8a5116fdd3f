package cli_test

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAFlagIsToldFromANegatedField(t *testing.T) {
	const record = ` --record '{"delta": 2, "d": {"x": 3}, "h1": 4}' `
	runGateCases(t, []gateCase{
		{command: "eval -dcozo --format tsv -inf --inf -nan-1", out: "-inf\t-inf\n--inf\tinf\n-nan-1\tnan\n"},
		{command: "eval -h", out: "Examples:"},
		{command: "eval --sorce 1", status: 2, err: "unknown flag: --sorce"},
		{command: "eval -price", status: 2, err: "price is a field"},
		{command: "eval -delta", status: 2, err: "delta is a field"},
		{command: "eval -dCozo --format tsv" + record + "-delta -d.x -delta==-2 -h1", out: "\t-2\n-d.x with"},
		{command: "eval -d=groq --syntax groq" + record + "-delta==-2", out: "true"},
		{command: "eval -dcozo,groq@1.30.3 -dmine --format tsv 1" + saying("Mine", `{"*": "1"}`), out: "\tcozo\tgroq@1.30.3\tMine\n"},
		{command: "eval -dgroq@1 1", status: 2, err: `unknown dialect "groq@1"`},
		{command: "filter -dshipped -delta==-2", stdin: `{"delta": 2}`, out: "1 of 1 row"},
		{command: "equiv -delta -dgroq '-(delta)'", out: "A: -delta\n"},
	})
}

func TestNoFlagMayBeEmpty(t *testing.T) {
	takesAValue := regexp.MustCompile(`(?m)^ +(?:-\w, )?(--[a-z-]+) \S`)
	checked := 0
	for _, command := range []string{"eval 1", "filter true", "audit", "equiv 1 1", "check", "report", "diff cozo genji", "laws", "serve"} {
		for _, flag := range takesAValue.FindAllStringSubmatch(runLine(t, "", command+" --help").out, -1) {
			for _, empty := range []string{" ''", "=", " ' '"} {
				got := runLine(t, "1", command+" "+flag[1]+empty)
				assert.Equal(t, result{2, "", got.err}, got, command+" "+flag[1])
				assert.Contains(t, got.err, flag[1])
			}
			checked++
		}
	}
	require.Greater(t, checked, 40)
	runGateCases(t, []gateCase{
		{command: "audit --fail-on high --fail-on ''", stdin: "1", status: 2, err: "--fail-on is empty"},
		{command: "report -o ''", status: 2, err: "--output is empty"},
	})
	assert.Contains(t, runLine(t, "", "__complete eval --format ''").out, "tsv\n")
}
