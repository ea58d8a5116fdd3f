package filter_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/filter"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/groq"
)

func named(names ...string) (list []dialects.Answerer) {
	for _, name := range names {
		list = append(list, builtin.Lookup(name))
	}
	return list
}

func reportOf(t *testing.T, options filter.Options, condition string, rows ...string) *filter.Report {
	t.Helper()
	f, err := filter.New(t.Context(), expr.MustParse(condition), options)
	require.NoError(t, err)
	require.NoError(t, f.Read(t.Context(), "rows", strings.NewReader(strings.Join(rows, "\n"))))
	return f.Report()
}

func TestEachDialectCountsItsRowsAndExplainsItsFirstFailure(t *testing.T) {
	rows := []string{`{"n": 3}`, `{"n": 1}`, `{}`, `{"n": null}`}
	for _, answerers := range [][]dialects.Answerer{conformance.Answerers(builtin.Shipped()...), onlyAsked(builtin.Shipped())} {
		report := reportOf(t, filter.Options{Dialects: answerers}, `n ** 2 > 4`, rows...)
		var counts []string
		for _, c := range report.Dialects {
			counts = append(counts, fmt.Sprint(c.Kept, c.Dropped, c.Failed, c.Unsupported))
		}
		assert.Equal(t, []string{"0 0 0 true", "1 3 0 false", "1 1 2 false", "0 0 0 true"}, counts)
		assert.Equal(t, []int{4, 2}, []int{report.Records, report.Differing})
		assert.Equal(t, &filter.Place{File: "rows", Line: 3, Record: 3}, report.Dialects[2].FirstFailure)
		assert.Contains(t, report.Dialects[2].Reason, "An absent field")
	}
}

func TestNewRefusesWhatCannotBeFiltered(t *testing.T) {
	for condition, want := range map[string]string{
		`a with {}`: `leave out "with"`, `a > $b`: "$b has no value", `a ** 2`: "no dialect can express",
	} {
		_, err := filter.New(t.Context(), expr.MustParse(condition), filter.Options{Dialects: named("genji")})
		require.ErrorContains(t, err, want)
		assert.Equal(t, condition == `a ** 2`, errors.Is(err, errors.ErrUnsupported))
	}
	_, err := filter.New(t.Context(), expr.MustParse(`a`), filter.Options{Dialects: named("groq", "jq"), Rows: new(bytes.Buffer)})
	assert.ErrorContains(t, err, "one dialect")
}

func TestACountThatRestsOnAChoiceSaysSo(t *testing.T) {
	rows := []string{`{"n": 1, "o": {"n": 1}}`, `{"n": -0.0, "o": {"n": -0.0}}`, `{"n": -0.0, "o": {"n": -0.0}}`}
	pair := []*dialects.Dialect{genji.Shipped(), groq.Shipped()}
	for _, condition := range []string{`n < 18`, `o.n < 18`, `n || true`, `!(n + 1 > 5)`} {
		for _, answerers := range [][]dialects.Answerer{conformance.Answerers(pair...), onlyAsked(pair)} {
			counts := reportOf(t, filter.Options{Dialects: answerers}, condition, rows...).Dialects
			assert.Equal(t, []int{2, 0}, []int{counts[0].Chosen, counts[1].Chosen}, condition)
			assert.Contains(t, counts[0].Choice, "-0.0")
		}
	}
}

func TestAReportSaysWhenNoRecordHasAnyPathThatIsRead(t *testing.T) {
	for condition, want := range map[string]bool{
		`customer.nmae == "x"`: true, `nmae == 1 || customer.nmae == 1`: true, `items[0].qtty > 1`: true, `items[3] > 1`: true,
		`customer.nmae == customer.name`: false, `items[-1].qty > 1`: false, `customer != null`: false, `@ == 1`: false, `true`: false,
	} {
		report := reportOf(t, filter.Options{Dialects: named("groq", "genji")}, condition,
			`{}`, `{"customer": {"name": "x"}, "items": [{"qty": 1}]}`)
		assert.Equal(t, want, report.NoPathFound, condition)
	}
}

