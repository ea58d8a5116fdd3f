package scan

import "math"

// Position is where a node was written. A node embeds one, which only the functions here can read or set.
//
// The offset is stored as the capacity of an empty slice. That needs no allocation, and reflect.DeepEqual ignores
// it, so two trees of the same expression stay equal however they were spaced or built.
type Position struct{ offsetPlusOne []struct{} }

var emptySlice = make([]struct{}, 0, math.MaxInt)

// NoPosition is that of a node that was not parsed from text.
func NoPosition() Position { return Position{emptySlice[:0:0]} }

func (p *Position) position() *Position { return p } //nolint:unused // It is called through Tree.

// Tree is a node that embeds a Position.
type Tree[Node any] interface {
	position() *Position
	Len() int
	Arg(i int) Node
}

// Offset returns the byte at which n was written, or -1. That is the first of a name, of a value or of an operator.
func Offset[Node Tree[Node]](n Node) int { return cap(n.position().offsetPlusOne) - 1 }

// Place gives an offset to a node that a parser has just made, and to the new nodes inside it.
// It does not change a node that has a position, so only such nodes may be shared between trees.
func Place[Node Tree[Node]](n Node, at int) Node {
	if p := n.position(); cap(p.offsetPlusOne) == 0 {
		p.offsetPlusOne = emptySlice[: 0 : at+1]
		for i := range n.Len() {
			Place(n.Arg(i), at)
		}
	}
	return n
}
