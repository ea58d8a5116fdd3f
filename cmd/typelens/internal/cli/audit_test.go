package cli_test

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/audit"
	"github.com/typelens/typelens/internal/testkit"
)

func runAudit(t *testing.T, stdin, flags string) result {
	t.Helper()
	args, err := shellquote.Split("audit " + flags)
	require.NoError(t, err)
	return run(t, stdin, args...)
}

const (
	highFinding   = `{"id": 9007199254740993}`
	mediumFinding = `{"share": 0.12345678901234567890}`
	lowFinding    = `{"zero": -0.0}`
)

func TestAuditFailsOnAKindOrASeverity(t *testing.T) {
	for word, want := range map[string][4]int{
		"any": {1, 1, 1, 0}, "high": {1, 0, 0, 0}, "Medium": {1, 1, 0, 0}, "low": {1, 1, 1, 0},
		"precision-loss": {1, 1, 0, 0}, "collision": {0, 0, 0, 0}, "'high, negative-zero'": {1, 0, 1, 0},
		"''": {2, 2, 2, 2}, "high,loss": {2, 2, 2, 2},
	} {
		var got [4]int
		for i, text := range []string{highFinding, mediumFinding, lowFinding, `{"a": 1}`} {
			got[i] = runAudit(t, text, "--fail-on "+word).status
		}
		assert.Equal(t, want, got, word)
	}
	assert.Zero(t, runAudit(t, highFinding, "").status, "no gate was asked for")
	for _, format := range []string{"json", "md"} {
		assert.Equal(t, 1, runAudit(t, highFinding, "--fail-on any --format "+format).status, format)
	}
	lone := strings.Replace(testkit.UTF16(`["?"]`, binary.BigEndian), "\x00?", "\xdc\x00", 1)
	assert.Equal(t, 1, runAudit(t, lone, "--fail-on bad-unicode").status)
	assert.Equal(t, 1, runAudit(t, `{"ids": [9007199254740993]}`, "--path ids.# --fail-on any").status)
}

func TestAnAuditThatExaminedNothingDoesNotPass(t *testing.T) {
	inFolder(t, map[string]string{"none.json": `{"findings": []}`})
	for _, c := range []struct{ stdin, flags, reason string }{
		{``, "", "the input has no records"},
		{"[]\n", "--format md", "the input has no records"},
		{"id,name\n1,Ada\n", "--skip-invalid", "no line is JSON (2 invalid lines skipped)"},
		{`{"ids": [1]}`, "--path idz", `the path "idz" selects nothing in 1 record`},
		{`{"ids": []}`, "--path ids.#", "selects nothing"},
		{`{"a": [{"b": 1}]}`, "--path a.#.typo", "selects nothing"},
		{`{"a": [{"b": 1}]}`, "--path 'a.#(b==1)#.typo'", "selects nothing"},
		{`{"a": [{"b": 1}]}`, "--path 'a.#.typo|@reverse'", "selects nothing"},
	} {
		for _, gate := range []string{" --fail-on any", " --fail-on collision", " --baseline none.json"} {
			got := runAudit(t, c.stdin, c.flags+gate)
			assert.Equal(t, 2, got.status, c.flags)
			assert.Contains(t, got.err, c.reason)
			assert.Empty(t, got.out)
		}
		assert.Zero(t, runAudit(t, c.stdin, c.flags).status, "with no gate")
	}
	assert.Zero(t, runAudit(t, `{"a": {"b": 1}} {"a": 2}`, "--path a.b --fail-on any").status, "one record is enough")
}

