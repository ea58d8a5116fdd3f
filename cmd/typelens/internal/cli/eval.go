package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/function"
	"github.com/typelens/typelens/internal/question"
	"github.com/typelens/typelens/internal/textin"
)

// evaluation is one run of eval.
type evaluation struct {
	*job
	reading
	trace, source bool

	answerers []dialects.Answerer
	questions *question.Reader
	printed   int // The expressions written so far.
}

func evalCommand(j *job) *cobra.Command {
	e := &evaluation{job: j}
	c := &cobra.Command{
		Use:   "eval [EXPR...]",
		Short: "Answer expressions in each dialect, side by side",
		Long: `Answer expressions in each dialect, with the type of each result and the rule that decided it.
With no EXPR, read one expression a line from standard input.

Values     any JSON, nan, inf, bytes("YQ=="), datetime("..."), regex("a+"), function("count"), data("path")
Operators  => ?? || && == != < <= > >= is in .. ... + - ++ * / % ** ! x.k x[k] x[a..b], x as TYPE
Records    age, @, @["first name"], $min, keeps(condition), EXPR with {"age": 30}

Functions:
` + functionHelp(),
		Example: `  typelens eval '9223372036854775807 + 1' 'null == null' '[1] == [1.0]'
  typelens eval 'keeps(coupon != "SPRING") with {}'
  typelens eval --record '{"total": 20}' --param n=8 'total / $n'
  typelens eval -d mistql,cozo@0.7.6 --trace '(1 + 0.0) as string'
  typelens eval --data prizes.json 'sort(data("prizes.#.year"))'
  typelens eval --syntax genji --source "CAST('10' AS INTEGER) / 4"
  typelens eval -d shipped --format tsv < questions.txt > recording.tsv`,
		RunE: func(c *cobra.Command, args []string) error { return e.run(c.Context(), args) },
	}
	j.addDialectFlags(c, "documented")
	j.addFormatFlag(c, "tsv is a recording; json is a line for each expression", "tsv", "json")
	e.addSyntaxFlag(c, syntaxUsage)
	e.addParamFlag(c)
	e.addRecordFlags(c)
	c.Flags().BoolVar(&e.trace, "trace", false, "show every step with its reasons, and where the dialects differ")
	c.Flags().BoolVar(&e.source, "source", false, "show the expression in each dialect's own syntax")
	return c
}

func functionHelp() string {
	var rows [][]display.Cell
	for _, f := range function.All() {
		rows = append(rows, cells(display.Plain, f.Usage, f.Help))
	}
	return display.Screen{}.Table("  ", rows)
}

func (e *evaluation) run(ctx context.Context, args []string) (err error) {
	switch {
	case e.trace && e.format == "tsv":
		return errors.New("--trace has no place in a recording: use --format table or json")
	case e.dataPath == "-" && len(args) == 0:
		return errors.New("standard input cannot hold both the data and the expressions")
	}
	e.questions, err = e.reader(ctx, e.reading)
	if err != nil {
		return err
	}
	e.answerers, err = e.chosen(ctx)
	if err != nil {
		return err
	}
	if err := e.refuseOwnOutput("-"); err != nil && len(args) == 0 {
		return err
	}
	if e.format == "tsv" {
		e.print(string(recordings.AppendHeader(nil, e.syntax, e.answerers)))
	}
	if len(args) == 0 {
		return e.answerLines(ctx)
	}
	entries := make([]entry, len(args))
	for i, arg := range args {
		entries[i] = entry{text: arg, place: textin.Error{Name: fmt.Sprintf("argument %d", i+1)}}
	}
	return e.answer(ctx, entries)
}

// answerLines answers what has arrived before it reads on, so that it serves a person typing as well as a file.
func (e *evaluation) answerLines(ctx context.Context) error {
	defer runtime.KeepAlive(ballast())

	var entries []entry
	for input := textin.NewLines(standardInput, interruptible(ctx, e.in)); ; {
		lines, err := input.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		entries = entries[:0]
		for _, line := range lines {
			place := textin.Error{Name: standardInput, Line: line.Number}
			entries = append(entries, entry{text: line.Text, place: place})
		}
		if err := cmp.Or(e.answer(ctx, entries), e.flush()); err != nil {
			return err
		}
	}
}
