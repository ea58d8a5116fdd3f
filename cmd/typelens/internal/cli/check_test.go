package cli_test

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// gateCase is a command, with text that its output and its standard error must have.
type gateCase struct {
	command, stdin string
	status         int
	out, err       string
}

func runGateCases(t *testing.T, cases []gateCase) {
	t.Helper()
	for _, c := range cases {
		got := runLine(t, c.stdin, c.command)
		assert.Equal(t, c.status, got.status, "%s: %v", c.command, got)
		assert.Contains(t, got.out, c.out, c.command)
		assert.Contains(t, got.err, c.err, c.command)
		assert.Equal(t, c.err == "", got.err == "", "%s: %s", c.command, got.err)
	}
}

func runLine(t *testing.T, stdin, command string) result {
	t.Helper()
	args, err := shellquote.Split(command)
	require.NoError(t, err)
	return run(t, stdin, args...)
}

// saying is the flag for an adapter whose outcomes are in a JSON object, by expression or under "*".
func saying(name, script string) string { return " --exec " + shellquote.Join(adapter(name, script)) }

const choiceNote = "(typelens's choice, not the engine's)"

func TestCheckFailsOnALostAnswerAndSkipsWhatHasNoSource(t *testing.T) {
	inFolder(t, map[string]string{
		"mine.tsv":     "expression\tmine\n1\t1\n2\t2\n3\t?\n",
		"engine.tsv":   "expression\tgenji@0.15.3\n1\t1\nsort([])\t[]\n",
		"nosource.tsv": "expression\tgenji@0.15.3\nsort([])\t[]\n",
	})
	runGateCases(t, []gateCase{
		{command: "check mine.tsv" + saying("mine", `{"1": "1", "2": "2"}`), out: "2 passed, 0 failed\n"},
		{command: "check mine.tsv" + saying("mine", `{"1": "1", "*": "?"}`), status: 1, out: "  got       ? (the answer is lost)\n"},
		{command: "check mine.tsv" + saying("mine", `{"*": "?"}`), status: 1, out: "0 passed, 2 failed\n", err: "warning: 2 of the 2 questions"},
		{command: "check engine.tsv" + saying("genji@live", `{"1": "1", "*": "unsupported"}`), out: "3 passed, 0 failed, 1 skipped\n"},
		{command: "check engine.tsv" + saying("Genji@live", `{"1": "1", "*": "?"}`), out: "3 passed, 0 failed, 1 skipped\n"},
		{command: "check engine.tsv" + saying("genji@live", `{"*": "?"}`), status: 1, out: "2 passed, 1 failed, 1 skipped\n", err: "warning"},
		{command: "check engine.tsv" + saying("genji@live", `{"1": "1", "*": "error"}`), status: 1, out: "3 passed, 1 failed\n"},
		{command: "check engine.tsv -d genji@0.15.3" + saying("genji@live", `{"*": "?"}`), out: "2 passed, 0 failed\n"},
		{command: "check nosource.tsv" + saying("genji@live", `{"*": "?"}`), status: 2, err: "1 of the 1 outcomes of genji@live"},
		{command: "check -" + saying("genji@live", `{"*": "2"}`), stdin: "expression\tgenji@0.15.3\tgenji@live\n1\t1\t2\n", out: "2 passed, 0 failed\n"},
	})
}

func TestCheckThatExaminedNothingDoesNotPass(t *testing.T) {
	inFolder(t, map[string]string{
		"header.tsv": "expression\tcozo\n# none yet\n", "unasked.tsv": "expression\tcozo\n1\t?\n",
		"cozo.tsv": "expression\tcozo\tgroq\n1\t1\t?\n", "genji.tsv": "expression\tgenji\n1\t1\n",
	})
	runGateCases(t, []gateCase{
		{command: "check header.tsv", status: 2, err: "header.tsv: nothing to check"},
		{command: "check unasked.tsv", status: 2, err: "unasked.tsv: nothing to check"},
		{command: "check cozo.tsv header.tsv", status: 2, out: "1 passed", err: "header.tsv: nothing to check"},
		{command: "check cozo.tsv -d cozo,groq", status: 2, err: "no recording has a column for groq, with an outcome"},
		{command: "check cozo.tsv -d shipped", status: 2, err: "no recording has an outcome to check"},
		{command: "check cozo.tsv genji.tsv -d cozo", out: "1 passed, 0 failed\n"},
		{command: "check cozo.tsv genji.tsv -d documented", out: "2 passed, 0 failed\n"},
		{command: "check header.tsv --format md", status: 2, out: "check: incomplete\n", err: "nothing to check"},
		{command: "check header.tsv --format md", status: 2, out: "| `header.tsv: nothing to check", err: "nothing to check"},
		{command: "check header.tsv --format json", status: 2, out: "\"errors\": [\n    \"header.tsv: nothing", err: "nothing to check"},
	})
	crashed := run(t, "expression\tcozo\tmine\n2\t2\t2\n", "check", "-", "--exec", adapter("mine", "exit"))
	assert.Equal(t, 2, crashed.status)
	assert.Empty(t, crashed.out, "the counts of half a run would mislead")
	assert.Equal(t, 1, strings.Count(runLine(t, "", "check absent.tsv").err, "\n"), "one fault has one message")
}

