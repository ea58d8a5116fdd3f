package recordings

import (
	"cmp"
	"errors"
	"strings"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
)

// AppendHeader appends the first line of a recording. The syntax is a language, or empty for the notation.
func AppendHeader(dst []byte, syntax string, answerers []dialects.Answerer) []byte {
	dst = append(dst, cmp.Or(syntax, neutralHeader)...)
	for _, d := range answerers {
		dst = append(append(dst, '\t'), d.Info().Name...)
	}
	return append(dst, '\n')
}

// AppendRow appends a row as a line of a recording. A tab or a line end in its
// question becomes a space; it fails if that would make it another question.
func AppendRow(dst []byte, row conformance.Row) ([]byte, error) {
	text := row.String()
	if strings.ContainsAny(text, "\t\r\n") {
		text = blanks.Replace(text)
		if !parsesAlike(row.Question, text) {
			return dst, errors.New("a recording has no room for the tab or line end in this text: " +
				"write it as an escape, or leave out the comment")
		}
	}
	if strings.HasPrefix(strings.TrimSpace(text), "#") {
		return dst, errors.New("a recording has no room for text that starts with #: it would be a comment")
	}
	dst = append(dst, text...)
	for _, result := range row.Results {
		dst = append(append(dst, '\t'), result.String()...)
	}
	return append(dst, '\n'), nil
}

var blanks = strings.NewReplacer("\t", " ", "\r", " ", "\n", " ")

func parsesAlike(q dialects.Question, text string) bool {
	parse, err := builtin.Parser(q.Syntax)
	if err != nil {
		return true // In the notation they can only stand between tokens.
	}
	tree, _ := parse(text)
	written, _ := parse(q.String())
	if tree == nil || written == nil {
		return tree == written
	}
	return tree.String() == written.String()
}
