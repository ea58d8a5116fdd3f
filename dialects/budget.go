package dialects

import (
	"context"
	"fmt"
	"sync/atomic"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/allowance"
)

const (
	// maxBuilt bounds what one run may build. Each cast of a container can double its text, and in
	// some languages a product repeats a string, so a short expression could fill any memory.
	maxBuilt = 64 << 20
	// freeBytes is what a run may build before it draws on an allowance that it shares with others.
	freeBytes = 8 << 10
	// itemBytes is what an item that is added to a container counts as.
	itemBytes = 8
)

// ErrTooMuchText refuses an expression that builds more text than the limit.
var ErrTooMuchText = fmt.Errorf(
	"the casts in this expression, or its other operations, make more text than the limit of %d MiB", maxBuilt>>20)

// overBudget only ends a run, which then fails with the error of [budget.close].
var overBudget = &Rule{ID: "typelens.too-large", Reason: ErrTooMuchText.Error(), Status: Refused}

// budget ends a run that has built too much, or is cancelled. The zero budget has the usual limit, and no context.
type budget struct {
	built  int64 // In bytes.
	done   <-chan struct{}
	shared *atomic.Int64 // What is left of an allowance, if the context has one.
}

func newBudget(ctx context.Context) budget {
	return budget{done: ctx.Done(), shared: allowance.Left(ctx)}
}

func (b *budget) isSpent() bool {
	return b.built > freeBytes && (b.built > maxBuilt || (b.shared != nil && b.built-freeBytes > b.shared.Load()))
}

func (b *budget) isCancelled() bool { return b.done != nil && isClosed(b.done) }

func isClosed(done <-chan struct{}) bool {
	select {
	case <-done:
		return true
	default:
		return false
	}
}

// close returns why the run was ended, if it was, and draws what it built from the allowance.
func (b *budget) close(ctx context.Context) (err error) {
	if b.isSpent() {
		err = ErrTooMuchText
	}
	if drawn := b.built - freeBytes; b.shared != nil && drawn > 0 {
		b.shared.Add(-drawn)
	}
	if b.isCancelled() {
		return ctx.Err()
	}
	return err
}

// charged counts what a step's result adds to the longest operand that is, like it, text or a container.
func (b *budget) charged(s *step, o Outcome, operands ...core.Value) Outcome {
	switch {
	case b.isCancelled():
		return overBudget.Refuses()
	case o.Value.Len() == 0 || s.buildsNothing:
		return o
	}
	isContainer, added := o.Value.Depth() > 0, o.Value.Len()
	for _, v := range operands {
		if (v.Depth() > 0) == isContainer {
			added = min(added, max(o.Value.Len()-v.Len(), 0))
		}
	}
	switch {
	case !isContainer:
		b.built += int64(added)
	case b.shared == nil:
		b.built += int64(added) * itemBytes
	default: // A container shares its items, but whoever sets an allowance may have to print them.
		b.addContents(o.Value)
	}
	if b.isSpent() {
		return overBudget.Refuses()
	}
	return o
}

func buildsNothing(op expr.Op) bool {
	switch op {
	case expr.Field, expr.Member, expr.Get, expr.And, expr.Or, expr.Coalesce, expr.In, expr.Is,
		expr.Equal, expr.NotEqual, expr.Less, expr.LessOrEqual, expr.Greater, expr.GreaterOrEqual:
		return true
	default:
		return false
	}
}

// addContents counts a byte for each item and each byte of text in v, until the budget is spent.
func (b *budget) addContents(v core.Value) {
	b.built += int64(v.Len())
	for i := 0; v.Depth() > 0 && i < v.Len() && !b.isSpent(); i++ {
		key, item := "", v.Item(i)
		if v.Kind() == core.KindObject {
			key, item = v.Member(i)
		}
		b.built += int64(len(key))
		b.addContents(item)
	}
}
