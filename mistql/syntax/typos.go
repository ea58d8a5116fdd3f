package syntax

import (
	"errors"
	"regexp"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/scan"
)

// explained adds the fix for a common typo to the message about malformed text.
func (p *parser) explained(failure *core.SyntaxError) error {
	switch {
	case failure.Cause == nil:
		failure.Message += symbolAdvice(p.Text[:failure.Offset], p.Text[failure.Offset:])
	case p.hasParameter && errors.Is(failure, expr.ErrOutOfScope):
		failure.Cause = nil // With a parameter in it, the text is no valid MistQL.
	}
	return failure
}

func advice(fix string) string {
	if fix == "" {
		return ""
	}
	return " (" + fix + ")"
}

// symbolTypos match the last byte before a failure, or a space at the start, and then the text after it.
var symbolTypos = []struct {
	around *regexp.Regexp
	fix    string
}{
	{regexp.MustCompile("^.['`‘’“”]"), "MistQL's strings take straight double quotes"},
	{regexp.MustCompile(`^.=[^>]`), "MistQL writes == and !="},
	{regexp.MustCompile(`^<>`), "MistQL writes !="},
	{regexp.MustCompile(`^.&`), "MistQL writes &&"},
	{regexp.MustCompile(`^.\?\?`), "MistQL has no ??: write if a != null a b"},
	{regexp.MustCompile(`^.\?\.`), "in MistQL a field of null is null, so write a plain dot"},
	{regexp.MustCompile(`^.\?`), "MistQL writes if c a b"},
	{regexp.MustCompile(`^\w\(`), "MistQL calls a function with a space, as in count items"},
}

func symbolAdvice(before, after string) string {
	before = " " + before
	around := strings.ReplaceAll(before[len(before)-1:]+after, "\n", " ")
	for _, typo := range symbolTypos {
		if typo.around.MatchString(around) {
			return advice(typo.fix)
		}
	}
	return ""
}

var operatorTypos = map[string]string{
	"and": "MistQL writes &&",
	"or":  "MistQL writes ||",
	"not": "MistQL writes !x",
	"is":  "MistQL writes == and !=",
	"in":  "MistQL has no in: write x == 1 || x == 2",
}

// operatorTypo gives the message for a word that was read as an argument, as "and" is in "a and b", if there is one.
func operatorTypo(args []*expr.Node) string {
	for _, arg := range args {
		fix := operatorTypos[strings.ToLower(arg.Name())]
		if arg.Op() == expr.Field && fix != "" {
			return "expected an operator, found " + scan.Quote(arg.Name()) + advice(fix)
		}
	}
	return ""
}

var functionTypos = map[string]string{
	"not":     "MistQL writes !x",
	"length":  "MistQL writes count",
	"len":     "MistQL writes count",
	"min":     "MistQL writes (summarize x).min",
	"max":     "MistQL writes (summarize x).max",
	"avg":     "MistQL writes (summarize x).mean",
	"mean":    "MistQL writes (summarize x).mean",
	"defined": "MistQL writes x != null",
	"where":   "MistQL writes filter",
	"select":  "MistQL writes filter, or map",
}

func functionAdvice(word string) string { return advice(functionTypos[strings.ToLower(word)]) }
