package external

import (
	"cmp"
	"fmt"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
)

// reply is what an adapter says. Only the outcome is needed.
type reply struct {
	dialects.Outcome
	message, rule, typeName string
	ops                     core.Value
}

func badReply(line, problem string) error {
	return fmt.Errorf("sent a bad reply: %s\n  reply: %s", problem, display.Shorten(line, 200))
}

func parseReply(line string, id int64) (reply, error) {
	object, err := core.ParseJSON(line)
	if err != nil {
		return reply{}, badReply(line, "it is not JSON: "+display.Escape(err.Error()))
	}
	field := func(name string) core.Value {
		v, _ := object.Field(name)
		return v
	}
	switch {
	case !field("id").IsNumber():
		return reply{}, badReply(line, `expected an object with a number as its "id"`)
	case !core.Equivalent(field("id"), core.Int(id)):
		return reply{}, badReply(line, fmt.Sprintf("it has the wrong id: expected %d, found %v", id, field("id")))
	case field("outcome").Kind() != core.KindString:
		return reply{}, badReply(line, `expected a string as its "outcome"`)
	}
	if ops := field("ops"); !ops.IsNull() && !isListOfStrings(ops) {
		return reply{}, badReply(line, `expected an array of strings as its "ops"`)
	}
	o, err := outcome.Parse(field("outcome").Text())
	if err != nil {
		return reply{}, badReply(line, err.Error())
	}
	return reply{o, field("message").Text(), field("rule").Text(), field("type").Text(), field("ops")}, nil
}

func (a *Adapter) result(line string, id int64, n *expr.Node) (dialects.Result, error) {
	r, err := parseReply(line, id)
	if err != nil {
		return dialects.Result{}, err
	}
	if bodyOf(n).Op() == expr.Keeps && r.Status() == dialects.Answered && r.Value.Kind() != core.KindBool {
		return dialects.Result{}, badReply(line, `expected true or false as the outcome of "keeps"`)
	}
	if a.ops == nil && !r.ops.IsNull() {
		a.ops = setOf(r.ops)
	}
	if a.wantedSource(n, r.Status()) {
		return outcome.NotSent("There is no source text to send for this"), nil
	}
	if r.rule == "" || r.rule == outcome.NotSentID {
		r.rule = a.config.Name + "." + bodyOf(n).Operation()
	}
	rule := &dialects.Rule{ID: r.rule, Reason: cmp.Or(r.message, "The adapter gives no reason"), Status: r.Status()}
	if rule.Status != dialects.Answered {
		return dialects.Result{Outcome: rule.Refuses()}, nil
	}
	return dialects.Result{Outcome: rule.Gives(r.Value), Type: cmp.Or(r.typeName, outcome.TypeName(r.Value))}, nil
}

// wantedSource reports whether a reply with that status only means that the request had no source.
func (a *Adapter) wantedSource(n *expr.Node, status dialects.Status) bool {
	if a.language == nil || status == dialects.Answered || status == dialects.Refused {
		return false
	}
	if _, sent := a.Source(n); sent {
		return false
	}
	if status == dialects.NotAsked {
		return true
	}
	modelled, err := a.language.Evaluate(n) // "unsupported" is the answer where the language cannot express it at all.
	return err == nil && modelled.CanAsk()
}

func bodyOf(n *expr.Node) *expr.Node {
	body, _, _ := n.Body()
	return body
}
