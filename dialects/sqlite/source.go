package sqlite

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/kit"
)

// level is how tightly a form binds, loosest first. A comparison inside another always gets parentheses.
type level int

const (
	levelOr level = iota
	levelAnd
	levelNot
	levelCompare
	levelSum
	levelProduct
	levelConcat
	levelMinus
	levelAtom
)

// form is SQL with a ? for each operand, and the loosest level that each may have.
type form struct {
	text     string
	level    level
	operands []level // Where it is shorter, any.
	isPath   bool    // Whether the first operand is a step on a path, and so has ->.
}

func newForm(text string, l level, operands ...level) form {
	return form{text: text, level: l, operands: operands}
}

func atom(text string) form             { return newForm(text, levelAtom) }
func infix(symbol string, l level) form { return newForm("? "+symbol+" ?", l, l, l+1) }
func comparison(text string) form       { return newForm(text, levelCompare, levelSum, levelSum, levelSum) }

// naming gives an operand the name v, so that it is written once.
func naming(result string) form { return atom("(SELECT " + result + " FROM (SELECT ? AS v))") }

var numericAffinity = naming("CASE WHEN v <> CAST(v + 0 AS NUMERIC) THEN v " +
	"WHEN v + 0 = CAST(v + 0 AS INTEGER) AND v + 0 > -9223372036854775808 THEN CAST(v + 0 AS INTEGER) ELSE v + 0 END")

// forms is keyed by [expr.Node.Operation], followed by any type.
var forms = map[string]form{
	"||": infix("OR", levelOr), "&&": infix("AND", levelAnd), "not": newForm("NOT ?", levelNot, levelNot),
	"==": comparison("? = ?"), "!=": comparison("? <> ?"), "is": comparison("? IS ?"),
	"<": comparison("? < ?"), "<=": comparison("? <= ?"), ">": comparison("? > ?"), ">=": comparison("? >= ?"),
	"in..": comparison("? BETWEEN ? AND ?"), "truthy": comparison("? IS TRUE"), "defined": comparison("? IS NOT NULL"),
	"+": infix("+", levelSum), "-": infix("-", levelSum), "++": infix("||", levelConcat),
	"*": infix("*", levelProduct), "/": infix("/", levelProduct), "%": infix("%", levelProduct),
	"neg": newForm("-?", levelMinus, levelAtom), "record": atom("doc"),

	"??": atom("coalesce(?, ?)"), "**": atom("pow(?, ?)"), "if": atom("iif(?, ?, ?)"),
	"length": atom("length(?)"), "round": atom("round(?)"), "abs": atom("abs(?)"), "ceil": atom("ceiling(?)"),
	"floor": naming("ceiling(v) - (ceiling(v) > v + 0)"),

	"as int": atom("CAST(? AS INTEGER)"), "as float": atom("CAST(? AS REAL)"),
	"as string": atom("CAST(? AS TEXT)"), "as bytes": atom("CAST(? AS BLOB)"),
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
		record = partThatIsRead(record, body)
		if record.Has(core.HasBytes | core.HasOpaque) {
			return "", false
		}
		p.WriteString(" FROM (SELECT " + quote(string(appendDocument(nil, record))) + " AS doc)")
	}
	return p.String(), !p.failed
}

func partThatIsRead(record core.Value, body *expr.Node) core.Value {
	if anyPart(body, func(n *expr.Node) bool { return n.Op() == expr.Record }) {
		return record
	}
	isRead, isSeen := map[string]bool{}, map[string]bool{}
	for _, name := range body.Fields() {
		isRead[name] = true
	}
	var members []core.Member
	for key, value := range record.Members() {
		isHidden := isSeen[key] && value.Has(core.HasBytes|core.HasOpaque) // No JSON can spell it, and none need.
		if isRead[key] && !isHidden {
			members = append(members, core.Member{Key: key, Value: value})
			isSeen[key] = true
		}
	}
	return core.Object(members...)
}

type printer struct {
	strings.Builder
	failed bool
}

func (p *printer) print(n *expr.Node, loosest level) {
	if n.Op() == expr.Literal && (!isContainer(n.Value()) || !n.Value().Has(core.HasBytes)) {
		text := literal(n.Value())
		if text[0] == '-' && loosest == levelAtom {
			text = "(" + text + ")"
		}
		p.WriteString(text)
		return
	}
	f, operands := formOf(n)
	p.fill(f, operands, loosest)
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
		switch {
		case i == 0 && f.isPath:
			step, parts := getForm(operand, "->")
			p.fill(step, parts, levelConcat)
		case i < len(f.operands):
			p.print(operand, f.operands[i])
		default:
			p.print(operand, levelOr)
		}
	}
	p.WriteString(rest)
}

// formOf returns how n is written, and what fills the form.
func formOf(n *expr.Node) (form, []*expr.Node) {
	operands := n.Args()
	switch op := n.Op(); {
	case op == expr.Get || isField(n):
		return getForm(n, "->>")
	case op == expr.Array || n.Value().Kind() == core.KindArray:
		operands = itemsOf(n)
		return atom("json_array(" + holes(len(operands)) + ")"), operands
	case op == expr.Object || n.Value().Kind() == core.KindObject:
		operands = keysAndValues(n)
		return atom("json_object(" + holes(len(operands)) + ")"), operands
	case op == expr.In:
		if items := itemsOf(n.Arg(1)); items != nil {
			return newForm("? IN ("+holes(len(items))+")", levelCompare, levelSum), append(operands[:1], items...)
		}
		return comparison("? IN (SELECT value FROM json_each(?))"), []*expr.Node{n.Arg(0), asDocument(n.Arg(1))}
	case op == expr.Is && n.Arg(1).Value().Kind() == core.KindBool: // IS TRUE would be a test of truth.
		operands[1] = expr.NewLiteral(plain(n.Arg(1).Value()))
	case op == expr.Keeps:
		return atom("EXISTS (SELECT 1 WHERE ?)"), []*expr.Node{conjunction(n)}
	case isAggregate(n):
		return atom("(SELECT " + aggregates[n.Operation()] + " FROM json_each(?))"), []*expr.Node{asDocument(n.Arg(0))}
	}
	return forms[strings.TrimSpace(n.Operation()+" "+string(n.Type()))], operands
}

func holes(count int) string { return strings.TrimSuffix(strings.Repeat("?, ", count), ", ") }

// conjunction joins the conditions of a filter into the one of a WHERE.
func conjunction(keeps *expr.Node) *expr.Node {
	all := keeps.Arg(0)
	for _, next := range keeps.Args()[1:] {
		all = expr.New(expr.And, all, next)
	}
	return all
}

func textNode(text string) *expr.Node { return expr.NewLiteral(core.String(text)) }

func keysAndValues(object *expr.Node) (operands []*expr.Node) {
	for i := range object.Len() {
		operands = append(operands, textNode(object.Key(i)), object.Arg(i))
	}
	for key, value := range object.Value().Members() {
		operands = append(operands, textNode(key), expr.NewLiteral(value))
	}
	return operands
}

// asDocument leaves out json() where its text is read as JSON anyway.
func asDocument(n *expr.Node) *expr.Node {
	if v := n.Value(); isContainer(v) && !v.Has(core.HasBytes) {
		return textNode(textOf(v))
	}
	return n
}

func getForm(n *expr.Node, arrow string) (form, []*expr.Node) {
	f := infix(arrow, levelConcat)
	if isField(n) {
		return f, []*expr.Node{expr.NewRecord(), keyNode(n.Name())}
	}
	f.isPath = continuesPath(n)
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
