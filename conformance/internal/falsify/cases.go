package falsify

import (
	"hash/maphash"
	"math"
	"slices"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/paths"
)

// Here a case is one value: an array of the record and the parameters. A parameter that is no literal is a wrapped
// node. A place is the keys and indexes that lead to a part of a case.
type place []core.Value

// absent is what a place holds if the case lacks it.
var absent = core.Wrap(expr.NewField("absent"))

func isAbsent(v core.Value) bool { return v.Opaque() == absent.Opaque() }

// name is a name of the space, with its place.
type name struct {
	search.Name
	place place
	tests []*test // Those that read it.
}

// layout says where the names are in a case.
type layout struct {
	names, roots []*name
	keys         []string // In the order that an object has them.
}

func newLayout(space search.Space) (l layout) {
	for _, one := range space {
		n := &name{Name: one, place: place{core.Int(int64(len(l.roots)))}}
		if n.Parent == paths.NoParent {
			l.roots = append(l.roots, n)
		} else {
			n.place = append(slices.Clip(l.names[n.Parent].place), n.Key)
		}
		l.names, l.keys = append(l.names, n), append(l.keys, n.Key.Text())
	}
	return l
}

func valueOf(n *expr.Node) core.Value {
	switch {
	case n == nil:
		return absent
	case n.Op() == expr.Literal:
		return n.Value()
	}
	return core.Wrap(n)
}

func nodeOf(v core.Value) *expr.Node {
	if n, isNode := v.Opaque().(*expr.Node); isNode {
		return n
	}
	return expr.NewLiteral(v)
}

func (l layout) caseOf(in ask.Input) core.Value {
	values := make([]core.Value, 0, 4)
	for _, root := range l.roots {
		if root.Node.Op() == expr.Record {
			values = append(values, in.Record)
		} else {
			values = append(values, valueOf(in.Parameters[root.Node.Name()]))
		}
	}
	return core.Array(values...)
}

func (l layout) input(c core.Value) (in ask.Input) {
	for i, root := range l.roots {
		if root.Node.Op() == expr.Record {
			in.Record = c.Item(i)
			continue
		}
		if in.Parameters == nil {
			in.Parameters = map[string]*expr.Node{}
		}
		in.Parameters[root.Node.Name()] = nodeOf(c.Item(i))
	}
	return in
}

// isValid reports whether only whole parameters are other than JSON, and the record is an object unless it is read.
func (l layout) isValid(c core.Value) bool {
	for i, root := range l.roots {
		v, isRecord := c.Item(i), root.Node.Op() == expr.Record
		if v.Has(core.HasOpaque|core.HasBytes|core.HasNonFinite) && (isRecord || v.Depth() > 0) {
			return false
		}
		if isRecord && !root.IsRead && v.Kind() != core.KindObject {
			return false
		}
	}
	return c.Len() == len(l.roots) && c.Depth() < core.MaxDepth/2
}

func get(v core.Value, p place) core.Value {
	if part, isPresent := paths.Follow(v, p); isPresent {
		return part
	}
	return absent
}

// set returns v with a new value at a place. It makes the containers on the way, and pads an array with nulls.
func (l layout) set(v core.Value, p place, to core.Value) core.Value {
	switch {
	case len(p) == 0:
		return to
	case (isAbsent(to) && isAbsent(get(v, p))) || math.Abs(p[0].Float()) > search.MaxLength:
		return v
	}
	part := l.set(get(v, p[:1]), p[1:], to)
	if p[0].Kind() == core.KindInt {
		items, i := v.AppendItems(make([]core.Value, 0, 4)), int(p[0].Int())
		items = append(items, make([]core.Value, max(i+1-len(items), -i-len(items), 0))...)
		items[(i+len(items))%len(items)] = part
		return core.Array(slices.DeleteFunc(items, isAbsent)...)
	}
	members := make([]core.Member, 0, 8)
	for key, value := range v.Members() {
		members = append(members, core.Member{Key: key, Value: value})
	}
	key := p[0].Text()
	if i := slices.IndexFunc(members, func(m core.Member) bool { return m.Key == key }); i >= 0 {
		members[i].Value = part
	} else {
		members = append(members, core.Member{Key: key, Value: part})
		slices.SortStableFunc(members, func(a, b core.Member) int {
			return slices.Index(l.keys, a.Key) - slices.Index(l.keys, b.Key)
		})
	}
	return core.Object(slices.DeleteFunc(members, func(m core.Member) bool { return isAbsent(m.Value) })...)
}

// partCount counts the items or the members of a value.
func partCount(v core.Value) int {
	if v.Depth() == 0 {
		return 0
	}
	return v.Len()
}

// partAt returns an item with its index, or a member with its key.
func partAt(v core.Value, i int) (key, part core.Value) {
	if v.Kind() == core.KindArray {
		return core.Int(int64(i)), v.Item(i)
	}
	text, member := v.Member(i)
	return core.String(text), member
}

// size is the work of reading a value.
func size(v core.Value) int {
	total := 1 + len(v.Text())/16
	for i := range partCount(v) {
		_, part := partAt(v, i)
		total += size(part)
	}
	return total
}

var hashSeed = maphash.MakeSeed()

func hash(v core.Value) uint64 {
	h := uint64(v.Kind())
	switch v.Kind() {
	case core.KindInt, core.KindFloat:
		return mix(mix(h, uint64(v.Int())), math.Float64bits(v.Float()))
	case core.KindString, core.KindBytes:
		return mix(h, maphash.String(hashSeed, v.Text()))
	case core.KindArray, core.KindObject:
		for i := range v.Len() {
			key, part := partAt(v, i)
			h = mix(mix(h, hash(key)), hash(part))
		}
		return mix(h, 0)
	default:
		return maphash.String(hashSeed, v.String())
	}
}

func mix(a, b uint64) uint64 { return maphash.Comparable(hashSeed, [2]uint64{a, b}) }
