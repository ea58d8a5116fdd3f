package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/laws"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/parallel"
)

// analysis is what the HTML, the Markdown and the JSON share. Its tags are the JSON's fields.
type analysis struct {
	Dialects   []dialects.Info `json:"dialects"`
	Summary    Summary         `json:"summary"`
	Surprises  []surprise      `json:"surprises"`
	Agreement  []agreement     `json:"agreement"`
	Departures []departure     `json:"departures"`
	Laws       []laws.Finding  `json:"laws"`
	evidence
	Absences []absence `json:"null_against_absent"`
	Gaps     []gap     `json:"not_asked,omitempty"`

	cases *caseSet
}

func (r *Report) analyse(ctx context.Context) (*analysis, error) {
	a := &analysis{Summary: r.Summary(), cases: newCaseSet(r)}
	for i, d := range r.answerers {
		a.Dialects = append(a.Dialects, d.Info())
		if r.notAsked[i] > 0 {
			a.Gaps = append(a.Gaps, gap{d.Info().Name, r.notAsked[i]})
		}
	}
	jobs := []func(context.Context) error{
		func(ctx context.Context) (err error) { a.evidence, err = r.evidence(ctx); return err },
		func(ctx context.Context) (err error) { a.Departures, err = r.departures(ctx); return err },
		func(ctx context.Context) (err error) { // These run in sequence, so that an adapter is asked in one order.
			a.Agreement = r.agreement()
			a.Surprises, err = r.surprises(ctx)
			if err != nil {
				return err
			}
			a.Absences, err = r.absences(ctx, a.cases)
			if err != nil {
				return err
			}
			a.Laws, err = laws.Search(ctx, r.answerers)
			return err
		},
	}
	return a, parallel.All(ctx, len(jobs), func(ctx context.Context, i int) error { return jobs[i](ctx) })
}

// agreement is how often two dialects agree, on one topic or on all.
type agreement struct {
	A              string            `json:"a"`
	B              string            `json:"b"`
	Topic          conformance.Topic `json:"topic"`
	Agree          int               `json:"agree"`
	Representation int               `json:"representation"`
	Compared       int               `json:"compared"` // The cases that both can express.
}

const allTopics conformance.Topic = "all"

// Percent rounds down, so that 100 means every case.
func (a agreement) Percent() int { return 100 * a.Agree / max(a.Compared, 1) }

// agreement lists every pair, for all topics together and then for each topic that has cases.
func (r *Report) agreement() []agreement {
	rows := map[conformance.Topic][]conformance.Row{allTopics: r.rows}
	for _, row := range r.rows {
		topic := conformance.TopicOf(row.Tree)
		rows[topic] = append(rows[topic], row)
	}
	all := []agreement{}
	for _, topic := range append([]conformance.Topic{allTopics}, conformance.Topics()...) {
		if len(rows[topic]) == 0 {
			continue
		}
		for i := range r.answerers {
			for j := i + 1; j < len(r.answerers); j++ {
				all = append(all, r.agreementOf(i, j, topic, rows[topic]))
			}
		}
	}
	return all
}

func (r *Report) agreementOf(i, j int, topic conformance.Topic, rows []conformance.Row) agreement {
	counts := map[conformance.Verdict]int{}
	for _, row := range rows {
		counts[conformance.VerdictOf(row.Results[i], row.Results[j])]++
	}
	return agreement{
		A: r.answerers[i].Info().Name, B: r.answerers[j].Info().Name, Topic: topic,
		Agree: counts[conformance.Agree], Representation: counts[conformance.Representation],
		Compared: len(rows) - counts[conformance.Alone],
	}
}

// languages returns the documented edition of each language in the report that has two.
func (r *Report) languages() (list []*dialects.Dialect) {
	for _, answerer := range r.answerers {
		if documented, _ := ask.Editions(answerer); documented != nil && !slices.Contains(list, documented) {
			list = append(list, documented)
		}
	}
	return list
}

// departure is one place where a language's manual and its engine differ.
type departure struct {
	Language string             `json:"language"`
	Subject  string             `json:"subject"`
	Example  conformance.Record `json:"example"` // As documented, then as shipped.
}

func (r *Report) departures(ctx context.Context) ([]departure, error) {
	all := []departure{}
	for _, language := range r.languages() {
		editions := conformance.Answerers(language.Editions())
		for _, d := range language.Departures() {
			tree, err := expr.Parse(d.Example)
			if err != nil {
				return nil, fmt.Errorf("the example of %s's departure %q: %w", language, d.Subject, err)
			}
			rows, err := conformance.Run(ctx, editions, []dialects.Question{{Tree: tree, Text: d.Example}})
			if err != nil {
				return nil, err
			}
			all = append(all, departure{language.Info().Language, d.Subject, rows[0].Record(editions)})
		}
	}
	return all, nil
}

// pairRows splits the agreement into a row for each pair of dialects, with a cell for each topic.
func (a *analysis) pairRows() [][]agreement {
	pairs := len(a.Dialects) * (len(a.Dialects) - 1) / 2
	return transposed(slices.Collect(slices.Chunk(a.Agreement, max(pairs, 1))))
}

func transposed[T any](rows [][]T) (columns [][]T) {
	if len(rows) == 0 {
		return nil
	}
	columns = make([][]T, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			columns[i] = append(columns[i], cell)
		}
	}
	return columns
}

// gap counts the cases for which an adapter has "?": they were not sent to it, or it gave no answer.
type gap struct {
	Dialect string `json:"dialect"`
	Cases   int    `json:"cases"`
}
