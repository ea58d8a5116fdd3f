//go:build shared

package conformance_test

import (
	"errors"
	"flag"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/generate"
)

// These tests need a copy of the reference material's ask.mjs, with the engines installed, in $TYPELENS_ASK.

var (
	askCount = flag.Int("ask.count", 3000, "how many generated expressions to put to each engine")
	askSeed  = flag.Uint64("ask.seed", 1, "the seed of those expressions")
)

// ask returns the engines' answers to the lines, by the name of each engine's shipped edition.
func ask(t *testing.T, lines []string, args ...string) map[string][]string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "node", append([]string{fromEnv(t, "TYPELENS_ASK")}, args...)...)
	command.Stdin, command.Stderr = strings.NewReader(strings.Join(lines, "\n")), os.Stderr
	output, err := command.Output()
	require.NoError(t, err)
	rows := strings.Split(strings.TrimSuffix(string(output), "\n"), "\n")
	require.Len(t, rows, len(lines)+1)
	names := strings.Split(rows[0], "\t")[1:]
	columns := map[string][]string{}
	for _, row := range rows[1:] {
		for i, cell := range strings.Split(row, "\t")[1:] {
			columns[names[i]] = append(columns[names[i]], cell)
		}
	}
	return columns
}

// liveEditions returns the shipped editions whose engines ask.mjs can run.
func liveEditions(t *testing.T) (live []*dialects.Dialect) {
	t.Helper()
	answers := ask(t, []string{"true"})
	for _, d := range builtin.Shipped() {
		if slices.Equal(answers[d.String()], []string{"true"}) {
			live = append(live, d)
		}
	}
	require.NotEmpty(t, live)
	return live
}

func languageOf(d *dialects.Dialect) string {
	documented, _ := d.Editions()
	return documented.String()
}

// assertAnswers compares a dialect with its engine, and reports whether the case counted.
func assertAnswers(t *testing.T, d *dialects.Dialect, n *expr.Node, text, engine string) bool {
	t.Helper()
	got, err := d.Evaluate(n)
	require.NoError(t, err)
	isChosen := func(step *expr.Node) bool {
		result, _ := d.Evaluate(step)
		return result.Rule.Basis == dialects.FromChoice
	}
	isExcused := got.String() != engine && (slices.ContainsFunc(n.Steps(), isChosen) || hasKnownGap(d, n))
	if engine == "?" || isExcused {
		return false
	}
	return assert.Equal(t, engine, got.String(), "%s: %s (%s)", d, text, got.Rule.ID)
}

// knownGaps find, by language, the steps at which ask.mjs does not put our question, or we do not follow the engine.
var knownGaps = map[string][]func(step *expr.Node) bool{
	"mistql": {summarizesAField},
	"groq":   {isInBeforeTest},
	"cozo":   {fillsATableFromNoConstant},
}

func hasKnownGap(d *dialects.Dialect, n *expr.Node) bool {
	body, _, _ := n.Body()
	for _, isGap := range knownGaps[languageOf(d)] {
		if slices.ContainsFunc(body.Steps(), isGap) {
			return true
		}
	}
	return false
}

// summarizesAField finds "min(a)" and the like. The engine sorts the record's list in place, which a later read shows.
func summarizesAField(n *expr.Node) bool {
	return slices.Contains([]string{"min", "max", "avg"}, n.Operation()) && n.ReadsRecord()
}

// isInBeforeTest finds "x in (a || b)" and the like. ask.mjs writes one pair of parentheses, where groq-js needs two.
func isInBeforeTest(n *expr.Node) bool {
	tests := strings.Fields("|| && == != < <= > >= is in in.. in...")
	return n.Op() == expr.In && slices.Contains(tests, n.Arg(1).Operation())
}

