package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/typelens/typelens/conformance"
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
	a := &analysis{Summary: r.Summary(), Gaps: r.gaps(), cases: newCaseSet(r)}
	for _, d := range r.answerers {
		a.Dialects = append(a.Dialects, d.Info())
	}
	jobs := []func(context.Context) error{
		into(&a.evidence, r.evidence),
		into(&a.Departures, r.departures),
		func(ctx context.Context) (err error) { // These take turns, so that an adapter is asked in one order.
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

// into returns a job that stores what find returns.
func into[T any](target *T, find func(context.Context) (T, error)) func(context.Context) error {
	return func(ctx context.Context) (err error) {
		*target, err = find(ctx)
		return err
	}
}

// agreement is how often two dialects agree, on one topic or on all.
type agreement struct {
	A              string            `json:"a"`
	B              string            `json:"b"`
	Topic          conformance.Topic `json:"topic"`
	Agree          int               `json:"agree"`
	Representation int               `json:"representation"`
	Compared       int               `json:"compared"` // The cases that both can ask.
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
		if d, ok := answerer.(*dialects.Dialect); ok {
			if documented, _ := d.Editions(); documented != nil && !slices.Contains(list, documented) {
				list = append(list, documented)
			}
		}
	}
	return list
}

// departure is one place where a page and its engine differ.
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

// pairRows cuts the agreement into a row for each pair of dialects, with a cell for each topic.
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

func (r *Report) gaps() (all []gap) {
	for d, answerer := range r.answerers {
		found := gap{Dialect: answerer.Info().Name}
		for _, row := range r.rows {
			if row.Results[d].Status() == dialects.NotAsked {
				found.Cases++
			}
		}
		if found.Cases > 0 {
			all = append(all, found)
		}
	}
	return all
}
