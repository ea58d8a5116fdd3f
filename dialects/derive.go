package dialects

import (
	"unsafe"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// Derive returns a dialect that is d with some operations replaced. The change also
// shows in those that the language builds on them, as most build ! on Truthy, and
// setting one to nil makes those unsupported. What d's BuiltOn, ShortCircuit and
// Eager say of an operation does not bind its replacement.
func (d *Dialect) Derive(name string, change func(*Semantics)) *Dialect {
	return Define(customInfo(name), func(s *Semantics) {
		d.define(s)
		*s = s.clone()
		s.Plain, s.PlainFields, s.UsualScalars = 0, 0, false // They are about operations that may now be replaced.
		if s.Special == nil {
			s.Special = takeNothing // So that a change can wrap it.
		}
		base := s.clone()
		s.BuiltOn = map[string]Foundation{}
		change(s)
		s.inherit(&base)
	})
}

func takeNothing(*expr.Node, func(*expr.Node) Outcome) (Outcome, bool) { return Outcome{}, false }

// inheritance is what a derived Semantics knows of those that it came from.
type inheritance struct {
	order func(a, b core.Value) int // The last that was not nil.
	// The operations that were replaced after ShortCircuit, and Eager, were written.
	staleShortCircuit, staleEager map[expr.Op]bool
}

// inherit keeps of what base says about its operations only what is about those that s still has.
func (s *Semantics) inherit(base *Semantics) {
	s.BuiltOn = cloneMap(s.BuiltOn)
	s.inherited = inheritance{
		order:             base.inherited.order,
		staleShortCircuit: map[expr.Op]bool{},
		staleEager:        map[expr.Op]bool{},
	}
	if base.Order != nil {
		s.inherited.order = base.Order
	}
	operations := s.declared()
	for op, operation := range base.declared() {
		replaced := identityOf(operation) != identityOf(operations[op])
		if !replaced {
			s.BuiltOn[op.String()] |= base.BuiltOn[op.String()]
		}
		s.inherited.staleShortCircuit[op] = isSame(s.ShortCircuit, base.ShortCircuit) &&
			(replaced || base.inherited.staleShortCircuit[op])
		s.inherited.staleEager[op] = isSame(s.Eager, base.Eager) && (replaced || base.inherited.staleEager[op])
	}
	for name, function := range base.Functions {
		if identityOf(function) == identityOf(s.Functions[name]) {
			s.BuiltOn[name] |= base.BuiltOn[name]
		}
	}
	if !isSame(s.Check, base.Check) || !isSame(s.Plan, base.Plan) || !isSame(s.Special, base.Special) {
		s.Inspected = nil
	}
	if isSame(s.Special, takeNothing) {
		s.Special = nil
	}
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
	if s.Order == nil {
		s.Order = s.inherited.order
	}
}

// identity tells function values apart, which == cannot. Each is a pointer to its
// closure, which assignment copies. reflect would give that of its code, which closures share.
func identity[Func any](f Func) unsafe.Pointer { return *(*unsafe.Pointer)(unsafe.Pointer(&f)) }

func isSame[Func any](f, g Func) bool { return identity(f) == identity(g) }

// identityOf is nil for no operation, and for a nil function.
func identityOf(operation Operation) unsafe.Pointer {
	switch f := operation.(type) {
	case Unary:
		return identity(f)
	case Binary:
		return identity(f)
	case Ternary:
		return identity(f)
	case Variadic:
		return identity(f)
	case Stepwise:
		return identity(f)
	case Conditional:
		return identity(f)
	default:
		return nil
	}
}
