package dialects

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// container is an array or an object with something to compute in it.
type container struct {
	dialect *Dialect
	node    *expr.Node
}

func (c *container) takes(operands int) bool {
	return c.node.Op() == expr.Array || operands == c.node.Len()
}

// runContainer explains a container with one computed item by that item, unless building it changed something.
func (f *frame) runContainer(c *container, s *step) Outcome {
	operands := s.operands
	items := make([]core.Value, len(operands))
	var noted Outcome
	var computedBy *Rule
	computed := 0
	for i := range operands {
		o := f.run(&operands[i])
		if o.Status() != Answered {
			return o
		}
		items[i], noted = o.Value, f.moreNotable(noted, o)
		if operands[i].isComputed() {
			computed, computedBy = computed+1, o.Rule
		}
	}
	built, changed := c.build(items)
	if computed == 1 && !changed {
		built.Rule = computedBy
	}
	return f.explained(s, f.charged(s, built, items...), noted, Outcome{})
}

func (c *container) build(items []core.Value) (built Outcome, changed bool) {
	d := c.dialect
	if c.node.Op() == expr.Array {
		return d.rules.array.Gives(core.Array(items...)), false
	}
	members := make([]core.Member, len(items))
	for i, item := range items {
		members[i] = core.Member{Key: c.node.Key(i), Value: item}
	}
	object := core.Object(members...)
	switch {
	case d.sem.Object != nil:
		built = d.sem.Object(object)
	case d.sem.Load != nil:
		built = d.sem.Load(object)
	default:
		built = d.rules.literal.Gives(object)
	}
	isChanged := built.Value.Traits() != object.Traits() || object.Has(core.HasDuplicateKey)
	return built, built.Status() != Answered || isChanged
}
