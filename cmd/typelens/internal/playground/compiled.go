package playground

import (
	"cmp"
	"context"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// compiled is a dialect that is asked one tree on many records, and so compiles it only once.
type compiled struct {
	dialects.Answerer
	program *dialects.Program
}

// compiledFor returns the answerers, each with the tree compiled if it can be, as one with a parameter cannot.
func compiledFor(tree *expr.Node, answerers []dialects.Answerer) (list []dialects.Answerer) {
	for _, a := range answerers {
		if d, isLocal := a.(*dialects.Dialect); isLocal {
			if program, err := d.CompileTree(tree); err == nil {
				a = compiled{d, program}
			}
		}
		list = append(list, a)
	}
	return list
}

func (c compiled) Answer(ctx context.Context, questions []dialects.Question) (results []dialects.Result, err error) {
	results = make([]dialects.Result, len(questions))
	for i := 0; i < len(questions) && err == nil && ctx.Err() == nil; i++ {
		_, record, _ := questions[i].Tree.Body()
		results[i], err = c.program.Evaluate(record)
	}
	return results, cmp.Or(err, ctx.Err())
}
