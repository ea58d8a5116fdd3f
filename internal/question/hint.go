package question

import (
	"errors"
	"strings"

	"github.com/typelens/typelens/core"
)

// Hinted adds to an error about malformed text the other syntaxes that do read it, if any.
// It is separate from reading, since it parses the text in each.
func (r *Reader) Hinted(err error) error {
	const longestTried = 64 << 10
	syntax, ok := errors.AsType[*core.SyntaxError](err)
	if !ok || syntax.Cause != nil || len(syntax.Text) > longestTried {
		return err
	}
	hinted := *syntax
	if r.Syntax != "" && r.ReadsAs("", syntax.Text) {
		hinted.Message += "; the notation reads it, with no --syntax"
		return &hinted
	}
	var readers []string
	for _, name := range r.Languages.Syntaxes() {
		if name != r.Syntax && r.ReadsAs(name, syntax.Text) {
			readers = append(readers, name)
		}
	}
	if len(readers) > 0 {
		hinted.Message += "; " + syntaxChoosers[r.Source] + " " + strings.Join(readers, " or ") + " reads it"
	}
	return &hinted
}

var syntaxChoosers = map[Source]string{
	Typed: "--syntax", Recording: "a recording whose header starts with", Cases: "typelens eval --syntax",
}

// ReadsAs reports whether text is well formed in another syntax, where an empty one is the notation.
func (r *Reader) ReadsAs(syntax, text string) bool {
	_, err := (&Reader{Languages: r.Languages, Syntax: syntax, OnlyBuiltIn: r.OnlyBuiltIn}).parse(text)
	return err == nil
}
