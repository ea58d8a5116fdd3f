package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/cmd/typelens/internal/known"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/question"
	"github.com/typelens/typelens/internal/scan"
	"github.com/typelens/typelens/internal/textin"
)

// reading is the flags that say how to read an expression. A command adds those that it has.
type reading struct {
	syntax           string
	params           []string
	record, dataPath string
}

func (r *reading) addSyntaxFlag(c *cobra.Command, usage string) {
	choiceFlag(c, &r.syntax, "syntax", usage, known.Languages().Syntaxes()...)
}

const syntaxUsage = "read a language's own syntax, or a query pasted from it"

func (r *reading) addParamFlag(c *cobra.Command) {
	c.Flags().StringArrayVar(&r.params, "param", nil, "give $NAME a value, as `NAME=JSON`; repeatable")
}

func (r *reading) addRecordFlags(c *cobra.Command) {
	c.Flags().StringVar(&r.record, "record", "", "the record whose fields the expressions read, as `JSON`")
	c.Flags().StringVar(&r.dataPath, "data", "",
		"the JSON `FILE` that is the record, and that data(\"path\") reads by gjson path")
}

// reader returns one with what the flags give, for questions to the selected dialects.
func (j *job) reader(ctx context.Context, r reading) (reader *question.Reader, err error) {
	reader = &question.Reader{Languages: known.Languages(), Syntax: r.syntax, OnlyBuiltIn: j.execFlags == nil}
	reader.Parameters, err = j.parameters(r.params)
	if err == nil && r.record != "" {
		reader.Record, err = j.literalFlag("--record", r.record)
	}
	if err == nil && r.dataPath != "" {
		reader.Data, err = j.readData(ctx, r.dataPath)
	}
	return reader, err
}

func (s *invocation) parameters(flags []string) (map[string]*expr.Node, error) {
	values := map[string]*expr.Node{}
	for _, flag := range flags {
		name, text, found := strings.Cut(flag, "=")
		name = strings.TrimPrefix(strings.TrimSpace(name), "$")
		switch {
		case !found || !scan.IsName(name):
			return nil, fmt.Errorf("--param %s: expected NAME=JSON, as in --param min=10", scan.Quote(flag))
		case values[name] != nil:
			return nil, fmt.Errorf("--param %s is given twice", name)
		}
		value, err := s.literalFlag("--param "+name, text)
		if err != nil {
			if scan.IsName(text) && question.ConstantWarning(text) == "" {
				const advice = "for a string, keep its quotes from the shell"
				err = fmt.Errorf("%w\n  %s: --param '%s=%q'", err, advice, name, text)
			}
			return nil, err
		}
		values[name] = value
	}
	return values, nil
}

func (s *invocation) literalFlag(flag, text string) (*expr.Node, error) {
	value, err := question.Literal(text)
	if err != nil {
		return nil, &textin.Error{Name: flag, Err: err}
	}
	if jsontext.HasLoneSurrogate(text) {
		s.warnOfSurrogate(flag, 0)
	}
	return value, nil
}

// warnOfSurrogate says where a lone one is. The line may be 0.
func (s *invocation) warnOfSurrogate(name string, line int) {
	s.warn((&textin.Error{Name: name, Line: line, Err: errors.New(question.LoneSurrogate)}).Error())
}

// hiddenFunction returns the name of the first function in the tree that one of a record's fields hides, or else "".
func hiddenFunction(tree *expr.Node, hasField func(string) bool) string {
	isHidden := func(n *expr.Node) bool { return n.Callee() != "" && hasField(n.Callee()) }
	if call := question.First(tree, isHidden); call != nil {
		return call.Callee()
	}
	return ""
}
