package ask

import (
	"context"
	"errors"
	"slices"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/parallel"
)

// Steps answers the steps inside some closed questions. It takes the [expr.Node.Steps] of each,
// and returns for each a table with a row for every step but the last, which is the whole.
func Steps(ctx context.Context, answerers []dialects.Answerer, steps [][]*expr.Node) ([]Table, error) {
	const fewSteps = 4 // Up to here the steps are mostly literals, which many questions share.
	tables := make([]Table, len(steps))
	for i, list := range steps {
		tables[i] = newTable(len(list)-1, len(answerers))
	}
	return tables, Each(ctx, answerers, func(ctx context.Context, column int) error {
		d, isLocal := answerers[column].(*dialects.Dialect)
		var traced []int
		var batch Batch
		for i, list := range steps {
			if isLocal && len(list) > fewSteps {
				traced = append(traced, i)
				continue
			}
			for step, row := range tables[i] {
				batch.Add(list[step], &row[column])
			}
		}
		err := parallel.Each(ctx, len(traced), 16, func(i int) error {
			list, table := steps[traced[i]], tables[traced[i]]
			results, err := d.Trace(ctx, list[len(list)-1])
			for step := 0; err == nil && step < len(table); step++ {
				table[step][column] = results[step]
			}
			return err
		})
		if err != nil {
			return err
		}
		return batch.Ask(ctx, answerers[column])
	})
}

// Batch gathers questions that the user did not ask, for one answerer. One that is
// past a limit must not fail what the user did ask, so its result is a "?".
type Batch struct {
	questions []dialects.Question
	positions map[*expr.Node]int
	waiting   []waiter
}

type waiter struct {
	position int
	result   *dialects.Result
}

// Add queues a closed question, whose result [Batch.Ask] will store. A tree that is added twice is asked once.
func (b *Batch) Add(tree *expr.Node, result *dialects.Result) {
	position, isKnown := b.positions[tree]
	if !isKnown {
		if b.positions == nil {
			b.positions = map[*expr.Node]int{}
		}
		position = len(b.questions)
		b.positions[tree], b.questions = position, append(b.questions, dialects.Question{Tree: tree})
	}
	b.waiting = append(b.waiting, waiter{position, result})
}

// Ask answers all that was added.
func (b *Batch) Ask(ctx context.Context, a dialects.Answerer) error {
	results, err := withinLimits(ctx, a, b.questions)
	for i := 0; err == nil && i < len(b.waiting); i++ {
		*b.waiting[i].result = results[b.waiting[i].position]
	}
	return err
}

// withinLimits finds the questions that are past a limit by halving.
func withinLimits(ctx context.Context, a dialects.Answerer, questions []dialects.Question) ([]dialects.Result, error) {
	if len(questions) == 0 {
		return nil, nil
	}
	results, err := One(ctx, a, questions)
	switch {
	case !errors.Is(err, dialects.ErrTooMuchText) && !errors.Is(err, core.ErrTooDeep):
		return results, err
	case len(questions) == 1:
		return []dialects.Result{outcome.NotSent(err.Error())}, nil
	}
	first, err := withinLimits(ctx, a, questions[:len(questions)/2])
	if err != nil {
		return nil, err
	}
	second, err := withinLimits(ctx, a, questions[len(questions)/2:])
	return slices.Concat(first, second), err
}
