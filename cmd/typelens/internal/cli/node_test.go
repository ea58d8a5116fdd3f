//go:build node

package cli_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// The tests here need Node, and the engines that "make verify" installs.

const hasNode = true

const adapters = "../../../../conformance/external/adapters/"

func TestShippedAdaptersOutliveAFailureThatNothingReads(t *testing.T) {
	groq := "groq@live=node " + adapters + "groq.mjs"
	got := run(t, "", "eval", "-d", "groq@live", "--exec", groq, "--format", "tsv", `1 in [1, 2, groq::round(1, 101)]`)
	assert.Contains(t, got.out, "\ttrue\n")
	got = run(t, strings.Repeat("1 in [1, 2, groq::round(1, 101)]\n", 2000), "eval", "-d", "groq@live", "--exec", groq)
	assert.Equal(t, 0, got.status, got.err)
}

func TestShippedAdaptersWithholdAResultThatNoReplyCanHold(t *testing.T) {
	jq := "jq@live=node " + adapters + "jq.mjs"
	got := run(t, "", "eval", "-d", "jq@live", "--exec", jq, "--format", "tsv", `"ab" * 40000000`, `"ab" * 2`)
	assert.Equal(t, result{0, "expression\tjq@live\n\"ab\" * 40000000\t?\n\"ab\" * 2\t\"abab\"\n", ""}, got)
}

func TestShippedAdapters(t *testing.T) {
	got := run(t, "", "check", "../../../../conformance/recordings/testdata/probes.tsv", "-d", "mistql@live,groq@live,cozo@live",
		"--exec", "mistql@live=node "+adapters+"mistql.mjs", "--exec", "groq@live=node "+adapters+"groq.mjs", "--exec", "cozo@live=node "+adapters+"cozo.mjs")
	assert.Equal(t, 0, got.status, got)
	assert.Regexp(t, `^2\d\d passed, 0 failed`, got.out)

	for language, adapter := range map[string]string{"javascript": "node", "jq": "jq", "sqlite": "sqlite"} {
		live := language + "@live"
		got = run(t, "", "check", "-d", live, "--exec", live+"=node "+adapters+adapter+".mjs")
		assert.Equal(t, 0, got.status, got)
		assert.Regexp(t, `\n\d{5} passed, 0 failed\n$`, got.out, language)
	}

	javascript := "js=node " + adapters + "javascript.mjs"
	got = run(t, "", "eval", "-d", "js", "--exec", javascript, "--format", "tsv", `[] == 0`, `1 + "1"`, `false && null.a`, `sort([10, 9])`, `null.a`, `false && 1 as int`)
	assert.Equal(t, "expression\tjs\n[] == 0\ttrue\n1 + \"1\"\t\"11\"\nfalse && null.a\tfalse\nsort([10, 9])\t[10.0, 9.0]\nnull.a\terror\nfalse && 1 as int\tunsupported\n", got.out)
	assert.Regexp(t, `eq-transitive.*\n  js  broken`, run(t, "", "laws", "-d", "js", "--exec", javascript).out)
	assert.Contains(t, run(t, "", "report", "-o", "-", "--exec", javascript).out, "Genji and js")
}
