package expr

import (
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/function"
	"github.com/typelens/typelens/internal/scan"
)

// String returns n in the notation, with no more parentheses than it needs.
func (n *Node) String() string {
	var p printer
	p.node(n, levelWith)
	return p.String()
}

type printer struct{ strings.Builder }

func (p *printer) write(parts ...string) {
	for _, part := range parts {
		p.WriteString(part)
	}
}

// node writes n in parentheses if it binds more loosely than the given level.
func (p *printer) node(n *Node, loosest level) {
	own := operations[n.op].level
	if own < loosest {
		p.parenthesized(n)
		return
	}
	switch n.op {
	case Literal:
		if n.label != "" {
			p.write(n.label)
		} else {
			p.write(n.value.String())
		}
	case Array:
		p.list("[", n, n.Len(), "]")
	case Object:
		p.list("{", n, n.Len(), "}")
	case Datetime, Function, Truthy, Sort, Distinct, Sum:
		p.list(n.op.String()+"(", n, 1, ")")
	case Keeps:
		p.list("keeps(", n, n.Len(), ")")
	case Call:
		if n.label == function.SortDescending {
			p.list("sort(", n, 1, ", desc)")
		} else {
			p.list(n.label+"(", n, n.Len(), ")")
		}
	case Field, Member:
		p.field(n)
	case Record:
		p.write("@")
	case Parameter:
		p.write("$", n.label)
	case With:
		p.node(n.args[0], levelPair)
		p.write(" with ")
		p.node(n.args[1], levelPair)
	case Regex:
		if core.Identical(n.args[1].Value(), core.String("")) {
			p.list("regex(", n, 1, ")")
		} else {
			p.list("regex(", n, 2, ")")
		}
	case Store:
		p.list("store(", n, 1, ", "+n.label+")")
	case Cast:
		p.node(n.args[0], levelCast)
		p.write(" as ", n.label)
	case Not:
		p.write("!")
		p.node(n.args[0], levelPrefix)
	case Negate:
		p.negation(n.args[0])
	case Get, Slice, OpenSlice:
		p.subscript(n)
	case InRange, InOpenRange:
		p.node(n.args[0], levelCompare)
		p.write(" in ")
		p.infix(n.args[1], dotsOf(n.op), n.args[2])
	default:
		p.infix(n.args[0], n.op, n.args[1])
	}
}

func dotsOf(merged Op) Op {
	if merged == InRange || merged == Slice {
		return Range
	}
	return OpenRange
}

// field writes a Field as a Member if its name is not a plain identifier.
func (p *printer) field(n *Node) {
	switch {
	case !scan.IsName(n.label):
		p.write("@[", core.String(n.label).String(), "]")
	case n.op == Member || isReserved(n.label):
		p.write("@.", n.label)
	default:
		p.write(n.label)
	}
}

func (p *printer) parenthesized(n *Node) {
	p.write("(")
	p.node(n, levelWith)
	p.write(")")
}

func (p *printer) infix(a *Node, op Op, b *Node) {
	left, right := operations[op].level, operations[op].level+1
	if op == Power {
		left, right = right, left
	}
	p.node(a, left)
	p.write(" ", op.String(), " ")
	p.node(b, right)
}

// negation keeps the minus from joining a number that follows it.
func (p *printer) negation(x *Node) {
	first := x
	for first.op == Get || first.op == Slice || first.op == OpenSlice {
		first = first.args[0]
	}
	p.write("-")
	if first.Value().IsNumber() && first.label == "" {
		p.parenthesized(x)
	} else {
		p.node(x, levelPrefix)
	}
}

func (p *printer) subscript(n *Node) {
	p.node(n.args[0], levelPostfix)
	switch key := n.args[1]; {
	case n.op != Get:
		p.write("[")
		p.infix(key, dotsOf(n.op), n.args[2])
		p.write("]")
	case key.label == "" && key.Value().Kind() == core.KindString && scan.IsName(key.value.Text()):
		p.write(".", key.value.Text())
	default:
		p.write("[")
		p.node(key, levelPair)
		p.write("]")
	}
}

func (p *printer) list(opening string, n *Node, count int, closing string) {
	p.write(opening)
	for i, arg := range n.args[:count] {
		if i > 0 {
			p.write(", ")
		}
		if n.op == Object {
			p.write(core.String(n.Key(i)).String(), ": ")
		}
		p.node(arg, levelPair)
	}
	p.write(closing)
}
