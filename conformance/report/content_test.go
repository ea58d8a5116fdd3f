package report_test

import (
	"bytes"
	"encoding/json"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/scripted"
	"github.com/typelens/typelens/conformance/report"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/internal/testkit"
	"github.com/typelens/typelens/mistql"
)

func TestAGridHasTheLeftOperandDownItsSide(t *testing.T) {
	var data struct {
		Expressions testkit.TextList
		Values      []string
		Grids       []struct {
			Operator string
			Cases    []int
		}
	}
	testkit.UnpackPage(t, write(t, []*dialects.Dialect{cozo.Shipped()}, report.Options{}, report.HTML), &data)
	row, column := slices.Index(data.Values, "1"), slices.Index(data.Values, "2")
	assert.Equal(t, "==", data.Grids[0].Operator)
	for _, grid := range data.Grids {
		assert.Equal(t, "1 "+grid.Operator+" 2", data.Expressions[grid.Cases[row*len(data.Values)+column]])
	}
}

func TestThePageMatchesAnIntWithAFloatOnlyIfItIsExact(t *testing.T) {
	type result struct{ Outcome, Number string }
	var data struct{ Results []result }
	options := report.Options{Questions: questions(`[1, 9007199254740993]`)}
	testkit.UnpackPage(t, write(t, []*dialects.Dialect{cozo.Shipped()}, options, report.HTML), &data)
	assert.Contains(t, data.Results, result{"[1, 9007199254740993]", "[1.0, 9007199254740993]"})
}

func TestTheTableOfTruthinessAsksWhetherAValuePasses(t *testing.T) {
	page := writeOf(t, mistql.Shipped(), conformance.Logic, report.HTML)
	assert.Regexp(t, `<code>0</code></th><td [^>]*data-case="truthy\(0\)"><code[^>]*>false<`, page)
}

func surprisesAmong(t *testing.T, pair []dialects.Answerer, texts ...string) (examples []string) {
	t.Helper()
	var got struct {
		Surprises []struct{ Example conformance.Record }
	}
	made, err := report.New(t.Context(), pair, report.Options{Questions: questions(texts...)})
	require.NoError(t, err)
	var text bytes.Buffer
	require.NoError(t, made.Write(t.Context(), &text, report.JSON))
	require.NoError(t, json.Unmarshal(text.Bytes(), &got))
	for _, surprise := range got.Surprises {
		examples = append(examples, surprise.Example.Expression)
	}
	return examples
}

func TestASurpriseShowsItsOwnCause(t *testing.T) {
	pair := conformance.Answerers(cozo.Documented(), genji.Documented())
	assert.Equal(t, []string{"1001 / 2002"}, surprisesAmong(t, pair, `1 + 1 / 2`, `1001 / 2002`))
}

func TestASurpriseLikeOneAlreadyPickedComesLater(t *testing.T) {
	// One side gives each case a rule of its own. The other has one rule for each operator.
	side := func(value int64, ruleOf func(q dialects.Question) string) dialects.Answerer {
		return scripted.Answerer{Say: func(q dialects.Question) dialects.Outcome {
			if q.Tree.Op() == expr.Literal {
				return dialects.Outcome{}
			}
			return (&dialects.Rule{ID: ruleOf(q)}).Gives(core.Int(value))
		}}
	}
	pair := []dialects.Answerer{
		side(1, dialects.Question.String), side(2, func(q dialects.Question) string { return q.Tree.Op().String() }),
	}
	got := surprisesAmong(t, pair, `1 / 2`, `1 / 2.5`, `1.5 * 2.5`)
	assert.Equal(t, []string{"1 / 2", "1.5 * 2.5", "1 / 2.5"}, got)
}

func TestADialectThatAnswersNothingMakesNoReport(t *testing.T) {
	rule := &dialects.Rule{Status: dialects.NotAsked, Reason: "It lists no such op"}
	silent := scripted.Always(dialects.Info{Name: "silent"}, rule.Refuses())
	for _, answerers := range [][]dialects.Answerer{{silent, cozo.Shipped()}, {cozo.Shipped(), silent}} {
		_, err := report.New(t.Context(), answerers, report.Options{Questions: questions(`1`)})
		assert.ErrorContains(t, err, "nothing to report of silent")
		assert.ErrorContains(t, err, "It lists no such op")
	}
}
