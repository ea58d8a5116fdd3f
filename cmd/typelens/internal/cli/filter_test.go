package cli_test

import (
	"encoding/json"
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/cmd/typelens/internal/cli"
	"github.com/typelens/typelens/conformance/filter"
	"github.com/typelens/typelens/internal/testkit"
)

const orders = `{"total": 20, "coupon": "SPRING", "note": "a"}
{"total":  20.0, "coupon": null}
{"total": 30}
{"total": 40, "coupon": "FALL"}
{"total": 50}
`

func filterReport(t *testing.T, stdin string, args ...string) (report filter.Report) {
	t.Helper()
	got := run(t, stdin, append([]string{"filter", "--format", "json"}, args...)...)
	require.Zero(t, got.status, got.err)
	require.NoError(t, json.Unmarshal([]byte(got.out), &report))
	return report
}

func countsOf(report filter.Report) (counts []string) {
	for _, c := range report.Dialects {
		counts = append(counts, fmt.Sprint(c.Kept, c.Dropped, c.Failed))
	}
	return counts
}

func TestFilterCountsAndGroups(t *testing.T) {
	report := filterReport(t, orders, "--param", "least=2", `total / 8 > $least && coupon != "SPRING"`)
	assert.Equal(t, []string{"2 1 2", "4 1 0", "4 1 0", "1 4 0"}, countsOf(report))
	assert.Equal(t, []int{5, 3}, []int{report.Records, report.Differing})
	assert.Equal(t, &filter.Place{File: "standard input", Line: 3, Record: 3}, report.Dialects[0].FirstFailure)

	var groups []string
	for _, group := range report.Groups {
		genji := group.Results[3]
		example := group.Example
		groups = append(groups, fmt.Sprint(group.Count, example.Line, " ", example.Fields, genji.Fate, genji.Step))
	}
	assert.Equal(t, []string{
		`2 3 {"total": 30}droppedcoupon != "SPRING"`, `1 2 {"total": 20.0, "coupon": null}droppedcoupon != "SPRING"`,
	}, groups)
}

func TestFilterFindsTheStepThatDecidesInEachDialect(t *testing.T) {
	for condition, want := range map[string]string{
		`n == 2 || !(a != 1 && n == 1)`: "groq@1.30.3 a != 1, genji@0.15.3 a != 1",
		`!a || n == 2`:                  "groq@1.30.3 !a, genji@0.15.3 !a",
		`keeps(n == 1, a == null)`:      "groq@1.30.3 a == null, genji@0.15.3 a == null",
	} {
		var steps []string
		for _, r := range filterReport(t, `{"a": null, "n": 1}`, "-d", "groq@1.30.3,genji@0.15.3", condition).Groups[0].Results {
			steps = append(steps, r.Dialect+" "+r.Step)
		}
		assert.Equal(t, want, strings.Join(steps, ", "), condition)
	}
}

