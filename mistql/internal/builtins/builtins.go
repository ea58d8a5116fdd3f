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