// fillsATableFromNoConstant finds what ask.mjs writes as a constant rule, which takes no field and no conditional.
func fillsATableFromNoConstant(n *expr.Node) bool {
	isConditional := func(step *expr.Node) bool { return step.Operation() == "if" || step.Op() == expr.Truthy }
	return slices.Contains(strings.Fields("store distinct sum count min max avg"), n.Operation()) &&
		(n.ReadsRecord() || slices.ContainsFunc(n.Steps(), isConditional))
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

// assertNotation compares the trees' outcomes with the engine's, and requires most of them to count.
func assertNotation(t *testing.T, d *dialects.Dialect, trees []*expr.Node) {
	t.Helper()
	var lines []string
	for _, n := range trees {
		lines = append(lines, n.String())
	}
	compared := 0
	for i, engine := range ask(t, lines)[d.String()] {
		if assertAnswers(t, d, trees[i], lines[i], engine) {
			compared++
		}
	}
	assert.Greater(t, compared, len(trees)/2, d)
	t.Logf("%s: %d of %d compared", d, compared, len(trees))
}

// This covers what has no source text too, such as MistQL's distinct and Cozo's columns.
func TestNotationAgainstTheEngines(t *testing.T) {
	for _, d := range liveEditions(t) {
		assertNotation(t, d, generated(d))
	}
}

// The suite's other cases are in the recordings.
func TestTheSuitesRecordsAndFunctionsAgainstTheEngines(t *testing.T) {
	var trees []*expr.Node
	for _, q := range conformance.Suite() {
		if q.Tree.Op() == expr.With || q.Tree.Op() == expr.Call {
			trees = append(trees, q.Tree)
		}
	}
	for _, d := range liveEditions(t) {
		assertNotation(t, d, trees)
	}
}

// syntaxRecord stands in for the generated records, as ask.mjs takes one record for all its lines of source.
const syntaxRecord = `{"a": 1, "b": "x", "c": null, "d": [2, 1.5], "e": {"k": true}, "f": false, "g": -0.5, "h": []}`

var typos = []string{
	" ", " ", "(", ")", "[", "]", ",", ".", "..", "-", "+", "!", "|", "||", "*", "^", "=", "<", ":", "0", "e", "_",
	"'", `"`, `\`, "/*", "->", " in ",
}

func withATypo(source string, random *rand.Rand) string {
	runes := []rune(source)
	at, typo := random.IntN(len(runes)), typos[random.IntN(len(typos))]
	return string(runes[:at]) + typo + string(runes[at+random.IntN(2):])
}

// expressionsOf takes the expression out of a question, or the conditions out of a filter, whose source is a query.
func expressionsOf(question *expr.Node) []*expr.Node {
	body, _, _ := question.Body()
	if body.Op() == expr.Keeps {
		return body.Args()
	}
	return []*expr.Node{body}
}

// Each printed source is asked as it is, and again with a small typo in it, which tests the parser's edges.
func TestSyntaxAgainstTheEngines(t *testing.T) {
	for _, d := range liveEditions(t) {
		random := rand.New(rand.NewPCG(*askSeed, 1))
		var trees []*expr.Node
		var lines []string
		for _, question := range generated(d) {
			for _, n := range expressionsOf(question) {
				if source, ok := d.Source(n); ok && isOnTheRecord(d, n) {
					trees = append(trees, n)
					lines = append(lines, source, withATypo(source, random))
				}
			}
		}
		answers := ask(t, lines, "--syntax="+languageOf(d), "--record="+syntaxRecord)[d.String()]
		for i, n := range trees {
			assertAnswers(t, d, expr.NewWith(n, expr.MustParse(syntaxRecord)), lines[2*i], answers[2*i])
			assertTypoAgrees(t, d, lines[2*i+1], answers[2*i+1])
		}
		assert.Greater(t, len(trees), *askCount/2, d)
	}
}

// isOnTheRecord reports whether ask.mjs can give n its fields. For Cozo, it makes no column for an absent one.
func isOnTheRecord(d *dialects.Dialect, n *expr.Node) bool {
	isAbsent := func(name string) bool {
		_, found := core.MustParseJSON(syntaxRecord).Field(name)
		return !found
	}
	return languageOf(d) != "cozo" || !slices.ContainsFunc(n.Fields(), isAbsent)
}

func assertTypoAgrees(t *testing.T, d *dialects.Dialect, text, engine string) {
	t.Helper()
	accident := accidents[languageOf(d)]
	if accident != nil && accident.MatchString(wellFormedPipes.Replace(text)) {
		return
	}
	query, err := d.Parse(text)
	switch {
	case errors.Is(err, expr.ErrOutOfScope):
	case err != nil && languageOf(d) == "mistql" && callOfNoFunction.MatchString(err.Error()):
	case err != nil:
		assert.Equal(t, "error", engine, "%s: %s: %v", d, text, err)
	case query.Tree.Op() != expr.Keeps && query.Tree.Parameters() == nil && isOnTheRecord(d, query.Tree):
		assertAnswers(t, d, expr.NewWith(query.Tree.OnRecord(), expr.MustParse(syntaxRecord)), text, engine)
	}
}

var (
	// groq-js takes some text that is not GROQ: an unknown escape, a name after a pipe, and a colon for a call's
	// parenthesis. In Cozo, a # comment would swallow the parenthesis that ask.mjs adds.
	accidents = map[string]*regexp.Regexp{
		"groq": regexp.MustCompile(`\\|\||[a-z]:[^:]`),
		"cozo": regexp.MustCompile(`#`),
	}
	wellFormedPipes = strings.NewReplacer("| order(", "", "||", "", "::", "")
	// We refuse such a call as we parse it. MistQL does only if it evaluates it, and so not in the other arm of an if.
	callOfNoFunction = regexp.MustCompile(`expected a function|MistQL has no in`)
)