func TestOnlyANewKindAtAPathFailsAgainstABaseline(t *testing.T) {
	earlier := runAudit(t, highFinding, "--format json").out
	inFolder(t, map[string]string{
		"earlier.json": earlier, "utf16.json": testkit.UTF16(earlier, binary.LittleEndian),
		"other.json": `{"findings": [{"kind": "collision"}]}`, "data.json": highFinding, "empty.json": "",
	})
	for _, c := range []struct {
		stdin, flags string
		status       int
		text         string
	}{
		{highFinding + `{"id": 712345678901234567}`, "earlier.json", 0, "No new findings in 2 records; 1 already in the baseline.\n"},
		{highFinding, "utf16.json --fail-on high", 0, "No new findings"},
		{highFinding + `{"id": 9007199254740992}`, "earlier.json", 1, "1 new finding in 2 records; 1 already in the baseline.\n"},
		{`{"id": 9007199254740993, "ref": 9007199254740993}`, "earlier.json --format md", 1, "| 1 at 1 path | `ref`"},
		{lowFinding, "earlier.json", 1, "negative-zero"},
		{lowFinding, "earlier.json --fail-on high", 0, "negative-zero"},
		{highFinding, "earlier.json --format json", 0, `"known": true`},
		{highFinding, "other.json", 2, "other.json: expected what audit --format json writes"},
		{highFinding, "data.json", 2, "data.json: expected what audit --format json writes"},
		{highFinding, "empty.json", 2, "empty.json: line 1"},
		{highFinding, "missing.json", 2, "missing.json"},
		{highFinding, "''", 2, "--baseline is empty"},
	} {
		got := runAudit(t, c.stdin, "--baseline "+c.flags)
		assert.Equal(t, c.status, got.status, c.flags)
		assert.Contains(t, got.out+got.err, c.text)
	}
	assert.NotContains(t, earlier, "known")
}

func TestAuditReadsADirectory(t *testing.T) {
	t.Chdir(t.TempDir())
	for folder, id := range map[string]string{"a": "9007199254740992", "b": "9007199254740993"} {
		require.NoError(t, os.MkdirAll("exports/"+folder, 0o700))
		require.NoError(t, os.WriteFile("exports/"+folder+"/part.jsonl", []byte(id), 0o600))
	}
	for _, arguments := range []string{"exports/", "exports/a exports/b/part.jsonl"} {
		assert.Contains(t, runAudit(t, "", arguments).out,
			"9007199254740992 (a/part.jsonl, line 1) and 9007199254740993 (b/part.jsonl, line 1)")
	}
	assert.Contains(t, runAudit(t, "", "exports/b").out, "(part.jsonl, line 1)")
	assert.Contains(t, runAudit(t, "", "exports/b/part.jsonl").out, "(line 1)")
}

func TestAuditSaysWhatBecomesOfANumber(t *testing.T) {
	for number, want := range map[string]string{
		"9007199254740993":       " is held as 9007199254740992, off by -1 (",
		"712345678901234560":     " comes back as 712345678901234600 (",
		"1152921504606846977":    " is held as 1152921504606846976, off by -1, and comes back as 1152921504606847000 (",
		"0.12345678901234567890": " comes back as 0.12345678901234568 (",
		"0.50000000000000000001": " is held as 0.5, off by about -1e-20 (",
		"1e999":                  " is held as null (",
		"NaN":                    " (",
	} {
		assert.Contains(t, runAudit(t, "[1,\n1, "+number+"]", "").out, number+want+"record 3, line 2)\n")
	}
}

func TestAuditSaysEveryDialectOnlyOfAll(t *testing.T) {
	const named = "mistql,groq,genji"
	assert.Contains(t, runAudit(t, "1e999", "-d "+named).out, " in every dialect\n")
	assert.Contains(t, runAudit(t, highFinding, "-d groq@1.30.3,"+named).out, " in groq@1.30.3, mistql, groq\n")
}

