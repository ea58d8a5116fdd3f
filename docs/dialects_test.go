// Package docs_test keeps the manual true: it generates the page of each dialect, and checks the rest against the code.
package docs_test

import (
	"errors"
	"flag"
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/markdown"
	"github.com/typelens/typelens/internal/testkit"
)

var update = flag.Bool("update", false, "rewrite the generated pages")

// declaredRule is a rule as its package's source states it.
type declaredRule struct{ id, reason, basis, file string }

func declaredRules(t *testing.T, language string) (rules []declaredRule) {
	t.Helper()
	for _, file := range []string{"types", "function", "regex", "datetime", "equality", "order", "logic", "arithmetic", "cast", "json", "storage", "collections"} {
		source, err := os.ReadFile(filepath.Join("..", language, file+".go"))
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		require.NoError(t, err)
		for _, m := range declaration.FindAllStringSubmatch(string(source), -1) {
			reason, err := strconv.Unquote(m[3])
			require.NoError(t, err)
			rules = append(rules, declaredRule{m[2], reason, strings.ToLower(m[1]), file + ".go"})
		}
	}
	return rules
}

var declaration = regexp.MustCompile(`rule\.(\w+)\.\w+\("([^"]+)",\s+(["` + "`" + `].*)\)\n`)

// rareCases reach the rules that the suite does not.
var rareCases = []string{
	`{"hasOwnProperty": 1}`, `{"hasOwnProperty": 1}.a`, `{}.toString == {}.toString`, `{}.toString`, `distinct(["toString"])`,
	`function("nope")`, `regex("a", "x")`, `regex("(")`, `truthy(regex("a"))`, `1 % 0 < 1`, `sort([2, 1 % 0, 1])`,
	"sort([1 % 0" + strings.Repeat(", 1", 63) + "])", `"2020-13-01T00:00:00Z" as datetime`, `[1, 2][4294967297]`,
}

// examples finds, for each rule's id, the shortest question that it decides, with the outcome.
func examples(t *testing.T, editions ...*dialects.Dialect) map[string][2]string {
	t.Helper()
	questions := conformance.Suite()
	for _, text := range rareCases {
		questions = append(questions, dialects.Question{Tree: expr.MustParse(text), Text: text})
	}
	found := map[string][2]string{}
	for _, d := range editions {
		// With no export, so that the rule which makes a regex is not hidden by the one that stops it from leaving.
		unexported := d.Derive(d.String(), func(s *dialects.Semantics) { s.Export = nil })
		for _, asked := range []*dialects.Dialect{d, unexported} {
			results, err := asked.Answer(t.Context(), questions)
			require.NoError(t, err)
			earlier := maps.Clone(found)
			for i, result := range results {
				id, text := result.Rule.ID, questions[i].Text
				if best, seen := found[id]; earlier[id][0] == "" && (!seen || len(text) < len(best[0])) {
					found[id] = [2]string{text, testkit.Outcome(t, d, questions[i].Tree)}
				}
			}
		}
	}
	return found
}

func code(s string) string { return markdown.Code(display.Shorten(s, 60)) }

func dialectPage(t *testing.T, documented, shipped *dialects.Dialect) string {
	t.Helper()
	name, info := documented.String(), documented.Info()
	parsed, err := parser.ParseFile(token.NewFileSet(), filepath.Join("..", name, "dialect.go"), nil, parser.ParseComments|parser.PackageClauseOnly)
	require.NoError(t, err)
	_, summary, _ := strings.Cut(parsed.Doc.Text(), "\n\n")
	page := fmt.Sprintf("<!-- Generated from the code by \"make docs\". -->\n\n# %s\n\n%s\n`%s` follows %s, and the engine where that is silent. `%s` follows %s.\n",
		info.Language, summary, documented, info.Source, shipped, shipped.Info().Source)

	var rows [][]string
	for _, d := range documented.Departures() {
		side := func(edition *dialects.Dialect, rule *dialects.Rule) string {
			return code(testkit.Outcome(t, edition, expr.MustParse(d.Example))) + ": " + markdown.Text(rule.Reason)
		}
		rows = append(rows, []string{d.Subject, code(d.Example), side(documented, d.Documented), side(shipped, d.Shipped)})
	}
	page += "\n## Departures\n\n" + markdown.Table([]string{"Subject", "Example", "As documented", "As shipped"}, rows)

	page += "\n## Rules\n\nA rule comes from the *page*, from the *engine* where the page is silent, from one side of a *departure*, " +
		"or from a *choice* of ours where the engine has no rule to copy. They are grouped by the file that states them.\n"
	found, declared := examples(t, documented, shipped), map[string]bool{}
	rules := declaredRules(t, name)
	for len(rules) > 0 {
		file := rules[0].file
		for rows = nil; len(rules) > 0 && rules[0].file == file; rules = rules[1:] {
			rule, example := rules[0], found[rules[0].id]
			assert.NotEmpty(t, example[0], "no question reaches %s", rule.id)
			assert.False(t, declared[rule.id], "%s is declared twice", rule.id)
			declared[rule.id] = true
			rows = append(rows, []string{code(rule.id), markdown.Text(rule.reason), rule.basis, code(example[0]) + " gives " + code(example[1])})
		}
		page += fmt.Sprintf("\n### [%s](../%s/%s)\n\n", file, name, file) + markdown.Table([]string{"Rule", "Reason", "From", "Example"}, rows)
	}
	for id := range found {
		assert.True(t, declared[id] || strings.Contains(id, ".unsupported.") || id == name+".array", "%s is not on the page", id)
	}
	return page
}

func TestDialectPagesAreFresh(t *testing.T) {
	for _, language := range builtin.Documented() {
		documented, shipped := language.Editions()
		path, page := language.String()+".md", dialectPage(t, documented, shipped)
		if *update {
			require.NoError(t, os.WriteFile(path, []byte(page), 0o600))
		}
		onDisk, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Equal(t, page, string(onDisk), `%s is stale: run "make docs"`, path)
	}
}
