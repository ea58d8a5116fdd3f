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
	absent   Outcome     // What the field is in an object that lacks it.
	plain    core.Traits // A value with no others is loaded unchanged.
}

func (d *Dialect) newInput(n *expr.Node) input {
	if n.Op() == expr.Record {
		return input{node: n, isRecord: true}
	}
	return input{node: n, name: n.Name(), absent: d.sem.Absent(n, core.Object()), plain: d.plainIn(n.Name())}
}

// runOn loads all that c reads of a record, and then runs it. So a field that the language has
// no type for makes it unsupported, and one that it refuses makes it fail, whatever is skipped.
// An absent field fails only where it is evaluated.
func (c *code) runOn(f *frame, record core.Value) Outcome {
	f.dialect, f.record = c.dialect, record
	if extra := len(c.inputs) - len(f.few); extra > 0 {
		f.more = make([]Outcome, extra)
	}
	var refusal *Rule
	for i := range c.inputs {
		in := &c.inputs[i]
		value, isPresent := record.Field(in.name)
		if isPresent && !f.explaining && hasOnly(value, in.plain) && !record.Has(core.HasDuplicateKey) {
			*f.input(i) = Outcome{Value: value}
			continue
		}
		o := c.dialect.loadInput(f, in, value, isPresent)
		switch *f.input(i) = o; {
		case o.Status() == Unsupported:
			return o.Rule.Refuses()
		case o.Status() != Answered && refusal == nil && (isPresent || in.isRecord):
			refusal = o.Rule
		}
	}
	if refusal != nil {
		return refusal.Refuses()
	}
	if spoiler := &c.dialect.sem.Spoiler; spoiler.Rule != nil {
		if _, isSpoiled := f.record.Field(spoiler.Key); isSpoiled {
			c.failFields(f, spoiler.Rule)
		}
	}
	return c.runRoot(f)
}

// loadInput takes the first value that the record has under the input's name, if it has one.
func (d *Dialect) loadInput(f *frame, in *input, value core.Value, isPresent bool) Outcome {
	switch {
	case in.isRecord:
		return d.loadRecord(f.record)
	case !isPresent && f.record.Kind() == core.KindObject:
		return in.absent
	case !isPresent:
		return d.sem.Absent(in.node, f.record)
	case f.record.Has(core.HasDuplicateKey):
		return d.readRepeated(f, in.name, f.record)
	}
	return d.loadField(in.name, value)
}

func (c *code) failFields(f *frame, rule *Rule) {
	for i, in := range c.inputs {
		if !in.isRecord {
			*f.input(i) = rule.Refuses()
		}
	}
}

func (d *Dialect) loadRecord(record core.Value) Outcome {
	if record.Has(core.HasOpaque) {
		return d.rules.noForeignType.Refuses()
	}
	return d.sem.Record(record)
}

func (d *Dialect) loadField(name string, value core.Value) Outcome {
	if d.sem.Field != nil && !value.Has(core.HasOpaque) {
		return d.sem.Field(name, value)
	}
	return d.load(value)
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
	o := d.loadField(name, picked.Value)
	if f.explaining && o.Rule != nil && picked.Rule.relevanceToCaller() > irrelevant {
		o.Rule = d.annotated(annotation{o.Rule, notes{picked.Rule}, notes{picked.Rule}, unexpected})
	}
	return o
}
