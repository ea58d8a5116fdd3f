package syntax

import (
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/scan"
)

// startsScript reports whether text starts as a rule, an option, a system operation or a chain of queries does.
func startsScript(text string) bool {
	if chain, isChain := strings.CutPrefix(text, "{"); isChain {
		text = chain[jsontext.SkipSpace(chain, 0):]
	}
	for _, sign := range [...]string{"::", ":", "%"} {
		if word, hasSign := strings.CutPrefix(text, sign); hasSign {
			return startsWithLetter(word)
		}
	}
	return strings.HasPrefix(text, "?") || startsRule(text)
}

// startsRule reports whether text starts with a rule's head and its arrow.
func startsRule(text string) bool {
	name := leadingName(text)
	switch {
	case strings.HasPrefix(text, "?"):
		name = "?"
	case !startsWithLetter(name) || strings.Contains(name, "."):
		return false
	}
	head := text[jsontext.SkipSpace(text, len(name)):]
	if !strings.HasPrefix(head, "[") {
		return false
	}
	_, rest, _ := strings.Cut(head, "]")
	arrow := rest[jsontext.SkipSpace(rest, 0):]
	return strings.HasPrefix(arrow, ":=") || strings.HasPrefix(arrow, "<-") || strings.HasPrefix(arrow, "<~")
}

// script reads one entry rule, with any options before and after it.
func (p *parser) script() *expr.Node {
	if p.Sees("{") || p.Sees("%") || p.Sees("::") {
		return p.StopOutOfScope("a system operation or a chain of queries")
	}
	p.options()
	if !p.Sees("?") {
		return p.StopOutOfScope("a script that does not start with its entry rule, ?[…],")
	}
	tree := p.entryRule()
	p.Take(";")
	p.options()
	if startsRule(p.Rest()) {
		return p.StopOutOfScope("a second rule")
	}
	if p.At < len(p.Text) {
		p.Expected("an operator, ',' or the end of the query")
	}
	return tree
}

// options skips those that do not affect which rows a rule keeps.
func (p *parser) options() {
	for p.Sees(":") {
		switch name := leadingName(p.Rest()[1:]); name {
		case "limit", "offset", "timeout":
			p.Take(":" + name)
			p.Expression()
			p.NoteSkipped("the " + name)
		case "order", "sort":
			p.Take(":" + name)
			p.sortKeys()
			p.NoteSkipped("the order")
		case "":
			p.Expected("an option, such as :limit")
		default:
			p.StopOutOfScope("an option other than :order, :sort, :limit, :offset and :timeout")
		}
		p.Take(";")
	}
}

func (p *parser) sortKeys() {
	for more := true; more; more = p.Take(",") {
		if !p.Take("+") {
			p.Take("-")
		}
		p.output()
	}
}

func (p *parser) needVariable() variable {
	v := variable{leadingName(p.Rest()), p.At}
	if v.name == "" {
		p.Expected("a variable")
	}
	p.Take(v.name)
	return v
}

// output reads a variable, or an aggregate of one, and returns the variable.
func (p *parser) output() (v variable, isAggregate bool) {
	v = p.needVariable()
	if !p.Sees("(") {
		return v, false
	}
	p.Open("(")
	v = p.needVariable()
	for p.Take(",") {
		p.Expression()
	}
	p.Close(")")
	return v, true
}

func (p *parser) entryRule() *expr.Node {
	at := p.At
	p.Need("?")
	p.List("[", "]", true, func() {
		v, isAggregate := p.output()
		p.head = append(p.head, v)
		p.aggregates = p.aggregates || isAggregate
	})
	p.used = nil // Any so far were in options.
	switch {
	case p.Sees("<~"):
		return p.StopOutOfScope("a fixed rule")
	case p.Take("<-"):
		return p.constantRule()
	}
	p.Need(":=")
	if len(p.head) == 0 {
		return p.Reject(at, "expected a variable in the rule's head")
	}
	if len(p.head) == 1 && !p.aggregates && p.seesUnification() && leadingName(p.Rest()) == p.head[0].name {
		return p.valueRule()
	}
	return p.Built(p.filterRule(), at)
}

// valueRule reads the "r = x" of "?[r] := r = x".
func (p *parser) valueRule() *expr.Node {
	result := p.needVariable()
	p.Need("=")
	value := p.Expression()
	if p.Sees("or") || (p.Take(",") && !p.seesEndOfBody()) {
		p.OutOfScope(result.at, unification)
		return p.StopOutOfScope(unification)
	}
	p.checkVariablesAsFields()
	for _, v := range p.used {
		if v.name == result.name {
			return p.Reject(v.at, "expected a value that does not depend on its own variable")
		}
	}
	return value
}

// constantRule reads the "[[x]]" of "?[r] <- [[x]]".
func (p *parser) constantRule() *expr.Node {
	at := p.At
	value, isOne := onlyItem(p.Expression())
	if isOne {
		value, isOne = onlyItem(value)
	}
	switch {
	case !isOne:
		return p.OutOfScope(at, "a constant rule of anything but one row of one value")
	case len(p.head) > 1 || p.aggregates:
		return p.Reject(p.head[0].at, "expected one variable in the head, as the row has one value")
	}
	p.checkVariablesAsFields()
	return value
}

func onlyItem(list *expr.Node) (*expr.Node, bool) {
	switch v := list.Value(); {
	case list.Op() == expr.Array && list.Len() == 1:
		return list.Arg(0), true
	case v.Kind() == core.KindArray && v.Len() == 1:
		return scan.Place(expr.NewLiteral(v.Item(0)), scan.Offset(list)), true
	default:
		return grammar.Placeholder, false
	}
}
