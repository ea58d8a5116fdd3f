package cli_test

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "rewrite the output that the docs show")

// example is a command after "$ ", and its output up to the next one or the end of the block.
var example = regexp.MustCompile("(?m)^\\$ typelens (.*)\n((?:(?:[^$`\n].*)?\n)*)")

// TestDocs runs each command that the docs show, from the top of the project. An output that ends in "…" is only the start.
func TestDocs(t *testing.T) {
	t.Chdir("../../../..")
	pages, err := filepath.Glob("docs/*.md")
	require.NoError(t, err)
	ran := 0
	for _, page := range append(pages, "README.md") {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		fresh := example.ReplaceAllStringFunc(string(text), func(block string) string {
			match := example.FindStringSubmatch(block)
			if strings.Contains(match[1], "--exec") && !hasNode {
				return block
			}
			args, err := shellquote.Split(match[1])
			require.NoError(t, err)
			got := run(t, "", args...)
			output := got.out + got.err
			if lines := strings.SplitAfter(output, "\n"); strings.HasSuffix(match[2], "…\n") {
				output = strings.Join(lines[:min(strings.Count(match[2], "\n")-1, len(lines))], "") + "…\n"
			}
			ran++
			return "$ typelens " + match[1] + "\n" + output
		})
		if *update {
			require.NoError(t, os.WriteFile(page, []byte(fresh), 0o600))
		} else {
			assert.Equal(t, fresh, string(text), `%s is stale: run "make docs"`, page)
		}
	}
	assert.Greater(t, ran, 10)
}

func TestEveryFlagIsInTheManual(t *testing.T) {
	shared, err := os.ReadFile("../../../../docs/commands.md")
	require.NoError(t, err)
	commands := regexp.MustCompile(`(?m)^  ([a-z]+)  `).FindAllStringSubmatch(run(t, "", "--help").out, -1)
	require.NotEmpty(t, commands)
	for _, command := range commands {
		ownPage, _ := os.ReadFile("../../../../docs/" + command[1] + ".md") // Not every command has one.
		for _, flag := range regexp.MustCompile(`--[a-z-]+`).FindAllString(run(t, "", command[1], "--help").out, -1) {
			isShown := strings.Contains(string(shared)+string(ownPage), flag)
			assert.True(t, isShown, "the manual lacks %s of %s", flag, command[1])
		}
	}
}
