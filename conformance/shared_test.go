//go:build shared

package conformance_test

import (
	"bytes"
	"errors"
	"flag"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/internal/generate"
)

// These tests need the reference material that is kept outside the project, in
// $TYPELENS_SHARED, and a copy of its ask.mjs with the engines installed, in $TYPELENS_ASK.

var (
	askCount = flag.Int("ask.count", 3000, "how many generated expressions to put to each engine")
	askSeed  = flag.Uint64("ask.seed", 1, "the seed of those expressions")
)

func fromEnv(t *testing.T, name string) string {
	t.Helper()
	require.NotEmpty(t, os.Getenv(name), "set %s, as .ci/run does", name)
	return os.Getenv(name)
}

func upstream(t *testing.T, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(fromEnv(t, "TYPELENS_SHARED"), pattern))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	return paths
}

func TestUpstreamJSONParses(t *testing.T) {
	for _, path := range append(upstream(t, "upstream/json/*.json"), upstream(t, "upstream/*.json")...) {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		v, err := core.ParseJSON(string(text))
		require.NoError(t, err, path)
		n, err := expr.Parse(string(text))
		require.NoError(t, err, path)
		assert.True(t, core.Identical(v, n.Value()), "%s reads as %v in the notation, and as %v in JSON", path, n, v)
	}
}

func TestUpstreamSuites(t *testing.T) {
	for _, path := range upstream(t, "upstream/*.tsv") {
		_, shipped := builtin.Lookup(strings.TrimSuffix(filepath.Base(path), ".tsv")).Editions()
		recordings.Test(t, shipped, path)
	}
}

func TestBuiltinRecordingsAreTheOriginals(t *testing.T) {
	for _, path := range upstream(t, "recordings/*.tsv") {
		original, err := os.ReadFile(path)
		require.NoError(t, err)
		ours, err := os.ReadFile(filepath.Join("recordings", "data", filepath.Base(path)))
		require.NoError(t, err)
		assert.True(t, bytes.Equal(original, ours), path)
	}
}

// ask returns the engines' answers to the lines: for each, a cell for each column.
func ask(t *testing.T, lines []string, args ...string) (answers [][]string) {
	t.Helper()
	command := exec.CommandContext(t.Context(), "node", append([]string{fromEnv(t, "TYPELENS_ASK")}, args...)...)
	command.Stdin, command.Stderr = strings.NewReader(strings.Join(lines, "\n")), os.Stderr
	output, err := command.Output()
	require.NoError(t, err)
	for line := range strings.Lines(string(output)) {
		answers = append(answers, strings.Split(strings.TrimSuffix(line, "\n"), "\t")[1:])
	}
	require.Len(t, answers, len(lines)+1)
	return answers[1:]
}

// assertAnswers compares a dialect with its engine, and reports whether the case counted.
func assertAnswers(t *testing.T, d *dialects.Dialect, n *expr.Node, text, engine string) bool {
	t.Helper()
	got, err := d.Evaluate(n)
	require.NoError(t, err)
	if engine == "?" || (got.String() != engine && slices.ContainsFunc(n.Steps(), func(step *expr.Node) bool {
		result, _ := d.Evaluate(step)
		return result.Rule.Basis == dialects.FromChoice
	})) {
		return false
	}
	return assert.Equal(t, engine, got.String(), "%s: %s (%s)", d, text, got.Rule.ID)
}

func generated(d *dialects.Dialect) (trees []*expr.Node) {
	g := generate.New(*askSeed)
	probes := g.Probes()
	g.Keep(func(i int) bool {
		result, _ := d.Evaluate(probes[i])
		return result.CanAsk()
	})
	for range *askCount {
		trees = append(trees, g.Next())
	}
	return trees
}

// This covers what has no source text too, such as MistQL's distinct and Cozo's columns.
func TestNotationAgainstTheEngines(t *testing.T) {
	for column, d := range builtin.Shipped()[:3] {
		trees, compared := generated(d), 0
		var lines []string
		for _, n := range trees {
			lines = append(lines, n.String())
		}
		for i, answers := range ask(t, lines) {
			if d == groq.Shipped() && slices.ContainsFunc(trees[i].Steps(), isInBeforeTest) {
				continue
			}
			if assertAnswers(t, d, trees[i], lines[i], answers[column]) {
				compared++
			}
		}
		assert.Greater(t, compared, *askCount/2, d)
	}
}

// isInBeforeTest finds "x in (a || b)" and the like. ask.mjs writes that with one pair of parentheses, where groq-js needs two.
func isInBeforeTest(n *expr.Node) bool {
	if n.Op() != expr.In {
		return false
	}
	op := n.Arg(1).Op()
	return (op >= expr.Or && op <= expr.In) || op == expr.InRange || op == expr.InOpenRange
}

// Each printed source is asked as it is, and again with a small slip in it, which tests the parser's edges.
func TestSyntaxAgainstTheEngines(t *testing.T) {
	slips := []string{" ", " ", "(", ")", "[", "]", ",", ".", "..", "-", "+", "!", "|", "||", "*", "^", "=", "<", ":", "0", "e", "_", "'", `"`, `\`, "/*", "->", " in "}
	for _, d := range builtin.Shipped()[:3] {
		language, _, _ := strings.Cut(d.String(), "@")
		parse, err := builtin.Parser(language)
		require.NoError(t, err)
		random := rand.New(rand.NewPCG(*askSeed, 1))
		var trees []*expr.Node
		var lines []string
		for _, n := range generated(d) {
			if source, ok := d.Source(n); ok {
				runes := []rune(source)
				at, slip := random.IntN(len(runes)), slips[random.IntN(len(slips))]
				trees, lines = append(trees, n), append(lines, source, string(runes[:at])+slip+string(runes[at+random.IntN(2):]))
			}
		}
		answers := ask(t, lines, "--syntax="+language)
		for i, n := range trees {
			assertAnswers(t, d, n, lines[2*i], answers[2*i][0])
			slipped, engine := lines[2*i+1], answers[2*i+1][0]
			if accident := accidents[language]; accident != nil && accident.MatchString(wellFormedPipes.Replace(slipped)) {
				continue
			}
			if tree, err := parse(slipped); err == nil {
				assertAnswers(t, d, tree, slipped, engine)
			} else if !errors.Is(err, expr.ErrOutOfScope) {
				assert.Equal(t, "error", engine, "%s: %s: %v", language, slipped, err)
			}
		}
		assert.Greater(t, len(trees), *askCount/2, d)
	}
}

var (
	// groq-js takes some text that is not GROQ: an unknown escape, a name after a pipe, and a colon for a call's
	// parenthesis. In Cozo, a # comment would swallow the parenthesis that ask.mjs adds.
	accidents       = map[string]*regexp.Regexp{"groq": regexp.MustCompile(`\\|\||[a-z]:[^:]`), "cozo": regexp.MustCompile(`#`)}
	wellFormedPipes = strings.NewReplacer("| order(", "", "||", "", "::", "")
)
