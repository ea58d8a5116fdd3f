package question

import (
	"errors"
	"fmt"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/scan"
	"github.com/typelens/typelens/internal/typo"
)

// LoneSurrogate is the warning for a question or a record that has one.
const LoneSurrogate = "warning: a lone surrogate is read as U+FFFD, so an answer about it may not be the engine's"

// Misread returns a warning for a field whose name is another language's constant.
func Misread(field string) string {
	constant := typo.Constant(field)
	if constant == "" || constant == field {
		return ""
	}
	return fmt.Sprintf("warning: %s is read as a field; for the constant, write %s", field, constant)
}

func notAnObject(field string, record core.Value) string {
	return fmt.Sprintf("%v is a field, but the document is no object (it is of type %v); "+
		"to ask about each of many records, use 'typelens filter'", expr.NewField(field), record.Kind())
}

func (r *Reader) noRecord(text string, tree *expr.Node) error {
	name, what := "@", "@ is the record, and there is none"
	sample := core.Object(core.Member{Key: "a", Value: core.Int(1)})
	if fields := tree.Fields(); len(fields) > 0 {
		name = likeliestTypo(fields)
		what = fmt.Sprintf("%v is a field, and there is no record", expr.NewField(name))
		sample = core.Object(core.Member{Key: name, Value: core.Int(1)})
	}
	if Misread(name) != "" {
		return faultAt(text, name, what+"; for the constant, write "+typo.Constant(name))
	}
	var ways []string
	if r.Syntax == "" {
		ways = append(ways, fmt.Sprintf("add one, as in: with %v", sample))
	}
	if r.Source != Cases {
		ways = append(ways, "give one with --record JSON or --data FILE")
	}
	return faultAt(text, name, what+": "+strings.Join(ways, ", or "))
}

// likeliestTypo returns the first field that is another language's constant, or else the first of all.
func likeliestTypo(fields []string) string {
	for _, field := range fields {
		if Misread(field) != "" {
			return field
		}
	}
	return fields[0]
}

var errOpen = errors.New("the question is not closed")

// faultAt places a message at the first mention of a name.
func faultAt(text, name, message string) *core.SyntaxError {
	at := bareMention(text, name)
	if at < 0 {
		at = strings.Index(text, "@["+core.String(name).String())
	}
	return &core.SyntaxError{Text: text, Offset: max(at, 0), Message: message, Cause: errOpen}
}

// bareMention returns the offset of a name that is no part of a longer one, and follows no quote or $; or -1.
func bareMention(text, name string) int {
	for end := 0; name != ""; {
		skipped := strings.Index(text[end:], name)
		if skipped < 0 {
			break
		}
		at := end + skipped
		end = at + len(name)
		startsHere := at == 0 || (!isInName(text[at-1]) && strings.IndexByte(`"'$`, text[at-1]) < 0)
		endsHere := end == len(text) || !isInName(text[end])
		if startsHere && endsHere {
			return at
		}
	}
	return -1
}

func isInName(c byte) bool { return scan.IsName(string(rune(c))) || jsontext.IsDigit(c) }

// IsMalformed reports whether an error of Reader is about text that its own language would not read either.
func IsMalformed(err error) bool {
	syntax, ok := errors.AsType[*core.SyntaxError](err)
	return ok && syntax.Cause == nil
}
