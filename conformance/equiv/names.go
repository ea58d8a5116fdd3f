package equiv

import (
	"fmt"
	"slices"

	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/paths"
)

const (
	maxNames = 32 // With the parents on their paths.
	maxIndex = 32 // An index past this makes no name, as a case would need an array that long.
)

// name is a parameter, the record, or a path of constant keys from one.
type name struct {
	search.Name
	hints *hintSet
}

// nameFinder finds the names in some trees, and the constants that each one meets.
type nameFinder struct {
	names  []*name
	paths  paths.Set
	common hintSet // What is met in tests that have no name.
}

// spacesOf returns the values to try for the names in the trees.
func spacesOf(trees ...*expr.Node) (spaces, error) {
	var f nameFinder
	for _, tree := range trees {
		f.tests(tree, tree.ReadsRecord())
	}
	count := len(f.names)
	if slices.ContainsFunc(trees, (*expr.Node).ReadsRecord) {
		count--
	}
	if count > maxNames {
		return spaces{}, fmt.Errorf("the expressions have %d names, and the limit is %d: compare them in parts",
			count, maxNames)
	}
	var all spaces
	for i := range f.names {
		f.addChoices(&all, i)
	}
	return all, nil
}

// tests splits a tree at its outer logic. A name's value has no way to the constants of another test.
func (f *nameFinder) tests(n *expr.Node, readsRecord bool) {
	switch n.Op() {
	case expr.Keeps, expr.And, expr.Or, expr.Not, expr.Truthy:
		for _, arg := range n.Args() {
			f.tests(arg, readsRecord)
		}
	default:
		var hints hintSet
		read := f.visit(n, readsRecord, &hints, nil)
		if read == nil {
			f.common.take(&hints)
		}
		f.share(&hints, read)
	}
}

// visit notes what n has in a hint set, and appends the names that it reads.
func (f *nameFinder) visit(n *expr.Node, readsRecord bool, hints *hintSet, read []*name) []*name {
	if found := f.nameOf(n, readsRecord); found != nil {
		return append(read, found)
	}
	hints.note(n)
	for _, arg := range n.Args() {
		read = f.visit(arg, readsRecord, hints, read)
	}
	return read
}

// share gives one hint set to the names of a test, and to all that they have met in other tests.
func (f *nameFinder) share(hints *hintSet, read []*name) {
	for _, one := range read {
		earlier := one.hints
		one.hints = hints
		if earlier == nil || earlier == hints {
			continue
		}
		hints.take(earlier)
		for _, other := range f.names {
			if other.hints == earlier {
				other.hints = hints
			}
		}
	}
}

// nameOf returns the name that n is, or nil. It adds a new one after its parents.
func (f *nameFinder) nameOf(n *expr.Node, readsRecord bool) *name {
	isOutOfRange := func(key core.Value) bool {
		return key.Kind() == core.KindInt && (key.Int() < 0 || key.Int() > maxIndex)
	}
	root, keys := paths.Split(n)
	if root == nil || (root.ReadsRecord() && !readsRecord) || slices.ContainsFunc(keys, isOutOfRange) {
		return nil
	}
	position := f.paths.Add(n)
	for _, added := range f.paths.List[len(f.names):] {
		f.names = append(f.names, &name{Name: search.Name{Path: added}})
	}
	f.names[position].IsRead = true
	return f.names[position]
}