func TestAWideIntIsShownAndComparedAsGiven(t *testing.T) {
	const wide, next, float = "9223372036854775809", "9223372036854775810", "9223372036854775808.0"
	says := func(outcome string) string { return saying("mine", `{"*": "`+outcome+`"}`) }
	recorded := func(column, cell string) string { return "expression\t" + column + "\n" + wide + "\t" + cell + "\n" }
	runGateCases(t, []gateCase{
		{command: "eval -d groq,mine " + wide + says(wide), out: "verdict: disagree"},
		{command: "eval -d mine --format json 1" + says(wide), out: `"outcome":"` + wide + `","type":"int"`},
		{command: "eval -d groq,mine [" + wide + "]" + says("[9223372036854775808]"), out: "verdict: representation"},
		{command: "report -d mine --cases - -o - --format tsv" + says("[["+wide+"]]"), stdin: "1", out: "1\t[[" + wide + "]]\n"},
		{command: "diff groq mine --cases -" + says(wide), stdin: wide, status: 1, out: "mine  " + wide},

		{command: "check -" + says(wide), stdin: recorded("mine", wide), out: "1 passed"},
		{command: "check -" + says(next), stdin: recorded("mine", wide), status: 1, out: "expected  " + wide + "\n  got       " + next},
		{command: "check -" + says(float), stdin: recorded("mine", wide), status: 1, out: "expected  " + wide + "\n"},
		{command: "check -" + says(wide), stdin: recorded("mine", float), status: 1},
		// In a recording that a person wrote, such digits have always been a way to spell a float.
		{command: "check -", stdin: recorded("groq", wide), out: "1 passed"},
		{command: "check -" + says(float), stdin: recorded("mine", "9223372036854776000"), out: "1 passed"},
		{command: "check -" + saying("groq@live", `{"*": "`+float+`"}`), stdin: recorded("groq@1.30.3", wide), out: "2 passed"},
	})
}

// drifted has a passing cell, a mismatch by one rule, and then so many by another, with the simplest of them last.
func drifted(divisions int) string {
	text := "expression\tcozo\n1 < 2\ttrue\n\"<b>|\"\t1\n"
	for i := range divisions - 1 {
		text += fmt.Sprintf("%d / 2\t0\n", 1001+2*i)
	}
	return text + "1 / 2\t0\n"
}

func TestTheTableGroupsOnceItOutgrowsAScreen(t *testing.T) {
	listed := func(got result) int { return strings.Count(got.out, "  expected  ") }
	assert.Equal(t, 10, listed(runLine(t, drifted(9), "check -")))
	assert.Equal(t, 11, listed(runLine(t, drifted(10), "check - --all")))

	grouped := runLine(t, drifted(10), "check -")
	assert.Equal(t, 1, grouped.status)
	assert.Equal(t, 2, listed(grouped))
	assert.Regexp(t, `^10 mismatches by cozo\.divide\S*, such as:\nstandard input:13: cozo: 1 / 2\n`, grouped.out)
	assert.Regexp(t, `\n1 mismatch by \S+:\n`, grouped.out)
	assert.Regexp(t, `\n11 mismatches by 2 rules\. --all lists them\.\n1 passed, 11 failed\n$`, grouped.out)
}

func TestCheckAsMarkdown(t *testing.T) {
	got := runLine(t, drifted(3), "check - --format md")
	assert.Equal(t, 1, got.status)
	assert.Contains(t, got.out, "## typelens check: failed\n\n1 passed, 4 failed.\n")
	assert.Contains(t, got.out, "\n| 3 | `cozo` | `1 / 2` | `0` | `0.5` | `cozo.divide")
	assert.Contains(t, got.out, "| `\"<b>\\|\"` |")
	assert.NotContains(t, got.out, "1001")
	assert.Contains(t, runLine(t, drifted(3), "check - --format md --all").out, "\n| `cozo` | `1001 / 2` |")

	passed := runLine(t, "expression\tcozo\n1\t1\n", "check - --format md")
	assert.Equal(t, result{out: "## typelens check: passed\n\n1 passed, 0 failed.\n"}, passed)
	broken := "expression\tcozo\n" + strings.Repeat("1 +\t1\n", 52)
	assert.Contains(t, runLine(t, broken, "check - --format md").out, "|\n\nAnd 2 more rows")
	assert.NotContains(t, runLine(t, broken, "check - --format md --all").out, "more rows")

	hostile := runLine(t, "expression\tmine\n\"<img>\"\t1\n", "check - --format md"+saying("mine", `{"*": "2"}`))
	assert.Equal(t, 1, strings.Count(hostile.out, "<img>"), "the reason, which repeats the request, is escaped")
}

