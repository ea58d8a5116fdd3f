package recordings_test

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/internal/testkit"
)

// check returns how many cells pass in the dialects of their columns, and those that do not.
func check(t *testing.T, r *recordings.Recording) (passed int, failed []string) {
	t.Helper()
	for _, name := range r.Dialects {
		cells, err := r.Check(t.Context(), name, builtin.Lookup(name))
		require.NoError(t, err)
		for cell := range cells {
			if cell.Failed() {
				failed = append(failed, cell.String())
			} else {
				passed++
			}
		}
	}
	return passed, failed
}

func TestEveryBuiltinRecordingIsReproduced(t *testing.T) {
	all, err := recordings.Builtin(t.Context())
	require.NoError(t, err)
	total := 0
	for _, r := range all {
		passed, failed := check(t, r)
		assert.Empty(t, failed)
		assert.Equal(t, outcomesInFile(t, "data/"+r.Name), passed, r.Name)
		assert.Equal(t, passed, r.Outcomes(), r.Name)
		assert.Equal(t, r.Name == "documented.tsv", r.ModelLabelled, r.Name)
		total += passed
	}
	assert.GreaterOrEqual(t, total, 252_075, "a recording has been lost")
}

func TestTheFamiliarEnginesAreRecordedOnAllTheSuite(t *testing.T) {
	text, err := os.ReadFile("data/familiar.tsv")
	require.NoError(t, err)
	recording, err := recordings.Read("familiar.tsv", bytes.NewReader(text))
	require.NoError(t, err)
	var names []string
	for _, d := range builtin.Familiar() {
		names = append(names, d.String())
	}
	require.Equal(t, names, recording.Dialects)

	isRecorded := map[string]bool{}
	for _, q := range recording.Questions() {
		isRecorded[q.String()] = true
	}
	missing := slices.DeleteFunc(conformance.Suite(), func(q dialects.Question) bool { return isRecorded[q.String()] })
	rows, err := conformance.Run(t.Context(), conformance.Answerers(builtin.Familiar()...), missing)
	require.NoError(t, err)
	for _, row := range rows {
		canAsk := slices.ContainsFunc(row.Results, dialects.Result.CanAsk)
		require.False(t, canAsk, `%s is not recorded: run "make record"`, row)
	}
}

// outcomesInFile counts without the reader that is under test.
func outcomesInFile(t *testing.T, path string) (count int) {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	lines := slices.DeleteFunc(strings.Split(string(text), "\n"), func(line string) bool {
		return line == "" || line[0] == '#'
	})
	for _, line := range lines[1:] {
		for _, cell := range strings.Split(line, "\t")[1:] {
			if cell != "?" {
				count++
			}
		}
	}
	return count
}

func TestProbesAreReproduced(t *testing.T) {
	for _, name := range []string{"mistql@0.4.12", "groq@1.30.3", "cozo@0.7.6"} {
		recordings.Test(t, builtin.Lookup(name), "testdata/probes.tsv")
	}
}

func TestReleasedFormatsOpenHoweverTheyAreSaved(t *testing.T) {
	for path, want := range map[string]int{"testdata/format-1.tsv": 9, "testdata/format-1-native.tsv": 2} {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		savings := testkit.Encodings(string(text))
		savings["as it is"] = string(text)
		savings["empty cells after"] = strings.ReplaceAll(string(text), "\n", "\t\t\n")
		for name, saved := range savings {
			r, err := recordings.Read(path, strings.NewReader(saved))
			require.NoError(t, err, name)
			passed, failed := check(t, r)
			assert.Equal(t, want, passed, name)
			assert.Empty(t, failed)
		}
	}
}

func TestBadRowsArePlacedAndTheRestKept(t *testing.T) {
	r, err := recordings.Read("r.tsv", strings.NewReader("expression\tcozo\n1 +\t1\n1\n1\tone\n1 + 1\t2.0\n"))
	require.EqualError(t, err, `r.tsv: line 2, column 4: expected a value, found the end of the input
  1 +
     ^
r.tsv: line 3: expected 2 cells with tabs between them, as in the header, found 1
r.tsv: line 4: in the column cozo: expected an outcome (a value, error, unsupported or ?), found "one"`)
	_, failed := check(t, r)
	require.Len(t, failed, 1)
	assert.Regexp(t, `^r.tsv:5: cozo: 1 \+ 1
  expected  2.0
  got       2
  rule      cozo.arithmetic.ints: \w.+$`, failed[0])
}

func TestBadRecordingsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"":                  "the recording is empty",
		"expression,cozo\n": "line 1: expected a header",
		"expression\tcozo\n\"\"\"a\"\" < 1\"\terror\n": "line 2: a cell is quoted as spreadsheets do",
		"sql\tcozo\n":               "expected one of mistql, groq, cozo, genji",
		"expression\tcozo\tcozo\n":  "a name of its own",
		"groq\tgroq\n*[0]\terror\n": "line 2, column 1: the dataset *",
	} {
		_, err := recordings.Read("r.tsv", strings.NewReader(text))
		assert.ErrorContains(t, err, want)
	}
}

type complaints []string

func (*complaints) Helper() {}
func (c *complaints) Errorf(format string, args ...any) {
	*c = append(*c, fmt.Sprintf(format, args...))
}

func TestTestCanFail(t *testing.T) {
	var got complaints
	impostor := genji.Documented().Derive("mistql", func(*dialects.Semantics) {})
	recordings.Test(&got, impostor, "testdata/format-1.tsv")
	assert.Len(t, got, 4)
	recordings.Test(&got, groq.Documented(), "testdata/format-1.tsv")
	assert.Contains(t, got[len(got)-1], `has no column "groq"`)
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		"expression\tcozo\n1\t1\n",
		"\xff\xfeg\x00r\x00o\x00q\x00\t\x00a\x00",
		"genji\tgenji\tgroq\r\n1 +\terror\t?\r\n# note",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		r, err := recordings.Read("r", strings.NewReader(text))
		if r == nil {
			require.Error(t, err)
			return
		}
		answerers := conformance.Answerers(cozo.Shipped())
		rows, err := conformance.Run(t.Context(), answerers, r.Questions())
		if err != nil {
			return
		}
		written := recordings.AppendHeader(nil, r.Syntax, answerers)
		for _, row := range rows {
			written, err = recordings.AppendRow(written, row)
			require.NoError(t, err)
		}
		again, err := recordings.Read("r", bytes.NewReader(written))
		require.NoError(t, err)
		_, failed := check(t, again)
		require.Empty(t, failed)
	})
}
