package report_test

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/scripted"
	"github.com/typelens/typelens/conformance/report"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/internal/testkit"
	"github.com/typelens/typelens/mistql"
)

func TestAGridHasTheLeftOperandDownItsSide(t *testing.T) {
	var data struct {
		Expressions, Values []string
		Grids               []struct {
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

func TestThePageTakesAnIntForAFloatOnlyIfItIsExact(t *testing.T) {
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

func surprisesAmong(t *testing.T, texts ...string) (examples []string) {
	t.Helper()
	var got struct {
		Surprises []struct{ Example conformance.Record }
	}
	pair := []*dialects.Dialect{cozo.Documented(), genji.Documented()}
	text := write(t, pair, report.Options{Questions: questions(texts...)}, report.JSON)
	require.NoError(t, json.Unmarshal([]byte(text), &got))
	for _, surprise := range got.Surprises {
		examples = append(examples, surprise.Example.Expression)
	}
	return examples
}

func TestASurpriseShowsItsOwnCause(t *testing.T) {
	assert.Equal(t, []string{"1001 / 2002"}, surprisesAmong(t, `1 + 1 / 2`, `1001 / 2002`))
}

func TestASurpriseLikeOneAlreadyPickedComesLater(t *testing.T) {
	got := surprisesAmong(t, `1 / 2`, `1 / 0`, `9223372036854775807 + 9223372036854775807`)
	assert.Equal(t, []string{"1 / 2", "9223372036854775807 + 9223372036854775807", "1 / 0"}, got)
}

func TestADialectThatAnswersNothingMakesNoReport(t *testing.T) {
	silent := scripted.Always(dialects.Info{Name: "silent"}, (&dialects.Rule{Status: dialects.NotAsked}).Refuses())
	for _, answerers := range [][]dialects.Answerer{{silent, cozo.Shipped()}, {cozo.Shipped(), silent}} {
		_, err := report.New(t.Context(), answerers, report.Options{Questions: questions(`1`)})
		assert.ErrorContains(t, err, "nothing to report of silent")
	}
}