func TestCheckAsJSON(t *testing.T) {
	type cell struct {
		File, Expression, Expected, Got string
		Line                            int
	}
	var got struct {
		Passed, Failed int
		Errors         []string
		Mismatches     []cell
		Groups         []struct {
			Dialect, Rule string
			Count         int
			Example       cell
		}
	}
	output := runLine(t, drifted(20), "check - --format json")
	assert.Equal(t, 1, output.status)
	assert.NotContains(t, output.out, "model_labelled")
	require.NoError(t, json.Unmarshal([]byte(output.out), &got))
	assert.Equal(t, []int{1, 21, 2, 20}, []int{got.Passed, got.Failed, len(got.Groups), got.Groups[0].Count})
	assert.Equal(t, cell{"standard input", "1 / 2", "0", "0.5", 23}, got.Groups[0].Example)
	assert.Regexp(t, `^cozo cozo\.divide`, got.Groups[0].Dialect+" "+got.Groups[0].Rule)
	assert.Equal(t, []string{}, got.Errors)
	assert.Nil(t, got.Mismatches)

	require.NoError(t, json.Unmarshal([]byte(runLine(t, drifted(20), "check - --format json --all").out), &got))
	assert.Len(t, got.Mismatches, 21)
}

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Skipped  int `xml:"skipped,attr"`
	Errors   int `xml:"errors,attr"`
}

// junitOf runs check, and checks the counts at the top of its XML against the elements below.
func junitOf(t *testing.T, stdin, flags string) (junitCounts, result) {
	t.Helper()
	got := runLine(t, stdin, "check "+flags)
	var top struct {
		junitCounts
		Suites []junitCounts `xml:"testsuite"`
	}
	require.NoError(t, xml.Unmarshal([]byte(got.out), &top), flags)
	count := func(element string) int { return strings.Count(got.out, "<"+element) }
	assert.Equal(t, junitCounts{count("testcase"), count("failure"), count("skipped"), count("error")}, top.junitCounts)
	tests := 0
	for _, suite := range top.Suites {
		tests += suite.Tests
	}
	assert.Equal(t, top.Tests, tests)
	return top.junitCounts, got
}

func TestJUnitShowsEveryError(t *testing.T) {
	inFolder(t, map[string]string{
		"header.tsv": "expression\tcozo\n", "mine.tsv": "expression\tmine\n2\t2\n",
		"bad.tsv": "expression\tcozo\n<\t1\n&\t1\n",
	})
	for flags, errors := range map[string]int{
		"missing.tsv": 1, "header.tsv": 1, "mine.tsv": 1, "bad.tsv": 2, "-d sql": 1, "--data missing.json": 1,
		"mine.tsv --exec " + shellquote.Join(adapter("mine", "exit")): 1,
	} {
		for _, format := range []string{"junit", "junit-rules"} {
			counts, got := junitOf(t, "", flags+" --format "+format)
			assert.Equal(t, junitCounts{Tests: errors, Errors: errors}, counts, flags)
			assert.Equal(t, 2, got.status, flags)
		}
	}
}

func TestJUnitHasACaseForEachCellOrEachRule(t *testing.T) {
	text := drifted(3) + "4 / 8\t0.5\n"
	counts, _ := junitOf(t, text, "- --format junit")
	assert.Equal(t, junitCounts{Tests: 6, Failures: 4}, counts)
	counts, got := junitOf(t, text, "- --format junit-rules")
	assert.Equal(t, junitCounts{Tests: 3, Failures: 2}, counts)
	assert.Contains(t, got.out, `line="6"><failure message="3 of 4 failed, such as 1 / 2: expected 0, got 0.5">`)
	assert.Equal(t, result{1, got.out, "2 passed, 4 failed\n"}, got)

	for _, format := range []string{"junit", "junit-rules"} {
		flags := "- -d genji@live --format " + format + saying("genji@live", `{"1": "1", "*": "?"}`)
		counts, _ = junitOf(t, "expression\tgenji@0.15.3\n1\t1\nsort([])\t[]\n", flags)
		assert.Equal(t, junitCounts{Tests: 2, Skipped: 1}, counts)
	}
}

