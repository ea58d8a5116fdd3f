package dialects

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// input is a field that some code reads, or the whole record.
type input struct {
	node     *expr.Node
	name     string
	isRecord bool
	absent   Outcome // What the field is in an object that lacks it.
}

func (d *Dialect) newInput(n *expr.Node) input {
	if n.Op() == expr.Record {
		return input{node: n, isRecord: true}
	}
	return input{node: n, name: n.Name(), absent: d.sem.Absent(n, emptyObject)}
}

// runOn takes in all that c reads of a record, and then runs it. So a field that the language has
// no type for makes it unsupported, and one that it refuses makes it fail, whatever is skipped.
// An absent field fails only where it is evaluated.
func (c *code) runOn(f *frame, record core.Value) Outcome {
	f.record = record
	if extra := len(c.inputs) - len(f.few); extra > 0 {
		f.more = make([]Outcome, extra)
	}
	var refusal *Rule
	for i := range c.inputs {
		o, present := c.dialect.read(f, &c.inputs[i], record)
		*f.input(i) = o
		switch status := o.Status(); {
		case status == Unsupported:
			return o
		case status != Answered && present && refusal == nil:
			refusal = o.Rule
		}
	}
	if refusal != nil {
		return refusal.Refuses()
	}
	if spoiler := &c.dialect.sem.Spoiler; spoiler.Rule != nil {
		if _, isSpoiled := record.Field(spoiler.Key); isSpoiled {
			c.failFields(f, spoiler.Rule)
		}
	}
	return f.run(&c.root)
}

func (c *code) failFields(f *frame, rule *Rule) {
	for i, in := range c.inputs {
		if !in.isRecord {
			*f.input(i) = rule.Refuses()
		}
	}
}

func (d *Dialect) read(f *frame, in *input, record core.Value) (o Outcome, present bool) {
	if in.isRecord {
		if record.Has(core.HasOpaque) {
			return d.rules.noForeignType.Refuses(), true
		}
		return d.sem.Record(record), true
	}
	value, present := record.Field(in.name)
	switch {
	case !present && record.Kind() == core.KindObject:
		return in.absent, false
	case !present:
		return d.sem.Absent(in.node, record), false
	case record.Has(core.HasDuplicateKey):
		return d.readRepeated(f, in.name, record), true
	}
	return d.loadField(f, in.name, value), true
}

func (d *Dialect) loadField(f *frame, name string, value core.Value) Outcome {
	switch {
	case d.sem.Field != nil && !value.Has(core.HasOpaque):
		return d.sem.Field(name, value)
	case f.explaining:
		return d.load(value)
	}
	return d.loadQuickly(value)
}

// readRepeated reads a field that the record has, perhaps more than once.
func (d *Dialect) readRepeated(f *frame, name string, record core.Value) Outcome {
	var picked Outcome
	seen := false
	for key, value := range record.Members() {
		switch {
		case key != name:
		case seen && d.sem.Repeated != nil:
			picked = d.sem.Repeated(picked.Value, value)
		default:
			picked.Value, seen = value, true
		}
		if picked.Status() != Answered {
			return picked
		}
	}
	return f.explained(d.loadField(f, name, picked.Value), picked.Rule, nil)
}
