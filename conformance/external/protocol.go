package external

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"strconv"
	"strings"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsontext"
)

func (a *Adapter) appendRequest(dst []byte, id int64, q dialects.Question) []byte {
	dst = strconv.AppendInt(append(dst, `{"id":`...), id, 10)
	dst = jsontext.AppendVisible(append(dst, `,"expression":`...), neutralText(q))
	dst = appendTree(append(dst, `,"tree":`...), q.Tree)
	if source, ok := a.Source(q.Tree); ok {
		dst = jsontext.AppendVisible(append(dst, `,"source":`...), source)
	}
	return append(dst, "}\n"...)
}

// neutralText returns the question as it was written, unless that is in another syntax or leans on a data file.
func neutralText(q dialects.Question) string {
	if text := q.String(); q.Syntax == "" && !strings.Contains(text, "data") {
		return text
	}
	return withDataInline(q.Tree).String()
}

func withDataInline(n *expr.Node) *expr.Node {
	if n.Op() == expr.Literal {
		return expr.NewLiteral(n.Value())
	}
	args := n.Args()
	for i, arg := range args {
		args[i] = withDataInline(arg)
	}
	return n.WithArgs(args...)
}

func appendTree(dst []byte, n *expr.Node) []byte {
	if n.Op() == expr.Literal {
		return appendLiteral(dst, n.Value())
	}
	dst = jsontext.AppendString(append(dst, `{"op":`...), n.Op().String())
	if n.Type() != "" {
		dst = jsontext.AppendString(append(dst, `,"type":`...), string(n.Type()))
	}
	if n.Op() == expr.Object {
		dst = appendKeys(dst, n.Len(), n.Key)
	}
	return appendArgs(dst, n.Len(), func(dst []byte, i int) []byte { return appendTree(dst, n.Arg(i)) })
}

// appendLiteral writes every number as a string, so that no JSON reader rounds it.
func appendLiteral(dst []byte, v core.Value) []byte {
	dst = append(append(append(dst, `{"op":"`...), v.Kind().String()...), '"')
	switch v.Kind() {
	case core.KindArray:
		return appendArgs(dst, v.Len(), func(dst []byte, i int) []byte { return appendLiteral(dst, v.Item(i)) })
	case core.KindObject:
		dst = appendKeys(dst, v.Len(), func(i int) string {
			key, _ := v.Member(i)
			return key
		})
		return appendArgs(dst, v.Len(), func(dst []byte, i int) []byte {
			_, value := v.Member(i)
			return appendLiteral(dst, value)
		})
	case core.KindInt, core.KindFloat, core.KindOpaque:
		v = core.String(v.String())
	case core.KindBytes:
		v = core.String(base64.StdEncoding.EncodeToString([]byte(v.Text())))
	default:
	}
	return append(append(append(dst, `,"value":`...), v.String()...), '}')
}

func appendKeys(dst []byte, count int, key func(int) string) []byte {
	return kit.AppendList(dst, `,"keys":[`, ",", "]", count, func(dst []byte, i int) []byte { return jsontext.AppendVisible(dst, key(i)) })
}

func appendArgs(dst []byte, count int, arg func(dst []byte, i int) []byte) []byte {
	return kit.AppendList(dst, `,"args":[`, ",", "]}", count, arg)
}

// reply is what an adapter says. Only the outcome is needed.
type reply struct {
	dialects.Outcome
	message, rule, typeName string
}

func parseReply(line string, id int64) (reply, error) {
	rubbish := func(problem string) (reply, error) {
		return reply{}, fmt.Errorf("sent a bad reply: %s\n  reply: %s", problem, display.Shorten(line, 200))
	}
	object, err := core.ParseJSON(line)
	if err != nil {
		return rubbish("it is not JSON: " + display.Escape(err.Error()))
	}
	field := func(name string) core.Value {
		v, _ := object.Field(name)
		return v
	}
	switch {
	case !field("id").IsNumber():
		return rubbish(`expected an object with a number as its "id"`)
	case !core.Equivalent(field("id"), core.Int(id)):
		return rubbish(fmt.Sprintf("it has the wrong id: expected %d, found %v", id, field("id")))
	case field("outcome").Kind() != core.KindString:
		return rubbish(`expected a string as its "outcome"`)
	}
	o, err := outcome.Parse(field("outcome").Text())
	if err != nil {
		return rubbish(err.Error())
	}
	return reply{o, field("message").Text(), field("rule").Text(), field("type").Text()}, nil
}

func (a *Adapter) result(line string, id int64, n *expr.Node) (dialects.Result, error) {
	r, err := parseReply(line, id)
	if err != nil {
		return dialects.Result{}, err
	}
	if a.wantedSource(n, r.Status()) {
		return outcome.NotSent("There is no source text to send for this"), nil
	}
	if r.rule == "" || r.rule == outcome.NotSentID {
		r.rule = a.config.Name + "." + n.Op().String()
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
	modelled, err := a.language.Evaluate(n) // "unsupported" is the answer where the language cannot say it at all.
	return err == nil && modelled.CanAsk()
}
