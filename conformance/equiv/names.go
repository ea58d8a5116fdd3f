package equiv

import (
	"fmt"

	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

const (
	maxNames = 32 // With the parents on their paths.
	maxIndex = 32 // An index past this makes no name, as a try would need an array that long.
)

// name is a parameter, the record, or a path of constant keys from one.
type name struct {
	search.Name
	isRead bool // Whether its own value is, and not only its parts.
	topic  *topic
}

// survey finds the names in some trees, and the constants that each one meets.
type survey struct {
	names   []*name
	byLabel map[string]int
	common  topic // What is met in tests that have no name.
}

// spacesOf returns the values to try for the names in the trees.
func spacesOf(trees ...*expr.Node) (spaces, error) {
	s := survey{byLabel: map[string]int{}}
	for _, tree := range trees {
		s.tests(tree, tree.ReadsRecord())
	}
	count := len(s.names)
	if _, hasRecord := s.byLabel["@"]; hasRecord {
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
	if i, isName := s.nameOf(n, readsRecord); isName {
		s.names[i].isRead = true
		return append(read, s.names[i])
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

// nameOf returns the position of the name that n is, if it is one. It adds a new one after its parents.
func (s *survey) nameOf(n *expr.Node, readsRecord bool) (int, bool) {
	switch n.Op() {
	case expr.Parameter:
		return s.add(n, search.NoParent, core.Null()), true
	case expr.Record, expr.Field, expr.Member:
		if !readsRecord { // The expression has brought its own.
			return 0, false
		}
		record := s.add(expr.NewRecord(), search.NoParent, core.Null())
		if n.Op() == expr.Record {
			return record, true
		}
		return s.add(expr.NewField(n.Name()), record, core.String(n.Name())), true
	case expr.Get:
		key := n.Arg(1).Value()
		isIndex := key.Kind() == core.KindInt && key.Int() >= 0 && key.Int() <= maxIndex
		if !isIndex && key.Kind() != core.KindString {
			return 0, false
		}
		parent, isName := s.nameOf(n.Arg(0), readsRecord)
		if !isName {
			return 0, false
		}
		return s.add(expr.New(expr.Get, s.names[parent].Node, expr.NewLiteral(key)), parent, key), true
	default:
		return 0, false
	}
}

func (s *survey) add(n *expr.Node, parent int, key core.Value) int {
	label := n.String()
	if _, known := s.byLabel[label]; !known {
		s.byLabel[label] = len(s.names)
		s.names = append(s.names, &name{Name: search.Name{Node: n, Parent: parent, Key: key}})
	}
	return s.byLabel[label]
}
