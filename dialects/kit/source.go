package kit

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// Level is how tightly a form of source binds. A language counts its own up from 0, the loosest.
type Level int

// Form is how a language writes an operation. The zero Form is for one that it cannot write.
type Form struct {
	Text  string // With a # for each operand.
	Level Level
	// Operands has the loosest level that each may have without parentheses.
	// The last also applies to further operands. If it is empty, any level is allowed.
	Operands []Level
}

// NewForm returns the Form with those fields.
func NewForm(text string, level Level, operands ...Level) Form { return Form{text, level, operands} }

// Infix returns the Form of an operator that groups to the left.
func Infix(symbol string, level Level) Form { return NewForm("# "+symbol+" #", level, level, level+1) }

// Joined repeats a part of a Form's text, with a separator between each two.
func Joined(part, separator string, count int) string {
	return strings.TrimSuffix(strings.Repeat(part+separator, count), separator)
}

// Printer writes the Source of a Semantics, with parentheses only where they are needed.
type Printer struct {
	text   strings.Builder
	failed bool
}

// Fill writes a form, in parentheses if it is looser than a level, and calls write for each operand.
func (p *Printer) Fill(f Form, loosest Level, operands []*expr.Node, write func(*expr.Node, Level)) {
	if f.Text == "" {
		p.failed = true
		return
	}
	if f.Level < loosest {
		p.text.WriteByte('(')
		defer p.text.WriteByte(')')
	}
	rest, level := f.Text, Level(0)
	for i, operand := range operands {
		before, after, _ := strings.Cut(rest, "#")
		p.text.WriteString(before)
		if i < len(f.Operands) {
			level = f.Operands[i]
		}
		write(operand, level)
		rest = after
	}
	p.text.WriteString(rest)
}

// Write adds text as it is.
func (p *Printer) Write(text string) { p.text.WriteString(text) }

// Source returns what was written, and false if some form was the zero one.
func (p *Printer) Source() (string, bool) { return p.text.String(), !p.failed }

// KeysAndValues returns each key of an object, computed or literal, and then its value.
func KeysAndValues(object *expr.Node) (operands []*expr.Node) {
	for i := range object.Len() {
		operands = append(operands, expr.NewLiteral(core.String(object.Key(i))), object.Arg(i))
	}
	for key, value := range object.Value().Members() {
		operands = append(operands, expr.NewLiteral(core.String(key)), expr.NewLiteral(value))
	}
	return operands
}

// PartThatIsRead returns a record without the fields that an expression does not read.
func PartThatIsRead(record core.Value, body *expr.Node) core.Value {
	isRecord := func(n *expr.Node) bool { return n.Op() == expr.Record }
	if record.Kind() != core.KindObject || slices.ContainsFunc(body.Steps(), isRecord) {
		return record
	}
	isRead := map[string]bool{}
	for _, name := range body.Fields() {
		isRead[name] = true
	}
	var members []core.Member
	for key, value := range record.Members() {
		if isRead[key] {
			members = append(members, core.Member{Key: key, Value: value})
		}
	}
	return core.Object(members...)
}