func TestAuditInMarkdown(t *testing.T) {
	const text = `{"a_longer_key": [1e999, 1e999], "<b>|": -1e999,
		"x": 0.12345678901234567890, "the_longest_of_all": 9007199254740993}`
	got := runAudit(t, text, "--format md -d groq").out
	assert.Contains(t, got, "## typelens audit\n\n4 findings in 1 record.\n\n")
	assert.Contains(t, got, "| high | `precision-loss` | a different number is held or returned in groq | ")
	assert.Contains(t, got, "| 2 at 2 paths | `the_longest_of_all`", "the most severe comes before the shortest")
	assert.Contains(t, got, "| 3 at 2 paths | `\\<b\\>\\\\|`: `-1e999 is held as ")
	assert.Contains(t, got, "| `typelens eval -d groq -1e999` |\n")
	assert.Equal(t, "## typelens audit\n\nNo findings in 1 record.\n", runAudit(t, "1", "--format md").out)
	assert.Contains(t, runAudit(t, "1", "--format md --path '<i>'").out, `- Note: the path "&lt;i&gt;" selects nothing`)
}

func TestAuditShowsAllPathsOnlyWhenAsked(t *testing.T) {
	var members []string
	for i := range 40 {
		members = append(members, fmt.Sprintf(`"key%02d": -0.0`, i))
	}
	text := "{" + strings.Join(members, ", ") + "}"
	for format, more := range map[string]string{"table": "--all shows the other 11.", "md": "and 30 more"} {
		some, all := runAudit(t, text, "--format "+format).out, runAudit(t, text, "--all --format "+format).out
		assert.Contains(t, some, more)
		assert.NotContains(t, some, "key39")
		assert.Contains(t, all, "key39")
		assert.NotContains(t, all, "--all")
	}
}

func TestAuditAsksAdapters(t *testing.T) {
	const rows = `{"id": 9007199254740993, "n": null, "k": 1, "k": 2}` + "\n" + `{"id": "a", "n": 1}`
	findings := func(args ...string) (found []string) {
		got := run(t, rows, append([]string{"audit", "--format", "json"}, args...)...)
		var report audit.Report
		require.NoError(t, json.Unmarshal([]byte(got.out), &report), got.err)
		for _, f := range report.Findings {
			found = append(found, string(f.Kind)+" "+f.Path)
			assert.Contains(t, f.Command, args[len(args)-1][:4])
		}
		return found
	}
	want := findings("-d", "genji@0.15.3")
	require.NotEmpty(t, want)
	assert.Equal(t, want, findings("-d", "mine", "--exec", adapter("mine", "served")))

	got := run(t, rows, "audit", "--fail-on", "any", "--exec", adapter("mute", `{"*": "?"}`))
	assert.Equal(t, result{2, "", `typelens: mute answers "?" even to 1, so nothing is known of it` + "\n"}, got)
}

func TestAGateDoesNotPassOnWhatIsNotJSONLines(t *testing.T) {
	inFolder(t, map[string]string{"good.jsonl": `{"a": 1}`})
	const noRecords, spread = "is not JSON Lines: it starts with a line that is not JSON", "is not JSON Lines: line "
	const csv = "is not JSON Lines: it looks like CSV"
	padding := strings.Repeat("1\n", 300_000) // More than a chunk.
	for _, c := range []struct{ text, reason string }{
		{"id\n1\n2\n", noRecords},
		{"\nid,name\n9007199254740993,x\n42\n", csv},
		{"id,name\n1,Ada\n", csv},
		{"id\n" + padding, noRecords},
		{"// export\n{\n\"a\":9007199254740993,\n\"b\":[\n1\n]\n}\n", spread + "6 "},
		{"// export\r\n{\"rows\": [\r\n{\"a\": 9007199254740993},\r\n{\"a\": 1}\r\n ]}\r\n", spread + "5 "},
		{"{}\n" + padding + "[\n{\"a\": 9007199254740993},\n]", spread + "300004 "},
		{"started, at 9\n{\"a\": 1}\n{}\n{}\n{}\n{\"a\":\n{\n", ""},
		{"id\n" + padding + " [1]\n", ""},
		{"1\noops\n2\n", ""},
		{padding + strings.Repeat("oops\n", 100_000), ""},
	} {
		for command, gate := range map[string]string{"audit": "high", "filter -d groq,genji true": "difference"} {
			command += " --skip-invalid good.jsonl - good.jsonl"
			gated := runLine(t, c.text, command+" --fail-on "+gate)
			if c.reason == "" {
				assert.Zero(t, gated.status, gated.err)
				continue
			}
			assert.Equal(t, 2, gated.status, "%s: %.40q", command, c.text)
			assert.Contains(t, gated.err, "the check cannot pass: standard input "+c.reason)
			open := runLine(t, c.text, command)
			assert.Zero(t, open.status)
			assert.Contains(t, open.err, "warning: standard input "+c.reason)
		}
	}
}

