package jq

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/kit"
)

// How tightly a form binds, loosest first.
const (
	levelPipe kit.Level = iota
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

func comparison(symbol string) kit.Form { return kit.NewForm("# "+symbol+" #", levelCompare, levelSum) }
func piped(filter string) kit.Form      { return kit.NewForm("# | "+filter, levelPipe, levelPipe) }

// forms is keyed by [expr.Node.Operation], followed by any type.
var forms = map[string]kit.Form{
	"??": kit.NewForm("# // #", levelAlternative, levelOr, levelAlternative),
	"||": kit.Infix("or", levelOr), "&&": kit.Infix("and", levelAnd), "not": piped("not"),
	"==": comparison("=="), "is": comparison("=="), "!=": comparison("!="),
	"<": comparison("<"), "<=": comparison("<="), ">": comparison(">"), ">=": comparison(">="),
	"+": kit.Infix("+", levelSum), "++": kit.Infix("+", levelSum), "-": kit.Infix("-", levelSum),
	"*": kit.Infix("*", levelProduct), "/": kit.Infix("/", levelProduct), "%": kit.Infix("%", levelProduct),

	"neg":      kit.NewForm("-#", levelPrefix, levelNumber),
	"**":       kit.NewForm("pow(#; #)", levelTerm, levelPipe),
	"in":       kit.NewForm("IN(#; #[])", levelTerm, levelPipe, levelTerm),
	"get":      kit.NewForm("#[#]", levelTerm, levelTerm, levelPipe),
	"slice...": kit.NewForm("#[#:#]", levelTerm, levelTerm, levelAlternative),
	"record":   kit.NewForm(".", levelTerm),
	"defined":  kit.NewForm("# != null", levelCompare, levelSum),
	"truthy":   kit.NewForm("if # then true else false end", levelPrefix, levelPipe),
	"if":       kit.NewForm("if # then # else # end", levelPrefix, levelPipe),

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
		p.value(kit.KeepLastKeys(kit.PartThatIsRead(record, body)), levelPipe)
		p.Write(" | ")
	}
	p.print(body, levelPipe)
	program, ok := p.Source()
	if option.MatchString(program) { // The command would take it for one.
		return "(" + program + ")", ok
	}
	return program, ok
}

type printer struct{ kit.Printer }

func (p *printer) print(n *expr.Node, loosest kit.Level) {
	if n.Op() == expr.Literal && !isNegativeZero(n.Value()) {
		p.value(load(n.Value()).Value, loosest)
		return
	}
	form, operands := formOf(n)
	p.Fill(form, loosest, operands, p.print)
}

// formOf returns how n is written, and what fills the form.
func formOf(n *expr.Node) (kit.Form, []*expr.Node) {
	switch op := n.Op(); {
	case op == expr.Literal:
		return kit.NewForm("-0.0", levelPrefix), nil
	case isField(n) && identifier.MatchString(n.Name()):
		return kit.NewForm("."+n.Name(), levelTerm), nil
	case isField(n):
		return forms["get"], []*expr.Node{expr.NewRecord(), textNode(n.Name())}
	case op == expr.Get && identifier.MatchString(n.Arg(1).Value().Text()):
		return kit.NewForm("#."+n.Arg(1).Value().Text(), levelTerm, levelTerm), n.Args()[:1]
	case op == expr.Array:
		return kit.NewForm("["+kit.Joined("#", ", ", n.Len())+"]", levelTerm, levelAlternative), n.Args()
	case op == expr.Object:
		return kit.NewForm("{"+kit.Joined("#: #", ", ", n.Len())+"}", levelTerm, levelAlternative), kit.KeysAndValues(n)
	case op == expr.Keeps:
		return kit.NewForm("["+kit.Joined("select(#)", " | ", n.Len())+"] != []", levelCompare), n.Args()
	}
	return forms[strings.TrimSpace(n.Operation()+" "+string(n.Type()))], n.Args()
}

func textNode(text string) *expr.Node { return expr.NewLiteral(core.String(text)) }

// value writes a large container as JSON in a string, since jq limits the size of a program's code.
func (p *printer) value(v core.Value, loosest kit.Level) {
	const maxWrittenOut = 8 << 10
	if v.Has(core.HasBytes | core.HasOpaque) {
		p.Fill(kit.Form{}, loosest, nil, nil)
		return
	}
	text, l := string(written.append(nil, v)), levelTerm
	switch {
	case len(text) > maxWrittenOut && isContainer(v) && !v.Has(core.HasNonFinite):
		p.Fill(piped("fromjson"), loosest, []*expr.Node{textNode(string(printed.append(nil, v)))}, p.print)
		return
	case text[0] == '-':
		l = levelPrefix
	case v.IsNumber():
		l = levelNumber
	}
	p.Fill(kit.NewForm(text, l), loosest, nil, nil)
}
