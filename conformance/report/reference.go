package report

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// reference is the page's tables about the suite's values. A report of the
// user's own cases has none, and one of some topics has only theirs.
type reference struct {
	Casts      []castChart
	CastTypes  []expr.Type
	Sorts      []sortOrder
	Truthiness []answerRow
	Nulls      []answerRow
	Functions  []answerRow
}

var conditions = []string{
	`null`, `false`, `true`, `0`, `1`, `-1`, `0.0`, `-0.0`, `0.1`, `inf`, `nan`, `""`, `"0"`, `"false"`, `"a"`,
	`[]`, `[0]`, `[null]`, `[[]]`, `{}`, `{"a": null}`, `bytes("")`, `bytes("YQ==")`, `regex("a")`, `function("count")`,
}

var nullQuestions = []string{
	`null == null`, `null != null`, `null is null`, `null == 1`, `null != 1`, `[null] == [null]`,
	`null < 1`, `null <= null`, `null + 1`, `null * 0`, `-null`, `null ++ "a"`,
	`!null`, `null && true`, `null && false`, `null || true`, `null || false`, `null ?? 1`,
	`null in [null]`, `1 in [null]`, `null in 1 .. 3`, `null.a`, `null as float`, `null as string`, `store(null, int)`,
	`sort([1, null])`, `distinct([null, null])`, `sum([1, null])`, `sum([null])`,
}

var functionQuestions = []string{
	`defined(nan)`, `if(0, 1, 2)`, `if("a", 1, 2)`,
	`length("é")`, `length("😀")`, `length([null])`, `length({"a": 1})`, `length(1)`, `length(null)`,
	`round(2.5)`, `round(-2.5)`, `round(1)`, `floor(-0.5)`, `ceil(-0.5)`, `floor(null)`,
	`abs(-1)`, `abs("-1.5")`, `abs(null)`,
	`count([1, null])`, `min([])`, `min([1, null])`, `max([1, "a"])`, `max([1, 1.0])`,
	`avg([])`, `avg([1, null])`, `avg([1, "a"])`,
}

// hasTables reports whether the report has the fixed tables of a topic.
func (r *Report) hasTables(topic conformance.Topic) bool {
	return r.options.Questions == nil && r.covers(topic)
}

func (r *Report) reference(ctx context.Context, cases *caseSet) (ref reference, err error) {
	var errs [4]error
	ref.Truthiness, errs[0] = r.answerRows(ctx, cases, conformance.Logic, "truthy(%s)", conditions)
	ref.Nulls, errs[1] = r.answerRows(ctx, cases, conformance.NullPropagation, "%s", nullQuestions)
	ref.Functions, errs[2] = r.answerRows(ctx, cases, conformance.Functions, "%s", functionQuestions)
	if r.hasTables(conformance.Ordering) {
		ref.Sorts, errs[3] = r.sortOrders(ctx, cases)
	}
	if r.hasTables(conformance.Casting) {
		ref.Casts, ref.CastTypes = r.castCharts(), expr.CastTypes()
	}
	return ref, cmp.Or(errs[:]...)
}

// answerRow is a row of a table with a column for each dialect.
type answerRow struct {
	Label string
	conformance.Record
}

// answerRows puts each label into the format, and evaluates the result. It is empty if the topic has no tables.
func (r *Report) answerRows(
	ctx context.Context, cases *caseSet, topic conformance.Topic, format string, labels []string,
) (table []answerRow, err error) {
	if !r.hasTables(topic) {
		return nil, nil
	}
	var trees []*expr.Node
	for _, label := range labels {
		trees = append(trees, expr.MustParse(fmt.Sprintf(format, label)))
	}
	rows, err := cases.ask(ctx, trees...)
	for i, row := range rows {
		table = append(table, answerRow{labels[i], r.record(row)})
	}
	return table, err
}

// castChart shows, for one dialect, which types cast to which.
type castChart struct {
	Dialect string
	Rows    []castRow
}

type castRow struct {
	From  string
	Cells []castCell
}

// castCell counts the suite's casts from one type to another. A cast that gives null for a value has failed.
type castCell struct {
	Asked, Succeeded int
	Example          string // One that fails, if any does.
	Cases            []string
	HasChoice        bool // Whether some answer is typelens's choice.
}

