package kit

import (
	"slices"

	"github.com/typelens/typelens/core"
)

// Rewrite applies f to every part of v that has one of the traits, from the
// inside out. The parts without them are shared, not copied.
func Rewrite(v core.Value, traits core.Traits, f func(core.Value) core.Value) core.Value {
	if !v.Has(traits) {
		return v
	}
	return f(v.Map(func(item core.Value) core.Value { return Rewrite(item, traits, f) }))
}

// IntsToFloats turns every int in v into the nearest float.
func IntsToFloats(v core.Value) core.Value {
	return Rewrite(v, core.HasInt, func(part core.Value) core.Value {
		if part.Kind() == core.KindInt {
			return core.Float(part.Float())
		}
		return part
	})
}

// AsJSON makes v what a JSON reader would hold: NaN and the infinities become
// null, and of duplicate keys the last is kept.
func AsJSON(v core.Value) core.Value {
	return Rewrite(v, core.HasNonFinite|core.HasDuplicateKey, func(part core.Value) core.Value {
		if part.Kind() == core.KindFloat {
			return core.Null()
		}
		return KeepLastKeys(part)
	})
}

// KeepLastKeys returns an object with only the last member of each key, and any other value as it is.
func KeepLastKeys(v core.Value) core.Value {
	if v.Kind() != core.KindObject || !v.Has(core.HasDuplicateKey) {
		return v
	}
	return Merge(v, core.Object(), nil)
}

// Merge returns an object with the members of a and b. Where a key is repeated,
// join gives its value; if join is nil, the later value wins.
func Merge(a, b core.Value, join func(earlier, later core.Value) core.Value) core.Value {
	members := make([]core.Member, 0, a.Len()+b.Len())
	positions := make(map[string]int, cap(members))
	for _, object := range [...]core.Value{a, b} {
		for key, value := range object.Members() {
			switch at, seen := positions[key]; {
			case !seen:
				positions[key] = len(members)
				members = append(members, core.Member{Key: key, Value: value})
			case join == nil:
				members[at].Value = value
			default:
				members[at].Value = join(members[at].Value, value)
			}
		}
	}
	return core.Object(members...)
}

// Concat returns the items of the array a, followed by those of b.
func Concat(a, b core.Value) core.Value {
	return core.Array(b.AppendItems(a.AppendItems(make([]core.Value, 0, a.Len()+b.Len())))...)
}

// Reversed returns an array's items from the last to the first.
func Reversed(list core.Value) core.Value {
	items := list.AppendItems(nil)
	slices.Reverse(items)
	return core.Array(items...)
}

// Slice returns an array's items from start up to, and not including, end. It
// keeps both within the array, and cuts off their fractions.
func Slice(list core.Value, start, end float64) core.Value {
	within := func(position float64) int { return int(min(max(position, 0), float64(list.Len()))) }
	var items []core.Value
	for i := within(start); i < within(end); i++ {
		items = append(items, list.Item(i))
	}
	return core.Array(items...)
}

// Filter returns the items of an array that keep accepts.
func Filter(list core.Value, keep func(i int, item core.Value) bool) core.Value {
	var kept []core.Value
	for i := range list.Len() {
		if keep(i, list.Item(i)) {
			kept = append(kept, list.Item(i))
		}
	}
	return core.Array(kept...)
}

// Any reports whether test holds for some item of an array.
func Any(list core.Value, test func(item core.Value) bool) bool {
	for i := range list.Len() {
		if test(list.Item(i)) {
			return true
		}
	}
	return false
}

// AnyPart reports whether test holds for v, or for a value inside it. It looks only at those with one of the traits.
func AnyPart(v core.Value, traits core.Traits, test func(part core.Value) bool) bool {
	if !v.Has(traits) {
		return false
	}
	found := test(v)
	for i := 0; !found && v.Depth() > 0 && i < v.Len(); i++ {
		part := v.Item(i)
		if v.Kind() == core.KindObject {
			_, part = v.Member(i)
		}
		found = part.Has(traits) && AnyPart(part, traits, test) // Most parts need no call.
	}
	return found
}

// Total adds an array's numbers as floats, from left to right and starting at 0. It skips any other item.
func Total(list core.Value) float64 {
	total := 0.0
	for item := range list.Items() {
		total += item.Float()
	}
	return total
}
