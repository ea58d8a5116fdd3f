package dialects

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// Guarantees is how a dialect vouches for its rules, so that one value can stand for a whole class in a proof.
//
// A class is the values of one type that the constants of an expression do not separate, and that are all empty
// or all not. A dialect that has Guarantees promises that each of these answers alike across a class:
//
//   - A comparison, by the orders below. For values of different types it depends only on their types.
//   - in, which looks for an equal item, and may treat null apart.
//   - A constant key or index; the length of an array; defined, if, ??, truthiness and logic.
//
// Except takes back what is not so.
type Guarantees struct {
	Numbers    NumberOrder
	Strings    StringOrder
	Containers ContainerOrder

	// IndexesStrings says that an index of a string gives one code point of it, or null.
	IndexesStrings bool
	// SkipsByLiterals says that the operands which it skips may depend on the literals that parameters stand for.
	SkipsByLiterals bool

	// TypeTests lists the language's own functions whose result depends only on the class of their one operand.
	TypeTests []string
	// Logic lists the operations, beside && and ||, that only test whether operands are true, and may give one of them.
	Logic []string

	// Converts, if not nil, returns what a comparison may convert a constant to. Classes are cut there too.
	Converts func(constant *expr.Node) []core.Value
	// Except, if not nil, reports whether a use can answer differently within two classes.
	Except func(use Use, x, y Class) bool
}

// Use is what is done to a value x, as [Guarantees] tells it apart. A comparison is asked about both ways round.
type Use uint8

// The uses. Those after UsePart have no y.
const (
	UseEqual  Use = iota // x == y, or x != y
	UseIs                // x is y; or y is an item of a written list, and x is looked for in it
	UseOrder             // x < y, or any other ordering
	UseIn                // x in y, where y is a name
	UsePart              // x[y], where y is a constant
	UseTruthy            // x as a condition
	UseLength            // length(x)
	UseCount             // count(x)
)

// NumberOrder says how a language compares numbers. They differ only past 2^53.
type NumberOrder uint8

// The orders of numbers.
const (
	NumbersPromoted   NumberOrder = iota // Two ints exactly, and any other two as doubles.
	NumbersAsDoubles                     // Any two as doubles.
	NumbersExactly                       // Any two by their exact values.
	NumbersAsDecimals                    // Exactly, where a float is its shortest decimal.
)

// StringOrder says how a language orders strings. They differ only from U+E000 on.
type StringOrder uint8

// The orders of strings.
const (
	StringsByCodePoint StringOrder = iota
	StringsByUTF16
)

// ContainerOrder says how a language compares two arrays, or two objects.
type ContainerOrder uint8

// The orders of containers. Where a language looks inside, equal containers have one shape and equal scalars, and an
// array comes right before itself with a null added.
const (
	ContainersUnopened ContainerOrder = iota // It does not look inside them.
	ContainersInOrder                        // By an equality or a total order, which such editions of it share.
	ContainersByPrefix                       // The same, except that objects with different keys may be equal.
)

// Class is an operand in a proof: some values, or a constant.
type Class struct {
	Written    *expr.Node // The operand, as the expression has it.
	Sample     *expr.Node // One of the values: a literal, or a call such as datetime("..."). Nil if it is absent.
	IsConstant bool
	IsSingle   bool         // Whether the sample is the only value, as for null, the empty array or a constant.
	Cuts       []*expr.Node // The constants and the items of lists that separate it from the name's other classes.
	// InCycle says that some values which it meets are compared both directly and by way of
	// others. Only then does it matter whether the order is transitive.
	InCycle bool
	// IsEquated says that some names which it meets are tested for equality with each
	// other. Only then does it matter whether equal values have one place in the order.
	IsEquated bool
}

// Value returns the sample, or null if that is absent or is not a literal.
func (c Class) Value() core.Value {
	if c.Sample == nil {
		return core.Null()
	}
	return c.Sample.Value()
}

// Varies reports whether c has several values, of one of the kinds.
func (c Class) Varies(kinds ...core.Kind) bool {
	return !c.IsSingle && slices.Contains(kinds, c.Value().Kind())
}

// Guarantees returns what d vouches for, and false if that is nothing. A dialect with a Special vouches for nothing.
func (d *Dialect) Guarantees() (Guarantees, bool) {
	if d.sem.Guarantees == nil || d.sem.Special != nil {
		return Guarantees{}, false
	}
	g := *d.sem.Guarantees
	g.TypeTests, g.Logic = slices.Clone(g.TypeTests), slices.Clone(g.Logic)
	return g, true
}
