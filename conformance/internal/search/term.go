package search

import (
	"context"
	"fmt"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/parallel"
)

const (
	batchSize     = 2048    // The cases that are asked at once.
	maxRemembered = 1 << 14 // The different questions of a term whose answers are kept.
)

// Term is an open expression, with those who answer it. It is for one goroutine at a time.
type Term struct {
	space     Space
	tree      *expr.Node
	answerers []dialects.Answerer
	// programs has one for each answerer that can compile the tree once for all cases. A
	// parameter rules that out, as a dialect may treat a literal otherwise than a field.
	programs []*dialects.Program

	// A term that reads only some of the names meets the same question again, and asks it once.
	reads      []int
	remembered [][]dialects.Outcome // By the choices for those names. Nil if nothing is kept.
	scratch    []dialects.Outcome
}

// Term returns the tree as a question for each of the answerers.
func (s Space) Term(tree *expr.Node, answerers ...dialects.Answerer) *Term {
	t := &Term{space: s, tree: tree, answerers: answerers, programs: make([]*dialects.Program, len(answerers))}
	parameters := tree.Parameters()
	for i, answerer := range answerers {
		if d, isLocal := answerer.(*dialects.Dialect); isLocal && tree.ReadsRecord() && parameters == nil {
			t.programs[i], _ = d.CompileTree(tree) // If it cannot, each closed question gets the reason.
		}
	}
	questions := 1
	for i, name := range s {
		isParameter := name.Node.Op() == expr.Parameter && slices.Contains(parameters, name.Node.Name())
		if isParameter || (name.isRecord() && tree.ReadsRecord()) || slices.Contains(t.reads, name.Parent) {
			t.reads = append(t.reads, i)
			questions = min(questions*len(name.Choices), maxRemembered+1)
		}
	}
	if len(t.reads) < len(s) && questions <= maxRemembered {
		t.remembered = make([][]dialects.Outcome, questions)
	}
	return t
}

// Judge is given a case's outcomes, by term and then by that term's answerer. It may keep
// none of the slices. It returns false to end the search.
type Judge func(c Case, outcomes [][]dialects.Outcome) bool

// Run asks the terms about each case, in batches, and judges the cases in order. After an error, the terms are spent.
func Run(ctx context.Context, cases Cases, terms []*Term, judge Judge) error {
	var batch []Case
	var choices []int // The memory of the batch's cases.
	for c := range cases {
		choices = append(choices, c...)
		batch = append(batch, choices[len(choices)-len(c):])
		if len(batch) < batchSize {
			continue
		}
		more, err := runBatch(ctx, batch, terms, judge)
		if !more {
			return err
		}
		batch, choices = batch[:0], choices[:0]
	}
	_, err := runBatch(ctx, batch, terms, judge)
	return err
}

func runBatch(ctx context.Context, batch []Case, terms []*Term, judge Judge) (more bool, err error) {
	width := len(terms)
	outcomes := make([][]dialects.Outcome, len(batch)*width)
	for i, term := range terms {
		var unanswered []question
		for j, c := range batch {
			place, isNew := term.place(c, j, len(batch))
			outcomes[j*width+i] = place
			if isNew {
				unanswered = append(unanswered, question{c, place})
			}
		}
		if err := term.answer(ctx, unanswered); err != nil {
			return false, err
		}
	}
	for j, c := range batch {
		if !judge(c, outcomes[j*width:(j+1)*width]) {
			return false, nil
		}
	}
	return true, nil
}

// question is a case, and the place for each answerer's outcome.
type question struct {
	c        Case
	outcomes []dialects.Outcome
}

// place returns where the outcomes of a batch's i-th case go, and whether they are yet to be asked for.
func (t *Term) place(c Case, i, count int) (outcomes []dialects.Outcome, isNew bool) {
	width := len(t.answerers)
	if t.remembered == nil {
		if len(t.scratch) < count*width {
			t.scratch = make([]dialects.Outcome, count*width)
		}
		return t.scratch[i*width : (i+1)*width], true
	}
	key := 0
	for _, name := range t.reads {
		key = key*len(t.space[name].Choices) + c[name]
	}
	isNew = t.remembered[key] == nil
	if isNew {
		t.remembered[key] = make([]dialects.Outcome, width)
	}
	return t.remembered[key], isNew
}

// answer evaluates the questions in the dialects of this process, and then sends them to the others in one batch.
func (t *Term) answer(ctx context.Context, questions []question) error {
	var others []dialects.Answerer
	var columns []int
	for i, answerer := range t.answerers {
		if _, isLocal := answerer.(*dialects.Dialect); !isLocal {
			others, columns = append(others, answerer), append(columns, i)
		}
	}
	err := parallel.Each(ctx, len(questions), 64, func(i int) error { return t.evaluate(questions[i]) })
	if err != nil || others == nil || questions == nil {
		return err
	}
	closed := make([]dialects.Question, len(questions))
	for i, q := range questions {
		closed[i].Tree = t.space.Close(t.tree, q.c)
	}
	rows, err := conformance.Run(ctx, others, closed)
	for i, row := range rows {
		for j, result := range row.Results {
			questions[i].outcomes[columns[j]] = result.Outcome
		}
	}
	return err
}

func (t *Term) evaluate(q question) error {
	var closed *expr.Node
	var record core.Value
	if slices.ContainsFunc(t.programs, func(p *dialects.Program) bool { return p != nil }) {
		record = t.space.record(q.c)
	}
	for i, answerer := range t.answerers {
		var result dialects.Result
		var err error
		if program := t.programs[i]; program != nil {
			result, err = program.Evaluate(record)
		} else if d, isLocal := answerer.(*dialects.Dialect); isLocal {
			if closed == nil {
				closed = t.space.Close(t.tree, q.c)
			}
			result, err = d.Evaluate(closed)
		}
		if err != nil {
			return fmt.Errorf("%s: %s: %w", answerer.Info().Name, display.Shorten(t.tree.String(), 60), err)
		}
		q.outcomes[i] = result.Outcome
	}
	return nil
}
