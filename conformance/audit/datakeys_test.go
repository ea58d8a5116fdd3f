package audit_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/audit"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/groq"
)

func TestCodesAsKeysAreOnePath(t *testing.T) {
	for _, codes := range []string{
		"USD EUR JPY GBP BTC USDT", "usd eur jpy gbp chf sek", "US DE FR IT ES PL", "en fr de id en-US pt_BR zh-Hans",
		"eng fra deu nld spa por ita pol", "2019 2020 2021 2022 2023 2024-01-01",
	} {
		keys := strings.Fields(codes)
		text := lines(100, func(i int) string {
			value := map[bool]string{false: `{"n": 1}`, true: `{"n": "1"}`}[i == 50]
			return fmt.Sprintf(`{"by": {%q: %s}}`, keys[i%len(keys)], value)
		})
		report := mustRead(t, audit.Options{}, text)
		assert.Equal(t, "mixed-types by.*.n 1 mistql", brief(report), codes)
		assert.Contains(t, report.Notes[0], "in by: keys that look like data, such as ids or codes, are audited together as *")
		assert.Equal(t, report.Findings, mustRead(t, audit.Options{Path: "by.*.n"}, text).Findings, codes)
	}
}

func TestValuesUnderDifferentDataKeysAreCompared(t *testing.T) {
	const text = `{"USD": {"n": 20, "s": "😀", "k": 1}} {"EUR": {"n": 20.0, "s": "～"}} {"JPY": {"n": -0.0, "s": "", "k": 2}}`
	const other = `{"n": 1, "s": "", "k": 1}`
	report := mustRead(t, audit.Options{}, text+`{"GBP": `+other+`, "CHF": `+other+`, "SEK": `+other+"}")
	assert.Equal(t, "int-float-mix *.n 1 cozo; string-order *.s 1 mistql,groq; negative-zero *.n 1 cozo; "+
		"null-vs-missing *.k 1 "+everyone, brief(report))
	assert.Equal(t, 2, report.Findings[3].Examples[0].Record)
}

func TestDataKeysDoNotDependOnHowTheInputIsSplit(t *testing.T) {
	auditor := audit.New(audit.Options{})
	for i := range 40 {
		require.NoError(t, auditor.Read(t.Context(), "f", strings.NewReader(fmt.Sprintf(`{"by": {"user%d": -0.0}}`, i))))
		auditor.Report()
	}
	assert.Equal(t, "negative-zero by.* 40 cozo", brief(auditor.Report()))
}

func TestManyRareKeysAreData(t *testing.T) {
	text := func(records, keys int) string {
		return lines(records, func(i int) string { return fmt.Sprintf(`{"by": {"name%d": 1}}`, i%keys) })
	}
	assert.Empty(t, brief(mustRead(t, only(groq.Shipped()), text(20, 20))))
	assert.Empty(t, brief(mustRead(t, only(groq.Shipped()), text(5000, 150))))
	assert.Len(t, mustRead(t, only(groq.Shipped()), text(20, 10)).Findings, 10)

	unlike := lines(20, func(i int) string { return fmt.Sprintf(`{"name%d": %s}`, i, []string{"1", "true"}[i%2]) })
	assert.Empty(t, brief(mustRead(t, audit.Options{}, unlike)), "neither absent nor mixed")
}

func TestAFieldBesideDataKeysCanBeAbsent(t *testing.T) {
	for _, c := range []struct {
		key              string
		records, lacking int
	}{{"k%d", 20, 1}, {"k%d", 20, 14}, {"k%d", 100, 1}, {"%d", 100, 1}, {"k%d", 40_000, 1}, {"%d", 40_000, 1}} {
		text := lines(c.records, func(i int) string {
			once := fmt.Sprintf(`"`+c.key+`": 1, "`+c.key+`": 1`, 2*i, 2*i+1)
			if i < c.lacking {
				return "{" + once + "}"
			}
			return `{"age": 1, ` + once + "}"
		})
		assert.Equal(t, fmt.Sprintf("null-vs-missing age %d groq", c.lacking), brief(mustRead(t, only(groq.Shipped()), text)), c)
	}
}

func TestOrdinaryKeysStayFields(t *testing.T) {
	for _, names := range []string{
		"lat lon alt", "id ts os to", "ID TO CC", "de en fr it es nl pl sv", "min max avg sum std var med len cnt", "PTS AST REB STL BLK", "name title de en fr city zip",
	} {
		keys := strings.Fields(names)
		record := func(keys []string) string {
			return members(len(keys), func(i int) string { return fmt.Sprintf("%q: 1", keys[i]) })
		}
		text := strings.Repeat(record(keys), 20) + record(keys[:len(keys)-1])
		assert.Equal(t, "null-vs-missing "+keys[len(keys)-1]+" 1 groq", brief(mustRead(t, only(groq.Shipped()), text)))
	}
	for _, optional := range []int{5, 30} {
		text := lines(1000, func(i int) string { return fmt.Sprintf(`{"id": 1, "option%d": "a"}`, i%optional) })
		assert.Len(t, mustRead(t, only(groq.Shipped()), text).Findings, optional)
	}
}

func TestAFewShortKeysAreNotAMap(t *testing.T) {
	report := mustRead(t, only(groq.Shipped()), `{"id": "a", "ts": "a", "os": "a", "to": "a"} {"id": "a", "ts": "a", "os": "a"}`)
	assert.Equal(t, "null-vs-missing to 1 groq", brief(report))
	assert.Equal(t, "precision-loss ts 1 groq",
		brief(mustRead(t, only(groq.Shipped()), `{"id": 1, "ts": 9007199254740993, "lo": 1, "hi": 3, "no": 1, "so": 1}`)))
	assert.Len(t, mustRead(t, only(groq.Shipped()), `{"to": 1} {"cc": 1} {"os": 1} {"ts": 1} {"id": 1}`).Findings, 5)
}

func TestThePopularKeysOfAMapAreDataToo(t *testing.T) {
	for _, rareKeys := range []int{200, 5000} {
		text := lines(5000, func(i int) string {
			deps := fmt.Sprintf(`"rare%d": "1"`, i%rareKeys)
			for every := 2; every < 200; every += every / 2 {
				if i%every == 0 {
					deps += fmt.Sprintf(`, "popular%d": "1"`, every)
				}
			}
			return `{"deps": {` + deps + "}}"
		})
		report, hidden := watch(t, text)
		assert.Empty(t, brief(report)+hidden, rareKeys)
	}
}

func TestAHugeMapIsOnePathWhateverItsTypes(t *testing.T) {
	report, hidden := watch(t, lines(30_000, func(i int) string {
		return fmt.Sprintf(`{"attrs": {"word%d": %s}}`, i%3001, []string{"1", "true", `"a"`}[i%3])
	}), groq.Shipped(), builtin.Lookup("cozo@0.7.6"))
	assert.Regexp(t, `^mixed-types attrs\.\* 20000 \S+$`, brief(report))
	assert.Empty(t, hidden)
}
