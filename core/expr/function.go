package expr

import (
	"fmt"
	"strings"

	"github.com/typelens/typelens/internal/function"
)

// Functions lists the functions that several languages have, such as "length". Among them
// "sort-desc" is written sort(list, desc). The manual gives the operands of each.
func Functions() []string {
	names := make([]string, len(function.Shared))
	for i, f := range function.Shared {
		names[i] = f.Name
	}
	return names
}

// NewCall returns a call of one of the [Functions], or of a language's own
// function, whose name has the language in front, as in "genji::typeof".
func NewCall(name string, args ...*Node) *Node {
	if f := function.Lookup(name); (f == nil || f.Arity() != len(args)) && !strings.Contains(name, "::") {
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
