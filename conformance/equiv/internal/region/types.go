// Package region finds a short condition on the types of some names, under which no case of a search broke.
package region

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// Types is a set of the types that a name can have. NaN and the infinities
// are types of their own, as what holds for every other number often fails for them.
type Types uint16

const (
	absent Types = 1 << iota
	null
	boolean
	integer
	finiteFloat
	infinity
	notANumber
	text
	bytes
	array
	object
	datetime
	regex
	function

	finite  = integer | finiteFloat
	floats  = finiteFloat | infinity | notANumber
	numbers = integer | floats
)

// words names sets of types, each before the sets that it holds. Those of one type have an id.
var words = []word{
	{null, "null", "null", "null"},
	{absent, "absent", "absent", "absent"},
	{boolean, "boolean", "a boolean", "booleans"},
	{numbers, "", "a number", "numbers"},
	{finite | infinity, "", "a number other than nan", "numbers other than nan"},
	{finite, "", "a finite number", "finite numbers"},
	{integer, "int", "an int", "ints"},
	{floats, "", "a float", "floats"},
	{finiteFloat, "float", "a finite float", "finite floats"},
	{infinity, "inf", "infinite", "infinite"},
	{notANumber, "nan", "nan", "nan"},
	{text, "string", "a string", "strings"},
	{bytes, "bytes", "bytes", "bytes"},
	{array, "array", "an array", "arrays"},
	{object, "object", "an object", "objects"},
	{datetime, "datetime", "a datetime", "datetimes"},
	{regex, "regex", "a regex", "regexes"},
	{function, "function", "a function", "functions"},
}

type word struct {
	types            Types
	id               string
	singular, plural string
}

// Of returns the type of a value of the search, where nil is absent.
func Of(n *expr.Node) Types {
	if n == nil {
		return absent
	}
	switch n.Op() {
	case expr.Datetime:
		return datetime
	case expr.Regex:
		return regex
	case expr.Function:
		return function
	default:
		return ofValue(n.Value())
	}
}

func ofValue(v core.Value) Types {
	switch v.Kind() {
	case core.KindBool:
		return boolean
	case core.KindInt:
		return integer
	case core.KindFloat:
		return ofFloat(v.Float())
	case core.KindString:
		return text
	case core.KindBytes:
		return bytes
	case core.KindArray:
		return array
	case core.KindObject:
		return object
	default:
		return null
	}
}

func ofFloat(f float64) Types {
	switch {
	case math.IsNaN(f):
		return notANumber
	case math.IsInf(f, 0):
		return infinity
	}
	return finiteFloat
}

// IDs lists the types in t, as in "int" and "string".
func (t Types) IDs() (ids []string) {
	for _, w := range words {
		if w.id != "" && t&w.types != 0 {
			ids = append(ids, w.id)
		}
	}
	return ids
}

// family returns all numbers for a number, and any other type as it is.
func (t Types) family() Types {
	if t&numbers != 0 {
		return numbers
	}
	return t
}
