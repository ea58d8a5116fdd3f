package cause

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// AppendPattern appends a key that is the same for the records on which the dialects differ at the same steps of one
// expression, by the same rules. One [Find] then serves them all. The traces are by dialect, and then by step.
//
// A long chain of && or || has few patterns, as two things are left out: what is inside a
// boolean on which all agree, and a step that only passes on its one differing operand.
func AppendPattern(key []byte, steps []Step, traces [][]dialects.Outcome) []byte {
	p := pattern{key, steps, traces}
	p.add(len(steps) - 1)
	return p.key
}

type pattern struct {
	key    []byte
	steps  []Step
	traces [][]dialects.Outcome
}

// add reports whether the dialects differ at a step, or inside it.
func (p *pattern) add(step int) (differs bool) {
	if p.steps[step].Node.Op() == expr.Literal { // It is the same for every record.
		return false
	}
	start, differing := len(p.key), 0
	var last, lastStart, lastEnd int
	for _, operand := range p.steps[step].Operands {
		if operandStart := len(p.key); p.add(operand) {
			differing, last, lastStart, lastEnd = differing+1, operand, operandStart, len(p.key)
		}
	}
	agree, isBoolean := p.compare(step)
	switch {
	case differing == 0 && agree && isBoolean:
		p.key = p.key[:start]
	case differing == 1 && p.passesOn(last, step):
		p.key = append(p.key[:start], p.key[lastStart:lastEnd]...)
	default:
		p.addOutcomes(step)
	}
	return differing > 0 || !agree
}

func wasRun(o dialects.Outcome) bool { return o.Status() != dialects.NotAsked }

func (p *pattern) differ(step int, a, b dialects.Outcome) bool {
	return a.Status() != b.Status() ||
		gapAt(p.steps[step].Node, dialects.Result{Outcome: a}, dialects.Result{Outcome: b}) == valueGap
}

// compare looks at the dialects that ran a step. One that none ran counts as a boolean.
func (p *pattern) compare(step int) (agree, isBoolean bool) {
	var first *dialects.Outcome
	for _, trace := range p.traces {
		switch o := &trace[step]; {
		case !wasRun(*o):
			continue
		case first == nil:
			first = o
		case p.differ(step, *first, *o):
			return false, false
		}
		isBoolean = isBoolean || trace[step].Value.Kind() == core.KindBool
	}
	return true, isBoolean || first == nil
}

func (p *pattern) passesOn(operand, step int) bool {
	return !slices.ContainsFunc(p.traces, func(trace []dialects.Outcome) bool {
		return wasRun(trace[step]) && !trace[step].Same(trace[operand])
	})
}

// addOutcomes encodes, for each dialect, the first that it agrees with, its rule, and the kinds of its values.
func (p *pattern) addOutcomes(step int) {
	p.key = binary.AppendUvarint(p.key, uint64(step))
	for i, trace := range p.traces {
		own := trace[step]
		agrees := func(other []dialects.Outcome) bool { return !p.differ(step, other[step], own) }
		p.key = append(p.key, byte(slices.IndexFunc(p.traces[:i], agrees)), outcomeClass(own))
		for _, operand := range p.steps[step].Operands {
			p.key = append(p.key, outcomeClass(trace[operand]))
		}
		if own.Rule != nil {
			p.key = append(p.key, own.Rule.ID...)
		}
		p.key = append(p.key, 0)
	}
}

// outcomeClass tells apart the outcomes that may pick another branch, or short-circuit another operand.
func outcomeClass(o dialects.Outcome) byte {
	kind := 2 * byte(o.Value.Kind())
	switch v := o.Value; {
	case o.Status() != dialects.Answered:
		return math.MaxUint8 - byte(o.Status())
	case v.Bool() || v.Float() != 0 || v.Len() > 0:
		return kind + 1
	}
	return kind
}