// Frequency is "always", "sometimes" or "never", or "unsupported" if the cast cannot be written.
func (c castCell) Frequency() string {
	switch {
	case c.Asked == 0:
		return "unsupported"
	case c.Succeeded == c.Asked:
		return "always"
	case c.Succeeded == 0:
		return "never"
	}
	return "sometimes"
}

// Related lists the cell's cases for the script, one a line.
func (c castCell) Related() string { return strings.Join(c.Cases, "\n") }

func (r *Report) castCharts() (charts []castChart) {
	sources := strings.Fields("null bool int float string bytes array object datetime regex function")
	for d, answerer := range r.answerers {
		chart := castChart{Dialect: answerer.Info().Name}
		for _, from := range sources {
			chart.Rows = append(chart.Rows, castRow{from, make([]castCell, len(expr.CastTypes()))})
		}
		for _, row := range r.rows {
			if row.Tree.Op() == expr.Cast {
				cells := chart.Rows[slices.Index(sources, typeWritten(row.Tree.Arg(0)))].Cells
				cells[slices.Index(expr.CastTypes(), row.Tree.Type())].add(row, row.Results[d])
			}
		}
		charts = append(charts, chart)
	}
	return charts
}

func typeWritten(n *expr.Node) string {
	if n.Op() == expr.Literal {
		return n.Value().Kind().String()
	}
	return n.Op().String()
}

func (c *castCell) add(row conformance.Row, result dialects.Result) {
	c.Example = cmp.Or(c.Example, row.String())
	if !result.CanAsk() {
		return
	}
	c.Cases = append(c.Cases, row.String())
	c.HasChoice = c.HasChoice || isChoice(result)
	switch {
	case result.Status() == dialects.Answered && (!result.Value.IsNull() || typeWritten(row.Tree.Arg(0)) == "null"):
		c.Succeeded++
	case c.Succeeded == c.Asked:
		c.Example = row.String()
	}
	c.Asked++
}

// sortOrder is how one dialect sorts the mixed values that it can hold.
type sortOrder struct {
	Dialect string
	// One run; or if that is an error, the error and then a run for each type that the dialect can sort.
	Runs []sortRun
}

type sortRun struct {
	answer
	Items []string
}

const mixedValues = `["a", 1.0, [1], true, {"a": 1}, "😀", null, -1, "", [], 1, "é", false, {}, "B", 0.5,
	bytes("YQ==")]`

// sortedKinds are the types of mixedValues, with ints among the floats.
var sortedKinds = []core.Kind{
	core.KindNull, core.KindBool, core.KindFloat, core.KindString, core.KindBytes, core.KindArray, core.KindObject,
}

func (r *Report) sortOrders(ctx context.Context, cases *caseSet) (orders []sortOrder, err error) {
	var all []*expr.Node
	for item := range expr.MustParse(mixedValues).Value().Items() {
		all = append(all, expr.NewLiteral(item))
	}
	loaded, err := cases.ask(ctx, all...)
	if err != nil {
		return nil, err
	}
	for d, answerer := range r.answerers {
		var mixed []*expr.Node
		byType := make([][]*expr.Node, len(sortedKinds))
		for i, item := range all {
			if loaded[i].Results[d].CanAsk() {
				at := slices.Index(sortedKinds, kit.IntsToFloats(item.Value()).Kind())
				mixed = append(mixed, item)
				byType[at] = append(byType[at], item)
			}
		}
		order := sortOrder{Dialect: answerer.Info().Name}
		for i, items := range append([][]*expr.Node{mixed}, byType...) {
			rows, err := cases.ask(ctx, expr.New(expr.Sort, expr.NewArray(items...)))
			if err != nil {
				return nil, err
			}
			result := rows[0].Results[d]
			run := sortRun{answer: cases.answer(rows[0], d)}
			for item := range result.Value.Items() {
				run.Items = append(run.Items, item.String())
			}
			if i == 0 || len(run.Items) > 1 {
				order.Runs = append(order.Runs, run)
			}
			if i == 0 && result.Status() != dialects.Refused {
				break
			}
		}
		orders = append(orders, order)
	}
	return orders, nil
}