func TestFilterCommands(t *testing.T) {
	inFolder(t, map[string]string{
		"orders.jsonl": orders, "wrapped.json": `{"data": {"rows": [{"n": 1},` + "\n" + `{"n":` + "\n" + ` 2.50}]}}`,
		"broken.jsonl": "{\"n\": 1}\n{\"n\": 2, \"x\": NaN}\n{\"n\": 3}\n", "objects.jsonl": `{"n": {}}`,
	})
	for _, c := range []struct {
		command  string
		status   int
		out, err string // Each must be found.
	}{
		{`'coupon != "x"' orders.jsonl`, 0, "A real engine fails the whole query", ""},
		{`--fail-on difference 'coupon != "x"' orders.jsonl`, 1, "differ on 3 of 5 rows", ""},
		{`--fail-on difference 'total ** 2 > 500' orders.jsonl`, 0, "unsupported: MistQL has no power", ""},
		{`--fail-on difference 'n > 1'`, 2, "", "cannot pass: the input has no records"},
		{`--fail-on difference --path rowz 'n > 1' wrapped.json`, 2, "", `the path "rowz" selects nothing`},
		{`-d genji '-total < 0' orders.jsonl`, 2, "", "Genji has no minus"},
		{`-d cozo 'n == 1' objects.jsonl`, 0, "first at line 1: ", ""},
		{`'totl > 1' orders.jsonl`, 0, "", "no record has the field totl, which may be a typo for total"},
		{`-d groq 'coupon == None' orders.jsonl`, 0, "", "for the constant, write null"},
		{`-d groq 'n > 1' wrapped.json`, 0, "", "give --path"},
		{`--syntax groq '*[total > 25]{total}' orders.jsonl`, 0, "agree on 5 of 5", "skipped: the"},
		{`'total > $min' orders.jsonl`, 2, "", "--param min=1"},
		{`--param c=FALL 'coupon == $c' orders.jsonl`, 2, "", `--param 'c="FALL"'`},
		{`'total = 1' orders.jsonl`, 2, "", "write == to compare"},
		{`'n with {}' orders.jsonl`, 2, "", `leave out "with"`},
		{`'n > 0' broken.jsonl`, 2, "", "broken.jsonl: line 2, column 15"},
		{`--skip-invalid 'n > 0' broken.jsonl`, 0, "agree on 2 of 2", "skipped 1 invalid line"},
		{`--rows 'n > 0' orders.jsonl`, 2, "", "--rows needs one dialect"},
		{`--rows -d groq --path data.rows 'n > 1' wrapped.json`, 0, `{"n":2.50}` + "\n", ""},
		{`--rows -d groq 'n > 0' broken.jsonl`, 2, `{"n": 1}` + "\n", "NaN"},
		{``, 2, "", "expected a condition"},
	} {
		args, err := shellquote.Split(c.command)
		require.NoError(t, err)
		got := run(t, "", append([]string{"filter"}, args...)...)
		assert.Equal(t, c.status, got.status, "%s: %s", c.command, got.err)
		assert.Contains(t, got.out, c.out, c.command)
		assert.Contains(t, got.err, c.err, c.command)
		assert.Equal(t, c.err == "", got.err == "", "%s: %s", c.command, got.err)
	}
}

func TestFilterRowsComeAsTheyWereAndStopAtAFailure(t *testing.T) {
	want := `{"total":  20.0, "coupon": null}` + "\n"
	for saving, text := range testkit.Encodings(orders) {
		got := run(t, text, "filter", "--rows", "-d", "mistql@0.4.12", `coupon != "SPRING"`)
		assert.Equal(t, []any{2, want}, []any{got.status, got.out}, saving)
		assert.Contains(t, got.err, "standard input: line 3: mistql@0.4.12 fails on this row: ", saving)
	}
}

func TestAFieldThatOnlyALateRecordHasIsNoTypo(t *testing.T) {
	got := run(t, "{}\n{}\n{\"\\u006e\": 1}\n", "filter", "--rows", "-d", "groq", "n == 1")
	assert.Equal(t, result{0, "{\"\\u006e\": 1}\n", ""}, got)
}

func TestFilterOffersCommandsThatShowEachGroup(t *testing.T) {
	outcomes := map[filter.Fate]string{filter.Kept: "true", filter.Dropped: "false", filter.Failed: "error"}
	for _, args := range [][]string{
		{`coupon != "it's" && !note`},
		{"--syntax", "mistql", `@ | filter (count [total]) == 1`},
	} {
		input := orders + `{"total": 1, "count": 2, "coupon": "\u001b"}`
		groups := filterReport(t, input, args...).Groups
		table := run(t, input, append([]string{"filter", "--all"}, args...)...).out
		commands := strings.Split(table, "  $ typelens ")[1:]
		require.NotEmpty(t, groups)
		require.Len(t, commands, len(groups))
		for i, command := range commands {
			words, err := shellquote.Split(strings.SplitN(command, "\n", 2)[0])
			require.NoError(t, err)
			want := ""
			for _, r := range groups[i].Results {
				want += "\t" + outcomes[r.Fate]
			}
			assert.True(t, strings.HasSuffix(run(t, "", append(words, "--format", "tsv")...).out, want+"\n"), words)
		}
	}
}

func TestFilterAsksAdapters(t *testing.T) {
	execs := []string{"--exec", adapter("mine", "served"), "--exec", adapter("old", "echo")}
	report := filterReport(t, orders, append(execs, "-d", "groq,mine,old", `coupon != "SPRING"`)...)
	assert.Equal(t, []string{"4 1 0", "1 4 0", "0 0 0"}, countsOf(report))
	assert.True(t, report.Dialects[2].Unsupported)
	assert.Equal(t, 3, report.Differing)
}

