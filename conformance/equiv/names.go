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
	topic *topic
}

// survey finds the names in some trees, and the constants that each one meets.
type survey struct {
	names  []*name
	paths  paths.Set
	common topic // What is met in tests that have no name.
}

// spacesOf returns the values to try for the names in the trees.
func spacesOf(trees ...*expr.Node) (spaces, error) {
	var s survey
	for _, tree := range trees {
		s.tests(tree, tree.ReadsRecord())
	}
	count := len(s.names)
	if slices.ContainsFunc(trees, (*expr.Node).ReadsRecord) {
		count--
	}
	if count > maxNames {
		return spaces{}, fmt.Errorf("the expressions have %d names, and the limit is %d: compare them in parts",
			count, maxNames)
	}
	var all spaces
	for i := range s.names {
		s.addChoices(&all, i)
	}
	return all, nil
}

// tests splits a tree at its outer logic. A name's value has no way to the constants of another test.
func (s *survey) tests(n *expr.Node, readsRecord bool) {
	switch n.Op() {
	case expr.Keeps, expr.And, expr.Or, expr.Not, expr.Truthy:
		for _, arg := range n.Args() {
			s.tests(arg, readsRecord)
		}
	default:
		var met topic
		read := s.visit(n, readsRecord, &met, nil)
		if read == nil {
			s.common.take(&met)
		}
		s.share(&met, read)
	}
}

// visit notes what n has in a topic, and appends the names that it reads.
func (s *survey) visit(n *expr.Node, readsRecord bool, met *topic, read []*name) []*name {
	if found := s.nameOf(n, readsRecord); found != nil {
		return append(read, found)
	}
	met.note(n)
	for _, arg := range n.Args() {
		read = s.visit(arg, readsRecord, met, read)
	}
	return read
}

// share gives one topic to the names of a test, and to all that they have met in other tests.
func (s *survey) share(met *topic, read []*name) {
	for _, one := range read {
		earlier := one.topic
		one.topic = met
		if earlier == nil || earlier == met {
			continue
		}
		met.take(earlier)
		for _, other := range s.names {
			if other.topic == earlier {
				other.topic = met
			}
		}
	}
}

// nameOf returns the name that n is, or nil. It adds a new one after its parents.
func (s *survey) nameOf(n *expr.Node, readsRecord bool) *name {
	isOutOfRange := func(key core.Value) bool {
		return key.Kind() == core.KindInt && (key.Int() < 0 || key.Int() > maxIndex)
	}
	root, keys := paths.Split(n)
	if root == nil || (root.ReadsRecord() && !readsRecord) || slices.ContainsFunc(keys, isOutOfRange) {
		return nil
	}
	position := s.paths.Add(n)
	for _, added := range s.paths.List[len(s.names):] {
		s.names = append(s.names, &name{Name: search.Name{Path: added}})
	}
	s.names[position].IsRead = true
	return s.names[position]
}
