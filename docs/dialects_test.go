// Package docs_test keeps the manual true: it generates the page of each dialect, and checks the rest against the code.
package docs_test

import (
	"flag"
	"fmt"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/function"
	"github.com/typelens/typelens/internal/markdown"
	"github.com/typelens/typelens/internal/testkit"
)

var update = flag.Bool("update", false, "rewrite the generated pages")

func code(s string) string { return markdown.Code(display.Shorten(s, 80)) }

// summary returns the paragraphs of a dialect's package comment that are about the language: those after its heading.
func summary(t *testing.T, name string) string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("..", name, "dialect.go"))
	require.NoError(t, err)
	path := append(paths, filepath.Join("..", "dialects", name, "dialect.go"))[0]
	parsed, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ParseComments|parser.PackageClauseOnly)
	require.NoError(t, err)
	_, text, found := strings.Cut(parsed.Doc.Text(), "# The language\n\n")
	require.True(t, found, "%s has no heading in its package comment", path)
	return text
}

func departuresSection(t *testing.T, documented, shipped *dialects.Dialect) string {
	t.Helper()
	var rows [][]string
	for _, d := range documented.Departures() {
		side := func(edition *dialects.Dialect, rule *dialects.Rule) string {
			return code(testkit.Outcome(t, edition, expr.MustParse(d.Example))) + ": " + markdown.Text(rule.Reason)
		}
		row := []string{d.Subject, code(d.Example), side(documented, d.Documented), side(shipped, d.Shipped)}
		rows = append(rows, row)
	}
	return fmt.Sprintf("`%s` follows %s, and the engine where that is silent. `%s` follows %s.\n\n## Departures\n\n%s",
		documented, documented.Info().Source, shipped, shipped.Info().Source,
		markdown.Table([]string{"Subject", "Example", "As documented", "As shipped"}, rows))
}

// forms has a small expression for each operation and shared function.
func forms() (texts []string) {
	for _, op := range expr.InfixOps() {
		texts = append(texts, "a "+op.String()+" b")
	}
	texts = append(texts, "a in 1 .. 2", "a in 1 ... 2", "!a", "-a", "a.k", "a[0]", "a[0 .. 1]", "a[0 ... 1]")
	texts = append(texts, "@", "@.a", "keeps(a)", "truthy(a)", "sort(a)", "distinct(a)", "sum(a)")
	operands := []*expr.Node{expr.NewField("a"), expr.NewField("b"), expr.NewField("c")}
	for _, f := range function.Shared {
		texts = append(texts, expr.NewCall(f.Name, operands[:f.Arity()]...).String())
	}
	for _, t := range expr.CastTypes() {
		texts = append(texts, "a as "+string(t))
	}
	for _, t := range expr.ColumnTypes() {
		texts = append(texts, "store(a, "+string(t)+")")
	}
	return texts
}

// spellingsSection shows how the language writes each form of the notation.
func spellingsSection(d *dialects.Dialect) string {
	var rows [][]string
	var sourceless, unsupported []string
	for _, text := range forms() {
		source, ok := d.Source(expr.MustParse(text))
		switch _, err := d.Compile(text); {
		case ok:
			rows = append(rows, []string{code(text), markdown.Code(source)})
		case err == nil:
			sourceless = append(sourceless, code(text))
		default:
			unsupported = append(unsupported, code(text))
		}
	}
	section := "\n## Spellings\n\n" + markdown.Table([]string{"In the notation", "In " + d.Info().Language}, rows)
	if sourceless != nil {
		section += "\nSupported, but cannot be written in its own syntax: " + strings.Join(sourceless, ", ") + ".\n"
	}
	return section + "\nUnsupported in `" + d.String() + "`: " + strings.Join(unsupported, ", ") + ".\n"
}

func rulesSection(t *testing.T, language *dialects.Dialect) string {
	t.Helper()
	section := "\n## Rules\n\nA rule comes from the *page*, from the *engine* where the page is silent, " +
		"from one side of a *departure*, or from a *choice* that typelens makes where the engine has no rule to copy.\n"
	byTopic := map[conformance.Topic][][]string{}
	var nativeOnly [][]string
	for _, rule := range language.Rules() {
		if rule.Example == "" {
			nativeOnly = append(nativeOnly, []string{code(rule.ID), markdown.Text(rule.Reason), rule.Basis.String()})
			continue
		}
		example, edition := expr.MustParse(rule.Example), testkit.ShownBy(t, language, rule)
		require.NotNil(t, edition, "%s does not decide its example", rule.ID)
		shown := code(rule.Example) + " gives " + code(testkit.Outcome(t, edition, example))
		topic := conformance.TopicOf(example)
		row := []string{code(rule.ID), markdown.Text(rule.Reason), rule.Basis.String(), shown}
		byTopic[topic] = append(byTopic[topic], row)
	}
	for _, topic := range conformance.Topics() {
		if rows := byTopic[topic]; rows != nil {
			section += "\n### " + strings.ToUpper(string(topic[:1])) + string(topic[1:]) + "\n\n"
			section += markdown.Table([]string{"Rule", "Reason", "From", "Example"}, rows)
		}
	}
	if nativeOnly != nil {
		section += "\n### Only in its own syntax\n\n" + markdown.Table([]string{"Rule", "Reason", "From"}, nativeOnly)
	}
	return section
}

func dialectPage(t *testing.T, d *dialects.Dialect) string {
	t.Helper()
	page := fmt.Sprintf("<!-- Generated from the code by \"make docs\". -->\n\n# %s\n\n%s\n",
		d.Info().Language, summary(t, d.String()))
	documented, shipped := d.Editions()
	if shipped == nil {
		return page + fmt.Sprintf("`%s` follows %s.\n", d, d.Info().Source) + spellingsSection(d) + rulesSection(t, d)
	}
	return page + departuresSection(t, documented, shipped) + spellingsSection(shipped) + rulesSection(t, d)
}

func TestDialectPagesAreFresh(t *testing.T) {
	for _, language := range append(builtin.Documented(), builtin.Familiar()...) {
		t.Run(language.String(), func(t *testing.T) {
			path, page := language.String()+".md", dialectPage(t, language)
			if *update {
				require.NoError(t, os.WriteFile(path, []byte(page), 0o600))
			}
			onDisk, err := os.ReadFile(path)
			require.NoError(t, err)
			assert.Equal(t, page, string(onDisk), `%s is stale: run "make docs"`, path)
		})
	}
}
