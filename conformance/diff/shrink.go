package diff

import (
	"context"
	"slices"

	"github.com/typelens/typelens/conformance/internal/simplicity"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// shrink replaces each finding with a minimal one: no smaller candidate differs
// in the same way. It works in rounds, so that an adapter gets its questions in
// batches, and findings that have shrunk to the same expression share the rest of the work.
func (c *comparer) shrink(ctx context.Context, findings []finding) error {
	judged := map[string]finding{}
	// Moving to a sub-expression is the big step and has few candidates, so it goes first.
	for _, candidatesOf := range []func(*expr.Node) []*expr.Node{(*expr.Node).Steps, smaller} {
		var open []*finding
		for i := range findings {
			open = append(open, &findings[i])
		}
		for len(open) > 0 {
			candidates, err := c.judgeCandidates(ctx, open, candidatesOf, judged)
			if err != nil {
				return err
			}
			open = slices.DeleteFunc(open, func(f *finding) (isMinimal bool) {
				for _, text := range candidates[f.Text] {
					if judged[text].kind == f.kind {
						*f = judged[text]
						return false
					}
				}
				return true
			})
		}
	}
	return nil
}

// judgeCandidates returns, for each open finding's text, the texts of its simpler candidates, simplest first.
// It adds them to judged.
func (c *comparer) judgeCandidates(
	ctx context.Context, open []*finding, candidatesOf func(*expr.Node) []*expr.Node, judged map[string]finding,
) (map[string][]string, error) {
	candidates := map[string][]string{}
	var fresh []dialects.Question
	for _, f := range open {
		if f.Text = f.String(); candidates[f.Text] != nil {
			continue
		}
		candidates[f.Text] = []string{}
		for _, candidate := range simplerThan(simplicity.Rank(f.Tree), candidatesOf(f.Tree)) {
			candidates[f.Text] = append(candidates[f.Text], candidate.Text)
			if _, seen := judged[candidate.Text]; !seen {
				judged[candidate.Text] = finding{}
				fresh = append(fresh, dialects.Question{Tree: candidate.Tree, Text: candidate.Text})
			}
		}
	}
	results, err := c.judge(ctx, fresh)
	for _, f := range results {
		if f.kind != same {
			judged[f.Text] = f
		}
	}
	return candidates, err
}

// simplerThan keeps the candidates that are closed and strictly simpler, so that shrinking ends, and sorts them.
func simplerThan(limit simplicity.Ranked, candidates []*expr.Node) (kept []simplicity.Ranked) {
	for _, tree := range candidates {
		if ranked := simplicity.Rank(tree); tree.Unbound() == nil && ranked.Compare(limit) < 0 {
			kept = append(kept, ranked)
		}
	}
	slices.SortFunc(kept, simplicity.Ranked.Compare)
	return kept
}

var plainValues = []core.Value{
	core.Null(), core.Bool(false), core.Bool(true), core.Int(0), core.Int(1), core.Float(0), core.Float(1),
	core.String(""), core.String("a"), core.Array(), core.Object(),
}

// smaller lists what n could shrink to: a plain value, one of its parts, itself less an item,
// or itself with one part shrunk.
func smaller(n *expr.Node) (candidates []*expr.Node) {
	for _, v := range plainValues {
		candidates = append(candidates, expr.NewLiteral(v))
	}
	if n.Value().Kind() == core.KindString {
		text := []rune(n.Value().Text())
		for i := range text {
			candidates = append(candidates, expr.NewLiteral(core.String(string(text[:i])+string(text[i+1:]))))
		}
	}
	keys, args, rebuild := takeApart(n)
	for i, arg := range args {
		candidates = append(candidates, arg)
		if keys != nil {
			candidates = append(candidates, rebuild(without(keys, i), without(args, i)))
		}
		for _, part := range smaller(arg) {
			candidates = append(candidates, rebuild(keys, slices.Replace(slices.Clone(args), i, i+1, part)))
		}
	}
	return candidates
}

func without[T any](list []T, i int) []T { return slices.Concat(list[:i], list[i+1:]) }

// takeApart returns n's parts, and how to build one like it. Only a container has keys, which in an array are blank.
func takeApart(n *expr.Node) (keys []string, args []*expr.Node, rebuild func([]string, []*expr.Node) *expr.Node) {
	v, args := n.Value(), n.Args()
	for item := range v.Items() {
		args = append(args, expr.NewLiteral(item))
	}
	for key, value := range v.Members() {
		keys, args = append(keys, key), append(args, expr.NewLiteral(value))
	}
	switch op := n.Op(); {
	case op == expr.Array || v.Kind() == core.KindArray:
		rebuild = func(_ []string, items []*expr.Node) *expr.Node { return expr.NewArray(items...) }
		return make([]string, len(args)), args, rebuild
	case op == expr.Object || v.Kind() == core.KindObject:
		for i := range n.Len() {
			keys = append(keys, n.Key(i))
		}
		return keys, args, expr.NewObject
	case op == expr.Datetime || op == expr.Regex || op == expr.Function: // Their operands must stay strings.
		return nil, nil, nil
	}
	return nil, args, func(_ []string, operands []*expr.Node) *expr.Node { return n.WithArgs(operands...) }
}
