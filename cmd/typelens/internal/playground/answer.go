package playground

import (
	"context"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/departure"
	"github.com/typelens/typelens/internal/display"
)

const (
	shownColumns = 2000 // Of an outcome, a reason or a step.
	maxSteps     = 200  // Of a trace.
)

// answer is what eval says of a closed expression.
type answer struct {
	Expression string              `json:"expression"`
	Verdict    conformance.Verdict `json:"verdict"`
	Results    []result            `json:"results"`
	Steps      []step              `json:"steps"` // The operations inside it, and then itself. None if too many.
	Command    string              `json:"command"`
}

// mark is an outcome as a cell shows it.
type mark struct {
	Outcome string `json:"outcome"`
	Class   string `json:"class"`
	Basis   string `json:"basis"`
}

// reasoned is a dialect's outcome, with why.
type reasoned struct {
	mark
	Dialect string `json:"dialect"`
	Reason  string `json:"reason"`
}

type result struct {
	reasoned
	Type   string    `json:"type"`
	Rule   string    `json:"rule"`
	Source *string   `json:"source"`           // Whole, since it is for pasting.
	Engine *reasoned `json:"engine,omitempty"` // What a documented edition's engine answers, if that is something else.
}

type step struct {
	Expression string     `json:"expression"`
	Results    []reasoned `json:"results"`
	Parts      bool       `json:"parts,omitempty"` // Whether this is the step at which the dialects part.
}

func markOf(outcome, basis string, columns int) mark {
	return mark{
		Outcome: display.Shorten(outcome, columns),
		Class:   display.OutcomeClass(outcome),
		Basis:   basis,
	}
}

func explained(dialect, outcome, reason, basis string) reasoned {
	reason = display.WithBasis(display.Shorten(reason, shownColumns), basis)
	return reasoned{markOf(outcome, basis, shownColumns), dialect, reason}
}

func reasonedOf(d dialects.Answerer, r dialects.Result) reasoned {
	return explained(d.Info().Name, r.String(), r.Rule.Reason, r.Rule.Basis.String())
}

func (a *asking) answer(ctx context.Context, q dialects.Question) (*answer, error) {
	if err := once.check(a.answerers, q.Tree); err != nil {
		return nil, err
	}
	trace, err := traced(ctx, a.answerers, q)
	if err != nil {
		return nil, err
	}
	row := trace[len(trace)-1]
	record := row.Record(a.answerers)
	answered := &answer{
		Expression: record.Expression, Verdict: record.Verdict, Steps: a.steps(trace), Command: a.evalCommand(q),
	}
	for i, r := range record.Results {
		shown := result{
			reasoned: reasonedOf(a.answerers[i], row.Results[i]),
			Type:     r.Type, Rule: r.Rule, Source: r.Source,
		}
		shown.Engine, err = engineAnswer(ctx, a.answerers[i], q, row.Results[i])
		if err != nil {
			return nil, err
		}
		answered.Results = append(answered.Results, shown)
	}
	return answered, nil
}

// traced returns a row for each step of a question, with the whole last; or only that, if the steps are too much work.
func traced(ctx context.Context, answerers []dialects.Answerer, q dialects.Question) ([]conformance.Row, error) {
	rows, err := conformance.Run(ctx, answerers, []dialects.Question{q})
	if err != nil || !isWorthTracing(answerers, q.Tree) {
		return rows, err
	}
	traces, err := conformance.Trace(ctx, answerers, rows)
	if err != nil {
		return nil, err
	}
	return traces[0], nil
}

func isWorthTracing(answerers []dialects.Answerer, tree *expr.Node) bool {
	steps := tree.Steps()
	return len(steps) <= maxSteps && once.check(answerers, steps...) == nil
}

// steps leaves out the literals, unless the dialects part at one or some cannot take it.
func (a *asking) steps(trace []conformance.Row) []step {
	whole := trace[len(trace)-1]
	steps := []step{}
	if len(trace) < len(whole.Tree.Steps()) {
		return steps
	}
	var parting *expr.Node
	if whole.Verdict() == conformance.Disagree {
		parting = conformance.Cause(trace).Tree
	} else if whole.Verdict() == conformance.Representation {
		parting = trace[conformance.Parting(trace)].Tree
	}
	for _, row := range trace {
		isNoValue := func(r dialects.Result) bool { return r.Status() != dialects.Answered }
		if row.Tree.Op() == expr.Literal && row.Tree != parting && !slices.ContainsFunc(row.Results, isNoValue) {
			continue
		}
		shown := step{Expression: withoutRecord(row.Tree), Parts: row.Tree == parting}
		if shown.Parts {
			parting = nil
		}
		for i, r := range row.Results {
			shown.Results = append(shown.Results, reasonedOf(a.answerers[i], r))
		}
		steps = append(steps, shown)
	}
	return steps
}

func withoutRecord(tree *expr.Node) string {
	body, _, _ := tree.Body()
	return display.Shorten(body.String(), shownColumns)
}

// engineAnswer returns the answer of a documented edition's engine if it differs, with the reason that it does.
func engineAnswer(
	ctx context.Context, a dialects.Answerer, q dialects.Question, own dialects.Result,
) (*reasoned, error) {
	d, ok := a.(*dialects.Dialect)
	if !ok || d.Info().Edition != dialects.Documented {
		return nil, nil
	}
	documented, shipped := d.Editions()
	engine, err := shipped.Evaluate(q.Tree)
	if err != nil || engine.Same(own.Outcome) {
		return nil, err
	}
	trace, err := traced(ctx, conformance.Answerers(documented, shipped), q)
	if err != nil {
		return nil, err
	}
	rule := departure.Rule(trace)
	shown := explained(shipped.String(), engine.String(), rule.Reason, rule.Basis.String())
	return &shown, nil
}
