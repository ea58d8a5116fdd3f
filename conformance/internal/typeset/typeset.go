// Package typeset has sets of the types that a name can have, and what a user assumes about them.
package typeset

import (
	"math"
	"math/bits"
	"slices"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/paths"
)

// Set is some types. NaN and the infinities are types of their own, as what holds for other numbers often fails there.
type Set uint16

// The types, and some sets of them.
const (
	Absent Set = 1 << iota
	Null
	Boolean
	Int
	Float // A finite one.
	Inf
	NaN
	String
	Bytes
	Array
	Object
	Datetime
	Regex
	Function

	All     = Function<<1 - 1
	Numbers = Int | Float | Inf | NaN
	JSON    = Absent | Null | Boolean | Int | Float | String | Array | Object
)

var ids = []string{
	"absent", "null", "boolean", "int", "float", "inf", "nan", "string", "bytes", "array", "object",
	"datetime", "regex", "function",
}

var (
	byOp   = map[expr.Op]Set{expr.Datetime: Datetime, expr.Regex: Regex, expr.Function: Function}
	byKind = [...]Set{
		core.KindNull: Null, core.KindBool: Boolean, core.KindInt: Int, core.KindFloat: Float,
		core.KindString: String, core.KindBytes: Bytes, core.KindArray: Array, core.KindObject: Object,
		core.KindOpaque: 0,
	}
)

// Of returns the type of a value, where nil is absent.
func Of(value *expr.Node) Set {
	switch {
	case value == nil:
		return Absent
	case value.Op() != expr.Literal:
		return byOp[value.Op()]
	case math.IsNaN(value.Value().Float()):
		return NaN
	case math.IsInf(value.Value().Float(), 0):
		return Inf
	}
	return byKind[value.Value().Kind()]
}

// At returns the type that a path has in a case. Where a parent is not its container, it is absent.
func At(in ask.Input, path *expr.Node) Set {
	root, keys := paths.Split(path)
	value := in.Record
	if root.Op() == expr.Parameter {
		if keys == nil {
			return Of(in.Parameters[root.Name()])
		}
		value = in.Parameters[root.Name()].Value()
	}
	value, isPresent := paths.Follow(value, keys)
	if !isPresent {
		return Absent
	}
	return Of(expr.NewLiteral(value))
}

// Each returns each type in s by itself.
func (s Set) Each() (types []Set) {
	for ; s != 0; s &= s - 1 {
		types = append(types, s&-s)
	}
	return types
}

// IDs lists the types in s, as in "int" and "string".
func (s Set) IDs() (names []string) {
	for _, one := range s.Each() {
		names = append(names, ids[bits.TrailingZeros16(uint16(one))])
	}
	return names
}

// Named returns the type with that id, or the finite numbers for "number".
func Named(id string) Set {
	if id == "number" {
		return Int | Float
	}
	return 1 << slices.Index(ids, id)
}

// Assumptions has the types that some names are limited to, by the name as the notation prints it.
type Assumptions map[string]Set

// Of returns the types that a name may have.
func (a Assumptions) Of(name *expr.Node) Set {
	if types, isAssumed := a[name.String()]; isAssumed {
		return types
	}
	return All
}
