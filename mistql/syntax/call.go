package syntax

import (
	"cmp"
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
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
	if piped != nil && piped != p.filter.rows && isUnreadFunction(head) {
		p.Skim(func() { args = p.arguments() }) // The stage itself is what is out of scope.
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
	for p.Spaced && p.Peek() != 0 && !strings.ContainsAny(p.Rest()[:1], ")]},:|;") {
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
		p.Fail(at, cmp.Or(typo, "expected a function, found "+scan.Quote(word)+functionAdvice(word)))
	case typo != "":
		return p.Reject(at, typo)
	case slices.ContainsFunc(head.Steps(), isFunction):
		return p.OutOfScope(at, "calling a computed function")
	}
	return p.Reject(at, "expected a function: only a function takes arguments, and a space is what calls it")
}

// arities has the least and the most arguments of each function that is read.
var arities = map[string]struct{ least, most int }{
	"count": {1, 1}, "filter": {2, 2}, "float": {1, 1}, "if": {3, 3}, "index": {2, 3}, "regex": {1, 2},
	"reverse": {1, 1}, "sort": {1, 1}, "string": {1, 1}, "sum": {1, 1}, "summarize": {1, 1},
}

func isUnreadFunction(n *expr.Node) bool {
	_, isRead := arities[functionName(n)]
	return n.Op() == expr.Function && !isRead
}

func (p *parser) apply(call application) *expr.Node {
	arity, isRead := arities[call.name]
	last := call.args[len(call.args)-1]
	switch {
	case last == p.filter.rows && call.name != "filter":
		return p.afterFilter(call.at, call.name)
	case !isRead:
		return p.OutOfScope(call.at, "the function "+call.name)
	case len(call.args) > arity.most && operatorTypo(call.args) != "":
		return p.Reject(call.at, operatorTypo(call.args))
	case !p.Arity(call.at, call.name, call.args, arity.least, arity.most):
		return grammar.Placeholder
	case call.name == "filter":
		return p.addFilter(call.at, call.args[0], last)
	case call.name == "summarize":
		return p.summarize(call)
	case call.name == "reverse" && last.Op() == expr.Sort:
		call.callee.Names = append(call.callee.Names, builtins.ParseCallee(last.Callee()).Names...)
		return marked(expr.NewCall("sort-desc", last.Arg(0)), call.callee)
	}
	// Only these two take an object, so only here can its fields turn a value into an error.
	takesObject := call.name == "string" || call.name == "index"
	call.callee.Piped = call.piped && takesObject && last.Op() != expr.Record
	return marked(p.meaning(call), call.callee)
}

func marked(n *expr.Node, callee builtins.Callee) *expr.Node {
	if len(callee.Names) == 0 || n == grammar.Placeholder {
		return n
	}
	return n.CalledAs(callee.String())
}

// meaning takes a call with the right number of arguments.
func (p *parser) meaning(call application) *expr.Node {
	args := call.args
	switch call.name {
	case "float", "string":
		return expr.NewCast(args[0], expr.Type(call.name))
	case "sort":
		return expr.New(expr.Sort, args[0])
	case "sum":
		return expr.New(expr.Sum, args[0])
	case "count":
		return expr.NewCall("count", args[0])
	case "reverse":
		return expr.NewCall(builtins.Reverse, args[0])
	case "index":
		return subscript(args[len(args)-1], args[:len(args)-1])
	case "regex":
		return p.regex(call.at, args)
	default:
		return p.conditional(call)
	}
}

func (p *parser) conditional(call application) *expr.Node {
	condition, then, otherwise := call.args[0], call.args[1], call.args[2]
	switch {
	case grammar.Is(then, core.Bool(true)) && grammar.Is(otherwise, core.Bool(false)):
		return expr.New(expr.Truthy, condition)
	case call.piped && (otherwise.Op() != expr.Literal || otherwise.Value().Kind() == core.KindObject):
		return p.OutOfScope(call.at, "piping into if, which evaluates that branch whatever the condition is,")
	}
	return expr.NewCall("if", condition, then, otherwise)
}

func (p *parser) regex(at int, args []*expr.Node) *expr.Node {
	pattern, flags := args[0], grammar.String("")
	if len(args) > 1 {
		flags = args[1]
	}
	isComputed := func(n *expr.Node) bool { return n.Op() != expr.Literal && n.Op() != expr.Parameter }
	isNoString := func(n *expr.Node) bool { return n.Op() == expr.Literal && n.Value().Kind() != core.KindString }
	switch {
	case isComputed(pattern) || isComputed(flags):
		return p.OutOfScope(at, "a computed regex")
	case isNoString(pattern) || isNoString(flags):
		return p.Reject(at, "expected regex to get strings")
	}
	return expr.New(expr.Regex, pattern, flags)
}
