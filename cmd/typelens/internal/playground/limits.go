package playground

import (
	"errors"
	"fmt"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// MaxRequest is the limit on a request, in bytes.
const MaxRequest = 64 << 10

var errTooLong = fmt.Errorf("the question is longer than the playground's limit of %d KiB: 'typelens eval' takes more",
	MaxRequest>>10)

// budget bounds the text that a tree may make. An evaluation cannot be interrupted, so it is weighed before it starts.
type budget struct {
	bytes int
	// repeats is how many products may share those bytes, where one can repeat a string as far as its dialect allows.
	repeats int
	refusal error
}

var (
	// once is for one question, and for all the steps of its trace together.
	once = budget{4 << 20, 16, errors.New("this could make more text than the playground allows, " +
		"by casts within casts or by repeating strings: 'typelens eval' takes more")}
	// often is for an expression that is tried on many values.
	often = budget{8 << 10, 4, errors.New("this is too large, or could make too much text, " +
		"for the playground to try it on many values")}
)

// scale estimates the most text, in bytes, that a tree can make. It stops counting just past its limit.
type scale struct {
	limit    int
	product  int         // What a product may add, by repeating a string.
	freeName int         // The weight of a name that has no value yet.
	record   *core.Value // Nil if the fields are free.
}

// check refuses trees that are together too much for some of the dialects.
func (b budget) check(answerers []dialects.Answerer, trees ...*expr.Node) error {
	s := scale{limit: b.bytes, freeName: len(`datetime("2020-01-01T00:00:00Z")`)} // The longest of the suite's values.
	if slices.ContainsFunc(answerers, repeatsStrings) {
		s.product = b.bytes / (b.repeats + 1)
	}
	for _, tree := range trees {
		body, _, _ := tree.Body()
		s.freeName = max(s.freeName, longestConstant(body)) // A free name ranges over these too.
	}
	total := 0
	for _, tree := range trees {
		total += s.weighQuestion(tree)
		if total > b.bytes {
			return b.refusal
		}
	}
	return nil
}

var stringTimesTwo = expr.New(expr.Multiply, expr.NewLiteral(core.String("a")), expr.NewLiteral(core.Int(2)))

// repeatsStrings is false of an adapter, whose memory is its own.
func repeatsStrings(a dialects.Answerer) bool {
	d, isLocal := a.(*dialects.Dialect)
	if !isLocal {
		return false
	}
	result, err := d.Evaluate(stringTimesTwo)
	return err == nil && result.Value.Kind() == core.KindString
}

func (s scale) weighQuestion(tree *expr.Node) int {
	body, record, hasRecord := tree.Body()
	if hasRecord && tree.Arg(1).Op() == expr.Literal {
		s.record = &record
	} else if hasRecord { // It has parameters in it, and any field may be most of it.
		s.freeName = max(s.freeName, s.weigh(tree.Arg(1)))
	}
	return s.weigh(body)
}

func (s scale) weigh(n *expr.Node) int {
	switch {
	case n.Op() == expr.Literal:
		return len(n.Value().String())
	case n.Len() == 0:
		return s.weighName(n)
	}
	total := 1
	for i := 0; i < n.Len() && total <= s.limit; i++ {
		total += s.weigh(n.Arg(i))
		if n.Op() == expr.Object {
			total += len(n.Key(i))
		}
	}
	switch n.Op() {
	case expr.Cast, expr.Store:
		total *= 2
	case expr.Multiply:
		total += s.product
	}
	return min(total, s.limit+1)
}

func (s scale) weighName(n *expr.Node) int {
	if s.record == nil || !n.ReadsRecord() {
		return s.freeName
	}
	if n.Op() == expr.Record {
		return len(s.record.String())
	}
	size := 1
	for i := 0; s.record.Kind() == core.KindObject && i < s.record.Len(); i++ {
		if key, value := s.record.Member(i); key == n.Name() { // Dialects differ on which of two such keys counts.
			size += len(value.String())
		}
	}
	return size
}

func longestConstant(n *expr.Node) (longest int) {
	if n.Op() == expr.Literal {
		return len(n.Value().String())
	}
	for _, arg := range n.Args() {
		longest = max(longest, longestConstant(arg))
	}
	return longest
}