func TestAFailureIsNotForgottenByALaterColumn(t *testing.T) {
	got := runLine(t, "expression\tcozo\tgenji\n1\t2\t1\n", "check -")
	assert.Equal(t, 1, got.status)
	assert.Contains(t, got.out, "1 passed, 1 failed\n")
}

func TestModelLabelledExpectationsAreCountedSeparately(t *testing.T) {
	sources := regexp.MustCompile(
		`([\d,]+) answers recorded from the real engines, and 260 model-labelled expectations`)
	output := runLine(t, "", "check").out
	match := sources.FindStringSubmatch(output)
	require.NotNil(t, match, output)
	recorded, err := strconv.Atoi(strings.ReplaceAll(match[1], ",", ""))
	require.NoError(t, err)
	assert.Contains(t, output, fmt.Sprintf("expectations.\n%d passed, 0 failed\n", recorded+260))
	assert.Contains(t, runLine(t, "", "check --help").out, match[0])
	asJSON := runLine(t, "", "check -d documented --format json").out
	assert.Contains(t, asJSON, "\"model_labelled\": {\n    \"passed\": 260,")
}

func TestAnAnswerThatTypelensChoseIsMarked(t *testing.T) {
	const chosen = "2 ** 0.5" // No engine promises the last bit of an inexact power.
	recording := "expression\tgroq\n" + chosen + "\t0\n"
	runGateCases(t, []gateCase{
		{command: "check -", stdin: recording, status: 1, out: choiceNote},
		{command: "check - --format md", stdin: recording, status: 1, out: choiceNote},
		{command: "check - --format json", stdin: recording, status: 1, out: `"basis": "choice"`},
		{command: "check - --format junit", stdin: recording, status: 1, out: `not the engine&#39;s)">`, err: "1 failed"},
		{command: "diff groq genji --cases -", stdin: chosen, status: 1, out: choiceNote},
		{command: "diff groq mine --cases -" + saying("mine", `{"*": "0"}`), stdin: "[1 / 2][0] ** 0.5", status: 1, out: choiceNote},
		{command: "report -d groq,mine --cases - --format md -o -" + saying("mine", `{"*": "0"}`), stdin: chosen, out: "` " + choiceNote + " | `0` |"},
	})
	assert.NotContains(t, runLine(t, drifted(1), "check -").out, choiceNote)
	assert.NotContains(t, runLine(t, "1 / 2", "diff cozo genji --cases -").out, choiceNote)
}

func TestAMisspeltWordGetsItsFix(t *testing.T) {
	runGateCases(t, []gateCase{
		{command: "eval -d grok 1", status: 2, err: "; did you mean groq?\n"},
		{command: "eval -d shiped 1", status: 2, err: "did you mean shipped?"},
		{command: "diff cozo@0.7.5 genji", status: 2, err: "did you mean cozo@0.7.6?"},
		{command: "check --format jsonl", status: 2, err: "did you mean json?"},
		{command: "check -", stdin: "expression\tcozo\n1 < 2\tTRUE\n", status: 2, err: `found "TRUE": write true`},
	})
	assert.NotContains(t, runLine(t, "", "eval -d postgres 1").err, "did you mean")
}

func TestLetterCaseDoesNotMatter(t *testing.T) {
	runGateCases(t, []gateCase{
		{command: "eval -d GROQ,Cozo@0.7.6,groq --syntax Genji --format TSV 1", out: "genji\tgroq\tcozo@0.7.6\n"},
		{command: "eval -d Shipped --format tsv 1", out: "expression\tmistql@0.4.12\t"},
		{command: "eval -d ALL --format tsv 1" + saying("Mine", `{"*": "7"}`), out: "\tMine\n"},
		{command: "eval -d MINE --format tsv 1" + saying("Mine", `{"*": "7"}`), out: "expression\tMine\n"},
		{command: "eval -d GROQ,groq --format tsv 1" + saying("GROQ", `{"*": "7"}`), out: "1\t7\t1.0\n"},
		{command: "diff COZO Genji --cases - --format JSON", stdin: "1", out: `"b": "genji"`},
		{command: "check - -d cozo --format MD", stdin: "Expression\tCozo\n1\t1\n", out: "1 passed"},
		{command: "check -", stdin: "GROQ\tGROQ@1.30.3\n1\t1.0\n", out: "1 passed"},
		{command: "report --cases - --topic ORDERING --format Tsv -d cozo -o -", stdin: "1 < 2", out: "1 < 2\ttrue\n"},
	})
}
