package audit_test

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/audit"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/testkit"
)

func read(t *testing.T, options audit.Options, text string) (*audit.Report, error) {
	t.Helper()
	auditor := audit.New(options)
	if err := auditor.Read(t.Context(), "f", strings.NewReader(text)); err != nil {
		return nil, err
	}
	return auditor.Report(), nil
}

func mustRead(t *testing.T, options audit.Options, text string) *audit.Report {
	t.Helper()
	report, err := read(t, options, text)
	require.NoError(t, err)
	return report
}

// brief shows each finding as "kind path count dialects", with the dialects' versions left out.
func brief(report *audit.Report) string {
	var lines []string
	for _, f := range report.Findings {
		lines = append(lines, fmt.Sprint(f.Kind, " ", f.Path, " ", f.Count, " ", regexp.MustCompile(`@[\d.]+`).ReplaceAllString(strings.Join(f.Dialects, ","), "")))
	}
	return strings.Join(lines, "; ")
}

const everyone = "mistql,groq,cozo,genji"

func TestFindings(t *testing.T) {
	for text, want := range map[string]string{
		`{"a": 9007199254740993}`:                                 "precision-loss a 1 mistql,groq",
		`{"a": [0.12345678901234567890123, 1e23]}`:                "precision-loss a.# 2 " + everyone,
		`{"a": 9007199254740993.0}`:                               "precision-loss a 1 " + everyone,
		`{"a": 2e-324, "b": -1e999999999}`:                        "out-of-range a 1 " + everyone + "; out-of-range b 1 " + everyone,
		`{"a": 9007199254740992} {"a": 9007199254740993}`:         "collision a 1 mistql,groq; precision-loss a 1 mistql,groq",
		`{"a": 0.1} {"a": 0.10000000000000000001}`:                "collision a 1 " + everyone + "; precision-loss a 1 " + everyone,
		`{"a": 9007199254740993} {"a": 9007199254740993}`:         "precision-loss a 2 mistql,groq",
		`{"a": 1} {"a": 2.5} {"a": 1.0}`:                          "int-float-mix a 1 cozo",
		`{"a": 1} {"a": 2} {"a": "3"}`:                            "mixed-types a 1 mistql",
		`{"a": 1} {"a": true}`:                                    "mixed-types a 1 " + everyone,
		`{"a": 1} {"a": null} {}`:                                 "null-vs-missing a 2 mistql,cozo,genji",
		`{} {"a": {"b": 1}}`:                                      "null-vs-missing a 1 genji",
		`{"a": "x～"} {"a": "x\ud83d\ude00"}`:                      "string-order a 1 mistql,groq",
		`{"a": {"k": 1, "\u006b": 2}}`:                            "duplicate-key a.k 1 genji",
		"{\"a\": \"\\ud800\", \"b\": \"caf\xe9\"}":                "bad-unicode a 1 " + everyone + "; bad-unicode b 1 " + everyone,
		"{\"\xff\": 1} {\"\xff\": 1}":                             "bad-unicode � 2 " + everyone,
		`{"a": -0.0}`:                                             "negative-zero a 1 cozo",
		`{"a.b": {"#*": 1e999}}`:                                  `out-of-range a\.b.\#\* 1 ` + everyone,
		`1e999`:                                                   "out-of-range @this 1 " + everyone,
		`{"a": ` + strings.Repeat("7", 1_000_000) + `}`:           "out-of-range a 1 " + everyone,
		`{"a": 0.` + strings.Repeat("7", 1_000_000) + `}`:         "precision-loss a 1 " + everyone,
		`{"a": 1` + strings.Repeat("0", 1_000_000) + `e-1000000}`: "",
	} {
		assert.Equal(t, want, brief(mustRead(t, audit.Options{}, text)), display.Shorten(text, 80))
	}
}

func TestCleanDataHasNoFindings(t *testing.T) {
	for _, text := range []string{
		``, `[]`, `{"a": 0.1, "b": -65.613616999999977, "c": 1e22, "d": 9007199254740992, "e": -9223372036854775808, "f": 5e-324, "g": 0.10000000000000000000, "h": -0}`,
		`{"a": 10} {"a": 10.5} {"a": 11.0}`, `{"a": 0.1} {"a": 0.10000000000000001}`,
		`{"a": "a😀"} {"a": "b～"}`, `{"a": "\ufffd"}`, `{"a": null} {"a": null}`, `{"a": []} {"a": [{"b": 1}]}`, `{"a": 1, "b": 2} {"b": 3, "a": 4}`,
	} {
		assert.Empty(t, brief(mustRead(t, audit.Options{}, text)), text)
	}
}

func TestOnlyTheChosenDialectsCount(t *testing.T) {
	const text = `{"id": 9007199254740993, "s": ["～", "😀"], "o": {"inner": {}}, "z": -0.0}`
	assert.Empty(t, brief(mustRead(t, audit.Options{Dialects: []*dialects.Dialect{genji.Shipped()}}, text)))
	assert.Equal(t, "unrepresentable o 1 cozo; negative-zero z 1 cozo", brief(mustRead(t, audit.Options{Dialects: []*dialects.Dialect{cozo.Documented()}}, text)))
}

