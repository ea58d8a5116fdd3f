package cli_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/cmd/typelens/internal/cli"
	"github.com/typelens/typelens/internal/testkit"
)

func contentOf(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

func TestAReportNeverReplacesItsInput(t *testing.T) {
	const cases, refusal = "1 < 2\n", "would replace its own cases"
	inFolder(t, map[string]string{"typelens-report.tsv": cases, "typelens-report.html": cases, "script.json": "{}"})
	require.NoError(t, os.Link("typelens-report.tsv", "link.tsv"))
	runGateCases(t, []gateCase{
		{command: "report --cases typelens-report.tsv --format tsv", status: 2, err: refusal},
		{command: "report --cases ./typelens-report.html", status: 2, err: refusal},
		{command: "report --cases typelens-report.tsv -o link.tsv", status: 2, err: refusal},
		{command: "report -o script.json -d cozo --exec 'mine=serve script.json'", status: 2, err: "which the adapter mine uses"},
	})
	in, err := os.Open("typelens-report.tsv")
	require.NoError(t, err)
	defer in.Close()
	var messages strings.Builder
	args := []string{"report", "--cases", "-", "--format", "tsv"}
	assert.Equal(t, 2, cli.Run(t.Context(), args, cli.Environment{In: in, Out: &messages, Err: &messages}))
	assert.Contains(t, messages.String(), refusal)
	assert.Equal(t, cases+cases, contentOf(t, "typelens-report.tsv")+contentOf(t, "typelens-report.html"))
}

func TestAReportToADescriptorIsAppendedWithNoSummary(t *testing.T) {
	if _, err := os.Stat("/dev/fd"); err != nil {
		t.Skip("this system has no names for descriptors")
	}
	const command, recording = "report --cases - -d cozo --format tsv -o ", "expression\tcozo\n1\t1\n"
	inFolder(t, map[string]string{"log": "earlier\n"})
	log, err := os.OpenFile("log", os.O_WRONLY|os.O_APPEND, 0)
	require.NoError(t, err)
	defer log.Close()
	descriptor := fmt.Sprint("/dev/fd/", log.Fd())
	require.NoError(t, os.Symlink(descriptor, "link"))
	assert.Equal(t, result{}, runLine(t, "1", command+descriptor))
	assert.Equal(t, result{}, runLine(t, "1", command+"link"))
	assert.Equal(t, "earlier\n"+recording+recording, contentOf(t, "log"))

	assert.Equal(t, result{out: recording}, runLine(t, "1", command+"/dev/stdout"))
	assert.Equal(t, result{err: recording}, runLine(t, "1", command+"/dev/stderr"))
}

func TestAStreamedRecordingIsWholeOrAbsent(t *testing.T) {
	inFolder(t, map[string]string{"old.tsv": "old"})
	const command = "report --cases - -d cozo --format tsv -o "
	many := strings.Repeat("1 < 2\n", 10_000)
	assert.Equal(t, "expression\tcozo\n"+strings.Repeat("1 < 2\ttrue\n", 10_000), runLine(t, many, command+"-").out)
	for _, output := range []string{"-", "old.tsv"} {
		got := runLine(t, many+"1 +\n2\n2 +\n", command+output)
		assert.Equal(t, result{2, "", got.err}, got)
		assert.Regexp(t, `(?s)line 10001.*line 10003.*no report was written\n$`, got.err)
	}
	runGateCases(t, []gateCase{
		{command: command + "new.tsv", stdin: many, out: "10,000 cases in 1 dialect: 0 disagree, 0 differ only in representation, 0 agree, 10,000 alone."},
		{command: command + "old.tsv", stdin: "# none\n", status: 2, err: "expected an expression on each line, found none"},
		{command: command + "old.tsv --topic storage", stdin: "1 < 2", status: 2, err: "nothing to report"},
		{command: "report --cases absent.txt -o old.tsv", status: 2, err: "absent.txt: no such file"},
	})
	assert.Equal(t, "old", contentOf(t, "old.tsv"))
}

func TestAReportOfNoAnswersIsRefused(t *testing.T) {
	const command = "report --cases - -o - --format "
	silent, partial := saying("mine", `{"*": "?"}`), saying("mine", `{"1": "1", "*": "?"}`)
	runGateCases(t, []gateCase{
		{command: command + "tsv" + silent, stdin: "1\n2", status: 2, err: `nothing to report of mine: every case is "?"`},
		{command: command + "md" + silent, stdin: "1\n2", status: 2, err: "nothing to report of mine"},
		{command: command + "tsv" + partial, stdin: "1\n2", out: "\t?\n", err: `an adapter answered "?" in 1 case`},
		{command: command + "json" + partial, stdin: "1\n2", out: `"unanswered":1`, err: "questions to mine went unexamined"},
	})
}

func TestTheExtensionGivesTheFormatInAnyCase(t *testing.T) {
	inFolder(t, nil)
	require.Equal(t, 0, runLine(t, "1", "report --cases - -d cozo -o BASE.TSV").status)
	assert.Equal(t, "expression\tcozo\n1\t1\n", contentOf(t, "BASE.TSV"))
}

func TestThePageOffersACommandThatStartsItsAdapter(t *testing.T) {
	page := runLine(t, "1", "report --cases - -d mine -o -"+saying("mine", `{"*": "1"}`)).out
	var data struct{ Command string }
	testkit.UnpackPage(t, page, &data)
	assert.Contains(t, data.Command, "typelens eval -d mine --exec ")
}

// The commands in the shell blocks of the page on CI make a baseline, and then pass on it.
func TestTheRecipeForCIWorks(t *testing.T) {
	page := contentOf(t, "../../../../docs/ci.md")
	inFolder(t, nil)
	commands := regexp.MustCompile(`(?m)^typelens ([^>\n]+)`).FindAllStringSubmatch(page, -1)
	require.Greater(t, len(commands), 3)
	for _, command := range commands {
		args, err := shellquote.Split(command[1])
		require.NoError(t, err)
		got := run(t, "", args...)
		assert.Equal(t, 0, got.status, "%s: %s", command[0], got.err)
		assert.Less(t, len(got.out), 200_000, "%s is too much for a page", command[0])
	}
}
