package syntax

import (
	"errors"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/scan"
)

// explained adds the fix for a common typo to the message about malformed text.
func (p *parser) explained(failure *core.SyntaxError) error {
	switch {
	case failure.Cause == nil && scan.NameAtEnd(p.Text[:failure.Offset]) != "" &&
		strings.HasPrefix(p.Text[failure.Offset:], "("):
		failure.Message += advice("MistQL calls a function with a space, as in count items")
	case failure.Cause == nil:
		failure.Message += advice(p.Fix(typos))
	case p.hasParameter && errors.Is(failure, expr.ErrOutOfScope):
		failure.Cause = nil // With a parameter in it, the text is not valid MistQL.
	}
	return failure
}

func advice(fix string) string {
	if fix == "" {
		return ""
	}
	return " (" + fix + ")"
}

var typos = []scan.Typo{
	{At: "' ` ‘ ’ “ ”", Fix: "MistQL's strings take straight double quotes"},
	{At: "=>"}, // It is not a comparison, so the next row does not apply.
	{At: "=", Fix: "MistQL writes == and !="},
	{Before: "<", At: ">", Fix: "MistQL writes !="},
	{At: "&", Fix: "MistQL writes &&"},
	{At: "??", Fix: "MistQL has no ??: write if a != null a b"},
	{At: "?.", Fix: "in MistQL a field of null is null, so write a plain dot"},
	{At: "?", Fix: "MistQL writes if c a b"},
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
