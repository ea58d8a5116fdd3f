package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/question"
	"github.com/typelens/typelens/internal/scan"
	"github.com/typelens/typelens/internal/textin"
)

// reading is the flags that say how to read an expression: --syntax and --param.
type reading struct {
	syntax *string
	params []string
}

func (r *reading) addReadingFlags(c *cobra.Command) {
	r.syntax = choiceFlag(c, "syntax", "", "read a language's own syntax, or a query pasted from it",
		question.Syntaxes()...)
	c.Flags().StringArrayVar(&r.params, "param", nil, "give $NAME a value, as `NAME=JSON`; repeatable")
}

func (r *reading) reader() (*question.Reader, error) {
	reader := &question.Reader{Syntax: *r.syntax, Parameters: map[string]*expr.Node{}}
	for _, flag := range r.params {
		name, text, found := strings.Cut(flag, "=")
		name = strings.TrimPrefix(strings.TrimSpace(name), "$")
		switch {
		case !found || !scan.IsName(name):
			return nil, fmt.Errorf("--param %s: expected NAME=JSON, as in --param min=10", scan.Quote(flag))
		case reader.Parameters[name] != nil:
			return nil, fmt.Errorf("--param %s is given twice", name)
		}
		value, err := literalFlag("--param "+name, text)
		if err != nil {
			if scan.IsName(text) && question.Misread(text) == "" {
				const advice = "for a string, keep its quotes from the shell"
				err = fmt.Errorf("%w\n  %s: --param '%s=%q'", err, advice, name, text)
			}
			return nil, err
		}
		reader.Parameters[name] = value
	}
	return reader, nil
}

func literalFlag(flag, text string) (*expr.Node, error) {
	value, err := question.Literal(text)
	if err != nil {
		return nil, &textin.Error{Name: flag, Err: err}
	}
	return value, nil
}
