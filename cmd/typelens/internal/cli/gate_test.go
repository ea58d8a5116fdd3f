package cli_test

import (
	"archive/tar"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/cmd/typelens/internal/cli"
	"github.com/typelens/typelens/internal/testkit"
	"github.com/typelens/typelens/internal/unexamined"
)

func inGateFolder(t *testing.T) {
	t.Helper()
	inFolder(t, map[string]string{
		"good.tsv": "expression\tcozo\n1\t1\n", "wrong.tsv": "expression\tcozo\n1\t2\n", "cases.txt": "1 / 2",
		"good.jsonl": `{"a": 1}`, "wrong.jsonl": `{"a": null, "id": 9007199254740993}`,
		"known.json": `{"findings": [{"kind": "collision", "path": "id", "severity": "medium"}]}`,
	})
}

func runOmitting(t *testing.T, command string, omissions ...unexamined.Omission) result {
	t.Helper()
	args, err := shellquote.Split(command)
	require.NoError(t, err)
	ctx, log := unexamined.Watch(t.Context())
	for _, o := range omissions {
		unexamined.Note(ctx, o)
	}
	var out, errs strings.Builder
	status := cli.RunWithLog(ctx, log, args, cli.Environment{In: strings.NewReader(""), Out: &out, Err: &errs})
	return result{status, out.String(), errs.String()}
}

func TestANewOmissionFailsEveryGate(t *testing.T) {
	inGateFolder(t)
	const failure, warning = "typelens: the check cannot pass: new\n", "typelens: warning: new\n"
	plain := unexamined.Omission{What: "new"}
	harmless, bad := unexamined.Omission{What: "new", Harmless: true}, unexamined.Omission{What: "new", BadInput: true}
	expect := func(command string, status int, err string, omissions ...unexamined.Omission) {
		got := runOmitting(t, command, omissions...)
		assert.Equal(t, result{status, got.out, err}, got, "%s: %+v", command, omissions)
	}
	for _, gate := range []struct{ command, passing, failing string }{
		{"check ", "good.tsv", "wrong.tsv"},
		{"diff --cases cases.txt cozo ", "cozo@0.7.6", "genji"},
		{"equiv -d groq 1 ", "1", "2"},
		{"equiv --from groq --to groq 'a > 1' ", "'1 < a'", "'a > 2'"},
		{"audit --fail-on high ", "good.jsonl", "wrong.jsonl"},
		{"audit --baseline known.json ", "good.jsonl", "wrong.jsonl"},
		{"filter -d groq,genji --fail-on difference 'a != 2' ", "good.jsonl", "wrong.jsonl"},
	} {
		passing, failing := gate.command+gate.passing, gate.command+gate.failing
		expect(passing, 0, "")
		expect(passing, 2, failure, plain)
		expect(passing, 0, warning, harmless)
		expect(failing, 1, warning, plain)
		expect(failing, 2, failure, bad)
	}
	for _, notAGate := range []string{"eval 1", "audit good.jsonl", "filter 'a > 0' good.jsonl"} {
		expect(notAGate, 0, warning, bad)
	}
}

func TestNoPageInCIShowsAnIncompleteRunAsClean(t *testing.T) {
	inGateFolder(t)
	const message = "the check cannot pass: new"
	for command, want := range map[string]string{
		"check good.tsv --format md":                   "check: incomplete\n\n1 passed, 0 failed.\n\n| Error |\n|---|\n| `" + message,
		"check good.tsv --format json":                 "\"errors\": [\n    \"" + message,
		"check good.tsv --format junit":                `<error message="` + message,
		"check good.tsv --format junit-rules":          `<error message="` + message,
		"audit good.jsonl --fail-on any --format md":   "Note: " + message,
		"audit good.jsonl --fail-on any --format json": message,
	} {
		assert.Contains(t, runOmitting(t, command, unexamined.Omission{What: "new"}).out, want)
	}
}

