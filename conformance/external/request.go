package external

import (
	"encoding/base64"
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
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

// neutralText returns the question as it was written, unless that
// is in another syntax, or depends on a data file, a parameter or a record given separately.
func neutralText(q dialects.Question) string {
	text := q.String()
	isIncomplete := strings.Contains(text, "data") || strings.Contains(text, "$") || q.Tree.Op() == expr.With
	if q.Syntax == "" && !isIncomplete {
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
	switch n.Op() {
	case expr.Literal:
		return appendLiteral(dst, n.Value())
	case expr.Member:
		dst = append(dst, `{"op":"get","args":[{"op":"record","args":[]},`...)
		return append(appendLiteral(dst, core.String(n.Name())), "]}"...)
	default:
	}
	dst = jsontext.AppendString(append(dst, `{"op":`...), n.Operation())
	if n.Op() == expr.Field {
		dst = jsontext.AppendVisible(append(dst, `,"name":`...), n.Name())
	}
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
	return kit.AppendList(dst, `,"keys":[`, ",", "]", count, func(dst []byte, i int) []byte {
		return jsontext.AppendVisible(dst, key(i))
	})
}

func appendArgs(dst []byte, count int, arg func(dst []byte, i int) []byte) []byte {
	return kit.AppendList(dst, `,"args":[`, ",", "]}", count, arg)
}
