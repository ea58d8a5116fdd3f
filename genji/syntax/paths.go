package syntax

import (
	"errors"
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/scan"
)

// indexDigits is the most digits that the engine reads as an index.
const indexDigits = 10

func (p *parser) pathOrCall() *expr.Node {
	at := p.At
	name, end := p.identifier("a value")
	switch {
	case p.Err != nil:
		return grammar.Placeholder
	case jsontext.SkipSpace(p.Text, end) < p.At && !startsName(p.Text[jsontext.SkipSpace(p.Text, end):]):
		p.failOnToken(end, p.At, "expected no comment straight after a name, as Genji cannot read one there")
		return grammar.Placeholder
	case p.Sees("("):
		return p.call(at, "", name)
	}
	path := expr.NewField(name)
	for !p.Spaced && p.Err == nil {
		switch {
		case p.Sees("["):
			path = p.Built(p.subscript(path), at)
		case p.Sees("."):
			key := p.fieldAfterDot()
			if path.Op() == expr.Field && !p.Spaced && p.Sees("(") {
				return p.call(at, name, key)
			}
			path = p.Built(expr.New(expr.Get, path, grammar.String(key)), at)
		default:
			return path
		}
	}
	return path
}

func (p *parser) fieldAfterDot() string {
	after := p.At + len(".")
	if !startsName(p.Text[after:]) {
		p.failOnToken(after, skip(p.Text, after), "expected a field's name straight after the dot")
		return ""
	}
	p.MoveTo(after)
	name, _ := p.identifier("a field's name")
	return name
}

// subscript reads one token between brackets. Unless that is an index or a string, the engine
// ignores it, so a[i] and a[1.5] are a. A parameter is taken for the literal that it stands for.
func (p *parser) subscript(path *expr.Node) *expr.Node {
	const advice = "Genji takes only an index from 0 or a string, straight after '['"
	at := p.At + len("[")
	p.MoveTo(at)
	number, end := scanNumber(p.Text, at)
	switch rest := p.Text[at:]; {
	case startsName(rest) && p.Sees("`"):
		p.quoted()
	case startsName(rest):
		p.MoveTo(wordEnd(p.Text, at))
	case p.Spaced:
	case p.Sees("'") || p.Sees(`"`):
		key, _ := p.quoted()
		path = expr.New(expr.Get, path, grammar.String(key))
	case p.Sees("$"):
		path = expr.New(expr.Get, path, p.parameter())
	case number == "":
		p.failOnToken(at, skip(p.Text, min(at+1, len(p.Text))), "expected a subscript: "+advice)
	case end != jsontext.SkipDigits(p.Text, at):
		p.MoveTo(end)
	case len(number) > indexDigits:
		p.Fail(at, "expected an index of at most ten digits")
	default:
		index, _ := strconv.ParseInt(number, 10, 64) // Ten digits fit.
		path = expr.New(expr.Get, path, expr.NewLiteral(core.Int(index)))
		p.MoveTo(end)
	}
	if p.Err == nil && !p.Take("]") {
		stop := p.At
		p.checkNesting(at - len("["))
		p.Fail(stop, "expected ']': "+advice)
	}
	return path
}

// checkNesting fails if the subscript that opens at an offset would, as an expression, be past the limit of nesting.
func (p *parser) checkNesting(opening int) {
	before := *p
	p.MoveTo(opening)
	p.Enclosed("[", "]", p.Expression)
	if p.Err == nil || !errors.Is(p.Err, core.ErrTooDeep) {
		*p = before
	}
}

// functions has each of Genji's, by its spelling. One with no name in the notation is out of scope.
var functions = map[string]struct {
	name  string
	arity int
}{
	"len": {"length", 1}, "typeof": {"genji::typeof", 1}, "math.floor": {"floor", 1}, "math.abs": {"abs", 1},

	"pk": {arity: 0}, "count": {arity: 1}, "min": {arity: 1}, "max": {arity: 1}, "sum": {arity: 1}, "avg": {arity: 1},
	"math.acos": {arity: 1}, "math.acosh": {arity: 1}, "math.asin": {arity: 1}, "math.asinh": {arity: 1},
	"math.atan": {arity: 1}, "math.atan2": {arity: 2},
}

// call reads a function's operands. Its name may be in any letter case, but not its package's.
func (p *parser) call(at int, inPackage, name string) *expr.Node {
	spelling := strings.ToLower(name)
	if inPackage != "" {
		spelling = inPackage + "." + spelling
	}
	p.Open("(")
	if p.Take("*") {
		p.Close(")")
		return p.OutOfScope(at, "counting rows with *")
	}
	var args []*expr.Node
	for more := !p.Sees(")"); more; more = p.Take(",") {
		args = append(args, p.Expression())
	}
	closing := p.At
	p.Close(")")
	switch function, exists := functions[spelling]; {
	case p.Err != nil:
	case !exists || strings.Contains(name, "."):
		p.failOnToken(at, closing, "expected a function that Genji has, found "+scan.Quote(spelling)+respelled(name))
	case len(args) != function.arity:
		wanted, found := strconv.Itoa(function.arity), strconv.Itoa(len(args))
		p.failOnToken(at, closing, "expected "+spelling+" to get "+wanted+" argument(s), found "+found)
	case function.name == "":
		p.OutOfScope(at, "the function "+scan.Quote(spelling))
	default:
		return p.Built(expr.NewCall(function.name, args...), at)
	}
	return grammar.Placeholder
}

// respelled gives the fix for a function that is called by its name in the notation.
func respelled(name string) string {
	name = strings.ToLower(name)
	if name == "defined" {
		return ": it is written x IS NOT NULL"
	}
	for spelling, function := range functions {
		if function.name == name && name != "" {
			return ": it is written " + spelling
		}
	}
	return ""
}
