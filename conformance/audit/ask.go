package audit

import (
	"context"
	"fmt"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/shell"
)

// judge turns candidates into findings, by asking the dialects.
type judge struct {
	dialects []*dialect
	command  string // It starts that of a finding.
	failure  error  // The first of a dialect to answer, after which none is asked.
	unasked  []unasked

	trees   map[string]*expr.Node      // The questions about the field in hand,
	answers map[asked]dialects.Outcome // and their answers.
}

// dialect is one that the judge asks.
type dialect struct {
	name          string
	evaluate      func(*expr.Node) (dialects.Result, error)
	isBuiltIn     bool
	isInCommand   bool
	keepsLiterals bool
	unanswered    string // The first question about the candidate in hand to which it gave "?".
}

type asked struct {
	dialect  *dialect
	question string
}

// newJudge makes up a command, if it is given none, that asks those of the answerers that are built in.
func newJudge(ctx context.Context, answerers []dialects.Answerer, command string) *judge {
	j := &judge{command: command, trees: map[string]*expr.Node{}, answers: map[asked]dialects.Outcome{}}
	var builtIn []*dialects.Dialect
	for _, answerer := range answerers {
		own, _ := answerer.(*dialects.Dialect)
		d := &dialect{name: answerer.Info().Name, evaluate: evaluatorOf(ctx, answerer)}
		d.isBuiltIn = own != nil && own == builtin.Lookup(d.name)
		d.isInCommand = d.isBuiltIn || command != ""
		d.keepsLiterals = j.roundsOnlyToCompute(d)
		if j.ask(d, "1").Status() == dialects.NotAsked && j.failure == nil {
			j.failure = fmt.Errorf(`%s answers "?" even to 1, so nothing is known of it`, d.name)
		}
		j.dialects = append(j.dialects, d)
		if d.isBuiltIn {
			builtIn = append(builtIn, own)
		}
	}
	if command == "" {
		j.command = commandFor(builtIn)
	}
	return j
}

func commandFor(builtIn []*dialects.Dialect) string {
	if slices.Equal(builtIn, builtin.Shipped()) {
		return shell.EvalCommand([]string{"shipped"})
	}
	var names []string
	for _, d := range builtIn {
		names = append(names, d.String())
	}
	return shell.EvalCommand(names)
}

func evaluatorOf(ctx context.Context, answerer dialects.Answerer) func(*expr.Node) (dialects.Result, error) {
	if d, isLocal := answerer.(*dialects.Dialect); isLocal {
		return d.Evaluate
	}
	return func(n *expr.Node) (dialects.Result, error) {
		rows, err := conformance.Run(ctx, []dialects.Answerer{answerer}, conformance.Questions(n))
		if err != nil {
			return dialects.Result{}, err
		}
		return rows[0].Results[0], nil
	}
}

// ask answers a question made of literals that were read, or that are known to be sound.
func (j *judge) ask(d *dialect, question string) dialects.Outcome {
	answer := j.answer(d, question)
	if answer.Status() == dialects.NotAsked && d.unanswered == "" {
		d.unanswered = question
	}
	return answer
}

func (j *judge) answer(d *dialect, question string) dialects.Outcome {
	if answer, known := j.answers[asked{d, question}]; known || j.failure != nil {
		return answer
	}
	if j.trees[question] == nil {
		j.trees[question] = expr.MustParse(question)
	}
	var result dialects.Result
	result, j.failure = d.evaluate(j.trees[question])
	j.answers[asked{d, question}] = result.Outcome
	return result.Outcome
}
