package filter

import (
	"context"
	"errors"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// judge is one dialect, ready to give rows their fates.
type judge struct {
	dialects.Answerer
	count *Count
	// programs has one for each part of the condition. It is nil for another
	// program's dialect, or one that refuses the condition outright, which is asked in batches.
	programs []*dialects.Program
}

// newJudge returns the rule by which the dialect cannot say the condition, if it cannot.
func newJudge(ctx context.Context, a dialects.Answerer, parts []part) (*judge, *dialects.Rule, error) {
	j := &judge{Answerer: a}
	probe, err := j.ask(ctx, parts[0].keeps, []core.Value{core.Object()})
	if err != nil {
		return nil, nil, err
	}
	if !probe[0].CanAsk() && !outcome.IsWithheld(probe[0].Outcome) { // Its own "?" says nothing of the language.
		lack := *probe[0].Rule
		lack.Status = dialects.Unsupported
		return nil, &lack, nil
	}
	d, isOurs := a.(*dialects.Dialect)
	for i := 0; isOurs && i < len(parts); i++ {
		program, err := d.CompileTree(parts[i].keeps)
		if err != nil {
			return &judge{Answerer: a}, nil, nil //nolint:nilerr // It is a refusal, which each row will get.
		}
		j.programs = append(j.programs, program)
	}
	return j, nil, nil
}

func (j *judge) ask(ctx context.Context, keeps *expr.Node, rows []core.Value) ([]dialects.Result, error) {
	questions := make([]dialects.Question, len(rows))
	for i, row := range rows {
		questions[i].Tree = expr.NewWith(keeps, expr.NewLiteral(row))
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
