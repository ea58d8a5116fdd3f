package search

import (
	"context"
	"slices"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/parallel"
)

const (
	batchSize = 2048    // The cases that are evaluated at once.
	maxCached = 1 << 14 // A term with more distinct questions than this has no cache.
)

// Side is an open expression, and who answers it.
type Side struct {
	Tree     *expr.Node
	Answerer dialects.Answerer
}

// Outcomes evaluates some sides on one input.
func Outcomes(ctx context.Context, in ask.Input, sides ...Side) ([]dialects.Outcome, error) {
	outcomes := make([]dialects.Outcome, len(sides))
	for i, side := range sides {
		results, err := ask.One(ctx, side.Answerer, []dialects.Question{{Tree: in.Close(side.Tree)}})
		if err != nil {
			return nil, err
		}
		outcomes[i] = results[0].Outcome
	}
	return outcomes, nil
}

// Term is an open expression, prepared for some answerers. It is for one goroutine at a time.
type Term struct {
	space    Space
	prepared *ask.Prepared

	// A term that reads only some of the names meets the same question in many cases, and asks it once.
	reads []int
	cache ask.Table // By the choices for those names. Nil if the term has none.
}

// Term prepares a tree for the answerers.
func (s Space) Term(tree *expr.Node, answerers ...dialects.Answerer) *Term {
	t := &Term{space: s, prepared: ask.Prepare(tree, answerers...)}
	parameters, questions := tree.Parameters(), 1
	for i, name := range s {
		isParameter := name.Node.Op() == expr.Parameter && slices.Contains(parameters, name.Node.Name())
		if isParameter || (name.isRecord() && tree.ReadsRecord()) || slices.Contains(t.reads, name.Parent) {
			t.reads = append(t.reads, i)
			questions = min(questions*len(name.Choices), maxCached+1)
		}
	}
	if len(t.reads) < len(s) && questions <= maxCached {
		t.cache = make(ask.Table, questions)
	}
	written := func(name int) int { return slices.Index(parameters, s[name].Node.Name()) }
	slices.SortStableFunc(t.reads, func(a, b int) int { return written(a) - written(b) }) // For ShareCache.
	return t
}

// ShareCache makes t use another term's cache. The two must have the same answerers, and differ
// only in the names of their parameters, which must all have the same choices.
func (t *Term) ShareCache(other *Term) { t.cache = other.cache }

// key is the position in the cache of a case's question.
func (t *Term) key(c Case) (key int) {
	for _, name := range t.reads {
		key = key*len(t.space[name].Choices) + c[name]
	}
	return key
}

// Judge is given a case's results, by term and then by that term's answerer. It must not
// keep the case or the outer slice. It returns false to end the search.
type Judge func(c Case, results [][]dialects.Result) bool

// Run evaluates the terms, which are of one space, on each case. It asks in batches, and judges
// the cases in order. After an error, the terms must not be used again.
func Run(ctx context.Context, cases Cases, terms []*Term, judge Judge) error {
	var r runner
	for c := range cases {
		if r.all.add(c); r.all.count < batchSize {
			continue
		}
		if more, err := r.run(ctx, terms, judge); !more {
			return err
		}
		r.all.reset()
	}
	_, err := r.run(ctx, terms, judge)
	return err
}

// runner holds the cases to be judged next, and those of them that a term's cache lacks.
type runner struct{ all, uncached batch }

func (r *runner) run(ctx context.Context, terms []*Term, judge Judge) (more bool, err error) {
	tables := make([]ask.Table, len(terms))
	for i, term := range terms {
		if term.cache != nil {
			err = r.fillCache(ctx, term)
		} else {
			tables[i], err = r.all.ask(ctx, term)
		}
		if err != nil {
			return false, err
		}
	}
	results := make([][]dialects.Result, len(terms))
	for j := range r.all.count {
		c := r.all.at(j)
		for i, term := range terms {
			if term.cache != nil {
				results[i] = term.cache[term.key(c)]
			} else {
				results[i] = tables[i][j]
			}
		}
		if !judge(c, results) {
			return false, nil
		}
	}
	return true, nil
}

func (r *runner) fillCache(ctx context.Context, t *Term) error {
	r.uncached.reset()
	for i := range r.all.count {
		c := r.all.at(i)
		if key := t.key(c); t.cache[key] == nil {
			t.cache[key] = []dialects.Result{} // So that it is asked once.
			r.uncached.add(c)
		}
	}
	table, err := r.uncached.ask(ctx, t)
	for i, results := range table {
		t.cache[t.key(r.uncached.at(i))] = results
	}
	return err
}

// batch is a list of cases, whose memory is reused after a reset.
type batch struct {
	count, width int
	choices      []int       // Of all the cases, one after another.
	inputs       []ask.Input // One for each case. They are made once, for all the terms.
}

func (b *batch) reset() { b.count, b.choices, b.inputs = 0, b.choices[:0], b.inputs[:0] }

func (b *batch) add(c Case) { b.count, b.width, b.choices = b.count+1, len(c), append(b.choices, c...) }

func (b *batch) at(i int) Case { return b.choices[i*b.width : (i+1)*b.width] }

func (b *batch) ask(ctx context.Context, t *Term) (ask.Table, error) {
	if len(b.inputs) < b.count {
		b.inputs = slices.Grow(b.inputs, b.count)[:b.count]
		if err := parallel.Each(ctx, b.count, 256, func(i int) error {
			t.space.setInput(&b.inputs[i], b.at(i))
			return nil
		}); err != nil {
			return nil, err
		}
	}
	return t.prepared.On(ctx, b.inputs)
}
