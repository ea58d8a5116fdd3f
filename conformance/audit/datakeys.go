package audit

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/currency"
	"golang.org/x/text/language"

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

// markDataKeys applies the rules in docs/audit.md to f's keys, and reports whether most of them are data.
func (f *field) markDataKeys(keys []*key) (isMap bool) {
	const fewestCodes, manyIDs = 3, survey.MaxIDKeys
	mark := func(data []*key, fold bool) {
		for _, k := range data {
			k.isData, k.isFolded = true, k.isFolded || fold
		}
	}
	if ids := where(keys, func(k *key) bool { return survey.LooksLikeID(k.name) }); f.hasManyIDs || len(ids) > manyIDs {
		mark(ids, true)
	}
	objects := f.counts[survey.Object]
	for _, family := range codeFamilies {
		// A key "id" that every object has does not mean Indonesian.
		codes := where(keys, func(k *key) bool {
			return family.shape.MatchString(k.name) && (k.name != "id" || k.present < objects)
		})
		known := len(where(codes, func(k *key) bool { return family.isKnown(k.name, 2*k.present <= objects) }))
		if known >= max(fewestCodes, family.fewest) && 2*known > len(keys) && haveOneType(codes) {
			mark(codes, true)
		}
	}
	mark(f.rareKeys(keys))
	return 2*len(where(keys, func(k *key) bool { return k.isData })) > len(keys)
}

// rareKeys returns the keys that are data because there are many, and few objects have each.
func (f *field) rareKeys(keys []*key) (data []*key, fold bool) {
	const manyKeys, manyKeysAmongFields, manyObjects = 16, 64, 8
	objects, overflowed := f.counts[survey.Object], f.overflows > 0
	inAtMost := func(count int) []*key { return where(keys, func(k *key) bool { return k.present <= count }) }
	rare, once, uses := inAtMost(max(objects/2, 1)), len(inAtMost(1)), 0
	for _, k := range rare {
		uses += k.present
	}
	allRare := len(rare) == len(keys)
	switch {
	case len(rare) <= manyKeys || (objects < manyObjects && !overflowed):
		return nil, false
	case 2*once > len(rare) && (2*once >= objects || allRare || overflowed): // New objects keep bringing new keys.
		data = inAtMost(min(max(objects/20, 2), max(objects/2, 1)))
		return data, overflowed || haveOneType(data)
	case 10*uses > len(rare)*objects || !haveOneType(rare):
		return nil, false
	case allRare:
		return rare, true
	case len(rare) > manyKeysAmongFields:
		return inAtMost(objects / 10), true
	}
	return nil, false
}

// codeFamilies are often used as keys: numbers and dates, countries and currencies, and languages.
var codeFamilies = []struct {
	shape   *regexp.Regexp
	isKnown func(code string, isRare bool) bool
	fewest  int
}{
	{shape: regexp.MustCompile(`^\d[\d\-/:.TZ ]*$`), isKnown: func(string, bool) bool { return true }},
	{shape: regexp.MustCompile(`^[A-Z]{2,4}$`), isKnown: func(code string, _ bool) bool {
		_, err := language.ParseRegion(code)
		return err == nil || isCurrency(code)
	}},
	{shape: lowerCode, isKnown: func(code string, _ bool) bool {
		return isCurrency(code) || (len(code) != 3 && isLanguage(code))
	}},
	// Most short words are also the three-letter code of some language, so those take more evidence.
	{shape: lowerCode, isKnown: func(code string, isRare bool) bool { return isRare && isLanguage(code) }, fewest: 8},
}

var lowerCode = regexp.MustCompile(`^[a-z]{2,3}([-_]([A-Z][a-z]{3}|[A-Z]{2}|\d{3})|-[a-z]{2})*$`)

func isCurrency(code string) bool {
	_, err := currency.ParseISO(code)
	return err == nil
}

func isLanguage(code string) bool {
	_, err := language.Parse(strings.ReplaceAll(code, "_", "-"))
	return err == nil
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

func where[T any](all []T, test func(T) bool) (some []T) {
	for _, item := range all {
		if test(item) {
			some = append(some, item)
		}
	}
	return some
}
