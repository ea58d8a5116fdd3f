package syntax

import (
	"strings"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
)

var otherStatements = wordSet("ALTER BEGIN COMMIT CREATE DELETE DROP EXPLAIN INSERT REINDEX ROLLBACK UPDATE")

func (p *parser) statementOrExpression() *expr.Node {
	isStatement := p.semicolons()
	if word := strings.ToUpper(p.Name()); otherStatements[word] {
		return p.StopOutOfScope("the statement " + word)
	}
	if !isStatement && !p.seesWord("SELECT") {
		return p.Expression()
	}
	p.NeedWord("SELECT")
	p.inSelect = true
	n := p.selection()
	if p.seesWord("UNION") {
		return p.StopOutOfScope("a UNION")
	}
	if p.semicolons() && p.Rest() != "" {
		return p.StopOutOfScope("a second statement")
	}
	return n
}

// semicolons takes any number of them, as a statement may be empty, and reports whether there was one.
func (p *parser) semicolons() (found bool) {
	for p.Take(";") {
		found = true
	}
	return found
}

// selection reads what follows SELECT: one value, or else a filter with what is skipped around it.
func (p *parser) selection() *expr.Node {
	at, start := p.At, p.Parser
	isDistinct := p.TakeWord("DISTINCT")
	columns := p.projection()
	switch {
	case p.TakeWord("FROM"):
		p.forgetScope(start)
	case p.seesWord("WHERE"):
		p.Expected("FROM")
		return grammar.Placeholder
	case p.seesWord("GROUP", "ORDER", "LIMIT", "OFFSET"):
		return p.StopOutOfScope(strings.ToUpper(p.Name()) + " after a single value")
	case len(columns) > 1 || columns[0] == nil:
		return p.OutOfScope(at, "selecting anything but one value")
	default:
		return columns[0]
	}
	if isDistinct || len(columns) > 1 || columns[0] != nil {
		p.NoteSkipped("the projection")
	}
	p.table()
	if !p.TakeWord("WHERE") {
		return p.noFilter()
	}
	keeps := p.Built(expr.NewKeeps(p.Expression()), at)
	if p.seesWord("GROUP") {
		return p.StopOutOfScope("GROUP BY")
	}
	p.orderAndLimit()
	return keeps
}

// forgetScope discards the out-of-scope errors found since start, as that text is only skipped.
func (p *parser) forgetScope(start grammar.Parser) {
	start.Scanner = p.Scanner
	p.Parser = start
}

// projection returns each column, and nil for a *.
func (p *parser) projection() (columns []*expr.Node) {
	for more := true; more; more = p.Take(",") {
		if p.Take("*") {
			columns = append(columns, nil)
			continue
		}
		columns = append(columns, p.Expression())
		if p.TakeWord("AS") {
			p.identifier("a column's name")
		}
	}
	return columns
}

func (p *parser) table() {
	if p.Sees("(") {
		p.StopOutOfScope("a subquery")
	}
	p.identifier("a table's name")
	if p.Sees(",") || p.seesWord("JOIN", "INNER", "LEFT", "RIGHT", "FULL", "CROSS", "NATURAL") {
		p.StopOutOfScope("a join")
	}
}

func (p *parser) noFilter() *expr.Node {
	if p.Err == nil && (p.Rest() == "" || p.Sees(";") || p.seesWord("GROUP", "ORDER", "LIMIT", "OFFSET", "UNION")) {
		return p.StopOutOfScope("a SELECT from a table with no WHERE")
	}
	p.Expected("WHERE")
	return grammar.Placeholder
}

func (p *parser) orderAndLimit() {
	if p.TakeWord("ORDER") {
		p.NeedWord("BY")
		p.skipClause("the order", p.path)
		if !p.TakeWord("ASC") {
			p.TakeWord("DESC")
		}
	}
	if p.TakeWord("LIMIT") {
		p.skipClause("the limit", p.Expression)
	}
	if p.TakeWord("OFFSET") {
		p.skipClause("the offset", p.Expression)
	}
}

func (p *parser) skipClause(what string, read func() *expr.Node) {
	p.ReadSkipped(func() { read() })
	p.NoteSkipped(what)
}
