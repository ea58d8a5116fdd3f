// Package grammar is the machinery behind the languages' own syntaxes: one table
// of operators drives both precedence climbing and printing with the fewest parentheses.
package grammar

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/scan"
)

// Grouping says how operators of one level combine.
type Grouping uint8

// The ways to group.
const (
	Left Grouping = iota
	Right
	Never // Two in a row are an error.
)

// Operator is a row of a language's table. A higher level binds tighter, and the lowest is 1.
type Operator struct {
	Symbol   string
	Op       expr.Op // If expr.Literal, the parser's Irregular reads what follows.
	Level    int
	Grouping Grouping
}

// Grammar describes a language's infix operators and its whitespace.
type Grammar struct {
	Operators *Table
	FoldCase  bool                          // Whether words match in any case.
	Skip      func(text string, at int) int // Skips whitespace and comments.
}

// Table is a language's operators.
type Table struct {
	rows        []Operator
	byFirstByte [256][]Operator // Each byte is ORed with lowerCase.
}

const lowerCase = 'a' - 'A'

// NewTable takes the longer first, of two where one starts the other. Of two for one Op, the first is printed.
func NewTable(rows []Operator) *Table {
	t := &Table{rows: rows}
	for _, row := range rows {
		first := row.Symbol[0] | lowerCase
		t.byFirstByte[first] = append(t.byFirstByte[first], row)
	}
	return t
}

// Parser reads one text. A language sets Operand, and Irregular if its table needs it.
type Parser struct {
	scan.Scanner
	Operand   func() *expr.Node
	Irregular func(op Operator, at int, left *expr.Node) *expr.Node

	grammar    *Grammar
	outOfScope *core.SyntaxError // The first construct that is out of scope.
	skipped    []string
}

// NewParser returns a parser on the first token of text.
func (g *Grammar) NewParser(text string) Parser {
	p := Parser{Scanner: scan.New(text, g.Skip), grammar: g}
	if utf8.ValidString(text) {
		return p
	}
	for at, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[at:], "\uFFFD") {
			p.Fail(at, "expected text, found "+jsontext.Describe(text, at))
			break
		}
	}
	return p
}

// Finish checks that the text is used up, and returns the query that tree is, or why there is none.
// Malformed text is reported before a construct that is out of scope.
func (p *Parser) Finish(tree *expr.Node) (expr.Query, error) {
	p.End()
	if err := cmp.Or(p.Err, p.outOfScope); err != nil {
		return expr.Query{}, err
	}
	return expr.Query{Tree: scan.Place(tree, 0), PassedOver: strings.Join(p.skipped, ", ")}, nil
}

// NoteSkipped records a part of a query that does not affect which rows its filter keeps, as in "the projection".
func (p *Parser) NoteSkipped(what string) {
	if !slices.Contains(p.skipped, what) {
		p.skipped = append(p.skipped, what)
	}
}

// ReadSkipped reads a part that is skipped. It must be well formed, but nothing in it is out of scope.
func (p *Parser) ReadSkipped(read func()) {
	before := p.outOfScope
	read()
	p.outOfScope = before
}

// Placeholder stands in for a node that could not be made. It is shared, so it has a position already.
var Placeholder = scan.Place(expr.NewLiteral(core.Null()), 0)

// OutOfScope notes a valid construct that is out of scope, and lets parsing go on.
func (p *Parser) OutOfScope(at int, what string) *expr.Node {
	if p.outOfScope == nil {
		message := what + " is out of scope: typelens answers expressions and filters about values"
		p.outOfScope = &core.SyntaxError{Text: p.Text, Offset: at, Message: message, Cause: expr.ErrOutOfScope}
	}
	return Placeholder
}

// StopOutOfScope is OutOfScope for a construct whose end cannot be found, such as a statement.
func (p *Parser) StopOutOfScope(what string) *expr.Node {
	p.OutOfScope(p.At, what)
	p.FailBecause(p.outOfScope.Offset, p.outOfScope.Message, p.outOfScope.Cause)
	return Placeholder
}

