//go:build shared

package conformance_test

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/document"
)

// These tests need the reference material that is kept outside the project, in $TYPELENS_SHARED.

func fromEnv(t *testing.T, name string) string {
	t.Helper()
	require.NotEmpty(t, os.Getenv(name), "set %s, as .ci/run does", name)
	return os.Getenv(name)
}

func upstream(t *testing.T, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(fromEnv(t, "TYPELENS_SHARED"), "upstream", pattern))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	return paths
}

func readFile(t *testing.T, path string) []byte {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return text
}

func TestUpstreamJSONParses(t *testing.T) {
	for _, path := range append(upstream(t, "json/*.json"), upstream(t, "*.json")...) {
		text := string(readFile(t, path))
		v, err := core.ParseJSON(text)
		require.NoError(t, err, path)
		n, err := expr.Parse(text)
		require.NoError(t, err, path)
		assert.True(t, core.Identical(v, n.Value()), "%s reads as %v in the notation, and as %v in JSON", path, n, v)
	}
}

// assertSuite holds a shipped edition to every case of the file that has its language's name.
func assertSuite(t *testing.T, path string, data func(path string) (core.Value, error)) {
	t.Helper()
	_, shipped := builtin.Lookup(strings.TrimSuffix(filepath.Base(path), ".tsv")).Editions()
	recording, err := recordings.ReadWithData(path, bytes.NewReader(readFile(t, path)), data)
	require.NoError(t, err)
	cells, err := recording.Check(t.Context(), shipped.String(), shipped)
	require.NoError(t, err)
	checked := 0
	for cell := range cells {
		checked++
		assert.False(t, cell.Failed(), "%v", cell)
	}
	assert.Positive(t, checked, path)
	assert.Len(t, recording.Questions(), checked, path)
	t.Logf("%s: %d cases", path, checked)
}

func TestUpstreamSuites(t *testing.T) {
	for _, path := range upstream(t, "*.tsv") {
		assertSuite(t, path, nil)
	}
}

func TestUpstreamSuitesOnARecord(t *testing.T) {
	recordPath := upstream(t, "fields/record.json")[0]
	record, err := document.Read(t.Context(), recordPath, bytes.NewReader(readFile(t, recordPath)))
	require.NoError(t, err)
	for _, path := range upstream(t, "fields/*.tsv") {
		assertSuite(t, path, record.Get)
	}
}

func TestBuiltinRecordingsAreTheOriginals(t *testing.T) {
	originals := filepath.Join(fromEnv(t, "TYPELENS_SHARED"), "recordings")
	folders := map[string]bool{}
	require.NoError(t, fs.WalkDir(os.DirFS(originals), ".", func(name string, entry fs.DirEntry, err error) error {
		if name == "rows" { // Those are filters with the rows that they keep, in a format that check does not read.
			return fs.SkipDir
		}
		if err != nil || entry.IsDir() {
			return err
		}
		folders[filepath.Dir(name)] = true
		ours := readFile(t, filepath.Join("recordings", "data", name))
		assert.True(t, bytes.Equal(readFile(t, filepath.Join(originals, name)), ours), "%s is not its original", name)
		return nil
	}))
	assert.True(t, folders["."] && folders["open"] && folders["edges"], "only found %v", folders)
}
