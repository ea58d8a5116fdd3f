package syntax

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/scan"
)

// The names of two calls that have a syntax of their own.
const (
	sortDescending = "sort-desc"
	ownSelect      = "groq::select"
)

// calls has each function that is read as an [expr.Call], and printed back, with its operands as they are.
var calls = []struct {
	spelling, name string
	arity          int
}{
	{"defined", "defined", 1},
	{"length", "length", 1},
	{"count", "count", 1},
	{"math::min", "min", 1},
	{"math::max", "max", 1},
	{"math::avg", "avg", 1},
	{"round", "round", 1},
	{"round", "groq::round", 2},
	{"array::compact", "groq::array::compact", 1},
	{"array::intersects", "groq::array::intersects", 2},
}

// otherFunctions are those that groq-js has and that map onto no operation, by namespace.
var otherFunctions = map[string][]string{
	"global":    {"anywhere", "boost", "identity", "lower", "now", "path", "references", "upper"},
	"string":    {"lower", "split", "startsWith", "upper"},
	"array":     {"join"},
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
	var arities []int
	for _, call := range calls {
		if call.spelling == name {
			arities = append(arities, call.arity)
		}
	}
	if arities == nil {
		return p.otherCall(at, name)
	}
	args := p.Items("(", ")", p.Expression)
	for _, call := range calls {
		if call.spelling == name && call.arity == len(args) {
			return expr.NewCall(call.name, args...)
		}
	}
	p.Arity(at, name, args, slices.Min(arities), slices.Max(arities))
	return grammar.Placeholder
}

// otherCall reads a call that is out of scope, or that GROQ does not have.
func (p *parser) otherCall(at int, name string) *expr.Node {
	namespace, bare, qualified := strings.Cut(name, "::")
	if !qualified {
		namespace, bare = "global", name
	}
	if !slices.Contains(otherFunctions[namespace], bare) {
		p.Fail(at, "expected a function that GROQ has, found "+scan.Quote(name)+functionFix(name))
	}
	p.OutOfScope(at, "the function "+name+"()")
	if namespace == "diff" || namespace == "delta" { // Their selectors have a grammar of their own.
		return p.Abandon("a selector")
	}
	p.Items("(", ")", p.Expression)
	return grammar.Placeholder
}

func (p *parser) unary(at int, name string) *expr.Node {
	args := p.Items("(", ")", p.Expression)
	switch {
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
	args := p.Items("(", ")", p.Expression)
	if len(args) == 0 {
		return expr.NewLiteral(core.Null())
	}
	return join(args)
}

// selection reads select(...) as its conditions and values in turn, and then its fallback if it has one.
func (p *parser) selection(at int) *expr.Node {
	var args []*expr.Node
	hasFallback, isMisplaced := false, false
	p.List("(", ")", true, func() {
		isMisplaced = isMisplaced || hasFallback
		args = append(args, p.Expression())
		hasFallback = !p.Take("=>")
		if !hasFallback {
			args = append(args, p.Expression())
		}
	})
	switch {
	case isMisplaced:
		return p.Reject(at, `expected select() to have its fallback last, as in select(a > 1 => "yes", "no")`)
	case len(args) != 3:
		return expr.NewCall(ownSelect, args...)
	case grammar.Is(args[1], core.Bool(true)) && grammar.Is(args[2], core.Bool(false)):
		return expr.New(expr.Truthy, args[0])
	}
	return expr.NewCall("if", args...)
}

// pipe reads the call after "|". Only an order by @ is in scope, as the sort.
func (p *parser) pipe(x *expr.Node) *expr.Node {
	_, descending := p.pipeCall()
	if descending {
		return expr.NewCall(sortDescending, x)
	}
	return expr.New(expr.Sort, x)
}

// pipeCall returns the function's name, and the direction of its first key. Any later @ has no tie to break.
func (p *parser) pipeCall() (name string, descending bool) {
	at := p.At
	name = p.qualified(p.NeedName("a function's name"))
	if (name != "order" && name != "score") || p.Spaced {
		p.Fail(at, "expected order(...) or score(...) after '|'")
	}
	keys := 0
	p.List("(", ")", true, func() {
		if name != "order" || !p.takeBareThis() {
			p.OutOfScope(at, name+"(), except as order(@) or order(@ desc),")
			p.Expression()
		}
		if p.Take("desc") {
			descending = descending || keys == 0
		} else {
			p.Take("asc")
		}
		keys++
	})
	if keys == 0 {
		p.Reject(at, "expected "+name+"() to get an argument")
	}
	return name, descending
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
