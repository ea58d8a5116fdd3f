package playground

import (
	"context"
	"slices"

	"github.com/typelens/typelens/cmd/typelens/internal/known"
	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/question"
)

const (
	maxFreeNames = 2
	cellColumns  = 60
	batchSize    = 32 // The cells whose whole outcomes are held at once.
)

// tooManyNames says why there is no sweep, and what would leave fewer names free.
func tooManyNames(tree *expr.Node) string {
	const why = "a table has room for one free name and a grid for two, but this has more: "
	if len(tree.Parameters()) > maxFreeNames {
		return why + "write a value in place of a parameter"
	}
	return why + "a record would give the fields their values"
}

// sweep is an expression's outcomes for every choice of values for its one or two free names.
// Its cells go row by row, with the first name down the side.
type sweep struct {
	Axes     []axis                `json:"axes"`
	Dialects []string              `json:"dialects"`
	Marks    []mark                `json:"marks"`   // Each distinct outcome, once.
	Columns  [][]int               `json:"columns"` // By dialect and then by cell, a position in Marks.
	Verdicts []conformance.Verdict `json:"verdicts"`
	Picked   int                   `json:"picked"` // The cell that the reply's answer is of.
}

type axis struct {
	Name   string   `json:"name"`
	Values []string `json:"values"`
}

func (a *asking) sweep(ctx context.Context, parsed question.Parsed, free []name) (reply, error) {
	tree, err := a.onRecord(parsed.Tree)
	if err != nil {
		return reply{}, err
	}
	notes := slices.Concat(parsed.Notes, misreadFields(tree))
	if len(free) > maxFreeNames {
		return reply{Notes: append(notes, tooManyNames(tree))}, nil
	}
	if err := often.check(a.answerers, tree); err != nil {
		return reply{}, err
	}
	axes, tries := cells(tree, free)
	swept := &sweep{Axes: axes, Dialects: names(a.answerers), Columns: make([][]int, len(a.answerers))}
	answerers, positions := compiledFor(tree, a.answerers), map[mark]int{}
	for batch := range slices.Chunk(tries, batchSize) {
		questions := make([]dialects.Question, len(batch))
		for i, try := range batch {
			questions[i].Tree = closed(tree, free, try)
		}
		rows, err := conformance.Run(ctx, answerers, questions)
		if err != nil {
			return reply{}, err
		}
		swept.add(rows, positions)
	}
	swept.Picked = swept.cellOf(a.Pick)
	answered, err := a.answer(ctx, dialects.Question{Tree: closed(tree, free, tries[swept.Picked])})
	return reply{Notes: notes, Answer: answered, Sweep: swept}, err
}

// onRecord puts a tree on the request's record wherever eval would, once its parameters had values.
func (a *asking) onRecord(tree *expr.Node) (*expr.Node, error) {
	if a.reader.Record == nil || tree.Op() == expr.With {
		return tree, nil
	}
	reader := question.Reader{
		Languages: known.Languages(), Syntax: a.Syntax, Record: a.reader.Record, Parameters: map[string]*expr.Node{},
	}
	for _, parameter := range tree.Parameters() {
		reader.Parameters[parameter] = expr.NewLiteral(core.Null())
	}
	sample, err := reader.Closed(a.Expression)
	if err != nil {
		return nil, a.misread(expressionInput, err)
	}
	if sample.Tree.Op() != expr.With {
		return tree, nil
	}
	return expr.NewWith(tree, a.reader.Record), nil
}

// cells returns, for each cell, a choice for each name.
func cells(tree *expr.Node, free []name) (axes []axis, tries [][]choice) {
	tries = [][]choice{nil}
	for i, n := range free {
		choices := n.choices(tree, slices.Concat(free[:i], free[i+1:]))
		labels := make([]string, len(choices))
		for j, c := range choices {
			labels[j] = c.label
		}
		axes = append(axes, axis{n.String(), labels})
		var longer [][]choice
		for _, try := range tries {
			for _, c := range choices {
				longer = append(longer, append(slices.Clip(try), c))
			}
		}
		tries = longer
	}
	return axes, tries
}

// add appends a cell for each row. positions has the place of each of the marks so far.
func (s *sweep) add(rows []conformance.Row, positions map[mark]int) {
	for i, row := range rows {
		s.Verdicts = append(s.Verdicts, row.Verdict())
		for d, r := range row.Results {
			column := s.Columns[d]
			if i > 0 && areMarkedAlike(rows[i-1].Results[d], r) { // Most are, and so need not be printed.
				s.Columns[d] = append(column, column[len(column)-1])
				continue
			}
			m := markOf(r.String(), r.Rule.Basis.String(), cellColumns)
			at, known := positions[m]
			if !known {
				at = len(s.Marks)
				positions[m], s.Marks = at, append(s.Marks, m)
			}
			s.Columns[d] = append(column, at)
		}
	}
}

func areMarkedAlike(a, b dialects.Result) bool {
	return a.Same(b.Outcome) && a.Rule.Basis == b.Rule.Basis
}

// cellOf returns the cell with those labels. If there is none, it is the first in which the dialects disagree.
func (s *sweep) cellOf(labels []string) int {
	cell := 0
	for i, side := range s.Axes {
		if i >= len(labels) || !slices.Contains(side.Values, labels[i]) {
			return max(slices.Index(s.Verdicts, conformance.Disagree), 0)
		}
		cell = cell*len(side.Values) + slices.Index(side.Values, labels[i])
	}
	return cell
}

// misreadFields warns of each field that has no value and is another language's constant, such as None.
func misreadFields(tree *expr.Node) (warnings []string) {
	body, record, _ := tree.Body()
	for _, field := range body.Fields() {
		warning := question.Misread(field)
		if _, present := record.Field(field); warning != "" && !present {
			warnings = append(warnings, warning)
		}
	}
	return warnings
}
