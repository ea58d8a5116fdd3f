package audit

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
)

// key is one key of the objects at a path.
type key struct {
	name                     string
	fields                   []*field // One for each path that is folded into that one.
	present, keptInOverflows int
	// isData says that it is a value, such as an id, rather than the name of a field. No object is expected to have it.
	isData   bool
	isFolded bool // Whether it also goes under *.
}

// keysOf groups members by key, in the order that they were first seen.
func keysOf(members []*field) (keys []*key) {
	slices.SortFunc(members, byIndex)
	byName := map[string]*key{}
	for _, m := range members {
		k := byName[m.step.Key]
		if k == nil {
			k = &key{name: m.step.Key}
			keys, byName[k.name] = append(keys, k), k
		}
		k.fields = append(k.fields, m)
		k.present += m.present
		k.keptInOverflows += m.keptInOverflows
	}
	return keys
}

// codeShape is that of a number, a date, or the code of a currency, a country or a language.
var codeShape = regexp.MustCompile(
	`^(\d[\d\-/:.TZ ]*|[A-Z]{2,4}|[a-z]{2,3}([-_]([A-Z][a-z]{3}|[A-Z]{2}|\d{3})|-[a-z]{2})*)$`)

// markDataKeys applies the rules in docs/audit.md to f's keys, and reports whether most of them are data.
func (f *field) markDataKeys(keys []*key) (isMap bool) {
	const fewCodes = 5
	mark := func(data []*key, fold bool) {
		for _, k := range data {
			k.isData, k.isFolded, f.hasDataKeys = true, k.isFolded || fold, true
		}
	}
	ids := where(keys, func(k *key) bool { return survey.LooksLikeID(k.name) })
	if f.hasDataKeys = f.hasManyIDs; f.hasManyIDs || len(ids) > survey.MaxIDKeys {
		mark(ids, true)
	}
	objects := f.counts[survey.Object]
	optional := where(keys, func(k *key) bool { return 10*k.present < 9*objects })
	codes := where(optional, func(k *key) bool { return codeShape.MatchString(k.name) })
	switch isHuge := f.overflows > 0 || len(keys) > survey.MaxKeys; {
	case isHuge && objects == 1:
		mark(keys, true)
	case isHuge && 2*len(optional) > len(keys):
		// A common key that went under * at times is counted too low, so it may not be optional.
		isOptional := func(k *key) bool { return 2*k.present <= objects || k.keptInOverflows == f.overflows }
		mark(where(optional, isOptional), true)
	case len(codes) > fewCodes && 4*len(codes) > 3*len(keys) && haveOneType(codes):
		mark(codes, true)
	default:
		mark(rareKeys(optional, len(keys), objects))
	}
	return 2*len(where(keys, func(k *key) bool { return k.isData })) > len(keys)
}

// rareKeys returns the optional keys that are data because there are many, and few objects have each.
func rareKeys(optional []*key, allKeys, objects int) (data []*key, fold bool) {
	const manyKeys, manyKeysAmongFields, manyObjects = 16, 64, 8
	if len(optional) <= manyKeys || objects < manyObjects {
		return nil, false
	}
	// A map's popular keys trail off gradually into its rare ones. A field is far more common than any of them.
	slices.SortStableFunc(optional, func(a, b *key) int { return cmp.Compare(a.present, b.present) })
	median, end := optional[len(optional)/2].present, len(optional)/2+1
	for end < len(optional) && optional[end].present <= 3*optional[end-1].present {
		end++
	}
	data, fold = optional[:end], haveOneType(optional[:end])
	if median == 1 || (fold && 10*median <= objects && (end == allKeys || end > manyKeysAmongFields)) {
		return data, fold
	}
	return nil, false
}

// haveOneType reports whether at least three quarters of the keys' values, besides null, are of one type.
func haveOneType(keys []*key) bool {
	var all field
	for _, k := range keys {
		for _, f := range k.fields {
			all.absorb(f)
		}
	}
	_, counts := all.types()
	return len(counts) == 0 || 4*slices.Max(counts) >= 3*all.notNull()
}

func where[T any](all []T, test func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(all), func(item T) bool { return !test(item) })
}
