package dialects

import (
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// The shortcuts that rely on a promise in Semantics are all here. A property
// test checks each against the general path, which a derived dialect takes.

// hasOnly reports whether a promise about values with no other traits covers v. Zero promises nothing.
func hasOnly(v core.Value, promised core.Traits) bool {
	return promised != 0 && v.Traits()&^promised == 0
}

// plainIn returns what is promised about the field of that name.
func (d *Dialect) plainIn(name string) core.Traits {
	switch {
	case d.sem.Field == nil:
		return d.sem.Plain
	case d.sem.PlainFields != 0 && d.sem.Field(name, core.Null()).Status() == Answered:
		return d.sem.PlainFields
	}
	return 0
}

// loadQuickly is load for a caller that needs no reason.
func (d *Dialect) loadQuickly(v core.Value) Outcome {
	if hasOnly(v, d.sem.Plain) {
		return Outcome{Value: v}
	}
	return d.load(v)
}

// relate answers Equal or Less, and for Sort gives the order of the two. It decides by itself for two
// scalars whose answer UsualScalars fixes. It is one function so that its callers are inlined.
func (d *Dialect) relate(op expr.Op, a, b core.Value) (answer core.Value, order int, err error) {
	if !d.takesShortcut || a.Kind() != b.Kind() {
		return d.relatePlainly(op, a, b)
	}
	switch a.Kind() {
	case core.KindInt:
		if x, y := a.Int(), b.Int(); isExactAsFloat(x) && isExactAsFloat(y) {
			return related(op, x, y)
		}
	case core.KindFloat: // Two zeros could differ in sign.
		if x, y := a.Float(), b.Float(); (a.Traits()|b.Traits())&core.HasNonFinite == 0 && (x != 0 || y != 0) {
			return related(op, x, y)
		}
	case core.KindString:
		if op == expr.Equal { // That is quicker to tell than their order.
			return core.Bool(a.Text() == b.Text()), 0, nil
		}
		if a.Traits()|b.Traits() == core.HasString {
			return related(op, int64(strings.Compare(a.Text(), b.Text())), 0)
		}
	default:
	}
	return d.relatePlainly(op, a, b)
}

func related[T int64 | float64](op expr.Op, x, y T) (answer core.Value, order int, err error) {
	if op == expr.Equal {
		return core.Bool(x == y), 0, nil
	}
	return core.Bool(x < y), count(x > y) - count(x < y), nil
}

func isExactAsFloat(i int64) bool { return uint64(i+1<<53) <= 1<<54 }

// count compiles to no branch, which on unsorted data would be mispredicted half the time.
func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
