package syntax

import (
	"cmp"
	"strings"

	"github.com/typelens/typelens/core/expr"
)

// failOnToken fails at one offset, where the engine fails only on the token at another.
func (p *parser) failOnToken(at, token int, message string) {
	if p.Err == nil {
		p.pastFailure = token - at
	}
	p.Fail(at, message)
}

// items reads what is left of a list, up to its closing bracket. The engine treats any malformed
// item as the end of the list, if it failed on that bracket, so [1, 2 +] is [1].
func (p *parser) items(closing string, item func() *expr.Node) (items []*expr.Node) {
	for more := true; more && !p.Sees(closing); more = p.Take(",") {
		n := item()
		if p.Err != nil {
			p.resumeAt(closing)
			break
		}
		items = append(items, n)
	}
	if !p.Sees(closing) {
		p.Expected("',' or '" + closing + "'")
	}
	return items
}

// resumeAt clears the error, if the engine failed on the closing bracket.
func (p *parser) resumeAt(closing string) {
	token := p.Err.Offset + p.pastFailure
	if p.Err.Cause != nil || !strings.HasPrefix(p.Text[token:], closing) {
		return
	}
	p.dropped = cmp.Or(p.dropped, p.Err)
	p.Err, p.pastFailure = nil, 0
	p.MoveTo(token)
}

func (p *parser) arrayItems() *expr.Node { return expr.NewArray(p.items("]", p.Expression)...) }

func (p *parser) groupOrList() *expr.Node {
	first := p.Expression()
	if !p.Take(",") {
		return first
	}
	return expr.NewArray(append([]*expr.Node{first}, p.items(")", p.Expression)...)...)
}

func (p *parser) members() *expr.Node {
	var keys []string
	values := p.items("}", func() *expr.Node {
		key, end := p.key()
		keys = append(keys, key)
		if p.Err == nil && p.At == end && !p.Sees(":") {
			p.pastFailure = -1 // The engine steps back into the key, so {a} fails where {a } is {}.
		}
		p.Need(":")
		return p.Expression()
	})
	return expr.NewObject(keys[:len(values)], values)
}

func (p *parser) key() (key string, end int) {
	if p.Sees("'") || p.Sees(`"`) {
		return p.quoted()
	}
	return p.identifier("a key")
}
