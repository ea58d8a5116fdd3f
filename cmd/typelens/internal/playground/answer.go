package playground

import (
	"context"
	"slices"

	"github.com/typelens/typelens/cmd/typelens/internal/view"
	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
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
	Step   int       `json:"step"`             // The position of its deciding step among the answer's, or -1.
	Engine *reasoned `json:"engine,omitempty"` // What a documented edition's engine answers, if that is something else.
}

type step struct {
	Expression string     `json:"expression"`
	Results    []reasoned `json:"results"`
	Decides    bool       `json:"parts,omitempty"` // Whether this is some dialect's deciding step.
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

func recorded(r conformance.RecordResult) reasoned {
	return explained(r.Dialect, r.Outcome, r.Reason, r.Basis)
}

func (a *asking) answer(ctx context.Context, q dialects.Question) (*answer, error) {
	trace, err := conformance.Run(ctx, a.answerers, []dialects.Question{q})
	if err != nil {
		return nil, err
	}
	record := trace[0].Record(a.answerers)
	answered := &answer{
		Expression: record.Expression, Verdict: record.Verdict, Steps: []step{}, Command: a.evalCommand(q),
	}
	deciding := slices.Repeat([]int{-1}, len(a.answerers))
	if len(q.Tree.Steps()) <= maxSteps {
		traces, err := conformance.Trace(ctx, a.answerers, trace)
		if err != nil {
			return nil, err
		}
		answered.Steps, deciding = a.steps(traces[0])
	}
	for i, r := range record.Results {
		shown := result{reasoned: recorded(r), Type: r.Type, Rule: r.Rule, Source: r.Source, Step: deciding[i]}
		engine, err := conformance.EngineAnswer(ctx, a.answerers[i], q)
		if err != nil {
			return nil, err
		}
		if engine != nil {
			shown.Engine = new(recorded(*engine))
		}
		answered.Results = append(answered.Results, shown)
	}
	return answered, nil
}

// steps leaves out the literals, unless one decides or some dialect cannot load it.
// It also returns the position among them of each dialect's deciding step.
func (a *asking) steps(trace []conformance.Row) (steps []step, deciding []int) {
	causes := view.DecidingSteps(trace)
	if trace[len(trace)-1].Verdict() == conformance.Representation {
		causes = slices.Repeat([]*expr.Node{trace[conformance.Parting(trace)].Tree}, len(causes))
	}
	steps, deciding = []step{}, slices.Repeat([]int{-1}, len(causes))
	hasNoValue := func(r dialects.Result) bool { return r.Status() != dialects.Answered }
	for _, row := range trace {
		body, _, _ := row.Tree.Body() // The record is the same at every step.
		shown := step{Expression: display.Shorten(body.String(), shownColumns)}
		shown.Decides = slices.Contains(causes, row.Tree)
		if row.Tree.Op() == expr.Literal && !shown.Decides && !slices.ContainsFunc(row.Results, hasNoValue) {
			continue
		}
		for i, r := range row.Results {
			name := a.answerers[i].Info().Name
			shown.Results = append(shown.Results, explained(name, r.String(), r.Rule.Reason, r.Rule.Basis.String()))
			if causes[i] == row.Tree {
				causes[i], deciding[i] = nil, len(steps)
			}
		}
		steps = append(steps, shown)
	}
	return steps, deciding
}
