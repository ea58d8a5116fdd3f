package question

import (
	"slices"
	"strings"
	"sync"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/scan"
	"github.com/typelens/typelens/internal/slip"
)

// ownFunctions lists those of the built-in dialects that have a language in front, such as genji::typeof.
var ownFunctions = sync.OnceValue(func() (names []string) {
	for _, d := range append(builtin.All(), builtin.Familiar()...) {
		names = append(names, d.Functions()...)
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return !isOwn(name) })
})

func isOwn(function string) bool { return strings.Contains(function, "::") }

// checkCalls refuses the first call of a function that no built-in dialect has. The notation itself takes any.
func checkCalls(text string, n *expr.Node) error {
	if name := n.Name(); n.Op() == expr.Call && isOwn(name) && !slices.Contains(ownFunctions(), name) {
		fault := faultAt(text, name,
			"expected a function that some dialect has, found "+scan.Quote(name)+"; "+fixForCall(name))
		fault.Cause = nil // It is malformed, so another syntax may read it.
		return fault
	}
	for i := range n.Len() {
		if err := checkCalls(text, n.Arg(i)); err != nil {
			return err
		}
	}
	return nil
}

func fixForCall(name string) string {
	bare := lastPart(name)
	if _, err := expr.Parse(bare + "(1)"); err == nil || slices.Contains(expr.Functions(), bare) {
		return "write " + bare
	}
	meant := slip.Nearest(name, ownFunctions())
	for _, own := range ownFunctions() {
		if meant == "" && lastPart(own) == bare {
			meant = own
		}
	}
	if meant == "" {
		return "for an adapter's own, give --exec"
	}
	return "did you mean " + meant + "?"
}

func lastPart(function string) string { return function[strings.LastIndex(function, ":")+1:] }
