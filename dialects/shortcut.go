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

// relate answers Equal or Less, and for Sort gives the order of the two. It decides by itself for two
// scalars on which UsualScalars leaves the dialect no say. It is one function so that its callers are inlined.
func (d *Dialect) relate(op expr.Op, a, b core.Value) (answer core.Value, order int, err error) {
	switch kind, traits := a.Kind(), a.Traits()|b.Traits(); {
	case !d.takesShortCut || kind != b.Kind():
		return d.relatePlainly(op, a, b)
	case kind == core.KindString && op == expr.Equal: // That is quicker to tell than their order.
		return core.Bool(a.Text() == b.Text()), 0, nil
	case kind == core.KindString && traits == core.HasString:
		order = strings.Compare(a.Text(), b.Text())
		return core.Bool(order < 0), order, nil
	case kind == core.KindInt && isExactAsFloat(a.Int()) && isExactAsFloat(b.Int()):
		order = count(a.Int() > b.Int()) - count(a.Int() < b.Int())
	case traits == core.HasFloat && a.Float() != b.Float():
		order = 1 - 2*count(a.Float() < b.Float())
	case traits == core.HasFloat && a.Float() != 0: // They are equal, but zeros could differ in sign.
	default:
		return d.relatePlainly(op, a, b)
	}
	if op == expr.Equal {
		return core.Bool(order == 0), 0, nil
	}
	return core.Bool(order < 0), order, nil
}

func isExactAsFloat(i int64) bool { return uint64(i+1<<53) <= 1<<54 }

// count compiles to no branch, which on unsorted data would be mispredicted half the time.
func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
