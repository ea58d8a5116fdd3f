package dialects

import (
	"maps"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// Semantics is the contract: what a language does with values. Every field is
// optional, and an operation left nil is unsupported.
//
// A new dialect needs five: Equal, Compare, Order, Truthy and Rules. From those the kit's Builder
// makes !=, in, subscripts, sort, !, &&, || and records. Add the others as the language needs them:
//
//   - More operations: the arithmetic, the other operators, Functions, Casts and Columns.
//   - Values that differ from JSON's: Load, Object, Export, TypeName, IsJSONText, and Datetime to OpenRange.
//   - Which operands are evaluated: ShortCircuit and Eager.
//   - Records and filters: Absent, Field, Repeated, Spoiler, Record and Keeps.
//   - Answers that depend on how an expression is written: Check, Plan, Special and Inspected.
//   - The language's own syntax: Source and Parse.
//   - What a [Dialect.Derive] carries along: Synonyms and BuiltOn.
//   - Proofs: Guarantees.
//   - Speed alone: Plain, PlainFields and UsualScalars.
type Semantics struct {
	// Load converts a literal to the language's value, or finds it unsupported. It may
	// leave a conversion to Export: the dialects with only doubles keep ints as
	// they are, and read every number with [core.Value.Float]. If nil, every
	// value but bytes is loaded as it is.
	Load Unary
	// Object finishes an object that was built from computed values. If nil, Load does.
	Object Unary
	// Export converts the final result for output. The rule of its outcome counts
	// only if it is a refusal. If nil, a result is output as it is.
	Export Unary
	// TypeName is the language's name for a loaded value's type. If nil, it is the kind's.
	TypeName func(core.Value) string
	// IsJSONText is for a language that lacks arrays and objects. It reports whether
	// a loaded value stands for one, which Export converts to its JSON text.
	IsJSONText func(core.Value) bool

	Equal    Binary
	NotEqual Binary // If nil, it is the negation of Equal.
	Is       Binary
	// Compare answers < <= > and >=.
	Compare func(op expr.Op, a, b core.Value) Outcome
	// Order is the three-way comparison behind [Dialect.Compare], and usually behind Sort.
	Order func(a, b core.Value) int

	Add, Subtract, Multiply, Divide, Remainder, Power, Concat Binary
	Negate                                                    Unary

	Truthy, Not       Unary
	And, Or, Coalesce Binary
	// ShortCircuit may decide And, Or or Coalesce from the left operand alone.
	// If it does, the right one is not evaluated, and so cannot fail.
	ShortCircuit func(op expr.Op, left core.Value) (Outcome, bool)
	// Eager is asked when the right operand of one of those three fails. If other languages
	// would have stopped at this left one, it returns a rule that says so, to join the reason.
	Eager func(op expr.Op, left core.Value) *Rule

	In, Get              Binary
	InRange, InOpenRange Ternary
	Slice, OpenSlice     Ternary
	Sort, Distinct, Sum  Unary

	// Functions has those of [expr.Functions] that the language has, and its own, such as "genji::typeof".
	Functions map[string]Operation

	// Casts and Columns have an entry for each type that "as" and store can name.
	Casts, Columns map[expr.Type]Unary

	// These make the types that JSON lacks, usually with [core.Wrap].
	Datetime, Function            Unary
	Regex, Pair, Range, OpenRange Binary

	// Absent gives what an [expr.Field] or an [expr.Member] is where the record lacks it. The record
	// is the empty object, unless it is not an object at all. If nil, the language has no records.
	Absent func(field *expr.Node, record core.Value) Outcome
	// Field loads a field's value. If nil, Load does. Every field that an
	// expression names is loaded before anything runs, and no other field is.
	Field func(name string, value core.Value) Outcome
	// Repeated picks the value of a field whose key is repeated. If nil, the later one wins.
	Repeated Binary
	// Spoiler, if it has a rule, is a key that makes every field of a record fail where it is evaluated.
	Spoiler Spoiler
	// Record loads the whole record, for a bare "@".
	Record Unary
	// Keeps says whether a filter keeps a record whose condition has that value. If nil, Truthy does.
	Keeps Unary

	// Synonyms maps an infix operator to another that the language spells alike,
	// so that a change to the second is a change to both.
	Synonyms map[expr.Op]expr.Op
	// BuiltOn says, by [expr.Node.Operation], what an operation calls through
	// this Semantics. Where that is nil, the operation is unsupported.
	BuiltOn map[string]Foundation

	// Check may find a node unsupported by how it is written. It returns nil otherwise. A rule
	// whose status is Refused makes the whole expression an error, unless a part of it is unsupported.
	Check func(*expr.Node) *Rule
	// Plan may change how a node is computed, by how it is written. It is asked once, when the node is compiled.
	// To follow a Derive it uses Binary, Replacement and MayBeReplaced.
	Plan func(*expr.Node) Plan
	// Special may take over a node each time that it runs. It evaluates operands
	// with eval, and only if it returns true. Plan is faster, and is usually enough.
	Special func(n *expr.Node, eval func(*expr.Node) Outcome) (Outcome, bool)
	// Inspected, if not nil, lists the only operations that those three are asked about.
	Inspected []expr.Op

	// Source prints a tree in the language's own syntax, if it has such text.
	Source func(*expr.Node) (string, bool)
	// Parse reads the language's own syntax.
	Parse func(source string) (expr.Query, error)
	// Rules is what [Dialect.Rules] lists.
	Rules []*Rule

	// Guarantees, if not nil, lets equiv and laws prove things of the dialect. Derive withdraws it.
	Guarantees *Guarantees

	// The last three fields are promises that let a [Dialect] skip work. They change no answer,
	// and Derive withdraws them.

	// Plain promises that Load does not change a value with no other traits,
	// and that Export does not change booleans and null.
	Plain core.Traits
	// PlainFields promises the same of Field, under any name for which it accepts null.
	PlainFields core.Traits
	// UsualScalars promises the usual equality and order for two finite numbers
	// that are identical or are different doubles, the usual equality for two
	// strings, and the usual order for two with no [core.HasAstral]. It also
	// promises the kit that Order places two other kinds by the kinds alone, and
	// that a boolean equals itself.
	UsualScalars bool

	history
}

// Spoiler is a key that breaks an engine's way to find a field, and the rule that refuses.
type Spoiler struct {
	Key  string
	Rule *Rule
}

// Foundation is a set of the operations that others are built on.
type Foundation uint8

// The foundations.
const (
	OnEqual Foundation = 1 << iota
	OnCompare
	OnOrder
	OnTruthy
)

// missing returns the foundations that s lacks.
func (s *Semantics) missing() (lacked Foundation) {
	for foundation, isNil := range map[Foundation]bool{
		OnEqual: s.Equal == nil, OnCompare: s.Compare == nil, OnOrder: s.Order == nil, OnTruthy: s.Truthy == nil,
	} {
		if isNil {
			lacked |= foundation
		}
	}
	return lacked
}

// inspects reports whether Check, Plan and Special are asked about op.
func (s *Semantics) inspects(op expr.Op) bool {
	hasHook := s.Check != nil || s.Plan != nil || s.Special != nil
	return hasHook && (s.Inspected == nil || slices.Contains(s.Inspected, op))
}

func (s Semantics) clone() Semantics {
	s.Casts, s.Columns, s.Synonyms = cloneMap(s.Casts), cloneMap(s.Columns), cloneMap(s.Synonyms)
	s.Functions, s.BuiltOn = cloneMap(s.Functions), cloneMap(s.BuiltOn)
	s.Rules, s.Inspected, s.versions = slices.Clone(s.Rules), slices.Clone(s.Inspected), slices.Clone(s.versions)
	return s
}

// cloneMap never returns nil, so that the copy can be written to.
func cloneMap[K comparable, V any](m map[K]V) map[K]V {
	clone := make(map[K]V, len(m))
	maps.Copy(clone, m)
	return clone
}
