package syntax

import (
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/groq/internal/constant"
	"github.com/typelens/typelens/internal/function"
	"github.com/typelens/typelens/internal/grammar"
)

// pipes reads the calls that x is piped into, each with its traversals.
func (p *parser) pipes(x *expr.Node) *expr.Node {
	for at := p.At; p.takePipe(); at = p.At {
		x = p.traversals(p.Built(p.pipe(x), at), true)
	}
	return x
}

// traversals reads what follows x. If x is written as an array, a slice, a filter or a pipe, a field maps over it.
func (p *parser) traversals(x *expr.Node, maps bool) *expr.Node {
	for {
		at := p.At
		switch c := p.Peek(); {
		case c != '[' && c != '.' && c != '-' && c != '{' && c != '|': // Most operands have none.
			return x
		case p.Sees("["):
			x = p.subscripted(x, maps)
		case p.takeDot():
			x = p.Read(func() *expr.Node { return p.field(at, x, grammar.String(p.NeedName("a field name")), maps) })
		case p.Take("->"):
			p.Take(p.Name())
			x = p.OutOfScope(at, "following a reference")
		case p.Sees("{"):
			p.Object(p.member)
			x = p.OutOfScope(at, "a projection")
		case p.takePipeBeforeProjection():
		default:
			return x
		}
		maps = mapsFields(p.Built(x, at))
	}
}

func (p *parser) takeDot() bool  { return !p.Sees("..") && p.Take(".") }
func (p *parser) takePipe() bool { return !p.Sees("||") && p.Take("|") }

func (p *parser) takePipeBeforeProjection() bool {
	return p.Sees("|") && strings.HasPrefix(p.Text[skip(p.Text, p.At+1):], "{") && p.Take("|")
}

func mapsFields(n *expr.Node) bool {
	switch n.Op() {
	case expr.Slice, expr.OpenSlice, expr.Sort:
		return true
	case expr.Get:
		return !constant.Is(n.Arg(1))
	default:
		return n.Operation() == function.SortDescending
	}
}

func (p *parser) field(at int, x, key *expr.Node, maps bool) *expr.Node {
	if maps {
		return p.OutOfScope(at, "taking a field from every item of an array")
	}
	return expr.New(expr.Get, x, key)
}

// subscriptKind is how the engine interprets a subscript, from the way it is written.
type subscriptKind int

const (
	everyItem subscriptKind = iota // []
	byIndex
	byKey
	bySlice
	byFilter
	byParameter // An index, a key or a filter, by the value that is bound.
)

// subscript reads one between its brackets.
func (p *parser) subscript() (*expr.Node, subscriptKind) {
	at, callsBefore := p.At, p.callsRead
	p.Open("[")
	defer p.Close("]")
	if p.Sees("]") {
		return grammar.Placeholder, everyItem
	}
	key := p.maybeRange(levelOr)
	hasCall := p.callsRead > callsBefore
	switch value := constant.Value(key); {
	case key.Op() == expr.Range || key.Op() == expr.OpenRange:
		if key.ReadsRecord() {
			p.OutOfScope(at, nameInSubscript)
		}
		if hasCall || !constant.AreSliceEnds(key.Arg(0), key.Arg(1)) {
			p.Reject(at, "expected constant numbers as the ends of a slice")
		}
		return key, bySlice
	case hasCall:
	case value.IsNumber():
		return key, byIndex
	case value.Kind() == core.KindString:
		return key, byKey
	case constant.IsUnbound(key):
		return key, byParameter
	}
	return key, byFilter
}

const nameInSubscript = "a name or @ inside a subscript, where it means each item,"

func (p *parser) subscripted(x *expr.Node, maps bool) *expr.Node {
	at := p.At
	key, kind := p.subscript()
	switch {
	case kind == everyItem:
		return p.OutOfScope(at, "traversing an array with []")
	case key.ReadsRecord():
		return p.OutOfScope(at, nameInSubscript)
	case kind == byFilter && !constant.Value(key).IsNull(): // As in [coalesce(0)], where the tree must show the call.
		key = expr.New(expr.Coalesce, key, grammar.Null())
	case kind == byFilter:
		return p.OutOfScope(at, "a filter on anything but the dataset *")
	case kind == byKey:
		return p.field(at, x, key, maps)
	}
	return expr.New(expr.Get, x, key)
}
