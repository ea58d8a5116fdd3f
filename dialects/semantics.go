package dialects

import (
	"maps"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// The shapes of an operation. Its operands are loaded, and none is an error.
type (
	// Unary is an operation on one value.
	Unary func(x core.Value) Outcome
	// Binary is an operation on two values.
	Binary func(a, b core.Value) Outcome
	// Ternary is an operation on a value and the two ends of a range.
	Ternary func(x, low, high core.Value) Outcome
)

// Semantics is the contract: what a language does with values. Every field is
// optional, and an operation left nil is unsupported.
type Semantics struct {
	// Load takes a literal into the language, or finds it unsupported. It may
	// leave a conversion to Export: the dialects with only doubles leave ints as
	// they are, and read every number with [core.Value.Float]. If nil, every
	// value but bytes is taken as it is.
	Load Unary
	// Object finishes an object that was built from computed values. If nil, Load does.
	Object Unary
	// Export makes the final result fit to leave. The rule of its outcome counts
	// only if it is a refusal. If nil, a result leaves as it is.
	Export Unary
	// TypeName is the language's name for a loaded value's type. If nil, it is the kind's.
	TypeName func(core.Value) string

	Equal    Binary
	NotEqual Binary // If nil, it is the negation of Equal.
	Is       Binary
	// Compare answers < <= > and >=.
	Compare func(op expr.Op, a, b core.Value) Outcome
	// Order is the three-way comparison behind [Dialect.Compare], and behind the built-in dialects' Sort.
	Order func(a, b core.Value) int

	Add, Subtract, Multiply, Divide, Remainder, Power, Concat Binary
	Negate                                                    Unary

	Truthy, Not       Unary
	And, Or, Coalesce Binary
	// ShortCircuit may decide And, Or or Coalesce from the left operand alone.
	// If it does, the right one is not evaluated, and so cannot fail.
	ShortCircuit func(op expr.Op, left core.Value) (Outcome, bool)

	In, Get              Binary
	InRange, InOpenRange Ternary
	Slice, OpenSlice     Ternary
	Sort, Distinct, Sum  Unary

	// Casts and Columns have an entry for each type that "as" and store can name.
	Casts, Columns map[expr.Type]Unary

	// These make the types that JSON lacks, usually with [core.Wrap].
	Datetime, Function            Unary
	Regex, Pair, Range, OpenRange Binary

	// Synonyms maps an infix operator to another that the language spells alike,
	// so that a change to the second is a change to both.
	Synonyms map[expr.Op]expr.Op
	// Check may find a node unsupported by how it is written. It returns nil otherwise.
	Check func(*expr.Node) *Rule
	// Special may take over a node whose meaning depends on how it is written.
	// It evaluates operands with eval, and only if it returns true.
	Special func(n *expr.Node, eval func(*expr.Node) Outcome) (Outcome, bool)
	// Source prints a tree in the language's own syntax, if it has such text.
	Source func(*expr.Node) (string, bool)

	// The last two fields are promises that let [Dialect]'s methods skip work. They change no answer.

	// Plain promises that Load takes every value with no other traits as it is,
	// and that Export leaves booleans and null alone.
	Plain core.Traits
	// UsualScalars promises the usual equality and order for two finite numbers
	// that are identical or are different doubles, the usual equality for two
	// strings, and the usual order for two with no [core.HasAstral].
	UsualScalars bool
}

func (s Semantics) clone() Semantics {
	s.Casts, s.Columns, s.Synonyms = cloneMap(s.Casts), cloneMap(s.Columns), cloneMap(s.Synonyms)
	return s
}

// cloneMap never returns nil, so that the copy can be written to.
func cloneMap[K comparable, V any](m map[K]V) map[K]V {
	clone := make(map[K]V, len(m))
	maps.Copy(clone, m)
	return clone
}

// operations holds a language's operations by their Op.
type operations struct {
	unary   [expr.Store + 1]Unary
	binary  [expr.Store + 1]Binary
	ternary [expr.Store + 1]Ternary
}

func (s *Semantics) operations() operations {
	ops := operations{
		unary: [expr.Store + 1]Unary{
			expr.Datetime: s.Datetime, expr.Function: s.Function, expr.Not: s.Not, expr.Negate: s.Negate,
			expr.Truthy: s.Truthy, expr.Sort: s.Sort, expr.Distinct: s.Distinct, expr.Sum: s.Sum,
		},
		binary: [expr.Store + 1]Binary{
			expr.Regex: s.Regex, expr.Pair: s.Pair, expr.Range: s.Range, expr.OpenRange: s.OpenRange,
			expr.Coalesce: s.Coalesce, expr.Or: s.Or, expr.And: s.And,
			expr.Equal: s.Equal, expr.NotEqual: s.NotEqual, expr.Is: s.Is, expr.In: s.In, expr.Get: s.Get,
			expr.Add: s.Add, expr.Subtract: s.Subtract, expr.Concat: s.Concat, expr.Multiply: s.Multiply,
			expr.Divide: s.Divide, expr.Remainder: s.Remainder, expr.Power: s.Power,
		},
		ternary: [expr.Store + 1]Ternary{
			expr.InRange: s.InRange, expr.InOpenRange: s.InOpenRange, expr.Slice: s.Slice, expr.OpenSlice: s.OpenSlice,
		},
	}
	if s.NotEqual == nil && s.Equal != nil {
		ops.binary[expr.NotEqual] = negation(s.Equal)
	}
	for op := expr.Less; op <= expr.GreaterOrEqual && s.Compare != nil; op++ {
		compare := s.Compare
		ops.binary[op] = func(a, b core.Value) Outcome { return compare(op, a, b) }
	}
	named := ops.binary
	for op, synonym := range s.Synonyms {
		if op.IsInfix() && synonym.IsInfix() && named[op] == nil {
			ops.binary[op] = named[synonym]
		}
	}
	return ops
}

// negation flips a boolean answer, and passes on any other.
func negation(test Binary) Binary {
	return func(a, b core.Value) Outcome {
		o := test(a, b)
		if o.Value.Kind() == core.KindBool {
			o.Value = core.Bool(!o.Value.Bool())
		}
		return o
	}
}

// standInForRemoved makes it safe for one operation to call another that a derived dialect has set to nil.
func (s *Semantics) standInForRemoved(rules genericRules) {
	if s.Equal == nil {
		s.Equal = func(_, _ core.Value) Outcome { return rules.noOperation[expr.Equal].Refuses() }
	}
	if s.Compare == nil {
		s.Compare = func(op expr.Op, _, _ core.Value) Outcome { return rules.noOperation[op].Refuses() }
	}
	if s.Order == nil {
		s.Order = func(_, _ core.Value) int { return 0 }
	}
	if s.Truthy == nil {
		s.Truthy = func(core.Value) Outcome { return rules.noOperation[expr.Truthy].Refuses() }
	}
}
