package kit

import (
	"sync"
	"sync/atomic"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

// Not returns the negation of s's Truthy. For a non-boolean, its reason starts with that of the test.
func Not(s *dialects.Semantics) dialects.Unary {
	ofBooleans, ofOthers := &negations{ofBoolean: true}, &negations{}
	return func(x core.Value) dialects.Outcome {
		o := Negated(s.Truthy(x))
		switch {
		case o.Status() != dialects.Answered || o.Rule == nil:
		case x.Kind() == core.KindBool && o.Value.Bool() != x.Bool():
			o.Rule = ofBooleans.of(o.Rule)
		default:
			o.Rule = ofOthers.of(o.Rule)
		}
		return o
	}
}

// negations keeps the negated form of each rule that it meets, so that a negation does not allocate.
type negations struct {
	ofBoolean bool
	byTest    sync.Map
	count     atomic.Int64
}

func (n *negations) of(test *dialects.Rule) *dialects.Rule {
	const mostKept = 100 // A dialect may make a new rule for each answer.
	if known, has := n.byTest.Load(test); has {
		return known.(*dialects.Rule)
	}
	negated := *test
	negated.Reason += ". Negation gives the opposite"
	if n.ofBoolean {
		negated.Reason = "Negation turns true into false, and false into true"
	}
	if n.count.Add(1) <= mostKept {
		n.byTest.Store(test, &negated)
	}
	return &negated
}
