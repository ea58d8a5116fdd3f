// Package builtins names MistQL's built-in functions, for the dialect and its parser.
package builtins

// Has reports whether MistQL 0.4.12 has a function of that name.
func Has(name string) bool {
	switch name {
	case "apply", "count", "entries", "filter", "filterkeys", "filtervalues", "find", "flatten", "float", "fromentries",
		"groupby", "if", "index", "join", "keys", "log", "map", "mapkeys", "mapvalues", "match", "range", "reduce",
		"regex", "replace", "reverse", "sequence", "sort", "sortby", "split", "string", "stringjoin", "sum",
		"summarize", "values", "withindices":
		return true
	}
	return false
}

// Inherited reports whether every JavaScript object, and so every MistQL object, has a method of that name.
func Inherited(name string) bool {
	switch name {
	case "constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString", "toString", "valueOf",
		"__defineGetter__", "__defineSetter__", "__lookupGetter__", "__lookupSetter__":
		return true
	}
	return false
}

// Reserved reports whether the engine's lexer reads a name as a value, so that it cannot follow a dot.
// It looks constants up in a JavaScript object, and so finds what that inherits too.
func Reserved(name string) bool {
	return name == "null" || name == "true" || name == "false" || name == "__proto__" || Inherited(name)
}
