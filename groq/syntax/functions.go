package syntax

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/scan"
)

// otherFunctions are those that groq-js has and that map onto no operation, by namespace.
var otherFunctions = map[string][]string{
	"global":    {"anywhere", "boost", "count", "defined", "identity", "length", "lower", "now", "path", "references", "round", "upper"},
	"string":    {"lower", "split", "startsWith", "upper"},
	"array":     {"compact", "intersects", "join"},
	"math":      {"avg", "max", "min"},
	"dateTime":  {"now"},
	"delta":     {"changedAny", "changedOnly", "operation"},
	"diff":      {"changedAny", "changedOnly"},
	"documents": {"get", "incomingGlobalDocumentReferenceCount", "incomingRefCount"},
	"geo":       {"contains", "distance", "intersects", "latLng"},
	"media":     {"aspect"},
	"pt":        {"text"},
	"releases":  {"all"},
	"sanity":    {"dataset", "partOfRelease", "projectId", "versionOf"},
	"text":      {"query", "semanticSimilarity"},
	"user":      {"attributes"},
}

// qualified reads the rest of a function's name, and leaves out the namespace "global".
func (p *parser) qualified(name string) string {
	if p.Take("::") {
		return strings.TrimPrefix(name+"::"+p.NeedName("a function's name"), "global::")
	}
	return name
}

func (p *parser) call(at int, name string) *expr.Node {
	switch name {
	case "select":
		return p.selection(at)
	case "coalesce":
		return p.coalesce(at)
	case "string", "dateTime", "array::unique", "math::sum":
		return p.unary(at, name)
	}
	namespace, bare, qualified := strings.Cut(name, "::")
	if !qualified {
		namespace, bare = "global", name
	}
	if !slices.Contains(otherFunctions[namespace], bare) {
		p.Fail(at, "expected a function that GROQ has, found "+scan.Quote(name))
	}
	p.OutOfScope(at, "the function "+name+"()")
	if namespace == "diff" || namespace == "delta" { // Their selectors have a grammar of their own.
		return p.Abandon("a selector")
	}
	p.Items("(", ")", p.Expression)
	return grammar.Placeholder
}

func (p *parser) unary(at int, name string) *expr.Node {
	switch args := p.Items("(", ")", p.Expression); {
	case !p.Arity(at, name, args, 1, 1):
		return grammar.Placeholder
	case name == "string":
		return expr.NewCast(args[0], expr.TypeString)
	case name == "dateTime":
		return expr.NewCast(args[0], expr.TypeDatetime)
	case name == "array::unique":
		return expr.New(expr.Distinct, args[0])
	default:
		return expr.New(expr.Sum, args[0])
	}
}

// coalesce pairs up its arguments as a balanced tree, so that their number is no depth.
func (p *parser) coalesce(at int) *expr.Node {
	var join func(args []*expr.Node) *expr.Node
	join = func(args []*expr.Node) *expr.Node {
		if len(args) == 1 {
			return args[0]
		}
		half := (len(args) + 1) / 2
		return p.Built(expr.New(expr.Coalesce, join(args[:half]), join(args[half:])), at)
	}
	if args := p.Items("(", ")", p.Expression); len(args) > 0 {
		return join(args)
	}
	return expr.NewLiteral(core.Null())
}

// selection reads select(...). Only select(x => true, false) is in scope, as the test of a condition.
func (p *parser) selection(at int) *expr.Node {
	args := p.Items("(", ")", func() *expr.Node {
		x := p.Expression()
		if p.Take("=>") {
			return expr.New(expr.Pair, x, p.Expression())
		}
		return x
	})
	switch isFallback := func(n *expr.Node) bool { return n.Op() != expr.Pair }; {
	case len(args) > 1 && slices.ContainsFunc(args[:len(args)-1], isFallback):
		return p.Reject(at, "expected select() to have its fallback last")
	case len(args) == 2 && grammar.Is(args[0].Arg(1), core.Bool(true)) && grammar.Is(args[1], core.Bool(false)):
		return expr.New(expr.Truthy, args[0].Arg(0))
	}
	return p.OutOfScope(at, "select(), except as select(x => true, false),")
}

// pipe reads the call after "|". Only order(@) is in scope, as the sort.
func (p *parser) pipe(x *expr.Node) *expr.Node {
	at := p.At
	name := p.qualified(p.NeedName("a function's name"))
	if (name != "order" && name != "score") || p.Spaced {
		p.Fail(at, "expected order(...) or score(...) after '|'")
	}
	ascending := name == "order"
	keys := p.Items("(", ")", func() *expr.Node {
		if !p.takeBareThis() {
			ascending = false
			p.OutOfScope(at, name+"(), except as order(@),")
			p.Expression()
		}
		if p.Take("desc") {
			ascending = false
		} else {
			p.Take("asc")
		}
		return grammar.Placeholder
	})
	switch {
	case len(keys) == 0:
		return p.Reject(at, "expected "+name+"() to get an argument")
	case !ascending:
		return p.OutOfScope(at, name+"(), except as order(@),")
	}
	return expr.New(expr.Sort, x)
}

// takeBareThis takes an @ that is a whole sort key.
func (p *parser) takeBareThis() bool {
	at := p.At
	if p.Take("@") && (p.Sees(")") || p.Sees(",") || p.Sees("asc") || p.Sees("desc")) {
		return true
	}
	p.MoveTo(at)
	return false
}
