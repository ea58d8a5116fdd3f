package laws

import "github.com/typelens/typelens/core/expr"

// term is an expression, by its position in a pool.
type term int32

// pool builds each expression once, so that a dialect is asked it once however many tries use it.
type pool struct {
	nodes []*expr.Node
	built map[recipe]term
}

type recipe struct {
	op   expr.Op
	a, b term
}

const none term = -1

func (p *pool) add(n *expr.Node) term {
	p.nodes = append(p.nodes, n)
	return term(len(p.nodes) - 1)
}

// binary applies an operator to two terms. With expr.Array it makes a list of them.
func (p *pool) binary(a term, op expr.Op, b term) term {
	t, seen := p.built[recipe{op, a, b}]
	if seen {
		return t
	}
	args := []*expr.Node{p.nodes[a]}
	if b != none {
		args = append(args, p.nodes[b])
	}
	if op == expr.Array {
		t = p.add(expr.NewArray(args...))
	} else {
		t = p.add(expr.New(op, args...))
	}
	p.built[recipe{op, a, b}] = t
	return t
}

func (p *pool) unary(op expr.Op, x term) term { return p.binary(x, op, none) }

func (p *pool) equal(a, b term) term { return p.binary(a, expr.Equal, b) }
func (p *pool) less(a, b term) term  { return p.binary(a, expr.Less, b) }
func (p *pool) sum(a, b term) term   { return p.binary(a, expr.Add, b) }
func (p *pool) not(x term) term      { return p.unary(expr.Not, x) }
func (p *pool) single(x term) term   { return p.unary(expr.Array, x) }
func (p *pool) list(a, b term) term  { return p.binary(a, expr.Array, b) }
func (p *pool) sort(a, b term) term  { return p.unary(expr.Sort, p.list(a, b)) }
