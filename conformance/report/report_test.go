package report_test

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/conformance/report"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/mistql"
)

func write(t *testing.T, list []*dialects.Dialect, options report.Options, format report.Format) string {
	t.Helper()
	made, err := report.New(t.Context(), conformance.Answerers(list...), options)
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, made.Write(t.Context(), &text, format))
	return text.String()
}

func questions(texts ...string) (list []dialects.Question) {
	for _, text := range texts {
		list = append(list, dialects.Question{Tree: expr.MustParse(text), Text: text})
	}
	return list
}

func TestThePageIsSmallSelfContainedAndAlwaysTheSame(t *testing.T) {
	page := write(t, builtin.All(), report.Options{}, report.HTML)
	assert.Less(t, len(page), 3_000_000)
	assert.NotRegexp(t, `https?:|\bsrc=|url\(|@import`, page)
	assert.Equal(t, 12, strings.Count(page, `<article class="card">`))
	again := write(t, builtin.All(), report.Options{}, report.HTML)
	assert.Equal(t, sha256.Sum256([]byte(page)), sha256.Sum256([]byte(again)))
}

func TestUsersTextStaysText(t *testing.T) {
	options := report.Options{Questions: questions(`"</script><img src=x>|` + "`" + `" + "<!--"`)}
	page := write(t, builtin.Documented(), options, report.HTML)
	assert.Equal(t, 1, strings.Count(page, "</script>"))
	assert.NotContains(t, page, "<img")
	assert.Contains(t, page, "&lt;/script&gt;")
	markdown := write(t, builtin.Documented(), options, report.Markdown)
	assert.Contains(t, markdown, "| `` \"</script><img src=x>\\|`\" + \"<!--\" `` |")
}

func TestJSON(t *testing.T) {
	var got struct {
		Dialects  []dialects.Info
		Cases     []conformance.Record
		Surprises []struct{ Count int }
		Agreement []struct {
			Topic                           string
			Agree, Representation, Compared int
		}
		Fidelity []struct{ Reproduced, Recorded int }
		Labelled []struct {
			Dialect       string
			Met, Expected int
		} `json:"model_labelled"`
	}
	options := report.Options{Questions: questions(`1 < 2`, `1 + 1`, `1 ** 2`, `1 / 2`, `3 / 2`)}
	text := write(t, []*dialects.Dialect{mistql.Documented(), genji.Documented()}, options, report.JSON)
	require.NoError(t, json.Unmarshal([]byte(text), &got))

	assert.Equal(t, "genji", got.Dialects[1].Name)
	assert.Equal(t, conformance.Ordering, got.Cases[0].Topic)
	assert.Equal(t, "[{2}]", fmt.Sprint(got.Surprises), "cases that differ for one reason count as one")
	assert.Equal(t, "[{all 1 1 4} {ordering 1 0 1} {int/float promotion 0 1 3}]", fmt.Sprint(got.Agreement),
		"unsupported does not count")
	require.Len(t, got.Fidelity, 2)
	assert.Greater(t, got.Fidelity[0].Recorded, 60_000)
	assert.Equal(t, got.Fidelity[0].Recorded, got.Fidelity[0].Reproduced)
	require.Len(t, got.Labelled, 2)
	assert.Equal(t, "genji", got.Labelled[1].Dialect)
	assert.Positive(t, got.Labelled[1].Met)
	assert.Equal(t, got.Labelled[1].Expected, got.Labelled[1].Met)
}

func TestTSVIsARecording(t *testing.T) {
	path := filepath.Join(t.TempDir(), "base.tsv")
	require.NoError(t, os.WriteFile(path, []byte(write(t, builtin.All(), report.Options{}, report.TSV)), 0o600))
	for _, d := range builtin.All() {
		recordings.Test(t, d, path)
	}
}

func TestAnyTopicAndOneDialectMakeAReport(t *testing.T) {
	custom := []*dialects.Dialect{dialects.New("custom", dialects.Semantics{})}
	for _, topic := range conformance.Topics() {
		page := write(t, custom, report.Options{Topics: []conformance.Topic{topic}}, report.HTML)
		assert.Contains(t, page, "The same values in custom")
	}
	assert.NotContains(t, write(t, custom, report.Options{}, report.Markdown), "## Agreement")
}
