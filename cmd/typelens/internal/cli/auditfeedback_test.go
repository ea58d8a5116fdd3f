package cli_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"
	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/audit"
)

// troubledInputs have every kind of finding, at every shape of path.
var troubledInputs = []struct{ path, text string }{
	{text: `{"ids": [9007199254740992, 9007199254740993], "grid": [[1, 1152921504606846977]], "id": 712345678901234560}`},
	{text: `{"a": 712345678901234600, "b": 1e23, "c": 18446744073709551616, "d": -0.12345678901234567890}`},
	{text: `{"a": [0.1, 0.10000000000000000001], "far": -1e999, "near": 1e-999, "loss": NaN, "one": [1, 1.0]}`},
	{text: `{"k": 1, "k": "two", "o": {"k": true, "k": false}, "mixed": [1, "a", true, [], {}], "s": ["～", "😀"]}`},
	{text: "{\"lone\": \"\\ud800\", \"caf\xe9\": 1}"},
	{text: `{"a.b": -0.0, "#": -0.0, "*": -0.0, "": {"": -0.0}, "@this": -0.0, "x|y": -0.0, "0": -0.0, "\n\u0000": -0.0}`},
	{text: `{"a_key_that_goes_on": {"and_on_for_rather_a_long_time": {"before_it_ends": -0.0}}}`},
	{text: `{"hidden": false, "rank": 2, "count": 1, "first name": "Ada", "user": {"age": 3, "tags": []}, "n": [1, null]}
		{"rank": null, "user": {}, "n": [{"if": 1}, {}]}`},
	{text: `[-0.0] [1e999]`},
	{text: `-0.0`},
	{text: mapOfIDs()},
	{text: `{"a": [{"n": 1, "ids": [9007199254740993]}, {"n": 2, "ids": [-0.0]}]}`, path: "a.#(n>0)#"},
}

func mapOfIDs() string {
	var members []string
	for id := range 50 {
		members = append(members, fmt.Sprintf(`"%d": {"n": %d}`, id, 1<<53-49+id))
	}
	return `{"users": {` + strings.Join(members, ", ") + `, "50": {"n": 9007199254740993}}}`
}

func auditFindings(t *testing.T, text, chosen, path string) []audit.Finding {
	t.Helper()
	got := run(t, text, "audit", "--format", "json", "-d", chosen, "--path", cmp.Or(path, "@this"))
	var report audit.Report
	require.NoError(t, json.Unmarshal([]byte(got.out), &report), got.err)
	return report.Findings
}

func TestWhatAuditPrintsCanBeFedBack(t *testing.T) {
	var kinds []audit.Kind
	for _, chosen := range []string{"shipped", "all", "groq@1.30.3", "familiar", "shipped,familiar"} {
		for _, input := range troubledInputs {
			table := run(t, input.text, "audit", "--all", "-d", chosen, "--path", cmp.Or(input.path, "@this")).out
			for _, f := range auditFindings(t, input.text, chosen, input.path) {
				kinds = append(kinds, f.Kind)
				assert.Contains(t, table, "\n  "+f.Path+"  ", "the table has the same path")
				assert.Contains(t, auditFindings(t, input.text, chosen, f.Path), f, "its path selects it")
				if f.Kind == audit.BadUnicode || f.Kind == audit.NonFinite {
					assert.Empty(t, f.Command)
				} else {
					assertCommandShows(t, f)
				}
			}
		}
	}
	assert.Subset(t, kinds, audit.Kinds())
}

// answer is one dialect's outcome for one of a command's expressions.
type answer struct {
	expression, outcome string
	disputed            bool // Whether another dialect gives another value.
}

func assertCommandShows(t *testing.T, f audit.Finding) {
	t.Helper()
	words, err := shellquote.Split(f.Command)
	require.NoError(t, err)
	require.Equal(t, []string{"typelens", "eval"}, words[:2])
	got := run(t, "", append(words[1:], "--format", "tsv")...)
	require.Zero(t, got.status, "%s: %s", f.Command, got.err)

	lines := strings.Split(strings.TrimSpace(got.out), "\n")
	for _, dialect := range f.Dialects {
		column := slices.Index(strings.Split(lines[0], "\t"), dialect)
		shown := slices.ContainsFunc(lines[1:], func(line string) bool {
			cells := strings.Split(line, "\t")
			disputed := slices.ContainsFunc(cells[1:], func(other string) bool {
				return other != "error" && other != "unsupported" && asInts(other) != asInts(cells[column])
			})
			return showsEffect(f, answer{cells[0], cells[column], disputed})
		})
		assert.True(t, shown, "%s at %s, in %s:\n%s", f.Kind, f.Path, dialect, got.out)
	}
	// What the table says of a number is there to be seen.
	e := f.Examples[0]
	if e.Returned != "" && !decimal.RequireFromString(e.Returned).Equal(decimal.RequireFromString(e.Value)) {
		assert.Contains(t, got.out, e.Returned)
	}
	if !strings.Contains(e.Held, ".") || e.Returned == "" {
		assert.Contains(t, got.out, e.Held)
	}
}

func asInts(outcome string) string { return strings.ReplaceAll(outcome, ".0", "") }

var notInRange = regexp.MustCompile(`^(null|error|-?inf|-?0(\.0)?)$`)

func showsEffect(f audit.Finding, a answer) bool {
	switch f.Kind {
	case audit.Collision:
		return a.outcome == "true" && a.expression == f.Examples[0].Value+" == "+f.Examples[1].Value
	case audit.PrecisionLoss:
		written := decimal.RequireFromString(f.Examples[0].Value)
		if _, other, compares := strings.Cut(a.expression, " == "); compares {
			return a.outcome == "true" && !decimal.RequireFromString(other).Equal(written)
		}
		return !decimal.RequireFromString(a.outcome).Equal(written)
	case audit.OutOfRange:
		return notInRange.MatchString(a.outcome) || (a.outcome == "true" && strings.HasSuffix(a.expression, " == 0.0"))
	case audit.DuplicateKey:
		return a.outcome != f.Examples[1].Value && a.outcome != "unsupported"
	case audit.Unrepresentable:
		return a.outcome == "unsupported"
	case audit.MixedTypes:
		return a.outcome == "error" || a.disputed
	case audit.IntFloatMix:
		return a.outcome == "[1, 1.0]"
	case audit.StringOrder:
		return a.outcome == `["😀", "～"]`
	case audit.NegativeZero:
		return a.outcome == "false"
	case audit.NullVsMissing:
		return a.outcome == "error" || a.outcome == "false" || a.outcome == "null" || a.disputed
	}
	return false
}
