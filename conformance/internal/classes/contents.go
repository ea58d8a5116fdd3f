package classes

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/kit"
)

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
