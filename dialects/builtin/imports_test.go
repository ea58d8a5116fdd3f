package builtin_test

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/dialects/builtin"
)

const module = "github.com/typelens/typelens/"

// languagePackages returns the package of each language that ships, from the top of the module.
func languagePackages() (packages []string) {
	for _, d := range builtin.Documented() {
		packages = append(packages, d.String())
	}
	for _, d := range builtin.Familiar() {
		packages = append(packages, "dialects/"+d.String())
	}
	return packages
}

// goList returns the packages that "go list" prints, but for those of the standard library.
func goList(t *testing.T, args ...string) (paths []string) {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), "go", append([]string{"list"}, args...)...).Output()
	require.NoError(t, err)
	for path := range strings.FieldsSeq(string(output)) {
		if host, _, _ := strings.Cut(path, "/"); strings.Contains(host, ".") {
			paths = append(paths, strings.TrimPrefix(path, module))
		}
	}
	require.NotEmpty(t, paths)
	return paths
}

func TestALanguagePullsInNoOtherAndNoTools(t *testing.T) {
	for _, language := range languagePackages() {
		allowed := `^(golang.org/x/(text|sync)/|github.com/rivo/uniseg$|core|dialects$|dialects/kit$|(dialects/)?internal/|` + language + `)`
		for _, path := range goList(t, "-deps", module+language) {
			assert.Regexp(t, allowed, path, language)
		}
	}
}

// Only a language's syntax package may import what a stranger cannot.
func TestALanguageHasNoPrivilege(t *testing.T) {
	const imports = `{{if ne .Name "syntax"}}{{join .Imports " "}}{{end}}`
	for _, language := range languagePackages() {
		allowed := `^(golang.org/x/text/|core$|core/expr$|dialects$|dialects/kit$|` + language + `/)`
		for _, path := range goList(t, "-f", imports, module+language+"/...") {
			assert.Regexp(t, allowed, path, language)
		}
	}
}

func TestInternalImportsNothingAboveTheDialects(t *testing.T) {
	// These need the contract: to parse with a list of dialects, to read their rules' examples, and to test them.
	usesContract := map[string]bool{"internal/question": true, "internal/generate": true, "internal/testkit": true}
	for _, name := range goList(t, module+"internal/...") {
		allowed := `^([^/]+\.[^/]+/|core$|core/|internal/)` // A path that starts with a host is another module's.
		if usesContract[name] {
			allowed += `|^dialects(/kit)?$`
		}
		for _, path := range goList(t, "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+name) {
			assert.Regexp(t, allowed, path, name)
		}
	}
}
