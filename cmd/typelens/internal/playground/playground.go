// Package playground answers what is typed into the playground's page. [Playground.Ask] is the one function behind
// both ways to run it: server calls it over HTTP, and wasm in a browser's worker. Since it is compiled
// to WebAssembly, it imports neither the report nor the recordings.
package playground

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/cmd/typelens/internal/known"
	"github.com/typelens/typelens/cmd/typelens/internal/view"
	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/allowance"
	"github.com/typelens/typelens/internal/jsonout"
	"github.com/typelens/typelens/internal/question"
)

// Playground is the dialects that a page can choose among. It is safe to share.
type Playground struct {
	Dialects []dialects.Answerer
	Execs    view.Execs // For the commands that the page offers.
}

// Builtin returns a playground with every dialect that ships.
func Builtin() *Playground {
	all := slices.Concat(builtin.Documented(), builtin.Shipped(), builtin.Familiar())
	return &Playground{Dialects: conformance.Answerers(all...)}
}

// request is what the page's controls hold.
type request struct {
	Expression string   `json:"expression"`
	Syntax     string   `json:"syntax"` // Empty for the notation.
	Record     string   `json:"record"`
	Dialects   []string `json:"dialects"`
	Pick       []string `json:"pick"`   // For each free name, the label of the value to explain.
	Other      string   `json:"other"`  // If set, the reply is only the comparison with it, which can take seconds.
	Filter     bool     `json:"filter"` // Whether the two are compared as filters.
}

// reply has a fault, or else the parts that were requested.
type reply struct {
	Fault      *fault      `json:"fault,omitempty"`
	Notes      []string    `json:"notes,omitempty"`
	Answer     *answer     `json:"answer,omitempty"`
	Sweep      *sweepView  `json:"sweep,omitempty"`
	Comparison *comparison `json:"comparison,omitempty"`
}

// Ask takes a request and returns its reply, both as JSON. Whatever goes wrong is a fault in the reply,
// and that includes the end of ctx. It reads no file and starts no program.
func (p *Playground) Ask(ctx context.Context, requestJSON []byte) []byte {
	r, err := p.reply(allowance.With(ctx, maxBuilt), requestJSON)
	if err != nil {
		r = reply{Fault: faultOf(err)}
	}
	text, _ := jsonout.Line(r) // It has only strings, whole numbers and booleans.
	return text
}

func (p *Playground) reply(ctx context.Context, requestJSON []byte) (reply, error) {
	if len(requestJSON) > MaxRequest {
		return reply{}, errTooLong
	}
	a := asking{playground: p}
	if err := json.Unmarshal(requestJSON, &a.request); err != nil {
		return reply{}, fmt.Errorf("the request is malformed: %w", err)
	}
	if err := a.chooseDialects(); err != nil {
		return reply{}, err
	}
	a.reader = &question.Reader{Languages: known.Languages(), Syntax: a.Syntax, OnlyBuiltIn: len(p.Execs) == 0}
	if a.Other != "" {
		return a.compare(ctx)
	}
	return a.evaluate(ctx)
}

// asking is the state of one request.
type asking struct {
	request
	playground *Playground
	answerers  []dialects.Answerer
	reader     *question.Reader
}

func (a *asking) chooseDialects() error {
	offered := view.Names(a.playground.Dialects)
	for i, name := range a.Dialects {
		at := slices.Index(offered, name)
		if at < 0 {
			return fmt.Errorf("unknown dialect %q: expected one of %s", name, strings.Join(offered, ", "))
		}
		if !slices.Contains(a.Dialects[:i], name) {
			a.answerers = append(a.answerers, tolerateFailure(a.playground.Dialects[at]))
		}
	}
	if a.answerers == nil {
		return errors.New("no dialect is chosen")
	}
	return nil
}

// evaluate answers a closed expression. One with free names gets a sweep, and the answer in one of its cells.
func (a *asking) evaluate(ctx context.Context) (reply, error) {
	parsed, err := a.reader.Open(a.Expression)
	if err != nil {
		return reply{}, a.inputError(expressionInput, err)
	}
	if err := a.readRecord(); err != nil {
		return reply{}, err
	}
	hasTwoRecords := a.reader.Record != nil && parsed.Tree.Op() == expr.With
	if parsed, err = a.reader.OnRecord(a.Expression, parsed); err != nil {
		return reply{}, a.inputError(expressionInput, err)
	}
	if hasTwoRecords {
		parsed.Notes = append(parsed.Notes, ownRecordWins)
	}
	if parsed.Tree.Unbound() != nil {
		return a.sweep(ctx, parsed)
	}
	answered, err := a.answer(ctx, dialects.Question{Tree: parsed.Tree, Text: a.Expression, Syntax: a.Syntax})
	return reply{Notes: parsed.Notes, Answer: answered}, err
}

const ownRecordWins = "the expression has its own record, after 'with', so the one in the box is ignored"

func (a *asking) readRecord() (err error) {
	if strings.TrimSpace(a.Record) == "" {
		return nil
	}
	a.reader.Record, err = question.Literal(a.Record)
	if err != nil {
		return a.inputError(recordInput, err)
	}
	return nil
}
