package javascript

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
	levelConditional kit.Level = iota
	levelCoalesce
	levelOr
	levelAnd
	levelEquality
	levelCompare
	levelSum
	levelProduct
	levelPower
	levelPrefix
	levelNumber // A point after it would join it.
	levelTerm
)

func call(text string) kit.Form { return kit.NewForm(text, levelTerm) }
func method(text string) kit.Form {
	return kit.NewForm("#"+text, levelTerm, levelTerm, levelConditional)
}

const total = ".reduce((sum, x) => sum + x, 0)"

// forms is keyed by [expr.Node.Operation], followed by any type.
var forms = map[string]kit.Form{
	"??": kit.NewForm("# ?? #", levelCoalesce, levelEquality), // It cannot be mixed with the next two.
	"||": kit.Infix("||", levelOr), "&&": kit.Infix("&&", levelAnd),
	"==": kit.Infix("==", levelEquality), "!=": kit.Infix("!=", levelEquality), "is": kit.Infix("===", levelEquality),
	"<": kit.Infix("<", levelCompare), "<=": kit.Infix("<=", levelCompare),
	">": kit.Infix(">", levelCompare), ">=": kit.Infix(">=", levelCompare),
	"+": kit.Infix("+", levelSum), "-": kit.Infix("-", levelSum),
	"*": kit.Infix("*", levelProduct), "/": kit.Infix("/", levelProduct), "%": kit.Infix("%", levelProduct),

	"**":      kit.NewForm("# ** #", levelPower, levelNumber, levelPower),
	"not":     kit.NewForm("!#", levelPrefix, levelPrefix),
	"neg":     kit.NewForm("-#", levelPrefix, levelNumber),
	"defined": kit.NewForm("# != null", levelEquality, levelEquality),
	"if":      kit.NewForm("# ? # : #", levelConditional, levelCoalesce, levelConditional),
	"record":  call(recordName),

	"get": method("[#]"), "slice...": method(".slice(#, #)"), "++": method(".concat(#)"), "in": method(".includes(#)"),
	"length": method(".length"), "count": method(".length"), "sum": method(total),
	"sort": method(".slice().sort()"), "sort-desc": method(".slice().sort().reverse()"),
	"distinct": call("[...new Set(#)]"), "avg": call("((list) => list" + total + " / list.length)(#)"),

	"truthy": call("Boolean(#)"), "as bool": call("Boolean(#)"), "as string": call("String(#)"),
	"as int": call("Math.trunc(#)"), "as float": call("Number(#)"),
	"min": call("Math.min(...#)"), "max": call("Math.max(...#)"), "abs": call("Math.abs(#)"),
	"round": call("Math.round(#)"), "floor": call("Math.floor(#)"), "ceil": call("Math.ceil(#)"),
}

var identifier = regexp.MustCompile(`^[A-Za-z_]\w*$`)

func source(n *expr.Node) (string, bool) {
	body, record, hasRecord := n.Body()
	var p printer
	p.print(body, levelConditional)
	code, ok := p.Source()
	if strings.HasPrefix(code, "{") { // It would start a block.
		code = "(" + code + ")"
	}
	if !hasRecord || !body.ReadsRecord() {
		return code, ok
	}
	record = kit.Rewrite(kit.PartThatIsRead(record, body), core.HasDuplicateKey, kit.KeepLastKeys)
	argument := string(appendValue(nil, record))
	return "((" + recordName + ") => " + code + ")(" + argument + ")", ok && !record.Has(core.HasBytes|core.HasOpaque)
}

type printer struct{ kit.Printer }

func (p *printer) print(n *expr.Node, loosest kit.Level) {
	form, operands := formOf(n)
	p.Fill(form, loosest, operands, p.print)
}

// formOf returns how n is written, and what fills the form.
func formOf(n *expr.Node) (kit.Form, []*expr.Node) {
	switch op := n.Op(); {
	case op == expr.Literal:
		return literalForm(n.Value()), nil
	case op == expr.Field || op == expr.Member:
		return getForm(expr.NewRecord(), expr.NewLiteral(core.String(n.Name())))
	case op == expr.Get:
		return getForm(n.Arg(0), n.Arg(1))
	case op == expr.In:
		return forms["in"], []*expr.Node{n.Arg(1), n.Arg(0)}
	case op == expr.Array:
		return call("[" + kit.Joined("#", ", ", n.Len()) + "]"), n.Args()
	case op == expr.Object:
		members := make([]string, n.Len())
		for i := range members {
			members[i] = asKey(n.Key(i), "#") + ": #"
		}
		return call("{" + strings.Join(members, ", ") + "}"), kit.KeysAndValues(n)
	case op == expr.Keeps && n.Len() == 1:
		return forms["truthy"], n.Args()
	case op == expr.Keeps:
		return kit.NewForm("Boolean("+kit.Joined("#", " && ", n.Len())+")", levelTerm, levelAnd), n.Args()
	}
	return forms[strings.TrimSpace(n.Operation()+" "+string(n.Type()))], n.Args()
}

func getForm(x, key *expr.Node) (kit.Form, []*expr.Node) {
	if name := key.Value().Text(); identifier.MatchString(name) {
		return method("." + name), []*expr.Node{x}
	}
	return forms["get"], []*expr.Node{x, key}
}

func literalForm(v core.Value) kit.Form {
	text := string(appendValue(nil, v))
	switch {
	case text[0] == '-':
		return kit.NewForm(text, levelPrefix)
	case v.IsNumber():
		return kit.NewForm(text, levelNumber)
	}
	return call(text)
}

// asKey puts brackets around "__proto__", which would otherwise set the prototype instead of a key.
func asKey(key, written string) string {
	if key == "__proto__" {
		return "[" + written + "]"
	}
	return written
}

func appendValue(dst []byte, v core.Value) []byte {
	switch v.Kind() {
	case core.KindString:
		return kit.AppendJSONString(dst, v.Text(), func(r rune) bool { return !unicode.IsPrint(r) })
	case core.KindArray:
		return kit.AppendList(dst, "[", ", ", "]", v.Len(), func(dst []byte, i int) []byte {
			return appendValue(dst, v.Item(i))
		})
	case core.KindObject:
		return kit.AppendList(dst, "{", ", ", "}", v.Len(), func(dst []byte, i int) []byte {
			key, value := v.Member(i)
			written := asKey(key, string(appendValue(nil, core.String(key))))
			return appendValue(append(dst, written+": "...), value)
		})
	default:
		return append(dst, nonFinite.Replace(v.String())...)
	}
}
