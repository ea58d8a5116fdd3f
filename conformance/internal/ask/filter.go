package ask

import (
	"cmp"
	"context"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// Program returns the expression as compiled for one of the answerers, or nil if that one is sent closed questions.
func (p *Prepared) Program(answerer int) *dialects.Program { return p.programs[answerer] }

// IsCompiled reports whether every answerer has a [Prepared.Program].
func (p *Prepared) IsCompiled() bool { return !slices.Contains(p.programs, nil) }

// Decide puts a keeps(...) to the answerers, and gives visit their outcomes on each record in turn. They last until
// visit returns, and their rules are as [dialects.Program.Decide] has them. It returns how many records were visited.
func (p *Prepared) Decide(
	ctx context.Context, records []core.Value, visit func(record int, outcomes []dialects.Outcome) error,
) (visited int, err error) {
	asked := make([][]dialects.Result, len(p.answerers))
	for column, a := range p.answerers {
		if p.programs[column] != nil {
			continue
		}
		questions := make([]dialects.Question, len(records))
		for i, record := range records {
			questions[i].Tree = expr.NewWith(p.tree, expr.NewLiteral(record))
		}
		if asked[column], err = One(ctx, a, questions); err != nil {
			return 0, err
		}
	}
	outcomes := make([]dialects.Outcome, len(p.answerers))
	for i, record := range records {
		for column, program := range p.programs {
			if program == nil {
				outcomes[column] = asked[column][i].Outcome
			} else if outcomes[column], err = program.Decide(record, nil); err != nil {
				return i, err
			}
		}
		if err := cmp.Or(ctx.Err(), visit(i, outcomes)); err != nil {
			return i, err
		}
	}
	return len(records), nil
}