func TestAuditIsStoppedOnlyByWhatCouldHideAFailure(t *testing.T) {
	inGateFolder(t)
	type hidden = unexamined.Finding
	for _, c := range []struct {
		flags  string
		hides  hidden
		status int
	}{
		{"--fail-on collision", hidden{Kind: "collision"}, 2},
		{"--fail-on collision", hidden{Kind: "string-order"}, 0},
		{"--fail-on collision", hidden{Severity: "low"}, 2},
		{"--fail-on high", hidden{Kind: "string-order"}, 2},
		{"--fail-on high", hidden{Severity: "medium"}, 0},
		{"--fail-on medium", hidden{Severity: "medium"}, 2},
		{"--baseline known.json", hidden{Kind: "collision", Severity: "medium", Path: "id"}, 0},
		{"--baseline known.json", hidden{Kind: "collision", Path: "id"}, 2},
		{"--baseline known.json", hidden{Kind: "collision", Severity: "medium"}, 2},
		{"--baseline known.json", hidden{Severity: "medium", Path: "id"}, 2},
		{"--baseline known.json --fail-on collision", hidden{Severity: "low", Path: "id"}, 0},
		{"", hidden{Kind: "collision"}, 0},
	} {
		got := runOmitting(t, "audit good.jsonl "+c.flags, unexamined.Omission{What: "new", Hides: c.hides})
		assert.Equal(t, c.status, got.status, "%+v", c)
		assert.Equal(t, c.status == 0, got.err == "", "%+v", c)
	}
}

func TestOnlyTheFirstFewOmissionsAreListed(t *testing.T) {
	inGateFolder(t)
	var omissions []unexamined.Omission
	for i := range 26 {
		omissions = append(omissions, unexamined.Omission{What: strconv.Itoa(i / 2)})
	}
	got := runOmitting(t, "check good.tsv", omissions...)
	assert.Equal(t, 10, strings.Count(got.err, "cannot pass"))
	assert.Contains(t, got.err, "and 3 more")
}

func tarGz(t *testing.T, name, text string) string {
	t.Helper()
	var archive strings.Builder
	w := tar.NewWriter(&archive)
	require.NoError(t, w.WriteHeader(&tar.Header{Name: name, Size: int64(len(text))}))
	_, err := w.Write([]byte(text))
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return testkit.Gzip(t, archive.String())
}

func TestGatesOnArchivesAndDirectories(t *testing.T) {
	const clean = `{"a": 1}` + "\n"
	archive := tarGz(t, "export/data.ndjson", `{"a": null, "id": 9007199254740993}`+"\n"+clean)
	inFolder(t, map[string]string{"e.tar.gz": archive, "column.csv": "\"a\"\n\"1\"\n"})
	for name, text := range map[string]string{
		"plain/README.md": "# a", "plain/logo.png": "\x89PNG", "packed/data.jsonl.zst": "", "empty/b.json": "", "tarred/e.tgz": archive,
	} {
		folder, _, _ := strings.Cut(name, "/")
		require.NoError(t, os.MkdirAll(folder, 0o700))
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
		require.NoError(t, os.WriteFile(folder+"/a.jsonl", []byte(clean), 0o600))
	}
	for _, gate := range []string{"audit --fail-on high ", "filter -d groq,genji --fail-on difference 'a != 2' "} {
		runGateCases(t, []gateCase{
			{command: gate + "--skip-invalid e.tar.gz", status: 1, out: "export/data.ndjson, line 1"},
			{command: gate, stdin: archive, status: 1, out: "export/data.ndjson, line 1"},
			{command: gate + "tarred", status: 1, out: "e.tgz/export/data.ndjson, line 1"},
			{command: gate + "plain"},
			{command: gate + "packed", status: 2, err: "data.jsonl.zst was left out"},
			{command: gate + "empty", err: "b.json has no records"},
			{command: gate + "empty/b.json", status: 2, err: "typelens: the check cannot pass: the input has no records\n"},
			{command: gate + "column.csv", status: 2, err: "column.csv is not JSON Lines: it looks like CSV"},
			{command: gate + "--skip-invalid", stdin: "{},\n{},\n" + clean, status: 2, err: "skipped 2 of its 3 lines"},
			{command: gate + "--path items", stdin: `{"items": [ ]}`, status: 2, err: `"items" selects only empty arrays`},
			{command: gate + "--path items", stdin: `{"items": []} {"items": [` + clean + "]}"},
			{command: gate + "''", status: 2, err: "a file's name is empty"},
		})
	}
}

