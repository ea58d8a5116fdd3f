package sqlite

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/kit"
)

// How tightly a form binds, loosest first. A comparison inside another always gets parentheses.
const (
	levelOr kit.Level = iota
	levelAnd
	levelNot
	levelCompare
	levelSum
	levelProduct
	levelConcat
	levelMinus
	levelAtom
	levelPath // Required of an operand that is a step on a path, which is written with ->.
)

func atom(text string) kit.Form       { return kit.NewForm(text, levelAtom) }
func comparison(text string) kit.Form { return kit.NewForm(text, levelCompare, levelSum) }

// naming gives an operand the name v, so that it is written once.
func naming(result string) kit.Form { return atom("(SELECT " + result + " FROM (SELECT # AS v))") }

var numericAffinity = naming("CASE WHEN v <> CAST(v + 0 AS NUMERIC) THEN v " +
	"WHEN v + 0 = CAST(v + 0 AS INTEGER) AND v + 0 > -9223372036854775808 THEN CAST(v + 0 AS INTEGER) ELSE v + 0 END")

// forms is keyed by [expr.Node.Operation], followed by any type.
var forms = map[string]kit.Form{
	"||": kit.Infix("OR", levelOr), "&&": kit.Infix("AND", levelAnd), "not": kit.NewForm("NOT #", levelNot, levelNot),
	"==": comparison("# = #"), "!=": comparison("# <> #"), "is": comparison("# IS #"),
	"<": comparison("# < #"), "<=": comparison("# <= #"), ">": comparison("# > #"), ">=": comparison("# >= #"),
	"in..": comparison("# BETWEEN # AND #"), "truthy": comparison("# IS TRUE"), "defined": comparison("# IS NOT NULL"),
	"+": kit.Infix("+", levelSum), "-": kit.Infix("-", levelSum), "++": kit.Infix("||", levelConcat),
	"*": kit.Infix("*", levelProduct), "/": kit.Infix("/", levelProduct), "%": kit.Infix("%", levelProduct),
	"neg": kit.NewForm("-#", levelMinus, levelAtom), "record": atom("doc"),

	"??": atom("coalesce(#, #)"), "**": atom("pow(#, #)"), "if": atom("iif(#, #, #)"),
	"length": atom("length(#)"), "round": atom("round(#)"), "abs": atom("abs(#)"), "ceil": atom("ceiling(#)"),
	"floor": naming("ceiling(v) - (ceiling(v) > v + 0)"),

	"as int": atom("CAST(# AS INTEGER)"), "as float": atom("CAST(# AS REAL)"),
	"as string": atom("CAST(# AS TEXT)"), "as bytes": atom("CAST(# AS BLOB)"),
	"store int": numericAffinity, "store bool": numericAffinity, "store datetime": numericAffinity,
	"store float":  naming("iif(v = CAST(v + 0 AS NUMERIC), v + 0.0, v)"),
	"store string": naming("iif(typeof(v) = 'blob', v, v || '')"),
	"store bytes":  naming("+v"), "store any": naming("+v"),
}

// aggregates has what is selected from the rows of a list.
var aggregates = map[string]string{
	"sort": "json_group_array(value ORDER BY value)", "sort-desc": "json_group_array(value ORDER BY value DESC)",
	"distinct": "json_group_array(DISTINCT value)",
	"sum":      "sum(value)", "count": "count(value)", "min": "min(value)", "max": "max(value)", "avg": "avg(value)",
}

// source returns what follows SELECT.
func source(n *expr.Node) (string, bool) {
	body, record, hasRecord := n.Body()
	var p printer
	p.print(body, levelOr)
	if hasRecord && body.ReadsRecord() {
		record = kit.PartThatIsRead(record, body)
		if record.Has(core.HasBytes|core.HasOpaque) && !anyPart(body, isRecord) {
			record = withoutHiddenBytes(record)
		}
		if record.Has(core.HasBytes | core.HasOpaque) {
			return "", false
		}
		p.Write(" FROM (SELECT " + quote(string(appendDocument(nil, record))) + " AS doc)")
	}
	return p.Source()
}

func isRecord(n *expr.Node) bool { return n.Op() == expr.Record }

// withoutHiddenBytes omits the bytes under a key that came earlier. JSON cannot express them, and they are never read.
func withoutHiddenBytes(record core.Value) core.Value {
	isSeen := map[string]bool{}
	var members []core.Member
	for key, value := range record.Members() {
		if !isSeen[key] || !value.Has(core.HasBytes|core.HasOpaque) {
			members = append(members, core.Member{Key: key, Value: value})
		}
		isSeen[key] = true
	}
	return core.Object(members...)
}

type printer struct{ kit.Printer }

func (p *printer) print(n *expr.Node, loosest kit.Level) {
	if loosest == levelPath {
		step, operands := getForm(n, "->")
		p.Fill(step, levelConcat, operands, p.print)
		return
	}
	if n.Op() == expr.Literal && (!isContainer(n.Value()) || !n.Value().Has(core.HasBytes)) {
		text := literal(n.Value())
		if text[0] == '-' && loosest == levelAtom {
			text = "(" + text + ")"
		}
		p.Write(text)
		return
	}
	f, operands := formOf(n)
	p.Fill(f, loosest, operands, p.print)
}

