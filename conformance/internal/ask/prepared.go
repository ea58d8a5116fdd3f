package ask

import (
	"context"
	"fmt"
	"sync"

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

// Prepared is an open expression, ready to be put to some answerers on many inputs. It is safe to share.
type Prepared struct {
	tree      *expr.Node
	answerers []dialects.Answerer
	programs  []*dialects.Program // Nil for an answerer that is sent closed questions.
}

// Prepare compiles the tree for each answerer that can. A parameter rules that out, as
// a dialect may treat a literal otherwise than a field.
func Prepare(tree *expr.Node, answerers ...dialects.Answerer) *Prepared {
	p := &Prepared{tree: tree, answerers: answerers, programs: make([]*dialects.Program, len(answerers))}
	for i, a := range answerers {
		if d, isLocal := a.(*dialects.Dialect); isLocal && tree.ReadsRecord() {
			p.programs[i], _ = d.CompileTree(tree) // If it cannot, each closed question gets the reason.
		}
	}
	return p
}

// On answers the expression on each input, on all cores.
func (p *Prepared) On(ctx context.Context, inputs []Input) (Table, error) {
	const run = 64
	table := newTable(len(inputs), len(p.answerers))
	closed := sync.OnceValue(func() []dialects.Question {
		questions := make([]dialects.Question, len(inputs))
		for i, in := range inputs {
			questions[i].Tree = in.Close(p.tree)
		}
		return questions
	})
	return table, parallel.All(ctx, len(p.answerers), func(ctx context.Context, column int) error {
		a, program := p.answerers[column], p.programs[column]
		if program == nil {
			return table.fill(ctx, column, a, closed())
		}
		return parallel.Each(ctx, len(inputs), run, func(i int) (err error) {
			if table[i][column], err = program.EvaluateContext(ctx, inputs[i].Record); err != nil {
				return fmt.Errorf("%s: %s: %w", a.Info().Name, display.Shorten(p.tree.String(), 60), err)
			}
			return nil
		})
	})
}
