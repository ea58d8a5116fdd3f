package page

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/cmd/typelens/internal/playground"
	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/report"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/builtin"
)

func TestThePageIsTheReportWithAnInput(t *testing.T) {
	cozo := conformance.Answerers(builtin.Lookup("cozo"))
	questions := conformance.Questions(expr.MustParse(`"<header></style></script>"`))
	made, err := report.New(t.Context(), cozo, report.Options{Questions: questions})
	require.NoError(t, err)
	var plain strings.Builder
	require.NoError(t, made.Write(t.Context(), &plain, report.HTML))
	assert.NotContains(t, plain.String(), "connect-src", "the report alone fetches nothing")

	offered := playground.Builtin().Dialects
	html, err := extend(plain.String(), Options{Offered: offered, Chosen: cozo})
	require.NoError(t, err)
	before, _, found := strings.Cut(string(html), "<header>")
	require.True(t, found)
	assert.Equal(t, len(offered), strings.Count(before, `name="in"`))
	assert.Contains(t, before, `name="in" value="cozo" checked>`)
	assert.Contains(t, before, `name="in" value="groq">`)
	assert.Equal(t, 1, strings.Count(string(html), "</script>"))

	_, err = extend("<html>", Options{})
	assert.ErrorContains(t, err, "the report has no")
}

func TestEachExampleShowsADifference(t *testing.T) {
	var chosen []string
	for _, d := range builtin.Documented() {
		chosen = append(chosen, d.String())
	}
	for _, e := range examples {
		request, err := json.Marshal(struct {
			example
			Dialects []string
		}{e, chosen})
		require.NoError(t, err)
		reply := string(playground.Builtin().Ask(t.Context(), request))
		assert.Regexp(t, `"verdict":"disagree"|"status":"broken"`, reply, e.Title)
	}
}
