package expr

import (
	"fmt"
	"strings"
)

// sortDescending is the name of the function that the notation writes as sort(list, desc).
const sortDescending = "sort-desc"

// sharedFunctions has a row for each function that several languages have.
var sharedFunctions = []struct {
	name  string
	arity int
}{
	{"defined", 1},
	{"if", 3},
	{"length", 1},
	{"count", 1},
	{"min", 1},
	{"max", 1},
	{"avg", 1},
	{sortDescending, 1},
	{"round", 1},
	{"floor", 1},
	{"ceil", 1},
	{"abs", 1},
}

// Functions lists the functions that several languages have, such as "length". Among them
// "sort-desc" is written sort(list, desc). Each takes one operand, but for "if", which takes three.
func Functions() []string {
	names := make([]string, len(sharedFunctions))
	for i, f := range sharedFunctions {
		names[i] = f.name
	}
	return names
}

func sharedArity(name string) (int, bool) {
	for _, f := range sharedFunctions {
		if f.name == name {
			return f.arity, true
		}
	}
	return 0, false
}

// NewCall returns a call of one of the [Functions], or of a language's own
// function, whose name has the language in front, as in "genji::typeof".
func NewCall(name string, args ...*Node) *Node {
	arity, isShared := sharedArity(name)
	if !strings.Contains(name, "::") && (!isShared || arity != len(args)) {
		panic(fmt.Sprintf("expr: NewCall cannot make %s of %d operands", name, len(args)))
	}
	return newLabelled(Call, name, args...)
}

// CalledAs returns n, marked as written with a name that the language looks up
// among the record's fields first, so that a field can hide it. The notation has no such names.
func (n *Node) CalledAs(name string) *Node {
	marked := *n
	marked.callee = name
	marked.uses |= usesCallee
	return &marked
}

// Callee returns the name that was given to [Node.CalledAs], if any.
func (n *Node) Callee() string { return n.callee }
