package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/cmd/typelens/internal/known"
	"github.com/typelens/typelens/conformance/equiv"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/question"
	"github.com/typelens/typelens/internal/textin"
	"github.com/typelens/typelens/internal/unexamined"
)

// comparison is one run of equiv.
type comparison struct {
	*job
	reading
	assuming
	from, to string
	filter   bool
	bound    map[string]*expr.Node // The values of --param.
}

func equivCommand(j *job) *cobra.Command {
	e := &comparison{job: j}
	c := &cobra.Command{
		Use:   "equiv A [B]",
		Short: "Prove two expressions the same, or find values on which they differ",
		Long: `Prove that A and B are the same in each dialect, or find the simplest values on which they differ.

A proof covers fields, paths and parameters; comparisons with constants and with each other; and in,
defined, ??, if, truthiness and logic. For the rest there is a search, and the output says "not proved".

A field may be any JSON value or absent, unless --assume or --assume-from says what your data is. The
types are absent, null, boolean, int, float, number, string, array and object.

With --from and --to, A and B are filters, each in its dialect's own syntax. B may be left out,
and a broken port is offered a repair.

Exit status: 1 if it is broken anywhere, and 2 if no dialect could evaluate both expressions.`,
		Example: `  typelens equiv '!($a < $b)' '$a >= $b'
  typelens equiv --filter 'n > 1000' 'n >= 1001' --assume 'n=int|null'
  typelens equiv --from groq@1.30.3 --to genji@0.15.3 "*[status != 'draft']" --assume-from posts.jsonl`,
		RunE: func(c *cobra.Command, args []string) error { return e.run(c.Context(), args) },
	}
	j.addDialectFlags(c, "shipped")
	j.addFormatFlag(c, "the output's format", "json")
	e.addSyntaxFlag(c, "read A and B in a language's own syntax")
	e.addParamFlag(c)
	e.addAssumeFlags(c)
	c.Flags().BoolVar(&e.filter, "filter", false, "compare only whether the row is kept, is dropped or fails")
	c.Flags().StringVar(&e.from, "from", "", "the `DIALECT` that a filter is ported from, which reads and answers A")
	c.Flags().StringVar(&e.to, "to", "", "the `DIALECT` that it is ported to, which reads and answers B")
	complete(c, "from", builtinNames()...)
	complete(c, "to", builtinNames()...)
	return c
}

func (e *comparison) run(ctx context.Context, args []string) error {
	e.gate = failsOnAnything
	if err := e.checkUsage(args); err != nil {
		return err
	}
	search := e.rewrite
	if e.from != "" {
		search = e.port
	}
	findings, err := search(ctx, args)
	if err != nil {
		return err
	}
	if e.format == "json" {
		printJSON(e.invocation, findings)
	} else {
		e.printFindings(args, findings)
	}
	for _, f := range findings {
		unexamined.Evidence(ctx, f.Status != equiv.Inapplicable && f.Tried > f.Failed,
			"no dialect could evaluate both expressions")
		e.hasFailed = e.hasFailed || f.Status == equiv.Broken
	}
	return nil
}

func (e *comparison) checkUsage(args []string) error {
	isPort := e.from != ""
	switch {
	case isPort != (e.to != ""):
		return errors.New("a port needs both --from and --to")
	case isPort && e.names != nil:
		return errors.New("--from and --to choose the dialects: leave out -d")
	case isPort && e.syntax != "":
		return errors.New("--from and --to choose the syntaxes of A and B: leave out --syntax")
	case len(args) > 2:
		return fmt.Errorf("expected two expressions, found %d: put each in quotes", len(args))
	case isPort && len(args) == 0:
		return errors.New("expected the filter to port; see 'typelens equiv --help'")
	case !isPort && len(args) < 2:
		return errors.New("expected two expressions, or one with --from and --to; see 'typelens equiv --help'")
	}
	return nil
}

func (e *comparison) rewrite(ctx context.Context, args []string) ([]equiv.Finding, error) {
	trees, err := e.readSides(ctx, args, e.syntax, e.syntax)
	if err != nil {
		return nil, err
	}
	answerers, err := e.chosen(ctx)
	if err != nil {
		return nil, err
	}
	if e.filter {
		trees[0] = equiv.AsFilter(trees[0])
	}
	assumed, err := e.assumptions(ctx, e.assuming, trees[:]...)
	if err != nil {
		return nil, err
	}
	return assumed.Compare(ctx, answerers, trees[0], trees[1])
}

func (e *comparison) port(ctx context.Context, args []string) ([]equiv.Finding, error) {
	ends, err := e.named(ctx, e.from, e.to)
	if err != nil {
		return nil, err
	}
	trees, err := e.readSides(ctx, args, syntaxOf(ends[0]), syntaxOf(ends[1]))
	if err != nil {
		return nil, err
	}
	assumed, err := e.assumptions(ctx, e.assuming, trees[:len(args)]...)
	if err != nil {
		return nil, err
	}
	finding, err := assumed.Port(ctx, ends[0], ends[1], trees[0], trees[1])
	return []equiv.Finding{finding}, err
}

// syntaxOf returns the language whose syntax a dialect's filters are read in, or "" for the notation.
func syntaxOf(d dialects.Answerer) string {
	language, _, _ := strings.Cut(strings.ToLower(d.Info().Name), "@")
	if !slices.Contains(known.Languages().Syntaxes(), language) {
		return ""
	}
	return language
}

// readSides reads A and B, each in its syntax. B is nil if it is left out.
func (e *comparison) readSides(
	ctx context.Context, args []string, syntaxes ...string,
) (trees [2]*expr.Node, err error) {
	reader, err := e.reader(ctx, e.reading)
	if err != nil {
		return trees, err
	}
	e.bound = reader.Parameters
	var faults []error
	for i, text := range args {
		side := sideNames[i]
		reader.Syntax = syntaxes[i]
		parsed, err := reader.Open(text)
		if err != nil {
			faults = append(faults, &textin.Error{Name: side, Err: e.hinted(reader, err)})
			continue
		}
		trees[i] = parsed.Tree
		for _, note := range append(parsed.Notes, question.MisreadFields(parsed.Tree)...) {
			e.warn(side + ": " + note)
		}
	}
	if faults == nil {
		e.noteHiddenFunctions(trees[:len(args)])
	}
	return trees, errors.Join(faults...)
}

// noteHiddenFunctions warns of the one thing in a counterexample that the notation cannot express.
func (e *comparison) noteHiddenFunctions(trees []*expr.Node) {
	fields := expr.NewArray(trees...).OnRecord().Fields()
	isRead := func(field string) bool { return slices.Contains(fields, field) }
	for i, tree := range trees {
		if name := hiddenFunction(tree.OnRecord(), isRead); name != "" {
			e.warn(fmt.Sprintf("%s: the field %s hides the function of that name, which the notation cannot express: "+
				"to reproduce a difference, give the source to eval with --syntax and --record", sideNames[i], name))
		}
	}
}

// hinted leaves out the hint to use --syntax in a port, which takes none.
func (e *comparison) hinted(reader *question.Reader, err error) error {
	switch {
	case e.from == "":
		return reader.Hinted(err)
	case reader.Syntax == "":
		e.warn("a dialect whose own syntax typelens cannot read takes its filter in the notation")
	}
	return err
}

var sideNames = [2]string{"A", "B"}
