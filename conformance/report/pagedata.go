package report

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"encoding/base64"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsonout"
	"github.com/typelens/typelens/internal/parallel"
	"github.com/typelens/typelens/internal/shell"
)

// pageData is the cases in columns, with each distinct result and rule stored once. data.js reads it.
type pageData struct {
	Command     string              `json:"command"`
	Dialects    []string            `json:"dialects"`
	Listed      int                 `json:"listed"` // How many of the cases are the report's own.
	Expressions textList            `json:"expressions"`
	Topics      []conformance.Topic `json:"topics"`
	Columns     [][]int             `json:"columns"` // By dialect and then by case, a position in Results.
	Sources     []textList          `json:"sources"` // Likewise; empty where there is none.
	Results     []pageResult        `json:"results"`
	Rules       []pageRule          `json:"rules"`
	Values      []string            `json:"values"`
	Grids       []operatorGrid      `json:"grids"`
	Filters     *filterGrid         `json:"filters"`
	Departures  []departure         `json:"departures"`
}

type pageResult struct {
	Outcome string `json:"outcome"`
	Number  string `json:"number,omitempty"` // The outcome in one representation, if it has others.
	Class   string `json:"class"`
	Type    string `json:"type"`
	Rule    int    `json:"rule"`
}

type pageRule struct {
	ID     string `json:"id"`
	Reason string `json:"reason"`
	Basis  string `json:"basis"`
}

// pageData returns the data as gzipped JSON in base64: a twentieth of the size, and free of any markup.
func (r *Report) pageData(ctx context.Context, a *analysis) (string, error) {
	cases := a.cases
	data := pageData{Listed: len(r.rows), Departures: a.Departures}
	data.Command = cmp.Or(r.options.Command, r.defaultCommand())
	for _, row := range cases.rows {
		data.Expressions = append(data.Expressions, row.String())
		data.Topics = append(data.Topics, conformance.TopicOf(row.Tree))
	}
	results, rules := map[pageResult]int{}, map[pageRule]int{}
	for d, answerer := range r.answerers {
		column, sources := make([]int, len(cases.rows)), make([]string, len(cases.rows))
		for i, row := range cases.rows {
			result := row.Results[d]
			rule := intern(&data.Rules, rules, pageRule{result.Rule.ID, result.Rule.Reason, result.Rule.Basis.String()})
			text := result.String()
			shown := pageResult{text, normalized(result), display.OutcomeClass(text), result.Type, rule}
			column[i] = intern(&data.Results, results, shown)
		}
		err := parallel.Each(ctx, len(sources), 512, func(i int) error {
			sources[i], _ = answerer.Source(cases.rows[i].Tree)
			return nil
		})
		if err != nil {
			return "", err
		}
		data.Dialects = append(data.Dialects, answerer.Info().Name)
		data.Columns = append(data.Columns, column)
		data.Sources = append(data.Sources, sources)
	}
	if r.options.Questions == nil {
		data.Values, data.Grids = r.operatorGrids()
		data.Filters = r.filterGrid()
	}
	return pack(data)
}

func intern[T comparable](list *[]T, positions map[T]int, item T) int {
	at, seen := positions[item]
	if !seen {
		at = len(*list)
		positions[item], *list = at, append(*list, item)
	}
	return at
}

// normalized lets the script tell a difference in representation from a disagreement, for any choice of dialects.
func normalized(result dialects.Result) string {
	v := outcome.Decoded(result)
	if !result.IsJSONText && !v.Has(core.HasInt|core.HasOpaque) {
		return ""
	}
	return kit.Rewrite(outcome.ExactFloats(v), core.HasInt, func(part core.Value) core.Value {
		if f := core.Float(part.Float()); core.Equivalent(part, f) {
			return f
		}
		return part
	}).Canonical()
}

func (r *Report) defaultCommand() string {
	var names []string
	for _, d := range r.answerers {
		if builtin.Lookup(d.Info().Name) != nil {
			names = append(names, d.Info().Name)
		}
	}
	return shell.EvalCommand(names)
}

func pack(data pageData) (string, error) {
	text, err := jsonout.Line(data)
	if err != nil {
		return "", err
	}
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	_, err = zipper.Write(text)
	err = cmp.Or(err, zipper.Close())
	return base64.RawURLEncoding.EncodeToString(packed.Bytes()), err
}
