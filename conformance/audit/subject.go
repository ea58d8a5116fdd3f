package audit

import (
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/records"
)

// subject is how a question refers to a field: by its own key, and inside its parent if that has a key too, since
// a dialect may treat an absent member differently from an absent field. An array's objects are records of their own.
type subject struct {
	name      string // As an expression reads it.
	key       string // As JSON writes it.
	parentKey string // Likewise, or empty.
}

func subjectOf(f *field) subject {
	key, hasKey := f.shortKey()
	if !hasKey {
		key = "value"
	}
	s := subject{key: quoted(key)}
	tree := expr.NewField(key)
	if parentKey, isNested := f.parent.shortKey(); hasKey && isNested {
		s.parentKey = quoted(parentKey)
		tree = expr.New(expr.Get, expr.NewField(parentKey), expr.NewLiteral(core.String(key)))
	}
	s.name = display.Escape(tree.String())
	return s
}

// shortKey returns the key that leads to f, if one does and it is short enough for a command.
func (f *field) shortKey() (key string, ok bool) {
	const longest = 40
	if f == nil || f.parent == nil || f.step.Kind != records.ByKey || len(f.step.Key) > longest {
		return "", false
	}
	return f.step.Key, true
}

// asField returns a question that reads a literal from a record.
func asField(literal string) string { return `value with {"value": ` + literal + "}" }

func quoted(key string) string { return display.Escape(core.String(key).String()) }

// with returns the end of a question, for a record in which the field has each of the values. With none it is absent.
func (s subject) with(values ...string) string {
	members := ""
	if len(values) > 0 {
		members = s.key + ": " + strings.Join(values, ", "+s.key+": ")
	}
	if s.parentKey != "" {
		members = s.parentKey + ": {" + members + "}"
	}
	return " with {" + members + "}"
}