func TestExamplesGiveThePlaceAndTheExactLoss(t *testing.T) {
	report := mustRead(t, audit.Options{}, "[\n{\"a\": 1},\n{\n\"a\": 9007199254740993, \"b\": 0.50000000000000000001}]")
	text, err := json.Marshal(report.Findings[:2])
	require.NoError(t, err)
	assert.JSONEq(t, `[
		{"kind": "precision-loss", "severity": "high", "path": "a", "count": 1, "dialects": ["mistql@0.4.12", "groq@1.30.3"],
		 "examples": [{"file": "f", "record": 2, "line": 4, "value": "9007199254740993", "held": "9007199254740992", "difference": "-1"}],
		 "command": "typelens eval -d shipped 9007199254740993"},
		{"kind": "precision-loss", "severity": "medium", "path": "b", "count": 1, "dialects": ["mistql@0.4.12", "groq@1.30.3", "cozo@0.7.6", "genji@0.15.3"],
		 "examples": [{"file": "f", "record": 2, "line": 4, "value": "0.50000000000000000001", "held": "0.5", "difference": "-0.00000000000000000001"}],
		 "command": "typelens eval -d shipped 0.50000000000000000001"}]`, string(text))
}

func TestEveryLayoutAndSavingGivesTheSameResult(t *testing.T) {
	for _, text := range []string{"{\"a\": \"é\"}\n\n{\"a\": 1e999}\n", "[{\"a\": \"é\"},\n\n{\"a\": 1e999}]\n", "{\"a\":\n\"é\"\n}{\"a\": 1e999}\n"} {
		want := mustRead(t, audit.Options{}, text)
		assert.Equal(t, "2 3", fmt.Sprint(want.Findings[0].Examples[0].Record, want.Findings[0].Examples[0].Line))
		for name, saved := range testkit.Savings(text) {
			var zipped bytes.Buffer
			zipper := gzip.NewWriter(&zipped)
			_, err := io.WriteString(zipper, saved)
			require.NoError(t, cmp.Or(err, zipper.Close()))
			assert.Equal(t, want, mustRead(t, audit.Options{}, saved), name)
			assert.Equal(t, want, mustRead(t, audit.Options{SkipInvalid: true}, zipped.String()), name)
			_, err = read(t, audit.Options{}, zipped.String()[:zipped.Len()-4])
			assert.ErrorContains(t, err, "the gzip data is cut short")
		}
	}
	assert.Equal(t, 2, mustRead(t, audit.Options{}, "[1, 2, 3]\n[4]\n").Records, "lines that are arrays")
}

func TestMalformedJSONIsPlaced(t *testing.T) {
	long := strings.Repeat(`"é",`, 300_000)
	for text, want := range map[string]string{
		"{\"a\": 1}\n{\"é\": tru}":          "f: line 2, column 7: expected a JSON value, found 't'",
		"{\"a\": 1}\n{\"a\":\n{\"a\": 3}\n": "f: line 2, column 6: expected a JSON value, but the record ends here",
		"[1, 2":                             "f: line 1, column 6: expected ',' or ']', but the record ends here",
		"1 truefalse":                       "f: line 1, column 7: expected a space or a line end between two values, found 'f'",
		"[1,]":                              "f: line 1, column 4: expected a JSON value, found ']'",
		"[" + long + "x]":                   "f: line 1, column 1200002: expected a JSON value, found 'x'",
		"[" + long:                          "f: line 1, column 1200002: expected a JSON value, but the record ends here",
		strings.Repeat("[", 20_000_000):     "f: line 1, column 1001: nesting is deeper than the limit of 1000 levels",
	} {
		_, err := read(t, audit.Options{}, text)
		require.ErrorAs(t, err, new(*audit.Fault))
		assert.Equal(t, want, strings.Split(err.Error(), "\n")[0])
	}
}

func TestInvalidLinesLeaveNoTrace(t *testing.T) {
	report := mustRead(t, audit.Options{SkipInvalid: true}, "{\"a\": 1e999, \n{\"a\": 1}\n\n\"open\n{\"a\": 2} x\n{\"a\": -0.0}")
	assert.Equal(t, "negative-zero a 1 cozo", brief(report))
	assert.Equal(t, 2, mustRead(t, audit.Options{SkipInvalid: true}, "[1\n[2]\n[3]\n").Records)
	assert.Equal(t, "2 3 5 6", fmt.Sprint(report.Records, report.Skipped, report.Invalid[2].Line, report.Findings[0].Examples[0].Line))
}

