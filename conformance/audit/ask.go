package audit

import (
	"context"
	"fmt"
	"slices"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/shell"
)

// checker turns candidates into findings, by asking the dialects.
type checker struct {
	ctx       context.Context
	profile   *profile
	dialects  []*dialect
	command   string // The start of each finding's command.
	err       error  // The first failure to answer, after which nothing is asked.
	questions map[string]*cachedQuestion
	omissions []omission
	unasked   []Finding
}

// dialect is one that the checker asks.
type dialect struct {
	dialects.Answerer
	index         int
	name          string
	isBuiltIn     bool
	isInCommand   bool
	keepsLiterals bool
	takesRecords  bool   // Whether a question with a record can be sent to it.
	unanswered    string // The first question about the current candidate to which it gave "?".
}

type cachedQuestion struct {
	parsed  [1]dialects.Question
	answers []dialects.Outcome // By dialect. One with no rule has not been asked for.
}

// newChecker builds a command, if it is given none, that asks those of the answerers that are built in.
func newChecker(ctx context.Context, p *profile, answerers []dialects.Answerer, command string) *checker {
	c := &checker{ctx: ctx, profile: p, command: command, questions: map[string]*cachedQuestion{}}
	var builtIn []string
	c.dialects = make([]*dialect, len(answerers))
	for i, answerer := range answerers {
		d := &dialect{Answerer: answerer, index: i, name: answerer.Info().Name}
		d.isBuiltIn = answerer == builtin.Lookup(d.name)
		d.isInCommand = d.isBuiltIn || command != ""
		d.keepsLiterals = c.roundsOnlyToCompute(d)
		d.takesRecords = !outcome.IsNotSent(c.ask(d, asField("0.5")))
		if c.ask(d, "1").Status() == dialects.NotAsked && c.err == nil {
			c.err = fmt.Errorf(`%s answers "?" even to 1, so nothing is known of it`, d.name)
		}
		c.dialects[i] = d
		if d.isBuiltIn {
			builtIn = append(builtIn, d.name)
		}
	}
	isNamed := func(d *dialects.Dialect, name string) bool { return d.String() == name }
	if slices.EqualFunc(builtin.Shipped(), builtIn, isNamed) {
		builtIn = []string{"shipped"}
	}
	if command == "" {
		c.command = shell.EvalCommand(builtIn)
	}
	return c
}

// ask answers a question made of literals that were read, or that are known to be valid.
func (c *checker) ask(d *dialect, text string) dialects.Outcome {
	const maxCached = 500
	q := c.questions[text]
	if q == nil {
		if len(c.questions) == maxCached {
			clear(c.questions)
		}
		q = &cachedQuestion{answers: make([]dialects.Outcome, len(c.dialects))}
		q.parsed[0].Tree, c.questions[text] = expr.MustParse(text), q
	}
	answer := &q.answers[d.index]
	if answer.Rule == nil && c.err == nil {
		var results []dialects.Result
		if results, c.err = ask.One(c.ctx, d.Answerer, q.parsed[:]); c.err == nil {
			*answer = results[0].Outcome
		}
	}
	if answer.Status() == dialects.NotAsked && d.unanswered == "" {
		d.unanswered = text
	}
	return *answer
}
