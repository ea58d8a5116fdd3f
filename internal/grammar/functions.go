package grammar

import (
	"fmt"
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/function"
)

// Functions is a language's table of calls, for both parsing and printing. The first row that fits is used.
type Functions []Function

// Function is a spelling, with the node that it stands for.
type Function struct {
	spelling    string
	op          expr.Op
	label       string // The name of a Call, or the type of a Cast.
	least, most int    // The number of operands.
}

// Shared returns the row for one of the functions that several languages have.
func Shared(spelling, name string) Function {
	return Own(spelling, name, function.Lookup(name).Arity())
}

// Own returns the row for a function of one language, such as "genji::typeof".
func Own(spelling, name string, arity int) Function {
	return Function{spelling, expr.Call, name, arity, arity}
}

// Operation returns the row for an operator that is written as a call.
func Operation(spelling string, op expr.Op, arity int) Function {
	return Function{spelling, op, "", arity, arity}
}

// Cast returns the row for a conversion.
func Cast(spelling string, to expr.Type) Function {
	return Function{spelling, expr.Cast, string(to), 1, 1}
}

// Special returns a row with only an arity, for a call that the language's parser handles itself.
func Special(spelling string, arity int) Function { return Own(spelling, "", arity) }

// OrMore returns f, taking any number of further operands.
func (f Function) OrMore() Function {
	f.most = math.MaxInt
	return f
}

// Has reports whether some row has that spelling.
func (fs Functions) Has(spelling string) bool {
	for i := range fs {
		if fs[i].spelling == spelling {
			return true
		}
	}
	return false
}

// Build returns the node for a call of a function that fs has, which is nil for a [Special] one.
// If the number of operands is wrong it returns a message instead.
func (fs Functions) Build(spelling string, args []*expr.Node) (n *expr.Node, wrongArity string) {
	least, most := math.MaxInt, 0
	for i := range fs {
		if f := &fs[i]; f.spelling == spelling {
			if f.takes(len(args)) {
				return f.build(args), ""
			}
			least, most = min(least, f.least), max(most, f.most)
		}
	}
	wanted := fmt.Sprint(least)
	if most == math.MaxInt {
		wanted = "at least " + wanted
	} else if most > least {
		wanted += fmt.Sprint(" or ", most)
	}
	return nil, fmt.Sprintf("expected %s to get %s argument(s), found %d", spelling, wanted, len(args))
}

func (f *Function) takes(operands int) bool { return f.least <= operands && operands <= f.most }

func (f *Function) build(args []*expr.Node) *expr.Node {
	switch {
	case f.op == expr.Cast:
		return expr.NewCast(args[0], expr.Type(f.label))
	case f.op != expr.Call:
		return expr.New(f.op, args...)
	case f.label == "":
		return nil
	case f.label == "if" && Is(args[1], core.Bool(true)) && Is(args[2], core.Bool(false)):
		return expr.New(expr.Truthy, args[0])
	}
	return expr.NewCall(f.label, args...)
}

// Call is [Functions.Build] for a call at an offset, which it rejects if the number of operands is wrong.
func (p *Parser) Call(fs Functions, at int, spelling string, args []*expr.Node) *expr.Node {
	n, wrongArity := fs.Build(spelling, args)
	if wrongArity != "" {
		return p.Reject(at, wrongArity)
	}
	return n
}

// Spelling returns the name of the function that n is written as a call of, or "".
func (fs Functions) Spelling(n *expr.Node) string {
	for i := range fs {
		if f := &fs[i]; f.op == n.Op() && f.label == n.Name()+string(n.Type()) && f.takes(n.Len()) {
			return f.spelling
		}
	}
	return ""
}

// Print returns n as a call with its operands in parentheses, if fs has a row for it.
func (fs Functions) Print(n *expr.Node, args []Source) Source {
	if spelling := fs.Spelling(n); spelling != "" {
		return List(spelling+"(", ")", args...)
	}
	return Source{}
}