func TestALongRecordGivesWhatAShortOneDoes(t *testing.T) {
	const members = `"a": 1, "b": null, "b": 2, "hasOwnProperty": 1, "c": {"d": null}`
	options := filter.Options{Dialects: conformance.Answerers(builtin.Shipped()...)}
	for _, condition := range []string{`a == 1`, `b == 2`, `c.d != 1`, `c.e > aa`} {
		short := reportOf(t, options, condition, `{"pad": "", `+members+`}`)
		assert.Equal(t, short, reportOf(t, options, condition, `{"pad": "`+strings.Repeat("x", 5000)+`", `+members+`}`))
		require.Len(t, short.Groups, 1)
		assert.Contains(t, short.Groups[0].Example.Fields, "hasOwnProperty", "GROQ fails because of it")
	}
}

// countingGROQ counts the comparisons that it makes, and calls a function at each.
func countingGROQ(calls *atomic.Int64, then func()) dialects.Answerer {
	return groq.Shipped().Derive("counting", func(s *dialects.Semantics) {
		equal := s.Equal
		s.NotEqual = func(a, b core.Value) dialects.Outcome {
			calls.Add(1)
			then()
			return dialects.Outcome{Value: core.Bool(!equal(a, b).Value.Bool())}
		}
	})
}

func longCondition(terms int) string {
	list := make([]string, terms)
	for i := range list {
		list[i] = fmt.Sprintf(`c != "s%d"`, i)
	}
	return strings.Join(list, " && ") + " && id >= 0"
}

func TestExplainingCostsPerPatternAndNotPerRow(t *testing.T) {
	const terms = 50
	rows := make([]string, 2000)
	for i := range rows {
		rows[i] = fmt.Sprintf(`{"c": null, "id": %d}`, i)
	}
	var calls atomic.Int64
	options := filter.Options{Dialects: append(named("genji"), countingGROQ(&calls, func() {}))}
	report := reportOf(t, options, longCondition(terms), rows...)
	require.Len(t, report.Groups, 1)
	assert.Equal(t, len(rows), report.Groups[0].Count)
	assert.Equal(t, `c != "s0"`, report.Groups[0].Results[0].Step)
	assert.Less(t, int(calls.Load()), terms*len(rows)*21/10, "each row is run once for its outcome, and once for its pattern")

	calls.Store(0)
	reportOf(t, options, longCondition(terms), slices.Repeat(rows[:1], len(rows))...)
	assert.Less(t, int(calls.Load()), terms*len(rows)*11/10, "rows with equal values share that second run")
}

func TestAnAdapterExplainsRowsOnceIfTheFieldsThatAreReadAreEqual(t *testing.T) {
	rows := make([]string, 500)
	for i := range rows {
		rows[i] = fmt.Sprintf(`{"c": null, "unread": %d}`, i)
	}
	var calls atomic.Int64
	adapter := struct{ dialects.Answerer }{countingGROQ(&calls, func() {})}
	report := reportOf(t, filter.Options{Dialects: append(named("genji"), adapter)}, `c != 1`, rows...)
	assert.Equal(t, len(rows), report.Groups[0].Count)
	assert.Less(t, int(calls.Load()), len(rows)+10)
}

func TestReadingStopsAtTheRowAtWhichItIsCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var calls atomic.Int64
	options := filter.Options{Dialects: append(named("genji"), countingGROQ(&calls, func() {
		if calls.Load() == 100 {
			cancel()
		}
	}))}
	f, err := filter.New(ctx, expr.MustParse(longCondition(10)), options)
	require.NoError(t, err)
	err = f.Read(ctx, "rows", strings.NewReader(strings.Repeat(`{"c": null, "id": 1}`+"\n", 5000)))
	require.ErrorIs(t, err, context.Canceled)
	assert.Less(t, calls.Load(), int64(200))
}
