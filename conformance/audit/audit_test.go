package audit_test

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"regexp"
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

var version = regexp.MustCompile(`@[\d.]+`)

// brief shows each finding as "kind path count dialects", with the dialects' versions left out.
func brief(report *audit.Report) string {
	var lines []string
	for _, f := range report.Findings {
		names := version.ReplaceAllString(strings.Join(f.Dialects, ","), "")
		lines = append(lines, fmt.Sprint(f.Kind, " ", f.Path, " ", f.Count, " ", names))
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
		`{"a": 1} {"a": null} {}`:                                 "null-vs-missing a 2 " + everyone,
		`{} {"a": {"b": 1}}`:                                      "null-vs-missing a 1 mistql,genji",
		`{"a": "x～"} {"a": "x\ud83d\ude00"}`:                      "string-order a 1 mistql,groq",
		`{"a": {"k": 1, "\u006b": 2}}`:                            "duplicate-key a.k 1 genji",
		"{\"a\": \"\\ud800\", \"b\": \"caf\xe9\"}":                "bad-unicode a 1 cozo,genji; bad-unicode b 1 " + everyone,
		"{\"\xff\": 1} {\"\xff\": 1}":                             "bad-unicode � 2 " + everyone,
		`{"a": -0.0}`:                                             "negative-zero a 1 cozo",
		`{"a.b": {"#*": 1e999}}`:                                  `out-of-range a\.b.\#\* 1 ` + everyone,
		`{"id": 712345678901234560}`:                              "precision-loss id 1 mistql,groq",
		`{"id": 712345678901234600}`:                              "precision-loss id 1 mistql,groq",
		`{"id": -9223372036854775808}`:                            "precision-loss id 1 mistql,groq",
		`{"id": 18446744073709551616}`:                            "precision-loss id 1 " + everyone,
		`{"loss": NaN, "best": [-Infinity, Infinity]}`:            "non-finite best.# 2 " + everyone + "; non-finite loss 1 " + everyone,
		`{"a": NaN} {"a": "x"}`:                                   "non-finite a 1 " + everyone + "; mixed-types a 1 mistql",
		`{"a": 1} {"a": 2.5} {"a": "x"} {"a": "y"} {"a": 3}`:      "mixed-types a 2 mistql",
		`{"a": "😀"} {"a": "\ue000"}`:                              "string-order a 1 mistql,groq",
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
		``, `[]`, `{"a": 0.1, "b": -65.613616999999977, "c": 1e22, "d": 9007199254740992, "e": 9007199254740994}`,
		`{"f": 5e-324, "g": 0.10000000000000000000, "h": -0, "i": 1000000000000000000}`,
		`{"a": 10} {"a": 10.5} {"a": 11.0}`, `{"a": 0.1} {"a": 0.10000000000000001}`,
		`{"a": "a😀"} {"a": "b～"}`, `{"a": "\ufffd"}`, `{"a": "�"}`, `{"a": "NaN"}`, `{"a": null} {"a": null}`,
		`{"a": []} {"a": [{"b": 1}]}`, `{"a": 1, "b": 2} {"b": 3, "a": 4}`, `null 1`,
	} {
		assert.Empty(t, brief(mustRead(t, audit.Options{}, text)), text)
	}
}

func TestEachKindHasItsSeverityAndTheWorstComeFirst(t *testing.T) {
	const text = `
		{"gap": 1, "zero": -0.0, "s": "～", "one": 1, "mixed": 1, "fraction": 0.12345678901234567890, "text": "\ud800",
		 "o": {}, "k": 1, "k": 2, "loss": NaN, "far": 1e999, "id": 712345678901234560, "pair": 9007199254740992}
		{"zero": 1, "s": "😀", "one": 1.0, "mixed": true, "fraction": 0.5, "text": "",
		 "o": {}, "k": 3, "loss": 0.5, "far": 0.5, "id": 1, "pair": 9007199254740993}`
	var got []string
	var kinds []audit.Kind
	for _, f := range mustRead(t, audit.Options{Dialects: builtin.All()}, text).Findings {
		got = append(got, fmt.Sprint(f.Severity, " ", f.Kind, " ", f.Path))
		kinds = append(kinds, f.Kind)
	}
	assert.Equal(t, []string{
		"high collision pair", "high precision-loss id", "high precision-loss pair", "high out-of-range far",
		"high non-finite loss", "high duplicate-key k", "high unrepresentable o", "high bad-unicode text",
		"medium precision-loss fraction", "medium mixed-types mixed", "medium int-float-mix one",
		"medium string-order s", "low negative-zero zero", "low null-vs-missing gap",
	}, got)
	assert.Subset(t, kinds, audit.Kinds())
}

func only(d ...*dialects.Dialect) audit.Options { return audit.Options{Dialects: d} }

func TestOnlyTheChosenDialectsCount(t *testing.T) {
	const text = `{"id": 9007199254740993, "s": ["～", "😀"], "o": {"inner": {}}, "z": -0.0}`
	assert.Empty(t, brief(mustRead(t, only(genji.Shipped()), text)))
	assert.Equal(t, "unrepresentable o 1 cozo; negative-zero z 1 cozo",
		brief(mustRead(t, only(cozo.Documented()), text)))
	assert.Empty(t, brief(mustRead(t, only(genji.Shipped()), `{"a": 1} {"a": true}`)), "one dialect cannot differ from itself")
}

