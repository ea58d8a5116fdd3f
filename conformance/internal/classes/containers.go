package classes

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/internal/display"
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

func (n *Name) needLength(lengths ...int) {
	n.IsInspected = true
	for _, length := range lengths {
		if length > 0 && !slices.Contains(n.lengths, length) {
			n.lengths = append(n.lengths, length)
		}
	}
}

// holders returns the containers that a name's parts go into: an object, and an array of each length that matters.
func (p *Partition) holders(position int) (open []search.Choice) {
	name := p.Names[position]
	var keys []string
	var fromStart, fromEnd int // The lengths that its indexes need.
	for _, i := range name.parts {
		switch part, index := p.Space[i], p.Space[i].Key.Int(); {
		case part.Key.Kind() == core.KindString:
			if isEngineBreaking(part.Key.Text()) {
				p.obstruct("A proof does not cover %s", Shown(part.Node))
			}
			keys = append(keys, part.Key.Text())
		case index > maxLength || index < -maxLength:
			p.obstructByLength(part.Node)
		default:
			name.needLength(1, int(max(index+1, -index)))
			fromStart, fromEnd = max(fromStart, int(index+1)), max(fromEnd, int(-index))
		}
	}
	hasIndex := fromStart+fromEnd > 0
	if isRecord := p.Space[position].Node.Op() == expr.Record; keys != nil || (isRecord && hasIndex) {
		name.IsInspected = true
		object := core.Object()
		if p.Space[position].IsRead { // With one more member it is never empty, and the empty object is another class.
			object = core.Object(core.Member{Key: unlike(keys)})
		}
		open = append(open, search.Container(object))
	}
	if hasIndex {
		// In a shorter array two indexes may be one item. To vary them apart adds cases, and so hides none.
		name.needLength(fromStart + fromEnd)
		for _, length := range slices.Sorted(slices.Values(name.lengths)) {
			open = append(open, search.Container(nulls(length)))
		}
	}
	return open
}

func (p *Partition) obstructByLength(part *expr.Node) {
	p.obstruct("A proof does not cover %s, as its limit for a length is %s", Shown(part), display.Count(maxLength))
}

// isEngineBreaking reports whether a key changes how some engine reads other keys. A proof leaves out its records.
func isEngineBreaking(key string) bool {
	return key == "" || key == "hasOwnProperty" || key == "toString" || strings.Contains(key, "\x00")
}

// unlike returns a short string that is none of some others.
func unlike(texts []string) string {
	text := "?"
	for slices.Contains(texts, text) {
		text += "?"
	}
	return text
}

// contents returns arrays, and objects too if "in" looks into the name, for every way in which searches can come out
// and for every length. Each search has two sides, so it takes up to two items that may equal what is wanted.
func (p *Partition) contents(position int, items []*expr.Node) (values []core.Value) {
	name, sets := p.Names[position], [][]core.Value{nil}
	if name.wanted != nil {
		sets = append(sets, []core.Value{core.Null()})
	}
	twins, isDone := p.twinsAmong(items), map[string]bool{}
	for _, wanted := range name.wanted {
		if label := p.label(wanted); !isDone[label] {
			isDone[label] = true
			options := p.matches(wanted, twins)
			if len(sets)*len(options)*max(len(name.lengths), 1) > maxContents {
				p.obstruct("%s is searched for more values than a proof covers", Shown(p.Space[position].Node))
				break
			}
			sets = product(sets, options)
		}
	}
	other := core.String(unlike(textsOf(items)))
	for _, set := range sets {
		values = append(values, padded(set, other, name.lengths)...)
		if name.wanted != nil {
			values = append(values, keyed(padded(set, other, nil)[0]))
		}
	}
	return values
}

func (p *Partition) label(s Source) string {
	if s.Name == NoName {
		return s.Constant.String()
	}
	return p.Space[s.Name].Node.String()
}

// twinKey is the same for any two values that some language finds equal, unless it converts between types.
type twinKey struct {
	number float64
	text   string
}

func keyOf(v core.Value) twinKey {
	switch {
	case v.Kind() == core.KindBool && v.Bool():
		return twinKey{number: 1}
	case v.IsNumber() || v.Kind() == core.KindBool:
		return twinKey{number: v.Float()}
	}
	return twinKey{text: kit.IntsToFloats(v).Canonical()}
}

// twinsAmong sorts values by their keys. A container also goes with any text that a dialect converts it to.
func (p *Partition) twinsAmong(values []*expr.Node) map[twinKey][]core.Value {
	twins := map[twinKey][]core.Value{}
	for _, n := range values {
		keys := []twinKey{keyOf(n.Value())}
		if n.Value().Depth() > 0 {
			for _, text := range p.converted(n) {
				if text.Kind() == core.KindString && !slices.Contains(keys, keyOf(text)) {
					keys = append(keys, keyOf(text))
				}
			}
		}
		for _, key := range keys {
			twins[key] = append(twins[key], n.Value())
		}
	}
	return twins
}

// matches returns no item, and each one or two that may equal one value of a source.
func (p *Partition) matches(wanted Source, twins map[twinKey][]core.Value) [][]core.Value {
	choices := []search.Choice{search.Is(cmp.Or(wanted.Constant, truths[0].Constant))}
	if wanted.Name != NoName {
		choices = p.Space[wanted.Name].Choices
	}
	options, isDone := [][]core.Value{nil}, map[twinKey]bool{keyOf(core.Null()): true}
	for _, choice := range choices {
		key := keyOf(valueOf(choice.Node))
		if isDone[key] {
			continue
		}
		isDone[key] = true
		for i, item := range twins[key] {
			options = append(options, []core.Value{item})
			for _, second := range twins[key][:i] {
				options = append(options, []core.Value{second, item})
			}
		}
	}
	return options
}

func product(sets, options [][]core.Value) (all [][]core.Value) {
	for _, option := range options {
		for _, set := range sets {
			all = append(all, slices.Concat(set, option))
		}
	}
	return all
}

// padded returns an array of some items, and one of each greater length. None is empty.
func padded(items []core.Value, other core.Value, lengths []int) (arrays []core.Value) {
	for i, length := range append([]int{max(len(items), 1)}, lengths...) {
		if i == 0 || length > len(items) {
			padding := slices.Repeat([]core.Value{other}, length-len(items))
			arrays = append(arrays, core.Array(slices.Concat(items, padding)...))
		}
	}
	return arrays
}

// keyed returns an object whose values are the items of an array.
func keyed(array core.Value) core.Value {
	members := make([]core.Member, array.Len())
	for i := range members {
		members[i] = core.Member{Key: fmt.Sprint("k", i), Value: array.Item(i)}
	}
	return core.Object(members...)
}
