package kit

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// Serve answers for d on the adapter protocol, until the requests end. A program whose main calls
//
//	kit.Serve(dialect, os.Stdin, os.Stdout)
//
// has every command of typelens, through --exec 'NAME=PROGRAM'.
func Serve(d *dialects.Dialect, requests io.Reader, replies io.Writer) error {
	in, out := bufio.NewReader(requests), bufio.NewWriter(replies)
	for number := 1; ; number++ {
		line, readErr := in.ReadString('\n')
		if strings.TrimSpace(line) != "" {
			reply, err := answer(d, line)
			if err != nil {
				return errors.Join(fmt.Errorf("the request on line %d: %w", number, err), out.Flush())
			}
			_, _ = out.WriteString(reply.String() + "\n") // Flush returns its error.
		}
		if err := out.Flush(); err != nil || errors.Is(readErr, io.EOF) {
			return err
		}
		if readErr != nil {
			return readErr
		}
	}
}

func answer(d *dialects.Dialect, line string) (core.Value, error) {
	request, err := core.ParseJSON(withoutTree(line))
	if err != nil {
		return core.Null(), err
	}
	id, _ := request.Field("id")
	text, _ := request.Field("expression")
	if !id.IsNumber() || text.Kind() != core.KindString {
		return core.Null(), errors.New(`expected an object with a number as its "id", and a string as its "expression"`)
	}
	n, err := expr.Parse(text.Text())
	if err != nil {
		return core.Null(), err
	}
	result, err := d.Evaluate(n)
	if err != nil {
		return core.Null(), err
	}
	return core.Object(
		core.Member{Key: "id", Value: id},
		core.Member{Key: "outcome", Value: core.String(result.String())},
		core.Member{Key: "message", Value: core.String(result.Rule.Reason)},
		core.Member{Key: "rule", Value: core.String(result.Rule.ID)},
		core.Member{Key: "type", Value: core.String(result.Type)},
		core.Member{Key: "ops", Value: core.Array(core.String("*"))},
	), nil
}

// withoutTree cuts off a request's tree if it is past the limit of nesting: it is twice as deep as its expression.
func withoutTree(line string) string {
	head, tree, _ := strings.Cut(line, `,"tree":`)
	if len(tree) > core.MaxDepth && strings.Contains(head, `"expression":`) {
		return head + "}"
	}
	return line
}
