package syntax

import (
	"regexp"
	"slices"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/jsontext"
)

func (p *parser) number() *expr.Node {
	at, end := p.At, jsontext.SkipDigits(p.Text, p.At)
	if end+1 < len(p.Text) && p.Text[end] == '.' && jsontext.IsDigit(p.Text[end+1]) {
		end = jsontext.SkipDigits(p.Text, end+1)
	}
	v := p.Number(jsontext.SkipExponent(p.Text, end))
	if v.Has(core.HasNonFinite) {
		p.overflowAt = at
	}
	return expr.NewLiteral(v)
}

// keepsInfinity reports whether an infinite literal occurs anywhere except where the result is null either way.
func keepsInfinity(n *expr.Node) bool {
	absorbs := n.Op() == expr.Negate || n.Op() == expr.Add || n.Op() == expr.Subtract || n.Op() == expr.Multiply
	return n.Value().Has(core.HasNonFinite) || slices.ContainsFunc(n.Args(), func(arg *expr.Node) bool {
		return (!absorbs || !arg.Value().IsNumber()) && keepsInfinity(arg)
	})
}

// escape reads JSON's escapes, \' and \u{...}. Like the engine, it keeps only the low 16 bits of the last.
func (p *parser) escape(at int) (string, int) {
	if p.Text[at+1] == '\'' {
		return "'", at + 2
	}
	first, end := codeUnit(p.Text, at)
	if end == 0 {
		r, past, known := jsontext.ScanEscape(p.Text, at)
		if !known {
			return "", 0
		}
		return string(r), past
	}
	second, past := codeUnit(p.Text, end)
	joined := utf16.DecodeRune(first, second)
	if past > 0 && joined != utf8.RuneError {
		return string(joined), past
	}
	return string(first), end
}

var unicodeEscape = regexp.MustCompile(`^\\u(?:([[:xdigit:]]{4})|\{([[:xdigit:]]{1,13})\})`)

// codeUnit returns the UTF-16 unit of the \u escape at an offset and where it ends, or 0 if there is none.
func codeUnit(text string, at int) (rune, int) {
	match := unicodeEscape.FindStringSubmatch(text[at:min(at+20, len(text))])
	if match == nil {
		return 0, 0
	}
	code, _ := strconv.ParseUint(match[1]+match[2], 16, 64)
	return rune(code & 0xffff), at + len(match[0])
}

func (p *parser) item() *expr.Node {
	at := p.At
	if p.Take("...") {
		p.OutOfScope(at, "spreading an array")
	}
	return p.Expression()
}

func (p *parser) member() (string, *expr.Node) {
	at := p.At
	if p.Take("...") {
		p.OutOfScope(at, "spreading an object")
		if !p.Sees(",") && !p.Sees("}") {
			p.Expression()
		}
		return "", grammar.Placeholder
	}
	quoted, bareName := p.Sees(`"`) || p.Sees("'"), p.Name()
	key := p.Expression()
	switch {
	case quoted && key.Value().Kind() == core.KindString && p.Take(":"):
		return key.Value().Text(), p.Expression()
	case p.Take("=>"):
		p.Expression()
		return "", p.OutOfScope(at, "a conditional member")
	case p.Sees(":") || !key.ReadsRecord():
		return "", p.Reject(at, "expected a key in quotes, and then ':'")
	case key.Op() == expr.Field && key.Name() == bareName: // {age} is short for {"age": age}.
		return bareName, key
	}
	return "", p.OutOfScope(at, "a member that takes its key from a path")
}
