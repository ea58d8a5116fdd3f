package question

import (
	"errors"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/builtin"
)

// Syntaxes lists the languages whose own syntax can be read.
func Syntaxes() (names []string) {
	for _, d := range builtin.Documented() {
		names = append(names, d.String())
	}
	return names
}

// Hinted adds to an error about malformed text the other syntaxes that do read it, if any.
// It is apart from reading, since it costs a parse in each.
func (r *Reader) Hinted(err error) error {
	const longestTried = 64 << 10
	syntax, ok := errors.AsType[*core.SyntaxError](err)
	if !ok || syntax.Cause != nil || len(syntax.Text) > longestTried {
		return err
	}
	hinted := *syntax
	if _, err := expr.Parse(syntax.Text); r.Syntax != "" && err == nil {
		hinted.Message += "; the notation reads it, with no --syntax"
		return &hinted
	}
	var readers []string
	for _, name := range Syntaxes() {
		if _, err := (&Reader{Syntax: name}).parse(syntax.Text); name != r.Syntax && err == nil {
			readers = append(readers, name)
		}
	}
	if len(readers) > 0 {
		hinted.Message += "; --syntax " + strings.Join(readers, " or ") + " reads it"
	}
	return &hinted
}