func TestFilterIsTheSameOnOneCoreAsOnMany(t *testing.T) {
	var input strings.Builder
	for i := range 30_000 {
		fmt.Fprintf(&input, `{"id": %d, "pad": "%060d", "n": %s}`+"\n", i, i, []string{"1", "null", `"1"`}[i*i%7%3])
	}
	outputs := func(cores int) []result {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		return []result{
			run(t, input.String(), "filter", "--format", "json", "id < 20000 || n != 1"),
			run(t, input.String(), "filter", "--rows", "-d", "groq", "id % 10000 == 1"),
		}
	}
	many := outputs(8)
	assert.Equal(t, outputs(1), many)
	assert.Contains(t, many[0].out, `"records": 30000`)
	assert.Contains(t, many[0].out, `"line": 20001,`)
	assert.Equal(t, 3, strings.Count(many[1].out, "\n"))
}

func TestFilterAddsUpWhatEachChunkFinds(t *testing.T) {
	padding := fmt.Sprintf(`"pad": "%0100d"}`, 0) + "\n"
	input := strings.Repeat(`{"n": 1, `+padding, 20_000) + strings.Repeat("{"+padding, 30_000)
	report := filterReport(t, input, "-d", "mistql,groq", "n == 1")
	first := filter.Place{File: "standard input", Line: 20_001, Record: 20_001}
	assert.Equal(t, []string{"20000 0 30000", "20000 30000 0"}, countsOf(report))
	assert.Equal(t, &first, report.Dialects[0].FirstFailure)
	require.Len(t, report.Groups, 1)
	assert.Equal(t, 30_000, report.Groups[0].Count)
	assert.Equal(t, first, report.Groups[0].Example.Place)
}

func TestFilterPutsEachKeptRowOnOneLine(t *testing.T) {
	got := run(t, "[{\"n\":\r1}, {\"n\":\n2}, {\"n\": 3}]", "filter", "--rows", "-d", "groq", "n > 0")
	assert.Equal(t, result{0, "{\"n\":1}\n{\"n\":2}\n{\"n\": 3}\n", ""}, got)
}

func TestFilterShowsAllOfARowThatIsReadWhole(t *testing.T) {
	report := filterReport(t, `{"a": 1, "b": 2}`, "-d", "mistql,groq", "@ == @")
	require.Len(t, report.Groups, 1)
	assert.Equal(t, `{"a": 1, "b": 2}`, report.Groups[0].Example.Fields)
}

func TestFilterBlamesOneOperandOfAnOrOnlyWhereThatIsEnough(t *testing.T) {
	report := filterReport(t, `{"a": 1, "b": null}`, "-d", "groq,genji", "(a == 1 || a == 2) && b != 1")
	require.Len(t, report.Groups, 1)
	assert.Equal(t, "b != 1", report.Groups[0].Results[0].Step)

	report = filterReport(t, `{"a": 0, "b": "x"}`, "-d", "mistql,groq", "!(a || b == 1)")
	require.Len(t, report.Groups, 1)
	assert.Equal(t, "a || b == 1", report.Groups[0].Results[0].Step)
}

func TestFilterWarnsOfATypoAtAnyDepth(t *testing.T) {
	const people = `{"addr": {"city": "Oslo"}}` + "\n" + `{"addr": {"zip": {"code": 1}}}` + "\n" + `{"addr": "city"}`
	const start = "typelens: warning: no record has the field "
	for condition, want := range map[string]string{
		`addr.city == addr.zip.code`:    "",
		`[addr][0].city == 1`:           "",
		`addr.citty == @.addr.citty`:    start + "addr.citty, which may be a typo for addr.city\n",
		`addr.zip["a b"].c == 1`:        start + `addr.zip["a b"], which may be a typo` + "\n",
		`adr.city == 1 && addr.zip > 1`: start + "adr, which may be a typo for addr\n",
	} {
		for _, chosen := range []string{"groq", "groq,genji"} {
			assert.Equal(t, want, run(t, people, "filter", "-d", chosen, condition).err, condition)
		}
	}
}

