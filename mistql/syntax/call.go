package syntax

import (
	"cmp"
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/function"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/scan"
	"github.com/typelens/typelens/mistql/internal/builtins"
)

// application is a function with its arguments, as it was written.
type application struct {
	at     int
	name   string
	callee builtins.Callee
	args   []*expr.Node // A piped value is the last.
	piped  bool
}

// call reads operands with only spaces between them, as a function and its arguments.
func (p *parser) call(piped *expr.Node) *expr.Node {
	at, word := p.At, p.Name()
	outer := p.scope
	p.scope.inStage = outer.inStage || piped != nil
	head := p.Expression()
	switch {
	case piped != nil && functionName(head) == "filter":
		p.scope = outer // An array has no fields, and in the condition "@" is the record.
	case piped != nil:
		p.scope.pipesRecord = outer.pipesRecord || piped.ReadsRecord() || p.hasParameter
	}
	var args []*expr.Node
	if piped != nil && piped != p.filter.rows && head.Op() == expr.Function && !functions.Has(functionName(head)) {
		p.ReadSkipped(func() { args = p.arguments() }) // The stage itself is what is out of scope.
	} else {
		args = p.arguments()
	}
	p.scope = outer
	if piped != nil {
		args = append(args, piped)
	}
	switch {
	case len(args) == 0:
		return head
	case head.Op() != expr.Function:
		return p.notCallable(at, word, head, args)
	}
	call := application{at: at, name: functionName(head), args: args, piped: piped != nil}
	call.callee = builtins.ParseCallee(head.Callee())
	return p.Built(p.apply(call), at)
}

func (p *parser) arguments() (args []*expr.Node) {
	for p.Spaced && p.Peek() != 0 && strings.IndexByte(")]},:|;", p.Peek()) < 0 {
		args = append(args, p.Expression())
	}
	return args
}

// functionName is empty unless n names a built-in function.
func functionName(n *expr.Node) string {
	if n.Op() != expr.Function {
		return ""
	}
	return n.Arg(0).Value().Text()
}

func (p *parser) notCallable(at int, word string, head *expr.Node, args []*expr.Node) *expr.Node {
	isFunction := func(n *expr.Node) bool { return n.Op() == expr.Function }
	isName := word != "" && !builtins.Has(word) && (head == grammar.Placeholder || head.Op() == expr.Field)
	switch typo := operatorTypo(args[:1]); {
	case isName:
		fix := advice(functionTypos[strings.ToLower(word)])
		p.Fail(at, cmp.Or(typo, "expected a function, found "+scan.Quote(word)+fix))
	case typo != "":
		return p.Reject(at, typo)
	case slices.ContainsFunc(head.Steps(), isFunction):
		return p.OutOfScope(at, "calling a computed function")
	}
	return p.Reject(at, "expected a function: only a function takes arguments, and a space is what calls it")
}

// functions has those that are read. MistQL's count is also its length.
var functions = grammar.Functions{
	grammar.Shared("count", "count"), grammar.Shared("count", "length"), grammar.Shared("if", "if"),
	grammar.Cast("float", expr.TypeFloat), grammar.Cast("string", expr.TypeString),
	grammar.Operation("sort", expr.Sort, 1), grammar.Operation("sum", expr.Sum, 1),
	grammar.Own("reverse", builtins.Reverse, 1),
	grammar.Special("regex", 1), grammar.Operation("regex", expr.Regex, 2),
	grammar.Special("index", 2), grammar.Special("index", 3),
	grammar.Special("filter", 2), grammar.Special("summarize", 1),
}

func (p *parser) apply(call application) *expr.Node {
	last := call.args[len(call.args)-1]
	n, wrongArity := functions.Build(call.name, call.args)
	switch {
	case last == p.filter.rows && call.name != "filter":
		return p.afterFilter(call.at, call.name)
	case !functions.Has(call.name):
		return p.OutOfScope(call.at, "the function "+call.name)
	case wrongArity != "":
		return p.Reject(call.at, cmp.Or(operatorTypo(call.args), wrongArity))
	case call.name == "filter":
		return p.addFilter(call.at, call.args[0], last)
	case call.name == "summarize":
		return p.summarize(call)
	case call.name == "reverse" && last.Op() == expr.Sort:
		call.callee.Names = append(call.callee.Names, builtins.ParseCallee(last.Callee()).Names...)
		n = expr.NewCall(function.SortDescending, last.Arg(0))
	case call.name == "index":
		n = subscript(last, call.args[:len(call.args)-1])
	case call.name == "regex":
		n = p.regex(call.at, call.args)
	case n.Operation() == "if" && call.piped && (last.Op() != expr.Literal || last.Value().Kind() == core.KindObject):
		return p.OutOfScope(call.at, "piping into if, which evaluates that branch whatever the condition is,")
	}
	// Only these two take an object, so only here can its fields turn a value into an error.
	takesObject := call.name == "string" || call.name == "index"
	call.callee.Piped = call.piped && takesObject && last.Op() != expr.Record
	return marked(n, call.callee)
}

func marked(n *expr.Node, callee builtins.Callee) *expr.Node {
	if len(callee.Names) == 0 || n == grammar.Placeholder {
		return n
	}
	return n.CalledAs(callee.String())
}

func (p *parser) regex(at int, args []*expr.Node) *expr.Node {
	pattern, flags := args[0], grammar.String("")
	if len(args) > 1 {
		flags = args[1]
	}
	isComputed := func(n *expr.Node) bool { return n.Op() != expr.Literal && n.Op() != expr.Parameter }
	isNonString := func(n *expr.Node) bool { return n.Op() == expr.Literal && n.Value().Kind() != core.KindString }
	switch {
	case isComputed(pattern) || isComputed(flags):
		return p.OutOfScope(at, "a computed regex")
	case isNonString(pattern) || isNonString(flags):
		return p.Reject(at, "expected regex to get strings")
	}
	return expr.New(expr.Regex, pattern, flags)
}
