package dialects

import (
	"cmp"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// unsupported returns why the language cannot express n, or else why Check refuses it, or nil. It evaluates nothing.
func (d *Dialect) unsupported(n *expr.Node) *Rule {
	var refusal *Rule
	if d.sem.Check != nil && d.operator(n.Op()).inspected {
		refusal = d.sem.Check(n)
	}
	if refusal != nil && refusal.Status != Refused {
		return refusal
	}
	if rule := d.lacks(n); rule != nil {
		return rule
	}
	operands := n.Len()
	if n.Op() == expr.With { // Of a record, only the fields that are read count.
		operands = 1
	}
	for i := range operands {
		rule := d.unsupported(n.Arg(i))
		if rule != nil && rule.Status != Refused {
			return rule
		}
		refusal = cmp.Or(refusal, rule)
	}
	return refusal
}

// lacks is unsupported for the node alone, without its operands.
func (d *Dialect) lacks(n *expr.Node) *Rule {
	switch op := n.Op(); op {
	case expr.Literal:
		return d.lacksValue(n.Value())
	case expr.Object:
		return d.lacksValue(core.Object())
	case expr.Array, expr.Parameter:
		return nil
	case expr.Field, expr.Member, expr.With:
		return d.lacksUnless(d.sem.Absent != nil, op)
	case expr.Record:
		return d.lacksUnless(d.sem.Record != nil, op)
	case expr.Cast:
		return d.lacksType(n, d.sem.Casts, d.rules.noCast)
	case expr.Store:
		return d.lacksType(n, d.sem.Columns, d.rules.noColumn)
	case expr.Call:
		function := d.functions[n.Name()]
		if function != nil && function.takes(n.Len()) {
			return nil
		}
		return d.rules.forCall(n, isSet(function))
	default:
		return d.lacksUnless(d.operator(op).operation != nil, op)
	}
}

func (d *Dialect) lacksUnless(has bool, op expr.Op) *Rule {
	if has {
		return nil
	}
	return d.rules.noOperation[op]
}

func (d *Dialect) lacksValue(v core.Value) *Rule {
	if loaded := d.loadQuickly(v); loaded.Status() == Unsupported {
		return loaded.Rule
	}
	return nil
}

func (d *Dialect) lacksType(n *expr.Node, table map[expr.Type]Unary, rules map[expr.Type]*Rule) *Rule {
	if table[n.Type()] != nil {
		return nil
	}
	if rule := rules[n.Type()]; rule != nil && len(table) > 0 {
		return rule
	}
	return d.rules.noOperation[n.Op()]
}