func TestAFindingThatHasBecomeMoreSevereIsNew(t *testing.T) {
	const medium, high = `{"p": 0.10000000000000000001}`, `{"p": 9007199254740993}`
	inFolder(t, map[string]string{
		"medium.json": runAudit(t, medium, "--format json").out, "high.json": runAudit(t, high, "--format json").out,
		"any.json": `{"findings": [{"kind": "precision-loss", "path": "p"}]}`,
	})
	for baseline, want := range map[string][3]int{"medium": {0, 1, 1}, "high": {0, 0, 0}, "any": {0, 0, 0}} {
		var got [3]int
		for i, text := range []string{medium, high, medium + high} {
			got[i] = runAudit(t, text, "--baseline "+baseline+".json").status
		}
		assert.Equal(t, want, got, baseline)
	}
}

func TestAuditDoesNotPassAnAdapterThatItCouldNotAsk(t *testing.T) {
	const rows = `{"rank": 2} {"rank": null}`
	inFolder(t, map[string]string{"known.json": runAudit(t, rows, "--format json").out})
	ask := func(rows, script, flags string) result {
		return runAudit(t, rows, "-d m --exec "+shellquote.Join(adapter("m", script))+" "+flags)
	}
	for flags, want := range map[string]int{
		"": 0, "--fail-on high": 0, "--baseline known.json": 0,
		"--fail-on any": 2, "--fail-on low": 2, "--fail-on null-vs-missing": 2,
	} {
		got := ask(rows, `{"*": "true"}`, flags)
		assert.Equal(t, want, got.status, flags)
		assert.Contains(t, got.out+got.err, `m could not be asked about null-vs-missing at rank: The adapter does not list`)
		assert.Equal(t, want == 2, strings.Contains(got.err, "cannot pass: m could not be asked about null-vs-missing"))
	}
	assert.Equal(t, 1, ask(rows, `{"*": "false"}`, "--fail-on any").status, "a plain null shows it")

	got := ask(highFinding, `{"9007199254740993": "?", "*": "1"}`, "--fail-on precision-loss")
	assert.Equal(t, 2, got.status)
	assert.Contains(t, got.err, `m could not be asked about precision-loss at id: it answers "?" to 9007199254740993`)
}

func TestAuditShowsARoundedFloatBesideWhatItIsTakenFor(t *testing.T) {
	for number, others := range map[string][]string{
		"18446744073709551615":   {"18446744073709551616.0", "18446744073709552000.0"},
		"9007199254740993.0":     {"9007199254740992.0"},
		"1e23":                   {"99999999999999991611392.0"},
		"0.10000000000000000001": {"0.1"},
		"0.50000000000000000001": {"0.5"},
		"1e-400":                 {"0.0"},
		"-1e-400":                {"-0.0"},
	} {
		want := "typelens eval -d shipped"
		for _, other := range others {
			want += " '" + number + " == " + other + "'"
		}
		assert.Equal(t, want, auditFindings(t, number, "shipped", "")[0].Command)
	}
}

func TestAnAdapterWithNoRecordsIsAskedAboutTheLiteral(t *testing.T) {
	const score = "0.9999999999999999"
	for answer, want := range map[string]int{score: 0, "1.0": 1} {
		got := runLine(t, `{"score": `+score+"}", "audit --fail-on any -d mine"+saying("mine", `{"*": "`+answer+`"}`))
		assert.Equal(t, result{want, got.out, ""}, got)
	}
}