func TestPath(t *testing.T) {
	const text = "{\"skip\": 1e999, \"items\": [{\"n\": -0.0}]}\n{\"other\": 1}"
	for path, want := range map[string]string{"items": "items.#.n", "items.#.n": "items.#.n", "items.0": "items.0.n", "items|@reverse": "items|@reverse|#.n"} {
		assert.Equal(t, "negative-zero "+want+" 1 cozo", brief(mustRead(t, audit.Options{Path: path}, text)))
	}
	assert.Equal(t, []string{`the path "nope" selects nothing in 2 of 2 records`}, mustRead(t, audit.Options{Path: "nope"}, text).Notes)
	assert.Equal(t, "null-vs-missing a 1 mistql,cozo,genji", brief(mustRead(t, audit.Options{Path: "a"}, `{"a": 1} {"a": null}`)))
	assert.Equal(t, 3, mustRead(t, audit.Options{Path: "u.#.n"}, "{\"u\": [{\"n\": 1},\n{},\n{\"n\": -0.0}]}").Findings[0].Examples[0].Line)
}

func TestTheExampleShowsTheWidestEffect(t *testing.T) {
	report := mustRead(t, audit.Options{}, `[9007199254740993, 18446744073709551615]`)
	assert.Equal(t, "typelens eval -d shipped 18446744073709551615", report.Findings[0].Command)
	assert.Equal(t, []string{
		"genji@0.15.3 keeps ints past 2^53, as at @this, only in a column of their own type: typelens eval -d genji@0.15.3 'store(9007199254740993, any)'",
	}, report.Notes)
}

func lines(count int, line func(i int) string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(line(i) + "\n")
	}
	return text.String()
}

func TestLargeInputIsTheSameOnOneCore(t *testing.T) {
	text := lines(60_000, func(i int) string {
		return map[bool]string{true: `{"id": 1152921504606846977, "late": 1}`, false: fmt.Sprintf(`{"id": %d, "note": "]}\"["}`, 1<<60+i*1024)}[i == 59_000]
	})
	for _, text := range []string{text, "[" + strings.ReplaceAll(strings.TrimSpace(text), "\n", ",\n") + "]"} {
		want := mustRead(t, audit.Options{}, text)
		assert.Equal(t, "collision id 1 mistql,groq; precision-loss id 1 mistql,groq; null-vs-missing late 59999 mistql,cozo,genji; null-vs-missing note 1 mistql,cozo,genji", brief(want))
		assert.Equal(t, "1 59001 59001", fmt.Sprint(want.Findings[0].Examples[0].Line, want.Findings[0].Examples[1].Line, want.Findings[3].Examples[0].Record))
		cores := runtime.GOMAXPROCS(1)
		assert.Equal(t, want, mustRead(t, audit.Options{}, text))
		runtime.GOMAXPROCS(cores)
	}
}

func TestBoundsAreSaid(t *testing.T) {
	for _, key := range []string{"%d", "user-%d"} {
		report := mustRead(t, audit.Options{}, lines(5000, func(i int) string { return fmt.Sprintf(`{"users": {"`+key+`": {"n": -0.0}}}`, i) }))
		assert.Equal(t, "negative-zero users.*.n 5000 cozo", brief(report))
		assert.Contains(t, strings.Join(report.Notes, ""), "members are taken together as * in: users")
	}
	report := mustRead(t, audit.Options{}, lines(210_000, func(i int) string { return strconv.Itoa(1<<60 + i*1024 + 1) }))
	assert.Contains(t, strings.Join(report.Notes, ""), "met the bound on remembered numbers")

	report = mustRead(t, audit.Options{}, lines(400, func(i int) string {
		return fmt.Sprintf(`{"k%d": %s-0.0%s}`, i, strings.Repeat(`{"a":`, 200), strings.Repeat("}", 200))
	}))
	assert.Contains(t, strings.Join(report.Notes, ""), "met the bound on the number of paths")
	total := 0
	for _, f := range report.Findings {
		total += f.Count
	}
	assert.Equal(t, 400, total, "no value is lost past the bound")
}

func FuzzAudit(f *testing.F) {
	for _, seed := range []string{`{"a": [1, 1.0, "😀", "～", 1e999, -0.0], "a": null} {"b": 9007199254740993}`, "[{\"\\ud800\": \"\xff\"}, 0.12345678901234567890]"} {
		f.Add(seed, "", false)
		f.Add(seed, "a.#", true)
	}
	f.Fuzz(func(t *testing.T, text, path string, skip bool) {
		report, err := read(t, audit.Options{Dialects: builtin.All(), Path: path[:min(len(path), 12)], SkipInvalid: skip}, text)
		if err != nil {
			require.False(t, json.Valid([]byte(text)) && len(text) < core.MaxDepth, err)
			return
		}
		for _, finding := range report.Findings {
			require.Positive(t, finding.Count)
			words, err := shellquote.Split(finding.Command)
			require.NoError(t, err)
			for _, question := range words[len(strings.Fields("typelens eval -d LIST")):] {
				_, err := expr.Parse(question)
				require.NoError(t, err)
			}
		}
	})
}

func Example() {
	auditor := audit.New(audit.Options{})
	if err := auditor.Read(context.Background(), "users.jsonl", strings.NewReader(`{"user": {"id": 9007199254740993}}`)); err != nil {
		log.Fatal(err)
	}
	for _, f := range auditor.Report().Findings {
		fmt.Println(f.Kind, f.Path, f.Dialects, f.Examples[0].Held)
	}
	// Output: precision-loss user.id [mistql@0.4.12 groq@1.30.3] 9007199254740992
}
