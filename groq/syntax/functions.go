package syntax

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/function"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/scan"
)

const ownSelect = "groq::select"

// functions has those that are read. The operands of select() and of coalesce() are regrouped first.
var functions = grammar.Functions{
	grammar.Shared("defined", "defined"), grammar.Shared("length", "length"), grammar.Shared("count", "count"),
	grammar.Shared("math::min", "min"), grammar.Shared("math::max", "max"), grammar.Shared("math::avg", "avg"),
	grammar.Shared("round", "round"), grammar.Own("round", "groq::round", 2),
	grammar.Cast("string", expr.TypeString),
	grammar.Cast("dateTime", expr.TypeDatetime), grammar.Operation("dateTime", expr.Datetime, 1),
	grammar.Operation("array::unique", expr.Distinct, 1), grammar.Operation("math::sum", expr.Sum, 1),
	grammar.Shared("select", "if"), grammar.Operation("coalesce", expr.Coalesce, 2),
	grammar.Own("array::compact", "groq::array::compact", 1),
	grammar.Own("array::intersects", "groq::array::intersects", 2),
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

// qualified reads the rest of a function's name, and omits the namespace "global".
func (p *parser) qualified(name string) string {
	if p.Take("::") {
		return strings.TrimPrefix(name+"::"+p.NeedName("a function's name"), "global::")
	}
	return name
}

func (p *parser) call(at int, name string) *expr.Node {
	switch {
	case name == "select":
		return p.selection(at)
	case name == "coalesce":
		return p.coalesce(at)
	case functions.Has(name):
		return p.Call(functions, at, name, p.Items("(", ")", p.Expression))
	}
	return p.otherCall(at, name)
}

// otherCall reads a call that is out of scope, or that GROQ does not have.
func (p *parser) otherCall(at int, name string) *expr.Node {
	namespace, bare, qualified := strings.Cut(name, "::")
	if !qualified {
		namespace, bare = "global", name
	}
	if !slices.Contains(otherFunctions[namespace], bare) {
		p.Fail(at, "expected a function that GROQ has, found "+scan.Quote(name))
		p.Suggest(functionFixes[strings.ToLower(name)])
	}
	p.OutOfScope(at, "the function "+name+"()")
	if namespace == "diff" || namespace == "delta" { // Their selectors have a grammar of their own.
		return p.StopOutOfScope("a selector")
	}
	p.Items("(", ")", p.Expression)
	return grammar.Placeholder
}

// coalesce pairs up its arguments as a balanced tree, so that a long list is not deeply nested.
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
		return grammar.Null()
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
	}
	return p.Call(functions, at, "select", args)
}

// pipe reads the call after "|". Only an order by @ is in scope, as the sort.
func (p *parser) pipe(x *expr.Node) *expr.Node {
	_, descending := p.pipeCall()
	if descending {
		return expr.NewCall(function.SortDescending, x)
	}
	return expr.New(expr.Sort, x)
}

// pipeCall returns the function's name, and the direction of its first key. A later @ cannot change the order.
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
