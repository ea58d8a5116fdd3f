package filter_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/filter"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/builtin"
)

func TestOnlyPathsAreReportedAsAbsent(t *testing.T) {
	const row = `{"a": {"name": 1}, "b": {}, "list": [{}]}`
	for condition, want := range map[string][]filter.AbsentField{
		`a.nmae == 1`:           {{Name: "nmae", Within: "a", Nearest: "name"}},
		`x.y == 1 || @.x == 2`:  {{Name: "x"}},
		`a[x].name == 1`:        {{Name: "x"}},
		`(a ?? b).name == 1`:    nil,
		`list[0].name == 1`:     {{Name: "name", Within: "list[0]"}},
		`list[1].name == 1`:     nil,
		`length(list).name > 1`: nil,
	} {
		options := filter.Options{Dialects: conformance.Answerers(builtin.Shipped()...)}
		f, err := filter.New(t.Context(), expr.MustParse(condition), options)
		require.NoError(t, err)
		require.NoError(t, f.Read(t.Context(), "rows", strings.NewReader(row)))
		assert.Equal(t, want, f.Report().AbsentFields, condition)
	}
}
