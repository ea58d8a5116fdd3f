package dialects

import (
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// The short cuts are all here. Each rests on a promise in Semantics, and a
// property test holds it to the plain way, which a derived dialect takes.

// isPlain reports whether Plain promises that v loads as it is.
func (d *Dialect) isPlain(v core.Value) bool { return d.sem.Plain != 0 && v.Traits()&^d.sem.Plain == 0 }

// loadQuickly is load for a caller that needs no reason.
func (d *Dialect) loadQuickly(v core.Value) Outcome {
	if d.isPlain(v) {
		return Outcome{Value: v}
	}
	return d.load(v)
}

// relate answers Equal or Less, and for Sort gives the order of the two as an int. It decides by itself
// for two scalars on which UsualScalars leaves the dialect no say.
func (d *Dialect) relate(op expr.Op, a, b core.Value) (core.Value, error) {
	var order int
	switch kind, traits := a.Kind(), a.Traits()|b.Traits(); {
	case !d.takesShortCut || kind != b.Kind():
		return d.relatePlainly(op, a, b)
	case kind == core.KindString && op == expr.Equal: // That is quicker to tell than their order.
		return core.Bool(a.Text() == b.Text()), nil
	case kind == core.KindInt && isExactAsFloat(a.Int()) && isExactAsFloat(b.Int()):
		order = count(a.Int() > b.Int()) - count(a.Int() < b.Int())
	case kind == core.KindFloat && traits == core.HasFloat && (a.Float() != 0 || b.Float() != 0): // Zeros have signs.
		order = count(a.Float() > b.Float()) - count(a.Float() < b.Float())
	case traits == core.HasString:
		order = strings.Compare(a.Text(), b.Text())
	default:
		return d.relatePlainly(op, a, b)
	}
	switch op {
	case expr.Equal:
		return core.Bool(order == 0), nil
	case expr.Less:
		return core.Bool(order < 0), nil
	default:
		return core.Int(int64(order)), nil
	}
}

func isExactAsFloat(i int64) bool { return uint64(i+1<<53) <= 1<<54 }

// count compiles to no branch, which on unsorted data would be mispredicted half the time.
func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
