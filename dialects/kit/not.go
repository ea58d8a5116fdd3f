package kit

import (
	"sync"
	"sync/atomic"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

// Not returns the negation of s's Truthy. Its reason is that of the test, and then that it was negated.
func Not(s *dialects.Semantics) dialects.Unary {
	var rules negations
	return func(x core.Value) dialects.Outcome {
		o := Negated(s.Truthy(x))
		if o.Status() == dialects.Answered && o.Rule != nil {
			o.Rule = rules.of(o.Rule)
		}
		return o
	}
}

// negations keeps the negated form of each rule that it meets, so that a negation does not allocate.
type negations struct {
	byTest sync.Map
	count  atomic.Int64
}

func (n *negations) of(test *dialects.Rule) *dialects.Rule {
	const mostKept = 100 // A dialect may make a new rule for each answer.
	if known, has := n.byTest.Load(test); has {
		return known.(*dialects.Rule)
	}
	negated := *test
	negated.Reason += ". Negation gives the opposite"
	if n.count.Add(1) <= mostKept {
		n.byTest.Store(test, &negated)
	}
	return &negated
}
