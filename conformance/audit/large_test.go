package audit_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/audit"
)

func TestOneLargeRecordTakesASmallMultipleOfItsText(t *testing.T) {
	const size = 8 << 20
	for _, c := range []struct {
		text     string
		multiple int // Of all that is allocated, garbage included.
	}{
		{`{"a": [` + strings.Repeat("1,", size/2) + "1]}", 13},
		{`{"a": [` + strings.Repeat(`{"b":1},`, size/8) + "{}]}", 13},
		{"{" + strings.Repeat(`"":[],`, size/6) + `"a":1}`, 6},
		{"{" + lines(size/12, func(i int) string { return fmt.Sprintf(`"k%x":[],`, i) }) + `"a":1}`, 8},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		require.NoError(t, audit.New(audit.Options{}).Read(t.Context(), "f", strings.NewReader(c.text)))
		runtime.ReadMemStats(&after)
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(c.multiple*len(c.text)), c.text[:20])
	}
}

func TestTheEndOfALargeRecordIsAuditedInFull(t *testing.T) {
	const rest = `"b": [9007199254740992,` + "\n" + `9007199254740993, NaN, "` + "\uffff" + `", "😀"], "\ud83d": -0.0}`
	small := mustRead(t, audit.Options{}, `{"a": [1], `+rest)
	large := mustRead(t, audit.Options{}, `{"a": [`+strings.Repeat("1,", 400_000)+`1], `+rest)
	assert.Regexp(t, "collision.*non-finite.*bad-unicode.*string-order.*negative-zero", brief(large))
	assert.Equal(t, small, large)
}

func TestEveryDuplicateIsCountedAmongManyKeys(t *testing.T) {
	keys := lines(5000, func(i int) string { return fmt.Sprintf(`"%d" : 1,`, i) })
	report := mustRead(t, audit.Options{}, "{"+keys+strings.Repeat(`"499\u0039": 2,`, 10)+`"5000": 1}`)
	require.Regexp(t, `^duplicate-key \* 10 \S+$`, brief(report))
	first, second := report.Findings[0].Examples[0], report.Findings[0].Examples[1]
	assert.Equal(t, "5000:1 5001:2", fmt.Sprintf("%d:%s %d:%s", first.Line, first.Value, second.Line, second.Value))
}

func TestAWrapperIsStreamedAndCountedOnce(t *testing.T) {
	rows := lines(100_000, func(i int) string { return fmt.Sprintf(`{"n": %d, "note": "a row"},`, i%7) })
	const others = "\n" + `{"page": {"rows": null}}` + "\n" + `{"page": {"rows": 1}}` + "\n" + `{"page": {}}`
	text := `{"page": {"rows": [` + rows + `{"n": -0.0}]}}` + others
	for _, path := range []string{"page.rows", "page.rows.#", "page.rows.#.n", "page.rows.#.typo"} {
		chunks := 0
		streamed := mustRead(t, audit.Options{Path: path, Progress: func(int64) { chunks++ }}, text)
		assert.Greater(t, chunks, 4, path)
		whole := mustRead(t, audit.Options{Path: path, SkipInvalid: true}, strings.ReplaceAll(text, ",\n", ","))
		assert.Equal(t, brief(whole), brief(streamed), path)
		assert.Equal(t, []int{4, whole.Examined}, []int{streamed.Records, streamed.Examined}, path)
		assert.Equal(t, whole.Notes, streamed.Notes, path)
	}
	zero := mustRead(t, audit.Options{Path: "page.rows.#.n"}, text).Findings[0].Examples[0]
	assert.Equal(t, []int{1, 100_001}, []int{zero.Record, zero.Line})
}
