package classes

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects/kit"
)

// plainContainers returns count arrays and count objects that differ in every language's order. Arrays come in
// two series, as JSON text has one before the empty array and one after it.
func plainContainers(count int) (values []core.Value) {
	for i := range count {
		object := core.Object(core.Member{Key: "a", Value: core.Int(int64(i + 1))})
		values = append(values, core.Array(core.Int(int64(i+1))), nulls(i+1), object)
	}
	return values
}

func nulls(length int) core.Value { return core.Array(make([]core.Value, length)...) }

// nearContainers returns each way to write a constant's numbers, count arrays right after each array,
// and each object with one more member.
// It returns nil if there are too many ways, or the constant is not plain JSON.
func nearContainers(constant core.Value, count int) (values []core.Value) {
	isUnusual := constant.Has(core.HasBytes|core.HasNonFinite|core.HasDuplicateKey) ||
		kit.AnyPart(constant, core.HasInt|core.HasFloat, IsPast53Bits)
	if isUnusual {
		return nil
	}
	for _, variant := range variants(constant) {
		values = append(values, variant)
		for i := 1; i <= count && constant.Kind() == core.KindArray; i++ {
			values = append(values, kit.Concat(variant, nulls(i)))
		}
		if constant.Kind() == core.KindObject {
			values = append(values, kit.Merge(variant, core.Object(core.Member{Key: "~"}), nil))
		}
	}
	return values
}

// variants returns v with each number as an int and as a float, in every mix, or nil if those are too many.
func variants(v core.Value) (all []core.Value) {
	var twins [][]core.Value
	count := 1
	kit.Rewrite(v, core.HasInt|core.HasFloat, func(part core.Value) core.Value {
		if part.IsNumber() {
			twins = append(twins, sameDouble(part.Float(), 0))
			count = min(count*len(twins[len(twins)-1]), maxVariants+1)
		}
		return part
	})
	for mix := 0; mix < count && count <= maxVariants; mix++ {
		left, digits := twins, mix
		all = append(all, kit.Rewrite(v, core.HasInt|core.HasFloat, func(part core.Value) core.Value {
			if part.IsNumber() {
				part, digits, left = left[0][digits%len(left[0])], digits/len(left[0]), left[1:]
			}
			return part
		}))
	}
	return all
}
