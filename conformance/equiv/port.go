package equiv

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/classes"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// Port compares the filter a, answered by from, with the filter b, answered by to, as [Compare]
// does. Each may be a bare condition. If b is nil, it is a in the target's own syntax.
//
// If the port is broken, the finding has the shortest of the usual repairs for which it holds, if there is one.
func Port(ctx context.Context, from, to dialects.Answerer, a, b *expr.Node) (Finding, error) {
	return Assumptions{}.Port(ctx, from, to, a, b)
}

// Port is [Port] for only the values that meet the assumptions. See [Assumptions.Compare].
func (as Assumptions) Port(ctx context.Context, from, to dialects.Answerer, a, b *expr.Node) (Finding, error) {
	a = AsFilter(a)
	if a.Depth() > core.MaxDepth {
		return Finding{}, core.ErrTooDeep
	}
	assumed, spelled, err := as.resolve(a, AsFilter(cmp.Or(b, a)))
	if err != nil {
		return Finding{}, err
	}
	var written port
	if b == nil {
		var isWritten bool
		if written, isWritten = writeFor(to, a); !isWritten {
			return unwritable(ctx, from, to, a)
		}
		b = written.tree
	}
	c := &comparison{
		a: search.Side{Tree: a, Answerer: from}, b: search.Side{Tree: AsFilter(b), Answerer: to}, assumed: assumed,
	}
	f, err := c.finding(ctx)
	f.From, f.Source, f.Assumes = from.Info().Name, written.source, spelled
	if err == nil && f.Status == Broken {
		f.Repair, err = c.repair(ctx)
	}
	return f, err
}

// unwritable is the finding for a filter that the target cannot express. It names the smallest such part.
func unwritable(ctx context.Context, from, to dialects.Answerer, filter *expr.Node) (Finding, error) {
	part, _, _ := filter.Body()
	hasNoSource := func(n *expr.Node) bool { _, ok := to.Source(n); return !ok }
	for i := 0; i >= 0; {
		if i = slices.IndexFunc(part.Args(), hasNoSource); i >= 0 {
			part = part.Arg(i)
		}
	}
	f := Finding{
		Dialect: to.Info().Name, From: from.Info().Name, Status: Inapplicable, Filter: true, Counterexample: []Step{},
		Reason: fmt.Sprintf("%s has no source text for %s, so give B: the filter as you would write it there",
			to.Info().Language, classes.Shown(part)),
	}
	nulls := ask.Input{Record: core.Object(), Parameters: map[string]*expr.Node{}}
	for _, name := range part.Parameters() {
		nulls.Parameters[name] = expr.NewLiteral(core.Null())
	}
	o, err := search.Outcomes(ctx, nulls, search.Side{Tree: part, Answerer: to})
	if err == nil && !o[0].CanAsk() {
		f.Reason += ". " + o[0].Rule.Reason
	}
	return f, err
}

// port is a filter as the target's users would paste it.
type port struct {
	source string
	tree   *expr.Node // What the source means there.
}

// parser is an answerer that may read its own syntax, as a [*dialects.Dialect] does.
type parser interface {
	Parse(source string) (expr.Query, error)
}

// writeFor prints a filter for the target, and reads it back if the target can, so that what is tried is what is shown.
func writeFor(target dialects.Answerer, filter *expr.Node) (port, bool) {
	source, ok := sourceOf(target, filter)
	reader, canRead := target.(parser)
	if !ok || !canRead {
		return port{source, filter}, ok
	}
	query, err := reader.Parse(source)
	if err != nil {
		return port{source, filter}, errors.Is(err, errors.ErrUnsupported)
	}
	if filter.Op() == expr.With {
		query.Tree = expr.NewWith(query.Tree, filter.Arg(1))
	}
	return port{source, AsFilter(query.Tree)}, true
}

// sourceOf leaves a single condition bare. For a target that has no syntax of its own, it gives the notation.
func sourceOf(target dialects.Answerer, filter *expr.Node) (string, bool) {
	shown, _, _ := filter.Body()
	if shown.Len() == 1 {
		shown = shown.Arg(0)
	}
	if _, hasSyntax := target.Source(expr.NewLiteral(core.Bool(true))); !hasSyntax {
		return shown.String(), true
	}
	return target.Source(shown)
}