func TestADialectThatKeepsLiteralsLosesNone(t *testing.T) {
	keeper := genji.Shipped().Derive("keeper", func(s *dialects.Semantics) {
		add := s.Add
		s.Add = func(a, b core.Value) dialects.Outcome { return add(core.Float(a.Float()), core.Float(b.Float())) }
	})
	const text = `[9007199254740993, 18446744073709551615, 18446744073709551614, 0.12345678901234567890, 1e999]`
	report := mustRead(t, only(keeper), text)
	assert.Empty(t, brief(report))
	assert.Empty(t, brief(mustRead(t, only(keeper), `9007199254740992 9007199254740992.5`)))
	assert.Contains(t, report.Notes, "keeper keeps ints past 2^53, as at @this, only until it computes with them")
	assert.Equal(t, "collision @this 1 genji; precision-loss @this 3 genji; out-of-range @this 1 genji",
		brief(mustRead(t, only(keeper, genji.Shipped()), text)))
}

func TestNoCommandIsOfferedThatCannotShowTheFinding(t *testing.T) {
	for _, text := range []string{`"\ud800"`, `NaN`} {
		assert.Empty(t, mustRead(t, audit.Options{}, text).Findings[0].Command, text)
	}
	own := cozo.Shipped().Derive("own", func(*dialects.Semantics) {})
	assert.Empty(t, mustRead(t, only(own, genji.Shipped()), `-0.0`).Findings[0].Command, "no command can name it")
}

func TestExamplesGiveThePlaceAndTheExactLoss(t *testing.T) {
	report := mustRead(t, audit.Options{}, "[\n{\"a\": 1},\n{\n\"a\": 9007199254740993}]")
	text, err := json.Marshal(report.Findings)
	require.NoError(t, err)
	assert.JSONEq(t, `[{
		"kind": "precision-loss", "severity": "high", "path": "a", "count": 1,
		"dialects": ["mistql@0.4.12", "groq@1.30.3"], "command": "typelens eval -d shipped 9007199254740993",
		"examples": [{
			"file": "f", "record": 2, "line": 4,
			"value": "9007199254740993", "held": "9007199254740992", "difference": "-1"
		}]}]`, string(text))

	for written, want := range map[string][3]string{
		"0.50000000000000000001": {"0.5", "-0.00000000000000000001", ""},
		"712345678901234560":     {"", "", "712345678901234600"},
		"1152921504606846977":    {"1152921504606846976", "-1", "1152921504606847000"},
		"1e999":                  {"null", "", ""},
	} {
		e := mustRead(t, audit.Options{}, written).Findings[0].Examples[0]
		assert.Equal(t, want, [3]string{e.Held, e.Difference, e.Returned}, written)
	}
}

func TestTheExampleShowsTheWidestEffect(t *testing.T) {
	report := mustRead(t, audit.Options{}, `[9007199254740993, 0.12345678901234567890]`)
	assert.Equal(t, "precision-loss @this 2 "+everyone, brief(report))
	assert.Equal(t, audit.High, report.Findings[0].Severity)
	assert.Equal(t, "typelens eval -d shipped '0.12345678901234567890 == 0.12345678901234568'", report.Findings[0].Command)
	assert.Equal(t, []string{
		"genji@0.15.3 keeps ints past 2^53, as at @this, only in a column of their own type: " +
			"typelens eval -d genji@0.15.3 'store(9007199254740993, any)'",
	}, report.Notes)
}

// Each finding's path must select it, and its command must be made of expressions.
func FuzzAudit(f *testing.F) {
	for _, seed := range []string{
		`{"a": [1, 1.0, "😀", "～", 1e999, -0.0], "a": null} {"b": 9007199254740993}`,
		"[{\"\\ud800\": \"\xff\"}, 0.12345678901234567890]", `{"": {"#": NaN, "0": [null, {"if": 1}, {}]}}`,
	} {
		f.Add(seed, "", false)
		f.Add(seed, "a.#", true)
		f.Add(seed, "@values", false)
	}
	f.Fuzz(func(t *testing.T, text, path string, skip bool) {
		options := audit.Options{Dialects: builtin.All(), Path: path[:min(len(path), 12)], SkipInvalid: skip}
		report, err := read(t, options, text)
		if err != nil {
			require.False(t, path == "" && json.Valid([]byte(text)) && len(text) < core.MaxDepth, err)
			return
		}
		for _, finding := range report.Findings[:min(len(report.Findings), 5)] {
			require.Positive(t, finding.Count)
			options.Path = finding.Path
			require.Contains(t, brief(mustRead(t, options, text)), fmt.Sprint(finding.Kind, " ", finding.Path, " "))
			words, err := shellquote.Split(finding.Command)
			require.NoError(t, err)
			for _, question := range words[min(len(words), len(strings.Fields("typelens eval -d LIST"))):] {
				_, err := expr.Parse(question)
				require.NoError(t, err)
			}
		}
	})
}

func Example() {
	auditor := audit.New(audit.Options{})
	users := strings.NewReader(`{"user": {"id": 9007199254740993}}`)
	if err := auditor.Read(context.Background(), "users.jsonl", users); err != nil {
		log.Fatal(err)
	}
	for _, f := range auditor.Report().Findings {
		fmt.Println(f.Kind, f.Path, f.Dialects, f.Examples[0].Held)
	}
	// Output: precision-loss user.id [mistql@0.4.12 groq@1.30.3] 9007199254740992
}
