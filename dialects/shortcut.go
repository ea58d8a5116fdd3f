package dialects

import (
	"strings"

	"github.com/typelens/typelens/core"
)

// The short cuts are all here. Each rests on a promise in Semantics, and a
// property test holds it to the plain way, which a derived dialect takes.

// loadQuickly is load for a caller that needs no reason. It rests on Plain.
func (d *Dialect) loadQuickly(v core.Value) Outcome {
	if plain := d.sem.Plain; plain != 0 && v.Traits()&^plain == 0 {
		return Outcome{Value: v}
	}
	return d.load(v)
}

// usualOrder compares two scalars on which UsualScalars leaves a dialect no say, and reports whether they are such.
func (d *Dialect) usualOrder(a, b core.Value) (order int, ok bool) {
	traits := a.Traits() | b.Traits()
	switch {
	case !d.takesShortCut || a.IsNull() || b.IsNull():
		return 0, false
	case traits == core.HasString:
		return strings.Compare(a.Text(), b.Text()), true
	case traits&^(core.HasInt|core.HasFloat) != 0:
		return 0, false
	}
	x, y := a.Float(), b.Float()
	if x == y { // A type, an int's low bits or a zero's sign may still tell them apart.
		return 0, a.Kind() == b.Kind() && a.Int() == b.Int() && (x != 0 || traits == core.HasInt)
	}
	order = 1
	if x < y {
		order = -1
	}
	return order, true
}
