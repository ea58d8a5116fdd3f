package docs_test

import (
	"os"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/internal/function"
	"github.com/typelens/typelens/internal/markdown"
)

func TestTheTableOfFunctionsIsCurrent(t *testing.T) {
	var rows [][]string
	for _, f := range function.All() {
		rows = append(rows, []string{code(f.Usage), markdown.Text(f.Help), code(f.Example)})
	}
	page := read(t, "notation.md")["notation.md"]
	table := regexp.MustCompile(`(?m)^\| Function \|.*\n(\|.*\n)*`)
	require.Regexp(t, table, page)
	want := table.ReplaceAllLiteralString(page, markdown.Table([]string{"Function", "Meaning", "Example"}, rows))
	if *update {
		require.NoError(t, os.WriteFile("notation.md", []byte(want), 0o644))
		return
	}
	assert.Equal(t, want, page, "run: go test ./docs -update")
}
