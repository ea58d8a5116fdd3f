package equiv

import (
	"cmp"
	"math"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/kit"
)

// hintSet is what some names meet in the expressions, which tells what values are worth testing.
type hintSet struct {
	constants []core.Value
	made      []*expr.Node // The constants that are not literals, such as datetime("...").
	keys      []core.Value // Those that are read from something other than a name.
	uses      uses
}

func (h *hintSet) has(u uses) bool { return h.uses&u != 0 }

// note records a node, without its operands.
func (h *hintSet) note(n *expr.Node) {
	h.uses |= usesOf(n)
	h.constants = append(h.constants, crossings(n)...)
	switch n.Op() {
	case expr.Literal:
		h.noteValue(n.Value())
	case expr.Datetime, expr.Regex, expr.Function:
		if n.Unbound() == nil {
			h.made = append(h.made, n)
		}
	case expr.Get:
		h.keys = append(h.keys, n.Arg(1).Value())
	default:
	}
}

func (h *hintSet) noteValue(v core.Value) {
	if !v.Has(core.HasOpaque) {
		h.constants = append(h.constants, v)
	}
	switch v.Kind() {
	case core.KindArray:
		for item := range v.Items() {
			h.noteValue(item)
		}
	case core.KindObject:
		for _, member := range v.Members() {
			h.noteValue(member)
		}
	default:
	}
}

func (h *hintSet) take(other *hintSet) {
	h.constants = append(h.constants, other.constants...)
	h.made = append(h.made, other.made...)
	h.keys = append(h.keys, other.keys...)
	h.uses |= other.uses
}

// addTo gives a name the constants and their neighbours.
func (h *hintSet) addTo(list *choices) {
	constants := slices.Clone(h.constants)
	for _, v := range h.constants {
		if h.has(usesSign) && v.IsNumber() {
			constants = append(constants, negated(v))
		}
	}
	for _, v := range constants {
		list.favour(expr.NewLiteral(v))
		list.favour(expr.NewLiteral(v)) // So that it is drawn twice as often as a neighbour.
		for _, near := range neighbours(v) {
			if near.Kind() == v.Kind() {
				list.favour(expr.NewLiteral(near))
			} else {
				list.add(expr.NewLiteral(near))
			}
		}
	}
	for _, whole := range h.wholes(constants) {
		list.favour(expr.NewLiteral(whole))
	}
	for _, between := range midpoints(constants) {
		list.add(expr.NewLiteral(between))
	}
	for _, n := range h.made {
		list.favour(n)
	}
	if list.Likely == nil { // It is a condition by itself, or meets only other names.
		for _, v := range []core.Value{core.Bool(true), core.Bool(true), core.Bool(false), core.Int(1), core.Int(2)} {
			list.favour(expr.NewLiteral(v))
		}
	}
}

func negated(v core.Value) core.Value {
	if v.Kind() == core.KindInt {
		return core.Int(-v.Int())
	}
	return core.Float(-v.Float())
}

// neighbours returns the values on each side of a constant, and the same as another type.
func neighbours(v core.Value) (near []core.Value) {
	switch v.Kind() {
	case core.KindInt:
		for _, step := range []int64{1, -1} {
			if next, fits := kit.AddInts(v.Int(), step); fits {
				near = append(near, core.Int(next), core.Float(v.Float()+float64(step)/2))
			}
		}
		return append(near, core.Float(v.Float()), core.String(v.String()))
	case core.KindFloat:
		below, fits := kit.Truncate(math.Floor(v.Float()))
		if fits && !v.Has(core.HasNonFinite) {
			near = append(near, core.Int(below))
			near = append(near, neighbours(core.Int(below))...)
		}
		return append(near, core.String(v.String()))
	case core.KindString:
		near = append(near, core.String(v.Text()+"!"))
		if letters := []rune(v.Text()); len(letters) > 0 {
			near = append(near, core.String(string(letters[:len(letters)-1])))
		}
		if spelled, err := core.ParseJSON(v.Text()); err == nil && spelled.IsNumber() {
			near = append(near, spelled)
		}
		return near
	default:
		return nil
	}
}

// plainArrays show whether order matters, and whether repeats do.
var plainArrays = listOf(`[[1, 2], [2, 1], [1, 1]]`)

// wholes returns values that have a constant as an item, or have about its length, if the uses call for those.
func (h *hintSet) wholes(constants []core.Value) (wholes []core.Value) {
	if h.has(usesItems) {
		for _, v := range constants {
			wholes = append(wholes, arraysAround(v)...)
		}
		wholes = slices.AppendSeq(wholes, plainArrays.Items())
	}
	short, _ := h.lengths()
	for _, length := range short {
		wholes = append(wholes, uniform(length)...)
	}
	return wholes
}

// arraysAround returns arrays of a constant and its neighbours. It may matter where an item stands, and beside what.
func arraysAround(v core.Value) []core.Value {
	if v.Depth() >= core.MaxDepth/2 {
		return nil
	}
	near := slices.DeleteFunc(neighbours(v), func(other core.Value) bool { return other.Kind() != v.Kind() })
	if len(near) == 0 {
		return []core.Value{core.Array(v)}
	}
	first, last := near[0], near[len(near)-1]
	return []core.Value{core.Array(v), core.Array(first, v), core.Array(v, first), core.Array(last, first)}
}

// midpoints returns a float between each two numbers that are too close for a neighbour to lie there.
func midpoints(constants []core.Value) (between []core.Value) {
	numbers := slices.DeleteFunc(slices.Clone(constants), func(v core.Value) bool { return !v.IsNumber() })
	slices.SortFunc(numbers, func(a, b core.Value) int { return cmp.Compare(a.Float(), b.Float()) })
	for i := 1; i < len(numbers); i++ {
		low, high := numbers[i-1].Float(), numbers[i].Float()
		if low < high && high-low < 1 {
			between = append(between, core.Float(low+(high-low)/2))
		}
	}
	return between
}