// formOf returns how n is written, and what fills the form.
func formOf(n *expr.Node) (kit.Form, []*expr.Node) {
	operands := n.Args()
	switch op := n.Op(); {
	case op == expr.Get || isField(n):
		return getForm(n, "->>")
	case op == expr.Array || n.Value().Kind() == core.KindArray:
		operands = itemsOf(n)
		return atom("json_array(" + kit.Joined("#", ", ", len(operands)) + ")"), operands
	case op == expr.Object || n.Value().Kind() == core.KindObject:
		operands = kit.KeysAndValues(n)
		return atom("json_object(" + kit.Joined("#", ", ", len(operands)) + ")"), operands
	case op == expr.In:
		if items := itemsOf(n.Arg(1)); items != nil {
			text := "# IN (" + kit.Joined("#", ", ", len(items)) + ")"
			return kit.NewForm(text, levelCompare, levelSum, levelOr), append(operands[:1], items...)
		}
		rows, level := jsonEach(n.Arg(1))
		f := kit.NewForm("# IN (SELECT value FROM "+rows+")", levelCompare, levelSum, level)
		return f, []*expr.Node{n.Arg(0), asDocument(n.Arg(1))}
	case op == expr.Is && n.Arg(1).Value().Kind() == core.KindBool: // IS TRUE would be a test of truth.
		operands[1] = expr.NewLiteral(plain(n.Arg(1).Value()))
	case op == expr.Keeps:
		return atom("EXISTS (SELECT 1 WHERE #)"), []*expr.Node{conjunction(n)}
	case isAggregate(n):
		rows, level := jsonEach(n.Arg(0))
		f := kit.NewForm("(SELECT "+aggregates[n.Operation()]+" FROM "+rows+")", levelAtom, level)
		return f, []*expr.Node{asDocument(n.Arg(0))}
	}
	return forms[strings.TrimSpace(n.Operation()+" "+string(n.Type()))], operands
}

// jsonEach returns the form of a list's rows. From the record it takes JSON, as ->> would unquote a string.
func jsonEach(list *expr.Node) (string, kit.Level) {
	if isRecordPath(list) {
		return "json_each(nullif(#, 'null'))", levelPath
	}
	return "json_each(#)", levelOr
}

// conjunction joins the conditions of a filter into the one of a WHERE.
func conjunction(keeps *expr.Node) *expr.Node {
	all := keeps.Arg(0)
	for _, next := range keeps.Args()[1:] {
		all = expr.New(expr.And, all, next)
	}
	return all
}

func textNode(text string) *expr.Node { return expr.NewLiteral(core.String(text)) }

// asDocument omits json() where its text is read as JSON anyway.
func asDocument(n *expr.Node) *expr.Node {
	if v := n.Value(); isContainer(v) && !v.Has(core.HasBytes) {
		return textNode(textOf(v))
	}
	return n
}

func getForm(n *expr.Node, arrow string) (kit.Form, []*expr.Node) {
	f := kit.Infix(arrow, levelConcat)
	if isField(n) {
		return f, []*expr.Node{expr.NewRecord(), keyNode(n.Name())}
	}
	if continuesPath(n) {
		f.Operands[0] = levelPath
	}
	key := n.Arg(1)
	if key.Value().Kind() == core.KindString {
		key = keyNode(key.Value().Text())
	}
	return f, []*expr.Node{asDocument(n.Arg(0)), key}
}

// keyNode writes a key as a path if it would otherwise be taken for another.
func keyNode(key string) *expr.Node {
	if key == "" || key[0] == '$' || key[0] == '[' || strings.ContainsAny(key, "\"\\\x00") {
		key = string(kit.AppendJSONString([]byte("$."), key, nil))
	}
	return textNode(key)
}

func literal(v core.Value) string {
	switch {
	case isContainer(v):
		return "json(" + quote(textOf(v)) + ")"
	case v.Kind() == core.KindString:
		return quote(v.Text())
	case v.Kind() == core.KindBytes:
		return fmt.Sprintf("X'%X'", v.Text())
	case v.IsNumber() && !isNaN(v):
		return string(appendDocument(nil, v))
	}
	return strings.ToUpper(string(appendDocument(nil, v)))
}

func isPrintable(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) })
}

// quote writes a TEXT, through unistr if it has characters that cannot be seen.
func quote(text string) string {
	text = "'" + strings.ReplaceAll(text, "'", "''") + "'"
	if isPrintable(text) {
		return text
	}
	escaped := []byte("unistr(")
	for _, r := range strings.ReplaceAll(text, `\`, `\\`) {
		switch {
		case unicode.IsPrint(r):
			escaped = append(escaped, string(r)...)
		case r <= 0xffff:
			escaped = fmt.Appendf(escaped, `\u%04x`, r)
		default:
			escaped = fmt.Appendf(escaped, `\U%08x`, r)
		}
	}
	return string(escaped) + ")"
}
