package ask

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/parallel"
)

// Input gives an open expression its values.
type Input struct {
	Record     core.Value
	Parameters map[string]*expr.Node
}

// Close returns a tree as a closed question: with the parameters bound, and on the record if it reads one.
func (in Input) Close(tree *expr.Node) *expr.Node {
	if tree = tree.Bind(in.Parameters); !tree.ReadsRecord() {
		return tree
	}
	return expr.NewWith(tree, expr.NewLiteral(in.Record))
}

// Prepared is an open expression, ready for some answerers to evaluate on many inputs. It is safe to share.
type Prepared struct {
	Programs []*dialects.Program // By answerer. Nil for one that is given closed questions.

	tree      *expr.Node
	answerers []dialects.Answerer
	external  []int // The positions of the answerers that are not local dialects.
}

// Prepare compiles the tree for each answerer that can. A parameter rules that out, as
// a dialect may treat a literal differently from a field.
func Prepare(tree *expr.Node, answerers ...dialects.Answerer) *Prepared {
	p := &Prepared{tree: tree, answerers: answerers, Programs: make([]*dialects.Program, len(answerers))}
	for i, a := range answerers {
		if d, isLocal := a.(*dialects.Dialect); !isLocal {
			p.external = append(p.external, i)
		} else if tree.ReadsRecord() || tree.Op() == expr.Keeps {
			p.Programs[i], _ = d.CompileTree(tree) // If it cannot, each closed question gets the reason.
		}
	}
	return p
}

// IsCompiled reports whether every answerer has a program.
func (p *Prepared) IsCompiled() bool { return !slices.Contains(p.Programs, nil) }

// On answers the expression on each input, on all cores. Each input is closed once for all the local dialects.
func (p *Prepared) On(ctx context.Context, inputs []Input) (Table, error) {
	const run = 16
	table := newTable(len(inputs), len(p.answerers))
	err := parallel.Each(ctx, len(inputs), run, func(i int) error { return p.evaluate(ctx, inputs[i], table[i]) })
	if err != nil || len(p.external) == 0 || len(inputs) == 0 {
		return table, err
	}
	questions := make([]dialects.Question, len(inputs))
	for i, in := range inputs {
		questions[i].Tree = in.Close(p.tree)
	}
	return table, Each(ctx, p.answerers, func(ctx context.Context, column int) error {
		if !slices.Contains(p.external, column) {
			return nil
		}
		return table.fill(ctx, column, p.answerers[column], questions)
	})
}

// evaluate fills in the local dialects' results for one input.
func (p *Prepared) evaluate(ctx context.Context, in Input, row []dialects.Result) (err error) {
	var closed *expr.Node
	for i, a := range p.answerers {
		if program := p.Programs[i]; program != nil {
			row[i], err = program.EvaluateContext(ctx, in.Record)
		} else if d, isLocal := a.(*dialects.Dialect); isLocal {
			if closed == nil {
				closed = in.Close(p.tree)
			}
			row[i], err = d.EvaluateContext(ctx, closed)
		}
		if err != nil {
			return fmt.Errorf("%s: %s: %w", a.Info().Name, display.Shorten(p.tree.String(), 60), err)
		}
	}
	return nil
}

// Decide evaluates a keeps(...) on each record in turn, and calls visit with the answerers' outcomes. These are valid
// until visit returns, and have the rules that [dialects.Program.Decide] gives. It returns how many were visited.
func (p *Prepared) Decide(
	ctx context.Context, records []core.Value, visit func(record int, outcomes []dialects.Outcome) error,
) (visited int, err error) {
	asked := make([][]dialects.Result, len(p.answerers))
	for column, a := range p.answerers {
		if p.Programs[column] != nil {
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
		for column, program := range p.Programs {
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
