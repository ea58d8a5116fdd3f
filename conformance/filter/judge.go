package filter

import (
	"context"
	"errors"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/cause"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// judge is one dialect, ready to give rows their fates.
type judge struct {
	dialects.Answerer
	count *Count
	// program is the condition's. It is nil for another program's dialect,
	// or one that refuses the condition outright, which is asked in batches.
	program      *dialects.Program
	stepPrograms map[*expr.Node]*dialects.Program
}

// newJudge returns the rule by which the dialect cannot say the condition, if it cannot.
func newJudge(ctx context.Context, a dialects.Answerer, steps []cause.Step) (*judge, *dialects.Rule, error) {
	j, condition := &judge{Answerer: a}, steps[len(steps)-1].Node
	probe, err := j.askInBatch(ctx, condition, []core.Value{core.Object()})
	if err != nil {
		return nil, nil, err
	}
	if !probe[0].CanAsk() && !outcome.IsWithheld(probe[0].Outcome) { // Its own "?" says nothing of the language.
		lack := *probe[0].Rule
		lack.Status = dialects.Unsupported
		return nil, &lack, nil
	}
	if d, isOurs := a.(*dialects.Dialect); isOurs {
		j.stepPrograms = map[*expr.Node]*dialects.Program{}
		for _, step := range steps {
			j.stepPrograms[step.Node], _ = d.CompileTree(step.Node) // Without one, each row will get the refusal.
		}
		j.program = j.stepPrograms[condition]
	}
	return j, nil, nil
}

// pastLimit is for a step that makes too much text. The condition has skipped it, or the reading would have ended.
var pastLimit = outcome.NotSent(dialects.ErrTooMuchText.Error())

// ask answers a step of the condition on each row, and gives each result to take.
func (j *judge) ask(ctx context.Context, step *expr.Node, rows []core.Value, take func(int, dialects.Result)) error {
	if program := j.stepPrograms[step]; program != nil {
		for i, row := range rows {
			result, err := program.Evaluate(row)
			if err != nil {
				result = pastLimit
			}
			take(i, result)
		}
		return nil
	}
	results, err := j.askInBatch(ctx, step, rows)
	for i, result := range results {
		take(i, result)
	}
	return err
}

func (j *judge) askInBatch(ctx context.Context, step *expr.Node, rows []core.Value) ([]dialects.Result, error) {
	questions := make([]dialects.Question, len(rows))
	for i, row := range rows {
		questions[i].Tree = expr.NewWith(step, expr.NewLiteral(row))
	}
	answered, err := conformance.Run(ctx, []dialects.Answerer{j.Answerer}, questions)
	results := make([]dialects.Result, len(answered))
	for i, row := range answered {
		results[i] = row.Results[0]
	}
	return results, err
}

// ruling is a row's fate in one dialect. The rule is that of a failure, or any that a batch gave.
type ruling struct {
	fate Fate
	rule *dialects.Rule
}

func rulingOf(result dialects.Result) ruling {
	switch {
	case result.Status() != dialects.Answered:
		return ruling{Failed, result.Rule}
	case result.Value.Bool():
		return ruling{Kept, result.Rule}
	}
	return ruling{Dropped, result.Rule}
}

// rulingFrom takes what a program's Keeps gave. It passes on an error that is no refusal.
func rulingFrom(kept bool, err error) (ruling, error) {
	switch {
	case err == nil && kept:
		return ruling{fate: Kept}, nil
	case err == nil:
		return ruling{fate: Dropped}, nil
	}
	if refusal, ok := errors.AsType[*dialects.Error](err); ok {
		return ruling{Failed, refusal.Rule}, nil
	}
	return ruling{}, err
}

// appendRule spells a rule for a key. Ours name in their reason the rules that they note. Another's may quote the row.
func (j *judge) appendRule(key []byte, rule *dialects.Rule) []byte {
	if key = append(key, rule.ID...); j.program != nil {
		key = append(key, rule.Reason...)
	}
	return key
}