// Reject fails on well-formed text that the language refuses. It does not fail
// if something was out of scope, since the refusal may be about its placeholder.
func (p *Parser) Reject(at int, message string) *expr.Node {
	if p.outOfScope == nil {
		p.Fail(at, message)
	}
	return Placeholder
}

// Wanted returns what the parser expected, as in "a value", if it failed on an unexpected token. Or else "".
func (p *Parser) Wanted() string {
	if p.Err == nil || p.Err.Cause != nil {
		return ""
	}
	wanted, _, namesToken := strings.Cut(strings.TrimPrefix(p.Err.Message, "expected "), ", found ")
	if !namesToken || wanted == knownEscape {
		return ""
	}
	return wanted
}

// Suggest adds a fix, unless it is empty, to the message about malformed text.
func (p *Parser) Suggest(fix string) {
	if p.Err != nil && p.Err.Cause == nil && fix != "" {
		p.Err.Message += ": " + fix
	}
}

// NoValue fails where a value should start.
func (p *Parser) NoValue() *expr.Node {
	p.Expected("a value")
	return Placeholder
}

// Built places a new node, and any new nodes inside it, at an offset. It checks its depth.
func (p *Parser) Built(n *expr.Node, at int) *expr.Node {
	p.Within(n.Depth(), at)
	return scan.Place(n, at)
}

// Read is [Parser.Built] for what read takes, at the offset where that starts. Operands get this by
// themselves. A language needs it only for the value that comes before a subscript or another suffix.
func (p *Parser) Read(read func() *expr.Node) *expr.Node {
	at := p.At
	return p.Built(read(), at)
}

// RightOperand reads the operand of a prefix operator, within the limit of nesting.
func (p *Parser) RightOperand(at int, read func() *expr.Node) (n *expr.Node) {
	p.Nest(at, func() { n = p.Read(read) })
	return n
}

// Expression reads operators of every level.
func (p *Parser) Expression() *expr.Node { return p.Climb(1) }

// Climb reads operators of the given level and tighter.
func (p *Parser) Climb(loosest int) *expr.Node {
	left, tightest := p.Read(p.Operand), math.MaxInt
	for {
		at := p.At
		op := p.operator()
		if op == nil || op.Level < loosest || op.Level > tightest {
			return left
		}
		p.MoveTo(at + len(op.Symbol))
		switch {
		case op.Op == expr.Literal:
			left = p.Irregular(*op, at, left)
		case op.Grouping == Right:
			left = expr.New(op.Op, left, p.RightOperand(at, func() *expr.Node { return p.Climb(op.Level) }))
		default:
			left = expr.New(op.Op, left, p.Climb(op.Level+1))
		}
		p.Built(left, at)
		tightest = op.Level
		if op.Grouping != Left { // No other of its level may follow.
			tightest--
		}
	}
}

// operator returns the row of the operator that comes next, without taking it, or nil.
func (p *Parser) operator() *Operator {
	rows := p.grammar.Operators.byFirstByte[p.Peek()|lowerCase]
	for i := range rows {
		if op, word := &rows[i], p.Name(); (word == "" && p.Sees(op.Symbol)) || p.isWord(word, op.Symbol) {
			return op
		}
	}
	return nil
}

func (p *Parser) isWord(name, word string) bool {
	return name == word || (p.grammar.FoldCase && len(name) == len(word) && strings.EqualFold(name, word))
}

// TakeWord consumes a whole word, if it comes next.
func (p *Parser) TakeWord(word string) bool {
	name := p.Name()
	return p.isWord(name, word) && p.Take(name)
}

// NeedWord consumes a whole word, and fails if it does not come next.
func (p *Parser) NeedWord(word string) {
	if !p.TakeWord(word) {
		p.Expected(word)
	}
}
