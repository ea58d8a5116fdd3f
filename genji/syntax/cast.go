package syntax

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/jsontext"
)

// typeNames has Genji's names for each type, with the one that is printed first.
var typeNames = map[expr.Type][]string{
	expr.TypeBool:   {"BOOL", "BOOLEAN"},
	expr.TypeInt:    {"INTEGER", "INT", "INT2", "INT8", "TINYINT", "SMALLINT", "MEDIUMINT", "BIGINT"},
	expr.TypeFloat:  {"DOUBLE", "REAL"},
	expr.TypeString: {"TEXT", "VARCHAR", "CHARACTER"},
	expr.TypeBytes:  {"BLOB", "BYTES"},
	expr.TypeArray:  {"ARRAY"},
	expr.TypeObject: {"DOCUMENT"},
}

// cast reads what is between the parentheses of a CAST.
func (p *parser) cast() *expr.Node {
	x := p.Expression()
	p.NeedWord("AS")
	name := strings.ToUpper(p.Name())
	for target, names := range typeNames {
		if !slices.Contains(names, name) {
			continue
		}
		p.TakeWord(name)
		switch name {
		case "DOUBLE":
			p.TakeWord("PRECISION")
		case "VARCHAR", "CHARACTER":
			p.length()
		}
		return expr.NewCast(x, target)
	}
	p.Expected("a type (BOOL, INTEGER, DOUBLE, TEXT, BLOB, ARRAY, DOCUMENT)")
	return grammar.Placeholder
}

// length skips a type's length, which is needed and ignored.
func (p *parser) length() {
	p.Need("(")
	end := jsontext.SkipDigits(p.Text, p.At)
	if end == p.At {
		p.Expected("a length")
		return
	}
	p.MoveTo(end)
	p.Need(")")
}
