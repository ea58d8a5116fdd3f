package diff_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/diff"
	"github.com/typelens/typelens/conformance/internal/scripted"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// saying answers true where the test holds of the question's text, and else null.
func saying(test func(text string) bool) scripted.Answerer {
	return scripted.Answerer{Say: func(q dialects.Question) dialects.Outcome {
		if test(q.String()) {
			return dialects.Outcome{Value: core.Bool(true)}
		}
		return dialects.Outcome{}
	}}
}

var alwaysNull = scripted.Always(dialects.Info{}, dialects.Outcome{})

func compareRandom(t *testing.T, b dialects.Answerer, count int, seed uint64) *diff.Result {
	t.Helper()
	result, err := diff.Compare(t.Context(), alwaysNull, b, diff.Options{Random: count, Seed: seed})
	require.NoError(t, err)
	return result
}

func TestRandomCasesFollowTheCountAndTheSeed(t *testing.T) {
	assert.Equal(t, 20_001, compareRandom(t, alwaysNull, 20_001, 1).Cases)
	asked := func(seed uint64) (texts []string) {
		compareRandom(t, saying(func(text string) bool {
			texts = append(texts, text)
			return false
		}), 20, seed)
		return texts
	}
	assert.Equal(t, asked(1), asked(1))
	assert.NotEqual(t, asked(1), asked(2))
}

func TestRandomCasesLeaveOutWhatOneSideLacks(t *testing.T) {
	lack := &dialects.Rule{Status: dialects.Unsupported}
	powerless := scripted.Answerer{Say: func(q dialects.Question) dialects.Outcome {
		if strings.Contains(q.String(), " ** ") {
			return lack.Refuses()
		}
		return dialects.Outcome{}
	}}
	assert.Zero(t, compareRandom(t, powerless, 2000, 1).Differing)
}

// shrunk returns each distinct expression that the random cases shrink to, of those whose text matches.
func shrunk(t *testing.T, pattern string) (texts []string) {
	t.Helper()
	matches := regexp.MustCompile(pattern).MatchString
	b := scripted.Answerer{Say: func(q dialects.Question) dialects.Outcome {
		ownRule := &dialects.Rule{ID: q.String()} // So that each is a group.
		return ownRule.Gives(saying(matches).Say(q).Value)
	}}
	for _, group := range compareRandom(t, b, 1000, 1).Groups {
		texts = append(texts, group.Example.Expression)
	}
	require.NotEmpty(t, texts)
	return texts
}

func TestShrinkingDropsLettersAndItems(t *testing.T) {
	for _, text := range shrunk(t, `(^| )"2`) {
		assert.NotRegexp(t, `^"2[^"]`, text)
	}
	for _, text := range shrunk(t, `\[[\w.-]+(, [\w.-]+)+\]`) {
		assert.Equal(t, 1, strings.Count(text, ","), text)
	}
}

func TestShrinkingKeepsTheKindOfDifference(t *testing.T) {
	one := scripted.Always(dialects.Info{}, dialects.Outcome{Value: core.Int(1)})
	b := scripted.Answerer{Say: func(q dialects.Question) dialects.Outcome {
		if q.Tree.Op() == expr.Literal {
			return dialects.Outcome{Value: core.Float(1)}
		}
		return dialects.Outcome{Value: core.Int(2)}
	}}
	result, err := diff.Compare(t.Context(), one, b, diff.Options{Random: 50})
	require.NoError(t, err)
	assert.Equal(t, diff.Disagree, result.Groups[0].Kind, "a literal is simpler, but only differs in representation")
}

func TestShrinkingKeepsAFieldWithItsRecord(t *testing.T) {
	for _, text := range shrunk(t, `@`) {
		assert.NoError(t, expr.MustParse(text).Unbound(), text)
	}
}
