package recordings_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/conformance/internal/scripted"
	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
)

func cellsOf(t *testing.T, text string, d dialects.Answerer) []recordings.Cell {
	t.Helper()
	r, err := recordings.Read("r", strings.NewReader(text))
	require.NoError(t, err)
	cells, err := r.Check(t.Context(), d.Info().Name, d)
	require.NoError(t, err)
	return slices.Collect(cells)
}

func saying(t *testing.T, edition dialects.Edition, text string) dialects.Answerer {
	t.Helper()
	said, err := outcome.Parse(text)
	require.NoError(t, err)
	return scripted.Always(dialects.Info{Name: "mine", Edition: edition}, said)
}

var unreachable = scripted.Always(dialects.Info{Name: "mine"}, outcome.NotSent("For the test").Outcome)

func TestOnlyWhatWasNotSentIsSkipped(t *testing.T) {
	const text = "expression\tmine\n1\t1\n"
	lost, unsent := cellsOf(t, text, saying(t, dialects.External, "?"))[0], cellsOf(t, text, unreachable)[0]
	assert.True(t, lost.Failed() && !lost.Skipped())
	assert.True(t, unsent.Skipped() && !unsent.Failed())

	path := filepath.Join(t.TempDir(), "r.tsv")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	var got complaints
	recordings.Test(&got, unreachable, path)
	assert.Equal(t, complaints{path + " has no outcomes to check for mine"}, got)
}

func TestAWideIntInACellIsAFloatUnlessAnAdapterWouldLoseDigits(t *testing.T) {
	const text, rounded = "expression\tmine\n1\t[9223372036854775809]\n", "[9223372036854775808.0]"
	assert.False(t, cellsOf(t, text, saying(t, dialects.Shipped, rounded))[0].Failed())
	assert.True(t, cellsOf(t, text, saying(t, dialects.External, rounded))[0].Failed())
}

func TestDriftIsGroupedByDialectAndRule(t *testing.T) {
	const text = "genji\tgenji\tgenji@0.15.3\n1001 / 2\t7\t7\n1 / 2\t7\t0\n3 / 2\t1\t1\n1 + + +\t7\t?\n1 +\t7\t?\n"
	var drift recordings.Drift
	for _, name := range []string{"genji@0.15.3", "genji"} {
		for _, cell := range cellsOf(t, text, builtin.Lookup(name)) {
			drift.Add(cell)
		}
	}
	var got []string
	for _, group := range drift.Groups() {
		got = append(got, fmt.Sprint(group.Count, " ", group.Example.Dialect, ": ", group.Example.Question))
	}
	assert.Equal(t, []string{"2 genji: 1 / 2", "2 genji: 1 +", "1 genji@0.15.3: 1001 / 2"}, got)
}

func TestARowWithACellTooManyIsRefused(t *testing.T) {
	_, err := recordings.Read("r", strings.NewReader("expression\tcozo\n1\t1\t1\n"))
	assert.ErrorContains(t, err, "line 2: expected 2 cells")
}

func TestAQuestionThatWouldReadBackAsAnotherIsNotWritten(t *testing.T) {
	parse, err := builtin.Parser("cozo")
	require.NoError(t, err)
	for want, text := range map[string]string{"no room for the tab": "'a\tb'", "it would be a comment": " # note"} {
		tree, _ := parse(text)
		row := conformance.Row{Question: dialects.Question{Tree: tree, Text: text, Syntax: "cozo"}}
		_, err := recordings.AppendRow(nil, row)
		assert.ErrorContains(t, err, want)
	}
}
