// Package builtins names MistQL's built-in functions, for the dialect and its parser.
package builtins

import (
	"regexp"
	"strings"
)

// Reverse is the name in a tree of MistQL's own function reverse.
const Reverse = "mistql::reverse"

// Has reports whether MistQL 0.4.12 has a function of that name.
func Has(name string) bool {
	switch name {
	case "apply", "count", "entries", "filter", "filterkeys", "filtervalues", "find", "flatten", "float",
		"fromentries", "groupby", "if", "index", "join", "keys", "log", "map", "mapkeys", "mapvalues",
		"match", "range", "reduce", "regex", "replace", "reverse", "sequence", "sort", "sortby", "split",
		"string", "stringjoin", "sum", "summarize", "values", "withindices":
		return true
	}
	return false
}

// Inherited reports whether every JavaScript object, and so every MistQL object, has a method of that name.
func Inherited(name string) bool {
	switch name {
	case "constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString", "toString",
		"valueOf", "__defineGetter__", "__defineSetter__", "__lookupGetter__", "__lookupSetter__":
		return true
	}
	return false
}

// Reserved reports whether the engine's lexer reads a name as a value, so that it cannot follow a dot.
// It looks constants up in a JavaScript object, and so finds what that inherits too.
func Reserved(name string) bool {
	return name == "null" || name == "true" || name == "false" || name == "__proto__" || Inherited(name)
}

var identifier = regexp.MustCompile(`^[A-Za-z_]\w*$`)

// IsReference reports whether a name can be written by itself, or after a dot. Any other needs a subscript.
func IsReference(name string) bool { return identifier.MatchString(name) && !Reserved(name) }

// Callee is how a call was written, which decides what can hide it. A node keeps it as text: see Node.CalledAs.
type Callee struct {
	Names []string // The bare names. "reverse (sort x)" is one node, with two.
	Piped bool     // The node's first operand came through a pipe, so that its fields hide the name too.
}

const pipe = "|"

func (c Callee) String() string {
	if c.Piped {
		return pipe + strings.Join(c.Names, " ")
	}
	return strings.Join(c.Names, " ")
}

// ParseCallee reads what [Callee.String] wrote.
func ParseCallee(text string) Callee {
	names, piped := strings.CutPrefix(text, pipe)
	return Callee{Names: strings.Fields(names), Piped: piped}
}