func TestDataForCheckIsNotEvidence(t *testing.T) {
	inFolder(t, map[string]string{"data.jsonl": "1\n2\n", "cozo.tsv": "expression\tcozo\n1\t1\n"})
	runGateCases(t, []gateCase{
		{command: "check cozo.tsv -d shipped --data data.jsonl", status: 2, err: "no recording has an outcome"},
		{command: "eval --data data.jsonl 1"},
	})
}

func TestGatesOnAdaptersThatDoNotAnswer(t *testing.T) {
	const filter = `keeps(a) with {"a": true}`
	recording := func(column, outcome string) string {
		return fmt.Sprintf("expression\t%s\ntrue\ttrue\n%s\t%s\n", column, filter, outcome)
	}
	listsAll, listsNone := saying("mine", `{"ops": "*", "*": "true"}`), saying("mine", `{"*": "true"}`)
	badKeeps := saying("mine", `{"ops": "*", "*": "1"}`)
	const badReply = `sent a bad reply: expected true or false as the outcome of "keeps"`
	runGateCases(t, []gateCase{
		{command: "check -" + listsAll, stdin: recording("mine", "true"), out: "2 passed, 0 failed\n"},
		{command: "check -" + listsNone, stdin: recording("mine", "true"), status: 1, out: "(the answer is lost)\n  rule      typelens.lost: The adapter does not list"},
		{command: "check -" + listsNone, stdin: recording("mine", "error"), status: 1, out: "1 passed, 1 failed\n"},
		{command: "check -" + listsNone, stdin: recording("mine", "unsupported"), out: "1 passed, 0 failed, 1 skipped\n"},
		{command: "check - -d groq@live" + saying("groq@live", `{"*": "true"}`), stdin: recording("groq@1.30.3", "true"), out: "1 skipped\n"},
		{command: "diff groq mine --cases -" + listsNone, stdin: "true\n" + filter + "\n" + filter, status: 2, err: "2 of the 3 cases went unexamined"},

		{command: "equiv -d mine '$a' '$a'" + saying("mine", `{"1": "1", "*": "?"}`), status: 2, err: `an adapter answers "?" to `},
		{command: "equiv -d mine '$a' '$a'" + saying("mine", `{"null": "?", "*": "1"}`), status: 2, err: `answers "?" to 1 case in mine`},
		{command: "equiv -d groq,mine 1 '(2 - 1)'" + saying("mine", `{"1": "1", "*": "?"}`), status: 2, err: `an adapter answers "?" to `},
		{command: "equiv -d mine '$a' '$a'" + saying("mine", `{"null": "?", "*": "1"}`), status: 2, err: `answers "?" to 1 case in mine`},
		{command: "equiv -d groq,mine a a" + listsNone, status: 2, err: "cases in mine went unexamined"},
		{command: `equiv -d cozo 'a + "x" > 1' 'a - "y" < 5'`, status: 2, err: "no dialect could evaluate both"},

		{command: "eval '" + filter + "'" + badKeeps, status: 2, err: badReply},
		{command: "filter a" + badKeeps, stdin: `{"a": 1}`, status: 2, err: badReply},
		{command: "equiv --filter -d mine a a" + badKeeps, status: 2, err: badReply},
		{command: "diff groq mine --cases -" + badKeeps, stdin: filter, status: 2, err: badReply},
		{command: "check -" + saying("mine", `{"ops": "*", "*": "null"}`), stdin: recording("mine", "true"), status: 2, err: badReply},
		{command: "eval --format tsv '" + filter + "'" + saying("mine", `{"ops": "*", "*": "error"}`), out: "\terror\n"},
	})
}
