package question

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/function"
	"github.com/typelens/typelens/internal/scan"
	"github.com/typelens/typelens/internal/typo"
)

func (r *Reader) ownFunctions() []string {
	r.functionsOnce.Do(func() { r.functions = r.Languages.ownFunctions() })
	return r.functions
}

func isOwn(name string) bool { return strings.Contains(name, "::") }

// checkCalls rejects the first call of a function that no built-in dialect has. The notation itself accepts any.
func (r *Reader) checkCalls(text string, tree *expr.Node) error {
	call := First(tree, func(n *expr.Node) bool {
		return n.Op() == expr.Call && isOwn(n.Name()) && !slices.Contains(r.ownFunctions(), n.Name())
	})
	if call == nil {
		return nil
	}
	err := errorAt(text, call,
		"expected a function that some dialect has, found "+scan.Quote(call.Name())+"; "+r.fixForCall(call.Name()))
	err.Cause = nil // It is malformed, so another syntax may read it.
	return err
}

func (r *Reader) fixForCall(name string) string {
	bare := lastPart(name)
	if _, err := expr.Parse(bare + "(1)"); err == nil || function.Lookup(bare) != nil {
		return "write " + bare
	}
	meant := typo.Nearest(name, r.ownFunctions())
	for _, own := range r.ownFunctions() {
		if meant == "" && lastPart(own) == bare {
			meant = own
		}
	}
	if meant == "" {
		return "for an adapter's own, give --exec"
	}
	return "did you mean " + meant + "?"
}

func lastPart(name string) string { return name[strings.LastIndex(name, ":")+1:] }