func TestAFilterGateThatCouldNotFailDoesNotPass(t *testing.T) {
	const gate = "filter --fail-on difference -d groq,genji "
	runGateCases(t, []gateCase{
		{command: gate + "'total ** 2 > 1'", stdin: orders, status: 2, err: "cannot pass: only one dialect answered"},
		{command: `filter --fail-on difference -d cozo,cozo@0.7.6 'total + "x" > 1'`, stdin: orders, status: 2, err: "fails on every row"},
		{command: gate + "'total.nmae == 1'", stdin: orders, status: 2, err: "cannot pass: no record has any of the fields"},
		{command: gate + "'n != 1'", stdin: `{"rows": [{"n": 1}]}`, status: 2, err: "give --path"},
		{command: gate + "'total > 1 || nmae == 1'", stdin: orders, err: "warning: no record has the field nmae"},
		{command: gate + `'{"k": null} == 1'`, stdin: orders, err: "warning: the condition reads no field"},
		{command: "filter -d genji@0.15.3,groq 'n < 18'", stdin: `{"n": -0.0}`, out: "genji@0.15.3, on 1 row: "},
	})
}

// The commands find it by one function, so this holds each to filter's.
func TestEveryCommandNamesTheSameDecidingStep(t *testing.T) {
	const pair = "groq@1.30.3,genji@0.15.3"
	for _, c := range []struct{ dialects, condition, record string }{
		{"shipped", `kind == "post" && !hidden`, `{"kind": "post"}`},
		{"shipped", `a != 1 && b != 1`, `{"a": null}`},
		{pair, `9007199254740993 % 2 == n`, `{"n": 1}`},
		{pair, `n == 1 && c != "x"`, `{"n": 1}`},
	} {
		want := map[string]string{}
		group := filterReport(t, c.record, "-d", c.dialects, c.condition).Groups[0]
		for _, r := range group.Results {
			want[r.Dialect] = r.Step
		}
		var traced struct {
			Trace []struct {
				Expression string
				Decides    []string
			}
		}
		out := run(t, "", "eval", "-d", c.dialects, "--trace", "--format", "json", group.Example.Expression).out
		require.NoError(t, json.Unmarshal([]byte(out), &traced))
		got := map[string]string{}
		for _, step := range traced.Trace {
			for _, dialect := range step.Decides {
				got[dialect], _, _ = strings.Cut(step.Expression, " with ")
			}
		}
		assert.Equal(t, want, got, c.condition)

		_, explanation, _ := strings.Cut(run(t, "", "eval", "-d", c.dialects, group.Example.Expression).out, "where they differ:")
		for _, step := range want {
			assert.Contains(t, explanation, " "+step, c.condition)
		}
	}
	ported := run(t, "", "equiv", "--from", "groq@1.30.3", "--to", "genji@0.15.3", `*[n == 1 && c != "x"]`).out
	assert.Contains(t, ported, `       c != "x" is null: `)
}

func TestFilterStopsWhereAnAdapterWithholdsItsAnswer(t *testing.T) {
	for script, line := range map[string]string{
		`{"ops": "*", "*": "?"}`: "line 1",
		`{"ops": "*", "keeps(n > 0) with {\"n\": 2}": "?", "*": "true"}`: "line 2",
	} {
		got := run(t, "{\"n\": 1}\n{\"n\": 2}", "filter", "--fail-on", "difference", "--exec", adapter("m", script), "n > 0")
		want := "typelens: standard input: " + line + `: m answers "?" for this row, so it is not known whether it is kept` + "\n"
		assert.Equal(t, result{2, "", want}, got)
	}
}

func TestACommandThatStreamsDoesNotReadItsOwnOutput(t *testing.T) {
	const row = "{}\n"
	inFolder(t, map[string]string{"a.jsonl": row, "own.jsonl": row})
	const rows = "filter --rows -d groq true"
	for _, command := range []string{rows + " a.jsonl ./own.jsonl", rows + " .", rows, "eval"} {
		own, err := os.OpenFile("own.jsonl", os.O_RDWR|os.O_APPEND, 0)
		require.NoError(t, err)
		var errs strings.Builder
		assert.Equal(t, 2, cli.Run(t.Context(), strings.Fields(command), cli.Environment{In: own, Out: own, Err: &errs}))
		require.NoError(t, own.Close())
		assert.Contains(t, errs.String(), "is also the output", command)
		text, err := os.ReadFile("own.jsonl")
		require.NoError(t, err)
		assert.Equal(t, row, string(text))
	}
}

func TestFilterRowsLoseTheSpaceAroundThem(t *testing.T) {
	got := run(t, " {\"n\":  1}\t \r\n", "filter", "--rows", "-d", "groq", "n > 0")
	assert.Equal(t, result{0, "{\"n\":  1}\n", ""}, got)
}
