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
	path := p.Built(expr.NewField(name), at)
	if !p.Spaced && p.Sees(".") {
		keyAt := p.At + len(".")
		key := p.fieldAfterDot()
		if !p.Spaced && p.Sees("(") {
			return p.call(at, name, key)
		}
		path = p.Built(expr.New(expr.Get, path, grammar.String(key)), keyAt)
	}
	return p.steps(path)
}

// path reads one where the engine takes nothing else, and so does not look past the name for a call.
func (p *parser) path() *expr.Node {
	name, _ := p.identifier("a field's name")
	return p.steps(expr.NewField(name))
}

// steps reads the rest of a path.
func (p *parser) steps(path *expr.Node) *expr.Node {
	for !p.Spaced && p.Err == nil {
		switch at := p.At; {
		case p.Sees("["):
			path = p.Built(p.subscript(path), at)
		case p.Sees("."):
			path = p.Built(expr.New(expr.Get, path, grammar.String(p.fieldAfterDot())), at+len("."))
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
// ignores it, so a[i], a[$i], a[*] and a[1.5] are a.
func (p *parser) subscript(path *expr.Node) *expr.Node {
	const advice = "Genji takes only an index from 0 or a string, straight after '['"
	at := p.At + len("[")
	p.MoveTo(at)
	number, end := scanNumber(p.Text, at)
	switch rest := p.Text[at:]; {
	case startsName(rest) && p.Sees("`"):
		p.quoted()
	case startsName(rest):
		p.MoveTo(scan.WordEnd(p.Text, at))
	case p.Spaced:
	case p.Sees("'") || p.Sees(`"`):
		key, _ := p.quoted()
		path = expr.New(expr.Get, path, grammar.String(key))
	case p.Sees("$"):
		p.ReadSkipped(func() { p.parameter() })
	case number == "" && strings.HasPrefix(p.Text[skip(p.Text, symbolEnd(p.Text, at)):], "]"):
		p.MoveTo(symbolEnd(p.Text, at))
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
