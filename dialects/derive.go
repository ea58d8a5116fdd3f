package dialects

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// Derive returns a dialect that is d with some operations replaced. The change also
// shows in those that the language builds on them, as most build ! on Truthy, and
// setting one to nil makes those unsupported. What d's BuiltOn, ShortCircuit and
// Eager say of an operation does not bind its replacement.
//
// Derive calls change more than once, each time on another copy. It may call operations on sample values.
func (d *Dialect) Derive(name string, change func(*Semantics)) *Dialect {
	return Define(customInfo(name), func(s *Semantics) {
		d.define(s)
		base := s.version()
		base.builtOn = s.BuiltOn
		*s = s.clone()
		s.BuiltOn = map[string]Foundation{}
		// These are about operations that may now be replaced.
		s.Plain, s.PlainFields, s.UsualScalars, s.Guarantees = 0, 0, false, nil

		trial := s.assignedBy(change)
		base.replaced = map[expr.Op]bool{
			expr.And: trial.And != nil, expr.Or: trial.Or != nil,
			expr.Coalesce: trial.Coalesce != nil, expr.Not: trial.Not != nil,
		}

		if s.Special == nil && trial.Special != nil { // So that the change can wrap it.
			s.Special = noSpecial
		}
		s.versions = append(s.versions, base)
		change(s)
		s.isDerived = true
		s.Inspected = nil // It was about hooks that may now be replaced.
	})
}

// assignedBy runs a change on a copy whose logic and Special are nil. Functions cannot be compared, so that
// shows which of them it assigns. A change that calls one of them cannot finish, and may then assign any.
func (s *Semantics) assignedBy(change func(*Semantics)) (trial Semantics) {
	defer func() {
		if recover() != nil { // Any other panic comes again in the real run.
			trial = s.clone()
			trial.Special = noSpecial
		}
	}()
	trial = s.clone()
	trial.And, trial.Or, trial.Coalesce, trial.Not, trial.Special = nil, nil, nil, nil, nil
	change(&trial)
	return trial
}

func noSpecial(*expr.Node, func(*expr.Node) Outcome) (Outcome, bool) { return Outcome{}, false }

// history is what a Semantics knows of the operations that it had earlier.
type history struct {
	isDerived  bool
	versions   []version            // Oldest first.
	operations map[string]Operation // Those that it ends up with, by [expr.Node.Operation].
}

// version is the operations that a Semantics had at some point, and what it said about them.
type version struct {
	operations   map[string]Operation
	replaced     map[expr.Op]bool // Which of And, Or, Coalesce and Not have been replaced since.
	builtOn      map[string]Foundation
	shortCircuit func(expr.Op, core.Value) (Outcome, bool)
	eager        func(expr.Op, core.Value) *Rule
	order        func(a, b core.Value) int
}

func (s *Semantics) version() version {
	return version{operations: s.byName(), shortCircuit: s.ShortCircuit, eager: s.Eager, order: s.Order}
}

// BindLogic records that ShortCircuit and Eager were written for the And, Or and Coalesce that s has now.
// One that is set later is then a replacement, as in [Dialect.Derive]. It is for code that builds logic for others.
func (s *Semantics) BindLogic() { s.versions = append(s.versions, s.version()) }

// MayBeReplaced reports whether [Dialect.Derive] may have changed op. If so, a Plan may not rewrite it, and a fast
// path may not assume that it is its own. Only And, Or, Coalesce and Not can be known to survive a Derive.
func (s *Semantics) MayBeReplaced(op expr.Op) bool {
	if op != expr.And && op != expr.Or && op != expr.Coalesce && op != expr.Not {
		return s.isDerived
	}
	return s.isDerived && slices.ContainsFunc(s.versions, func(v version) bool { return v.replaced[op] })
}

// Replacement returns what an operation, named as by [expr.Node.Operation], gives for these operands, and
// whether [Dialect.Derive] made that differ. A Plan that computes an operation in its own way asks this first.
func (s *Semantics) Replacement(operation string, operands ...core.Value) (o Outcome, differs bool) {
	if !s.isDerived {
		return o, false
	}
	return s.differsFrom(s.versions, operation, slices.Clone(operands)) // The copy keeps the caller's on the stack.
}

func (s *Semantics) differsFrom(versions []version, name string, operands []core.Value) (Outcome, bool) {
	now := call(s.operations[name], operands)
	return now, slices.ContainsFunc(versions, func(v version) bool {
		return v.operations[name] != nil && !sameWithRule(now, call(v.operations[name], operands))
	})
}

func sameWithRule(a, b Outcome) bool {
	return a.Same(b) && (a.Rule == b.Rule || (a.Rule != nil && b.Rule != nil && a.Rule.Reason == b.Rule.Reason))
}

// differsOnSamples compares an operation with that of v, on each pair of a few values of each type.
func (d *Dialect) differsOnSamples(v version, name string) bool {
	defer func() { _ = recover() }() // The dialect may not expect these values, and then they show nothing.
	var samples []core.Value
	for sample := range core.MustParseJSON(`[null, false, true, 0, 1, 1.5, "", "a", [], [2, 1, 2], {}]`).Items() {
		if loaded := d.load(sample); loaded.Status() == Answered {
			samples = append(samples, loaded.Value)
		}
	}
	return v.operations[name] != nil && slices.ContainsFunc(samples, func(a core.Value) bool {
		return slices.ContainsFunc(samples, func(b core.Value) bool {
			_, differs := d.sem.differsFrom([]version{v}, name, []core.Value{a, b, b})
			return differs
		})
	})
}

// findReplacedLogic adds what the samples show to what a trial run has.
func (d *Dialect) findReplacedLogic() {
	for i, v := range d.sem.versions {
		d.sem.versions[i].replaced = map[expr.Op]bool{}
		for _, op := range []expr.Op{expr.And, expr.Or, expr.Coalesce, expr.Not} {
			d.sem.versions[i].replaced[op] = v.replaced[op] || d.differsOnSamples(v, op.String())
		}
	}
}

// needs reports whether an operation is built on any of the foundations. A replacement is on none, unless it says so.
func (d *Dialect) needs(name string, foundations Foundation) bool {
	return d.sem.BuiltOn[name]&foundations != 0 || slices.ContainsFunc(d.sem.versions, func(v version) bool {
		return v.builtOn[name]&foundations != 0 && !d.differsOnSamples(v, name)
	})
}

// keepCallable is for an operation that calls a foundation without saying so in BuiltOn. Where that
// is gone the call is refused. Order has no way to refuse, so such an operation keeps the one that it had.
func (s *Semantics) keepCallable(rules genericRules) {
	if s.Equal == nil {
		s.Equal = func(_, _ core.Value) Outcome { return rules.noOperation[expr.Equal].Refuses() }
	}
	if s.Compare == nil {
		s.Compare = func(op expr.Op, _, _ core.Value) Outcome { return rules.noOperation[op].Refuses() }
	}
	if s.Truthy == nil {
		s.Truthy = func(core.Value) Outcome { return rules.noOperation[expr.Truthy].Refuses() }
	}
	for i := len(s.versions) - 1; i >= 0 && s.Order == nil; i-- {
		s.Order = s.versions[i].order
	}
}
