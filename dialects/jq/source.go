package jq

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/kit"
)

// level is how tightly a form binds, loosest first.
type level int

const (
	levelPipe level = iota
	levelAlternative
	levelOr
	levelAnd
	levelCompare
	levelSum
	levelProduct
	levelPrefix
	levelNumber // A point after it would join it.
	levelTerm
)

// form is a program with a ? for each operand, and the loosest level that each may have.
type form struct {
	text     string
	level    level
	operands []level // The last stands for any further ones.
}

func newForm(text string, l level, operands ...level) form { return form{text, l, operands} }

func infix(symbol string, l level) form { return newForm("? "+symbol+" ?", l, l, l+1) }
func comparison(symbol string) form     { return newForm("? "+symbol+" ?", levelCompare, levelSum) }
func piped(filter string) form          { return newForm("? | "+filter, levelPipe, levelPipe) }

// forms is keyed by [expr.Node.Operation], followed by any type.
var forms = map[string]form{
	"??": newForm("? // ?", levelAlternative, levelOr, levelAlternative),
	"||": infix("or", levelOr), "&&": infix("and", levelAnd), "not": piped("not"),
	"==": comparison("=="), "is": comparison("=="), "!=": comparison("!="),
	"<": comparison("<"), "<=": comparison("<="), ">": comparison(">"), ">=": comparison(">="),
	"+": infix("+", levelSum), "++": infix("+", levelSum), "-": infix("-", levelSum),
	"*": infix("*", levelProduct), "/": infix("/", levelProduct), "%": infix("%", levelProduct),

	"neg":      newForm("-?", levelPrefix, levelNumber),
	"**":       newForm("pow(?; ?)", levelTerm, levelPipe),
	"in":       newForm("IN(?; ?[])", levelTerm, levelPipe, levelTerm),
	"get":      newForm("?[?]", levelTerm, levelTerm, levelPipe),
	"slice...": newForm("?[?:?]", levelTerm, levelTerm, levelAlternative),
	"record":   newForm(".", levelTerm),
	"defined":  newForm("? != null", levelCompare, levelSum),
	"truthy":   newForm("if ? then true else false end", levelPrefix, levelPipe),
	"if":       newForm("if ? then ? else ? end", levelPrefix, levelPipe),

	"as bool": piped("toboolean"), "as int": piped("tonumber | trunc"),
	"as float": piped("tonumber"), "as string": piped("tostring"),
	"sort": piped("sort"), "sort-desc": piped("sort | reverse"), "sum": piped("add"), "avg": piped("add / length"),
	"distinct": piped("to_entries | unique_by(.value) | sort_by(.key) | map(.value)"),
	"length":   piped("length"), "count": piped("length"), "min": piped("min"), "max": piped("max"),
	"round": piped("round"), "floor": piped("floor"), "ceil": piped("ceil"), "abs": piped("abs"),
}

var (
	identifier = regexp.MustCompile(`^[A-Za-z_]\w*$`)
	option     = regexp.MustCompile(`^-[A-Za-z]`)
)

// written is how a program spells values.
var written = spelling{", ", ": ", numberSource, func(r rune) bool { return !unicode.IsPrint(r) }}

// numberSource keeps the sign of a zero, which only a record has by now.
func numberSource(number core.Value) string {
	if isNegativeZero(number) {
		return `("-0.0" | tonumber)`
	}
	return strings.Replace(number.String(), "inf", "infinite", 1)
}

func source(n *expr.Node) (string, bool) {
	body, record, hasRecord := n.Body()
	var p printer
	if hasRecord && body.ReadsRecord() {
		p.value(withoutUnreadBytes(record, body), levelPipe)
		p.WriteString(" | ")
	}
	p.print(body, levelPipe)
	if option.MatchString(p.String()) { // The command would take it for one.
		return "(" + p.String() + ")", !p.failed
	}
	return p.String(), !p.failed
}

// withoutUnreadBytes leaves out the fields that jq could not be given, and that are not needed.
func withoutUnreadBytes(record core.Value, body *expr.Node) core.Value {
	uses := map[expr.Op]int{}
	countOps(body, uses)
	if !record.Has(core.HasBytes|core.HasOpaque) || record.Kind() != core.KindObject || uses[expr.Record] > 0 {
		return record
	}
	var members []core.Member
	record = kit.KeepLastKeys(record)
	for _, name := range body.Fields() {
		if value, found := record.Field(name); found {
			members = append(members, core.Member{Key: name, Value: value})
		}
	}
	return core.Object(members...)
}

type printer struct {
	strings.Builder
	failed bool
}

func (p *printer) print(n *expr.Node, loosest level) {
	operands := n.Args()
	switch op := n.Op(); {
	case op == expr.Literal && isNegativeZero(n.Value()):
		p.fill(newForm("-0.0", levelPrefix), nil, loosest)
	case op == expr.Literal:
		p.value(load(n.Value()).Value, loosest)
	case isField(n) && identifier.MatchString(n.Name()):
		p.WriteString("." + n.Name())
	case isField(n):
		p.fill(forms["get"], []*expr.Node{expr.NewRecord(), textNode(n.Name())}, loosest)
	case op == expr.Get && identifier.MatchString(n.Arg(1).Value().Text()):
		p.fill(newForm("?."+n.Arg(1).Value().Text(), levelTerm, levelTerm), operands[:1], loosest)
	case op == expr.Array:
		p.fill(newForm("["+joined("?", ", ", n.Len())+"]", levelTerm, levelAlternative), operands, loosest)
	case op == expr.Object:
		var pairs []*expr.Node
		for i, value := range operands {
			pairs = append(pairs, textNode(n.Key(i)), value)
		}
		p.fill(newForm("{"+joined("?: ?", ", ", n.Len())+"}", levelTerm, levelAlternative), pairs, loosest)
	case op == expr.Keeps:
		p.fill(newForm("["+joined("select(?)", " | ", n.Len())+"] != []", levelCompare, levelPipe), operands, loosest)
	default:
		p.fill(forms[strings.TrimSpace(n.Operation()+" "+string(n.Type()))], operands, loosest)
	}
}

func textNode(text string) *expr.Node { return expr.NewLiteral(core.String(text)) }

func joined(part, separator string, count int) string {
	return strings.TrimSuffix(strings.Repeat(part+separator, count), separator)
}

// value writes a large container as JSON in a string, since jq limits the size of a program's code.
func (p *printer) value(v core.Value, loosest level) {
	const maxWrittenOut = 8 << 10
	if v.Has(core.HasBytes | core.HasOpaque) {
		p.failed = true
		return
	}
	text, l := string(written.append(nil, v)), levelTerm
	switch {
	case len(text) > maxWrittenOut && isContainer(v) && !v.Has(core.HasNonFinite):
		p.fill(piped("fromjson"), []*expr.Node{textNode(string(printed.append(nil, v)))}, loosest)
		return
	case text[0] == '-':
		l = levelPrefix
	case v.IsNumber():
		l = levelNumber
	}
	p.fill(newForm(text, l), nil, loosest)
}

func (p *printer) fill(f form, operands []*expr.Node, loosest level) {
	if f.text == "" {
		p.failed = true
		return
	}
	if f.level < loosest {
		p.WriteByte('(')
		defer p.WriteByte(')')
	}
	rest := f.text
	for i, operand := range operands {
		var before string
		before, rest, _ = strings.Cut(rest, "?")
		p.WriteString(before)
		p.print(operand, f.operands[min(i, len(f.operands)-1)])
	}
	p.WriteString(rest)
}
