package docs_test

import (
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// read returns the text of each file that matches a pattern, by its path.
func read(t *testing.T, patterns ...string) map[string]string {
	t.Helper()
	texts := map[string]string{}
	for _, pattern := range patterns {
		paths, err := filepath.Glob(pattern)
		require.NoError(t, err)
		require.NotEmpty(t, paths, pattern)
		for _, path := range paths {
			text, err := os.ReadFile(path)
			require.NoError(t, err)
			texts[path] = string(text)
		}
	}
	return texts
}

func squeezed(s string) string { return strings.Join(strings.Fields(s), " ") }

func TestCodeInTheManualIsCodeThatTestsRun(t *testing.T) {
	tested := read(t, "../*/*_test.go", "../*/*/*_test.go", "examples/*.mjs")
	run := squeezed(strings.Join(slices.Collect(maps.Values(tested)), " "))
	blocks := 0
	for path, page := range read(t, "*.md", "../README.md") {
		for _, block := range regexp.MustCompile("(?s)```(?:go|js)\n(.*?)```").FindAllStringSubmatch(page, -1) {
			blocks++
			isRun := strings.Contains(run, squeezed(block[1]))
			assert.True(t, isRun, "%s shows code that no test runs:\n%s", path, block[1])
		}
	}
	assert.Greater(t, blocks, 4)
}

func TestLinksLeadSomewhere(t *testing.T) {
	pages := read(t, "*.md", "../README.md")
	for path, page := range pages {
		for _, link := range regexp.MustCompile(`\]\(([\w./-]+)(?:#[\w-]+)?\)`).FindAllStringSubmatch(page, -1) {
			_, err := os.Stat(filepath.Join(filepath.Dir(path), link[1]))
			assert.NoError(t, err, path)
		}
		if filepath.Dir(path) == "." {
			assert.Contains(t, pages["../README.md"], "(docs/"+path+")", "the README's table lacks a page")
		}
	}
}
